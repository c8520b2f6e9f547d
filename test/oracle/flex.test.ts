import path from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { describeWith, scratch, succeed } from "../support/system.js";
import { buildWith, ENGINES } from "./flex-engines.js";
import { randomSpec, randomText } from "./flex-specs.js";
import { Random, seeds } from "./random-grammar.js";

const BUDGET = 6;
const UNMATCHED = 0x3fffffff;

const C_PROLOGUE = `%{
static int budget, depth;
#define spend() (budget-- > 0)
#define pushed() depth++
#define popped() (depth > 0 && depth--)
#define show(number) printf("%d;", number)
#define note(rule, text, line, condition) printf("%d <%s> %d %d;", rule, text, line, condition)
/* flex does not count a line end that its default rule takes. */
#define ECHO yylineno += yytext[yyleng - 1] == 10; return ${UNMATCHED}
%}
`;

function cEpilogue(index: number, texts: string[]): string {
  return `%%
void run${index}(void) {
  char *texts[] = {${texts.map((text) => JSON.stringify(text)).join()}, 0};
  for (char **text = texts; *text; text++) {
    FILE *file = yyin = fmemopen(*text, strlen(*text), "r");
    budget = ${BUDGET}, depth = 0, yylineno = 1;
    for (int code; (code = yylex());) printf("%d <%s>;", code, yytext);
    yylex_destroy();
    fclose(file);
    printf("#");
  }
  printf("@");
}
`;
}

/** For each scanner and each of its texts, what flex's C does. One program holds them all. */
function flexLogs(cases: { spec: string; texts: string[] }[]): string[][] {
  const calls = cases.map((_, index) => `void run${index}(void); run${index}();`);
  const cwd = scratch({
    "main.c": `int main(void) { ${calls.join(" ")} }`,
    ...Object.fromEntries(
      cases.map(({ spec, texts }, index) => [`s${index}.l`, C_PROLOGUE + spec + cEpilogue(index, texts)]),
    ),
  });
  cases.forEach((_, index) => succeed("flex", ["-w", `-Ps${index}_`, `-os${index}.c`, `s${index}.l`], { cwd }));
  succeed("gcc", ["-O0", "-w", "-o", "scan", "main.c", ...cases.map((_, index) => `s${index}.c`)], { cwd });
  return succeed(path.join(cwd, "scan"), [])
    .split("@")
    .map((logs) => logs.split("#"));
}

function ownLogs(engine: (typeof ENGINES)[number], spec: string, texts: string[]): string[] {
  let [log, budget, depth] = ["", 0, 0];
  const { createLexer } = buildWith(engine, spec, true, {
    spend: () => budget-- > 0,
    pushed: () => depth++,
    popped: () => depth > 0 && depth--,
    show: (number: number) => (log += `${number};`),
    note: (rule: number, text: string, line: number, condition: number) =>
      (log += `${rule} <${text}> ${line} ${condition};`),
  });
  return texts.map((text) => {
    [log, budget, depth] = ["", BUDGET, 0];
    const lexer = createLexer(text);
    for (let code = lexer.lex(); code !== 0; code = lexer.lex()) log += `${code} <${lexer.yytext}>;`;
    return log;
  });
}

describeWith("flex", "gcc")("random scanners", () => {
  const cases = seeds(24).map((seed) => {
    const random = new Random(seed);
    return { seed, spec: randomSpec(random), texts: Array.from({ length: 30 }, () => randomText(random)) };
  });
  let expected: string[][];
  beforeAll(() => {
    expected = flexLogs(cases);
  });

  test.each(cases.map(({ seed }, index) => [seed, index]))("seed %i scans as flex does", (_, index) => {
    const { spec, texts } = cases[index];
    for (const engine of ENGINES)
      ownLogs(engine, spec, texts).forEach((log, at) => {
        const context = { engine, spec, text: texts[at] };
        expect({ ...context, log: log.split(";") }).toEqual({ ...context, log: expected[index][at].split(";") });
      });
  });
});
