import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { generate, type GenerateOptions } from "../../src/index.js";
import { codeOf, diagnose, load, thrownBy } from "../support/parsers.js";
import { read, ROOT, scratch, tsyacc } from "../support/system.js";
import { typeErrors } from "../support/type-check.js";

const paired = (text: string | Uint8Array, options: GenerateOptions = {}) => ({
  ...options,
  lexer: { text, fileName: "s.l" },
});

/** The module of a grammar and its scanner, which must also compile. */
function build(grammar: string, scanner: string, options: GenerateOptions = {}) {
  const code = codeOf(grammar, paired(scanner, options));
  expect(typeErrors({ "p.ts": code })).toEqual([]);
  return load(code);
}

const SUM = "%token <number> NUM\n%type <number> e\n%left '+'\n%%\ne: e '+' e { $$ = $1 + $3; } | NUM;";
const SUM_SCANNER = "%%\n[0-9]+  { yylval = Number(yytext); return NUM; }\n\\+  return '+';\n[ \\r\\n]  ;\n";

test("parse takes text, and still takes tokens", () => {
  const { parse, createLexer } = build(SUM, SUM_SCANNER);
  expect([parse("1 + 22"), parse(createLexer("3+4")), parse([...createLexer("5")])]).toEqual([23, 7, 5]);
  expect([...createLexer("1+?")].map(({ type, text }) => [type, text])).toEqual([
    ["NUM", "1"],
    ["+", "+"],
    ["invalid token", "?"],
  ]);
});

test("an unmatched character is a located error that the parser can recover from", () => {
  const { parse } = build(
    "%%\nl: %empty { $$ = 0; } | l 'a' ';' { $$++; } | l error ';' | l '+';",
    "%%\n[a;+]{-}[+]  return yytext;\n\\r?\\n  ;\n",
  );
  const errors: any[] = [];
  expect(parse("a;\r\n😀;a;+;a;", { onError: (error: unknown) => errors.push(error) })).toBe(3);
  expect(errors.map(({ token, location }) => [token, location])).toEqual([
    ["😀", { first_line: 2, first_column: 1, last_line: 2, last_column: 3, start: 4, end: 6 }],
    ["+", { first_line: 2, first_column: 6, last_line: 2, last_column: 7, start: 9, end: 10 }],
  ]);
});

