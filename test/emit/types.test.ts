import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { codeOf } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

/** Declarations, alternatives of the start symbol, and epilogue that each bring in one part of the runtime. */
const FEATURES: [string, string?, string?][] = [
  ["", "| 'a' { $$ = @1.start; @$.end = 1; }"],
  ["", "| error 'b'"],
  ["", "| 'c' { YYERROR; }"],
  ["", "| 'd' { yyerrok; }"],
  ["", "| 'e' { yyclearin; }"],
  ["", "| 'f' { $$ = yychar === YYEMPTY; }"],
  ["", "| 'g' { $$ = yynerrs; }"],
  ["", "| 'h' { $$ = YYRECOVERING(); }"],
  ["", "| 'i' { yyerror('no'); YYABORT; }"],
  ["", "| 'j' { return 1; }"],
  ["", "| 'k' { YYACCEPT; }"],
  ["", "| 'l' { throw new Error(); } 'm'"],
  ["", "| 'n' { if ($1) break; $$ = 1; }"],
  ["", "| '😀'"],
  ["%token END 0", "| 'o' END"],
  ["%parse-param { n: number }"],
  ["%param { scanner: string } { waitingSplit: number }"],
  ["%initial-action { $$ = 1; }"],
  ["%destructor { void $$; } 'x'"],
  ["%printer { yyo.write($$); } 'x'"],
  ["%define parse.trace"],
  ["%locations"],
  ["%define parse.lac full"],
  ["%define api.push-pull both"],
  ["%token-table"],
  ["%define api.complete"],
  ["%start s t", "", ""],
  ["", "", "function yylex(..._: unknown[]): number { yylval = yylloc.start; return 0; }"],
  ["", "", "export const errors = () => yynerrs;"],
  [
    "%code { export type Symbol = 1; export class Map {} export const Error2 = 1, String = 2; export interface Iterable {} }",
  ],
];
/** These exclude each other. */
const ENGINES: [string, string?, string?][] = [
  ["%define parse.recovery repair\n%insert { $$ = 1; } 'x'"],
  ["%define parse.recovery panic"],
  ["%glr-parser", "| t %dprec 1"],
  [
    "%glr-parser",
    "| t %merge <join> | 'p' %?{ $1 } 'q' | ioption('r') 's' { $$ = @1; }",
    "function join(a: unknown, b: unknown) { return [a, b]; }",
  ],
];
const STYLES = ["", "simple", "verbose", "detailed", "custom"];

function grammarWith(features: typeof FEATURES, style: string): string {
  const [declarations, alternatives, epilogue] = [0, 1, 2].map((part) =>
    features.map((feature) => feature[part] ?? "").join("\n"),
  );
  const reporter =
    style === "custom" ? "function yyreport_syntax_error(error: ParseError) { return error.token; }" : "";
  return `${style && `%define parse.error ${style}`}\n${declarations}\n%%\ns: t ${alternatives};\nt: 'x';\n%%\n${epilogue}\n${reporter}`;
}

test("every feature compiles under the strictest options, alone and with others", () => {
  const mixes = fc.sample(fc.subarray(FEATURES), { seed: 1, numRuns: 25 });
  const grammars = [[], FEATURES, ...FEATURES.map((feature) => [feature]), ...mixes].map((features, index) =>
    grammarWith(features, STYLES[index % STYLES.length]),
  );
  for (const engine of ENGINES) {
    for (const [index, features] of [[], FEATURES, ...mixes.slice(0, 4)].entries())
      grammars.push(grammarWith([...features, engine], STYLES[index % STYLES.length]));
  }
  const files = Object.fromEntries(
    grammars.map((grammar, index) => [`keep${index}.ts`, codeOf(grammar, { warnings: ["none"] })]),
  );
  for (const actions of ["tree", "none"] as const) {
    for (const index of [
      0,
      1,
      35,
      36,
      37,
      38,
      ...ENGINES.flatMap((_, engine) => [6, 5].map((back) => grammars.length - engine * 6 - back)),
    ])
      files[`${actions}${index}.ts`] = codeOf(grammars[index], { actions, warnings: ["none"] });
  }
  expect(Object.values(files).join("")).not.toMatch(/@ts-/);
  expect(typeErrors(files)).toEqual([]);
});

describe("types", () => {
  const grammar = (
    action: string,
  ) => `%{\ninterface Pair { f: () => void }\n%}\n%token <number> NUM <Map<string, () => void>> MAP\n%type <string> s\n%type <Pair> p\n%%
    s: NUM MAP p { ${action} }; p: 'p' { $$ = { f() {} }; };`;
  const union = (action: string) =>
    `%union { num: number; name: string }\n%token <num> NUM\n%type <name> s\n%%\ns: NUM { ${action} };`;
  const uniform = (action: string) => `%define api.value.type {number}\n%%\ns: 'a' { ${action} };`;

  test.each([
    [grammar("$$ = $1.toFixed(); $2.get('a')?.();"), undefined],
    [grammar("$$ = $1;"), /'number' is not assignable to type 'string'/],
    [grammar("$$ = $1.trim();"), /'trim' does not exist on type 'number'/],
    [grammar("return 1;"), /not assignable to parameter of type 'string'/],
    [grammar("$$ = $<string>0 + $<string>1.trim() + $1.toFixed();"), undefined],
    [union("$$ = $1.toFixed();"), undefined],
    [union("$$ = $1;"), /not assignable to type 'string'/],
    [uniform("$$ = $1 + 1;"), undefined],
    [uniform("$$ = 'x';"), /not assignable to type 'number'/],
    ["%%\ns: 'a' { $$ = $1.anything(); };", undefined],
  ])("of values %#", (text, error) => {
    expect(typeErrors({ "p.ts": codeOf(text) })).toEqual(error ? [expect.stringMatching(error)] : []);
  });

  test("of the API", () => {
    const use = `import { parse, Token, ParseError, type InputToken, type Lexer, type Location, type ParseOptions } from "./p.js";
      declare const lexer: Lexer, location: Location, options: ParseOptions;
      export const tokens: InputToken[] = [{ type: "NUM", value: 1, location }, { type: Token.NUM, value: 2 }, { type: "p" }];
      export const results: string[] = [parse(tokens), parse(lexer, options), new ParseError("").token];
      // @ts-expect-error
      parse([{ type: "NUM", value: "1" }]);
      // @ts-expect-error
      parse([{ type: "OTHER" }]);
      // @ts-expect-error
      parse("text");`;
    expect(typeErrors({ "p.ts": codeOf(grammar("$$ = '';")), "use.ts": use })).toEqual([]);
  });
});
