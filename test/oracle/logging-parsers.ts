/**
 * Runs a grammar as Bison's C and as our module, with the same log from both. Its actions are written in what C and
 * TypeScript have in common, and call `see(value, location)`, `reduced(rule, location)` and `count(number)`.
 */
import { generate } from "../../src/index.js";
import { load } from "../support/parsers.js";
import { scratch, succeed } from "../support/system.js";

const C_FUNCTIONS = `
int step(void), next(void *), reduced_at(int, void *);
void show(const char *, int, void *), count(int), report(const char *);
#define see(value, location) show("see", value, &(location))
#define destroy(value, location) show("destroy", value, &(location))
#define reduced(rule, location) reduced_at(rule, &(location))
`;

// Bison's trace calls YYFPRINTF at every step, which stops even the loops that run no action.
const cParser = (index: number, grammar: string): string => `%{
${C_FUNCTIONS}
#include <stdio.h>
#define YYFPRINTF(...) step()
static int yylex(void);
static void yyerror(const char *message) { report(message); }
%}
%define api.value.type {int}
${grammar}
%%
extern int position, code;
static int yylex(void) { yylval = next(&yylloc); return code; }
int run${index}(void) {
  yydebug = 1; yylval = yynerrs = 0; yylloc = (YYLTYPE) {1, 1, 1, 1};
  return yyparse();
}
`;

const cDriver = (names: string[]): string => `
#include <setjmp.h>
#include <stdio.h>
${C_FUNCTIONS}
int ${names.map((name) => `${name}(void)`).join(", ")};
static int (*parsers[])(void) = {${names.join(", ")}};
static jmp_buf endless;
static int parser, input[4096], length, steps, reductions;
int position, code;
int step(void) { if (++steps > 60000) longjmp(endless, 1); return 0; }
void show(const char *what, int value, void *location) {
  int *at = location;
  printf("%s %d %d.%d-%d.%d\\n", what, value, at[0], at[1], at[2], at[3]);
}
void count(int number) { printf("count %d\\n", number); }
void report(const char *message) { printf("error %s\\n", message); }
int reduced_at(int rule, void *location) { show("reduce", rule, location); return 1000 + reductions++; }
int next(void *location) {
  int *at = location;
  code = position < length ? input[position] : 0;
  printf("read %d\\n", code);
  position++;
  at[0] = 2 * position; at[1] = 3 * position; at[2] = at[0] + 1; at[3] = at[1] + 2;
  return position;
}
int main(void) {
  for (; scanf("%d %d", &parser, &length) == 2; puts("=====")) {
    for (int i = 0; i < length; i++) scanf("%d", input + i);
    position = steps = reductions = 0;
    if (setjmp(endless)) puts("endless");
    else printf("status %d\\n", parsers[parser]());
  }
}
`;

/** For each grammar, the log of each input; undefined where the parser would not end. All are compiled in one run. */
export function bisonLogs(cases: { text: string; inputs: number[][] }[]): (string | undefined)[][] {
  const names = cases.map((_, index) => `run${index}`);
  const files = Object.fromEntries(cases.map(({ text }, index) => [`${names[index]}.y`, cParser(index, text)]));
  const cwd = scratch({ ...files, "main.c": cDriver(names) });
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  for (const name of names)
    succeed("bison", ["-Wnone", "-t", "-p", name, "-o", `${name}.c`, `${name}.y`], { cwd, env });
  succeed("gcc", ["-O0", "-w", "-pipe", "-o", "main", "main.c", ...names.map((name) => `${name}.c`)], { cwd });
  const lines = cases.flatMap(({ inputs }, index) => inputs.map((codes) => [index, codes.length, ...codes].join(" ")));
  const logs = succeed("./main", [], { cwd, input: lines.join("\n") }).split("=====\n");
  return cases.map(({ inputs }) =>
    logs.splice(0, inputs.length).map((log) => (/(endless|status 2)\n$/.test(log) ? undefined : log)),
  );
}

const TYPESCRIPT_PROLOGUE = `%{
function yylex() { const token = next(); yylval = token.value; yylloc = token.location; return token.code; }
function yyerror(message: string) { report(message); }
%}
%define api.value.type {number}
`;

export function ourParser(text: string) {
  const { code, reports, diagnostics } = generate(TYPESCRIPT_PROLOGUE + text, { reports: { xml: true } });
  if (!code) throw new Error(`${text}\n${diagnostics.map(({ message }) => message).join("\n")}`);
  let [input, log, position, reductions] = [[] as number[], [] as string[], 0, 0];
  const write = (line: string): void => {
    if (log.push(`${line}\n`) > 100_000) throw new Error(`the parser does not end on ${input.join(" ")}\n${text}`);
  };
  const show = (what: string) => (value: number | undefined, at: any) =>
    write(`${what} ${value ?? 0} ${at.first_line}.${at.first_column}-${at.last_line}.${at.last_column}`);
  const module = load(code, {
    see: show("see"),
    destroy: show("destroy"),
    count: (number: number) => write(`count ${Number(number)}`),
    report: (message: string) => write(`error ${message}`),
    reduced(rule: number, location: unknown) {
      show("reduce")(rule, location);
      return 1000 + reductions++;
    },
    next() {
      const code = input[position++] ?? 0;
      write(`read ${code}`);
      const [line, column] = [2 * position, 3 * position];
      const location = {
        first_line: line,
        first_column: column,
        last_line: line + 1,
        last_column: column + 2,
        start: 0,
        end: 0,
      };
      return { code, value: position, location };
    },
  });
  const logOf = (codes: number[]): string => {
    [input, log, position, reductions] = [codes, [], 0, 0];
    write(`status ${module.yyparse()}`);
    return log.join("");
  };
  return { codes: module.Token as Record<string, number>, xml: reports.xml!, logOf };
}