test("locations are right across CRLF, multi-line tokens, yyless and yymore", () => {
  const { parse } = build(
    "%token T\n%%\nl: %empty { $$ = []; } | l T { $$.push([$2, @2]); };",
    '%%\n"<"[^>]*">"  { yylval = yytext; return T; }\na+\\n+  { yyless(1); yylval = yytext; return T; }\nm\\n?  yymore();\n[ab]  { yylval = yytext; return T; }\n[ \\r\\n>]  ;\n"<"  ;\n',
  );
  const pointAt = (text: string, offset: number) => [
    text.slice(0, offset).split("\n").length,
    offset - text.slice(0, offset).lastIndexOf("\n"),
  ];
  const texts = fc
    .array(fc.constantFrom(..."<>abm \n", "\r\n"), { maxLength: 30, size: "max" })
    .map((parts) => `${parts.join("")}<😀>`);
  fc.assert(
    fc.property(texts, (text) => {
      for (const [value, at] of parse(text)) {
        expect([text.slice(at.start, at.end), at.first_line, at.first_column, at.last_line, at.last_column]).toEqual([
          value,
          ...pointAt(text, at.start),
          ...pointAt(text, at.end),
        ]);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("parser actions switch the condition, whose name a token may share", () => {
  const { parse } = build(
    "%token RAW BEGIN\n%%\ns: BEGIN { BEGIN RAW; } RAW { BEGIN(INITIAL); } BEGIN { $$ = [$3, yytext]; };",
    "%x RAW\n%%\nbegin  return BEGIN;\n<RAW>[^;]*;  { yylval = YY_START === RAW && yytext; return RAW; }\n",
  );
  expect(parse("begin begin;begin")).toEqual([" begin;", "begin"]);
});

test("the scanner gets the lex parameters, reports through yyerror, and shares imports with the grammar", () => {
  const imports = '%{\nimport { sep, basename } from "node:path";\n%}\n';
  const code = codeOf(
    `${imports}%param { seen: string[] } { unused: number }\n%token W\n%%\ns: W { $$ = basename($1); };`,
    paired(
      `${imports.replace("basename", "join")}%%\n[a-z]+  { seen.push(sep); yylval = join("x", yytext); return W; }\n!  yyerror("bang");\n`,
    ),
  );
  const [seen, errors]: any[][] = [[], []];
  expect(load(code).parse("!ab", seen, 0, { onError: (error: unknown) => errors.push(error) })).toBe("ab");
  expect([seen, errors[0].message, errors[0].location.end]).toEqual([["/"], "1:1: bang", 1]);
  expect(
    typeErrors({
      "p.ts": code,
      "path.d.ts": 'declare module "node:path" { export const sep: string, basename: any, join: any; }',
    }),
  ).toEqual([]);
});

test("a textbook Lex and Yacc program runs through yyparse", () => {
  const { main } = build(
    `%union { num: number; name: string }\n%token <num> NUM\n%define parse.error simple\n%%\nl: %empty | l NUM '\\n' { out.push($2 * 2); };\n%%
    const out: unknown[] = [];
    function yyerror(message: string) { out.push(\`\${yylineno}: \${message} at \${yytext}\`); }
    export function main(text: string) { yyin = text; return [yyparse(), out]; }`,
    "%%\n[0-9]+  { yylval.num = parseInt(yytext); return NUM; }\n\\n  { yylineno++; return('\\n'); }\n.  return yytext.charCodeAt(0);\n%%\nfunction yywrap() { return 1; }",
  );
  expect(main("1\n2\n3x")).toEqual([1, [2, 4, "3: syntax error at x"]]);
});

test.each([
  [SUM, SUM_SCANNER.replace("Number(yytext)", "yytext")],
  ["%union { n: number; s: string }\n%token <n> N\n%%\ns: N;", "%%\na  { yylval.n = yytext; return N; }\n"],
  [
    "%token <number> N <string> S\n%%\ns: N S;",
    "%%\na  { yylval = yytext; return N; }\nb  { yylval = yytext; return S; }\n",
  ],
])("yylval has the type of the token returned %#", (grammar, scanner) => {
  expect(typeErrors({ "p.ts": codeOf(grammar, paired(scanner)) })).toEqual([
    expect.stringContaining("'string' is not assignable to type 'number'"),
  ]);
});

test.each([
  ["%%\n[0-9]  return NUM;\n", "g.y:3.7: warning: no rule of the scanner returns '+'"],
  ["%%\n.  return yytext;\n", "g.y:1.17: warning: no rule of the scanner returns `NUM`"],
  [`${SUM_SCANNER}x  return MUN;\ny  return NUN;\n`, "s.l:6.11: error: `NUN` is not a token of the grammar"],
  [`${SUM_SCANNER}x  return '-';\n`, "s.l:5.11: warning: the grammar has no token '-'"],
  [`%{\nconst shared = 1;\n%}\n${SUM_SCANNER}`, "s.l:2.7: error: the grammar declares `shared` too"],
])("mismatches are reported %#", (scanner, message) => {
  expect(diagnose(`${SUM}\n%%\nconst shared = 2;`, paired(scanner))).toContain(message);
});

describe("with the grammar's code dropped", () => {
  const leaves = (node: any): unknown[] => node.children?.flatMap(leaves) ?? [node.value];

  test("a TypeScript scanner still runs", () => {
    expect(leaves(build(SUM, SUM_SCANNER, { actions: "tree" }).parse("1+2"))).toEqual([1, "+", 2]);
  });

  test("a scanner still sets the members of a dropped %union", () => {
    const grammar = "%union { n: number }\n%token <n> NUM\n%%\ns: NUM NUM;";
    const scanner = "%%\n[0-9]  { yylval.n = Number(yytext); return NUM; }\n";
    expect(leaves(build(grammar, scanner, { actions: "tree", header: true }).parse("12"))).toEqual([1, 2]);
  });

  test("a C scanner keeps its returns and conditions", () => {
    const scanner = `%{\n#include <stdlib.h>\n%}\n%x C\n%%\n[0-9]+ { yylval.n = atoi(yytext); return (NUM); }\n"#" BEGIN C;\n<C>. ;\n<C>\\n { BEGIN(INITIAL); }\n. { printf("return;"); return *yytext; }\n`;
    expect(leaves(build(SUM, scanner, { actions: "tree" }).parse("1#x\n+2"))).toEqual(["1", "+", "2"]);
    expect(diagnose(SUM, paired(`${scanner}xx { if (p->a) return 0; return NUM; }\n`, { actions: "none" }))).toContain(
      "s.l:11.1: warning: without its code, this rule is taken to return NUM",
    );
  });

  test("a scanner cannot use the dropped code", () => {
    const scanner = SUM_SCANNER.replace("Number", "convert");
    expect(diagnose(`%{\nconst convert = Number;\n%}\n${SUM}`, paired(scanner, { actions: "tree" }))).toContain(
      "the scanner uses `convert` from the grammar's code",
    );
  });
});

test("a scanner's file may be saved in any way", () => {
  const scanner = `/* é */\n${SUM_SCANNER}é  return '+';\n`;
  const variants = [
    Buffer.from(`\ufeff${scanner.replaceAll("\n", "\r\n")}`, "utf16le"),
    Buffer.from(scanner, "latin1"),
  ];
  for (const bytes of variants) expect(generate(SUM, paired(bytes)).code).toBe(codeOf(SUM, paired(scanner)));
});

test("the command line pairs the files, or writes a scanner alone", () => {
  const cwd = scratch({ "g.y": SUM, "s.l": SUM_SCANNER });
  expect([tsyacc(["g.y", "--lexer", "s.l"], { cwd }).stderr, tsyacc(["s.l"], { cwd }).stderr]).toEqual(["", ""]);
  expect(load(read(cwd, "g.parser.ts")).parse(load(read(cwd, "s.lexer.ts")).createLexer("1+2"))).toBe(3);
  expect(tsyacc(["g.y", "--lexer", "s.l", "-o", "s.l"], { cwd }).status).toBe(2);
  expect(tsyacc(["s.l", "-v"], { cwd }).stderr).toContain("apply only to a grammar");
});

describe("the JSON example", () => {
  const { parse } = load(codeOf(read(ROOT, "examples/json/json.y"), paired(read(ROOT, "examples/json/json.l"))));
  const keys = fc.oneof(fc.constantFrom("__proto__", "constructor", "a"), fc.string({ unit: "binary", maxLength: 4 }));
  const { text } = fc.letrec<{ text: string }>((tie) => ({
    text: fc.oneof(
      { maxDepth: 3 },
      fc.json({ maxDepth: 1, stringUnit: "binary" }),
      fc.constantFrom("-0", "1E+2", '"\\ud800\\/\\u00E9"', "\t[ ]\r\n"),
      fc.array(tie("text"), { maxLength: 3 }).map((items) => `[${items.join(" ,")}]`),
      fc
        .array(fc.tuple(keys, tie("text")), { maxLength: 3 })
        .map((members) => `{${members.map(([key, value]) => `${JSON.stringify(key)}: ${value}`)}}`),
    ),
  }));
  const outcome = (parser: (text: string) => unknown, json: string) => {
    try {
      // A replacer sees own properties only, so this also tells a "__proto__" key from a changed prototype.
      return JSON.stringify(parser(json), (_, value) => (Object.is(value, -0) ? "minus zero" : value));
    } catch (error) {
      return error instanceof Error || (error as Error).name === "SyntaxError" ? "refused" : error;
    }
  };

  test("agrees with JSON.parse, also on damaged text", () => {
    fc.assert(
      fc.property(text, fc.nat(), fc.constantFrom("", ",", '"', "0", "\\", "\n", "e", "]"), (json, at, inserted) => {
        const damaged = json.slice(0, at % json.length) + inserted + json.slice((at % json.length) + (at % 2));
        for (const each of [json, damaged]) expect(outcome(parse, each)).toBe(outcome(JSON.parse, each));
      }),
      { seed: 1, numRuns: 1000 },
    );
    expect(thrownBy(() => parse("[1,]")).name).toBe("ParseError");
  });
});
