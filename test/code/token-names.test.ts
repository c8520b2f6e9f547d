import { describe, expect, test } from "@jest/globals";
import { build, diagnose } from "../support/parsers.js";

const withScanner = (text: string) => ({ lexer: { text, fileName: "g.l" } });

describe("a token named like something else", () => {
  const names = ["Number", "String", "Symbol", "Error", "Infinity", "JSON", "parse", "Token", "static", "await"];
  const rules = names.map((name, index) => `${index} { yylval = Number(yytext); return ${name}; }`).join("\n");

  test("is what a scanner returns", () => {
    const grammar = `%token ${names.join(" ")}\n%%\ns: ${names.join(" ")} { $$ = String($2 + $10); };`;
    expect(build(grammar, withScanner(`%%\n${rules}`)).parse("0123456789")).toBe("10");
  });

  test("is what a scanner alone returns", () => {
    const { createLexer } = build(`%%\n${rules}`, { fileName: "g.l" });
    expect([...createLexer("0123456789")].map(({ type, value }) => [type, value])).toEqual(
      names.map((name, index) => [name, index]),
    );
  });

  test("is a branch of what is returned", () => {
    const scanner = `%{\nconst words: Record<string, number> = { e: Token.Error };\n%}\n%%\n[a-z] return words[yytext] ?? (yytext === "n" ? Number : Symbol);`;
    const { parse } = build(
      `%token Number Symbol Error\n%%\ns: Number Error Symbol { $$ = 1; };`,
      withScanner(scanner),
    );
    expect(parse("nex")).toBe(1);
  });

  test("is what yylex returns, and what yychar is compared with", () => {
    const { yyparse, seen } = build(`%token Number String
%%
s: a Number | a String;
a: 'x' 'y' | 'x' { seen.push(yychar === Number, String !== yychar); switch (yychar) { case Number: seen.push("case"); } };
%%
export const seen: unknown[] = [];
let count = 0;
function yylex() { return ++count === 1 ? 120 : count === 2 ? Number : 0; }`);
    expect([yyparse(), seen]).toEqual([0, [true, true, "case"]]);
  });

  test("may be named like a class or a type of the user's", () => {
    const grammar = `%{\nclass Word {}\ninterface Gap {}\n%}\n%token Word Gap\n%%\ns: Word Gap { $$ = [new Word() instanceof Word, Gap]; };`;
    const { parse, Token } = build(
      grammar,
      withScanner(`%%\nw { yylval = 1; return Word; }\ng { yylval = 1; return Gap; }`),
    );
    expect(parse("wg")).toEqual([true, Token.Gap]);
  });

  test("leaves the global where only that makes sense", () => {
    const { parse } = build(`%token Number Infinity\n%%\ns: Number | Infinity
      { $$ = Infinity; $$ = [$$, -Infinity, ["1"].map(Number), Number.EPSILON > 0, (1).constructor === Number]; };`);
    expect(parse([{ type: "Infinity" }])).toEqual([Infinity, -Infinity, [1], true, true]);
  });

  test.each([
    "const words = { number: Number };",
    "const kind = () => Number;",
    "const is = (code) => code === Number;",
  ])("draws a warning in %s", (code) => {
    expect(diagnose(`%token Number\n%%\ns: Number;\n%%\n${code}`)).toMatch(
      /^g\.y:5\.\d+.*: warning: this `Number` is the global, not the token[^]*`Token\.Number`/,
    );
  });
});

test("a start condition named like a global leaves it callable", () => {
  const scanner = `%x String\n%%\na BEGIN(String);\n<String>b { yylval = String(1); return B; }`;
  expect([...build(scanner, { fileName: "g.l" }).createLexer("ab")][0].value).toBe("1");
});
