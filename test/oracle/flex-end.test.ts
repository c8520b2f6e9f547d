import path from "node:path";
import { expect, test } from "@jest/globals";
import { describeWith, scratch, succeed } from "../support/system.js";
import { buildWith, ENGINES } from "./flex-engines.js";
import { Random, seeds } from "./random-grammar.js";

/** Valid as C and as TypeScript. `nextText` gives the scanner another text if there is one. */
const RULES = `%x IN
%%
a+  show(100 + yyleng);
^b  show(2);
b  show(3);
"#"  { show(input()); show(input()); }
"("  BEGIN(IN);
<IN>")"  BEGIN(INITIAL);
<IN>.|\\n  show(4);
\\n  show(5);
.  show(6);
<IN><<EOF>>  { show(7); BEGIN(INITIAL); yyterminate(); }
<INITIAL><<EOF>>  { show(8); if (!atEnd()) yyterminate(); }
%%
`;

const C = `%{
static char **texts;
static int wraps;
#define show(number) printf("%d;", number)
static int nextText(void) {
  if (!*texts) return 0;
  yyrestart(**texts ? fmemopen(*texts, strlen(*texts), "r") : fopen("/dev/null", "r"));
  return ++texts != 0;
}
#define atEnd() (!wraps && nextText())
%}
${RULES}
int yywrap(void) { return !(wraps && nextText()); }
int main(int count, char **arguments) {
  wraps = arguments[1][0] == 'w';
  texts = arguments + 2;
  nextText();
  yylex();
}`;

const TYPESCRIPT = `${RULES}
export const job = { texts: [] as string[], wraps: false };
function nextText() { return job.texts.length > 0 && (yy_scan_string(job.texts.shift()!), true); }
function atEnd() { return !job.wraps && nextText(); }
function yywrap() { return job.wraps && nextText() ? 0 : 1; }`;

describeWith("flex", "gcc")("the end of a text", () => {
  test("leads to the next, through yywrap or an <<EOF>> rule, as in flex", () => {
    const cwd = scratch({ "s.l": C });
    succeed("flex", ["-w", "-os.c", "s.l"], { cwd });
    succeed("gcc", ["-O0", "-w", "-o", "scan", "s.c"], { cwd });
    let log = "";
    const modules = ENGINES.map((engine) =>
      buildWith(engine, TYPESCRIPT, true, { show: (number: number) => (log += `${number};`) }),
    );
    for (const seed of seeds(120)) {
      const random = new Random(seed);
      const text = () => Array.from({ length: random.below(4) }, () => random.pick([..."aab#()\n"])).join("");
      const texts = Array.from({ length: 1 + random.below(4) }, text);
      const wraps = seed % 3 > 0;
      const expected = succeed(path.join(cwd, "scan"), [wraps ? "w" : "e", ...texts]);
      for (const { createLexer, job } of modules) {
        log = "";
        Object.assign(job, { texts: texts.slice(1), wraps });
        createLexer(texts[0]).lex();
        expect({ texts, wraps, log }).toEqual({ texts, wraps, log: expected });
      }
    }
  });
});
