import path from "node:path";
import { expect, test } from "@jest/globals";
import { describeWith, scratch, succeed } from "../support/system.js";
import { buildWith, ENGINES } from "./flex-engines.js";
import { ATOMS, randomText, rulePattern } from "./flex-specs.js";
import { Random, seeds } from "./random-grammar.js";

/** `body` is valid as C and as TypeScript. Each text is a buffer, and `other()` makes one of some text of the case. */
interface Case {
  readonly body: string;
  readonly texts: readonly string[];
}

function inC({ body, texts }: Case, index: number): string {
  return `%{
static char *texts[] = {${texts.map((text) => JSON.stringify(text)).join()}};
static int turn, budget, count;
static YY_BUFFER_STATE saved[99];
#define other() yy_create_buffer(fmemopen(texts[turn], strlen(texts[turn]), "r"), YY_BUF_SIZE)
#define spend() (turn = (turn + 1) % ${texts.length}, budget-- > 0)
#define note(rule) printf("%d <%s> %d;", rule, yytext, YY_START)
#define YY_USER_ACTION printf("%d:", yyleng);
#define YY_USER_INIT printf("init;")
#define ECHO
%}
${body}%%
void run${index}(void) {
  for (int at = 0; at < ${texts.length}; at++) {
    yyin = fmemopen(texts[at], strlen(texts[at]), "r");
    turn = at, budget = 5, count = 0;
    for (int code; (code = yylex());) printf("=%d;", code);
    yylex_destroy();
    printf("#");
  }
  printf("@");
}
`;
}

function inTypeScript({ body, texts }: Case): string {
  return `%option default\n${body}%%
const texts = ${JSON.stringify(texts)}, saved = [];
let turn = 0, budget = 0, count = 0, log = "";
const other = () => yy_create_buffer(texts[turn]);
const spend = () => ((turn = (turn + 1) % texts.length), budget-- > 0);
const note = (rule) => (log += rule + " <" + yytext + "> " + YY_START + ";");
function YY_USER_ACTION() { log += yyleng + ":"; }
function YY_USER_INIT() { log += "init;"; }
export const run = () => texts.map((text, at) => {
  [turn, budget, count, log] = [at, 5, 0, ""];
  for (let lexer = createLexer(text), code; (code = lexer.lex()); ) log += "=" + code + ";";
  return log;
});`;
}

const REJECTIONS = ["REJECT;", "REJECT;", "if (yyleng > 1) REJECT; return 7;", "BEGIN(1 - YY_START); REJECT;"];
const BUFFERS = [
  ["if (spend()) yypush_buffer_state(other());", "yypop_buffer_state(); if (!YY_CURRENT_BUFFER) yyterminate();"],
  [
    "if (spend()) { saved[count++] = YY_CURRENT_BUFFER; yy_switch_to_buffer(other()); }",
    "if (count == 0) yyterminate(); yy_delete_buffer(YY_CURRENT_BUFFER); yy_switch_to_buffer(saved[--count]);",
  ],
  [
    'if (spend()) { saved[count++] = YY_CURRENT_BUFFER; yy_scan_string("ab\\n0"); }',
    "if (count == 0) yyterminate(); yy_switch_to_buffer(saved[--count]);",
  ],
];

function randomCase(seed: number): Case {
  const random = new Random(seed);
  const [enter, leave] = BUFFERS[seed % BUFFERS.length];
  // flex's C cannot enlarge a buffer in a scanner that rejects.
  const effects = seed % 2 === 0 ? REJECTIONS : [enter, `${enter} return 8;`, `yyless(1); ${enter}`];
  const rules = Array.from({ length: 4 + random.below(5) }, (_, number) => {
    const effect = random.chance(70) ? random.pick(effects) : "";
    return `${random.chance(20) ? "<P>" : ""}${rulePattern(random, ATOMS, true)} { note(${number}); ${effect} }`;
  });
  const lines = ["%option noyywrap", "%s P", "%%", ...rules, `<<EOF>> { ${leave} }`, ""];
  return { body: lines.join("\n"), texts: Array.from({ length: 12 }, () => `a${randomText(random)}`.slice(0, 40)) };
}

describeWith("flex", "gcc")("REJECT, buffers and YY_USER_ACTION", () => {
  test("do in random scanners what they do in flex", () => {
    const cases = seeds(12).map(randomCase);
    const cwd = scratch({
      "main.c": `int main(void) { ${cases.map((_, index) => `void run${index}(void); run${index}();`).join(" ")} }`,
      ...Object.fromEntries(cases.map((each, index) => [`s${index}.l`, inC(each, index)])),
    });
    cases.forEach((_, index) => succeed("flex", ["-w", `-Ps${index}_`, `-os${index}.c`, `s${index}.l`], { cwd }));
    succeed("gcc", ["-O0", "-w", "-o", "scan", "main.c", ...cases.map((_, index) => `s${index}.c`)], { cwd });
    const logs = succeed(path.join(cwd, "scan"), []).split("@");
    cases.forEach((each, index) => {
      const expected = logs[index].split("#");
      for (const engine of ENGINES) {
        const own: string[] = buildWith(engine, inTypeScript(each), true).run();
        own.forEach((log, at) => {
          const context = { engine, body: each.body, text: each.texts[at] };
          expect({ ...context, log: log.split(";") }).toEqual({ ...context, log: expected[at].split(";") });
        });
      }
    });
  });
});
