import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { outcome, pair } from "../support/pairs.js";
import { thrownBy, tokens } from "../support/parsers.js";

const MARKS = "%%\n[0-9]  { yylval = Number(yytext); return NUM; }\n[ \\n]  ;\n.  return yytext;";

describe.each(["repair", "panic"])("under %s", (recovery) => {
  const setting = `%define parse.recovery ${recovery}\n%define api.push-pull both\n`;

  test("YYERROR drops its rule and goes on", () => {
    const { parse, createParser } = pair(
      `${setting}%token NUM\n%%\ns: %empty { $$ = []; } | s item { $1.push($2); };
      item: NUM ';' { if ($1 === 0) { yyerror("zero", @1); YYERROR; } };`,
      MARKS,
    );
    expect(outcome(parse, "1;0;2;0;")).toEqual({ result: [1, 2], errors: ["1:3: zero", "1:7: zero"] });
    expect(outcome(parse, `${"0;".repeat(300)}3;`).result).toEqual([3]);
    const parser = createParser({ onError() {} });
    for (const token of tokens("0;4;")) parser.push(token);
    expect(parser.end()).toEqual([4]);
  });

  test("a YYERROR that uses no token ends all the same", () => {
    const { parse } = pair(`${setting}%token NUM\n%%\ns: e NUM; e: %empty { YYERROR; };`, MARKS);
    expect(outcome(parse, "1 2 3").thrown).toBe("1:1: syntax error, rejected by an action");
  });

  const sums = (insert: string) =>
    pair(
      `${setting}%token <number> NUM\n%type <string> e\n${insert}\n%left '+' '-'\n%left '*' '/'\n%%
      e: NUM { $$ = \`\${$1}\`; } | e '+' e { $$ = \`\${$1}+\${$3}\`; } | e '-' e | e '*' e | e '/' e | '-' e { $$ = $2; }
       | '(' e ')' { $$ = \`(\${$2})\`; } | '[' e ':' e ']' { $$ = \`[\${$2}:\${$4}]\`; };`,
      MARKS,
    ).parse;
  const parse = sums("%insert { $$ = 0; } NUM");

  test("an early end is finished by the shortest completion", () => {
    expect(outcome(parse, `${"([".repeat(5)}1+`)).toEqual({
      result: `${"([".repeat(5)}1+0${":0])".repeat(5)}`,
      errors: [expect.stringMatching(/^1:13: syntax error, unexpected end of file/)],
    });
    expect(outcome(parse, `${"(".repeat(50_000)}1`).result).toHaveLength(100_001);
  });

  test("a symbol that cannot be finished is dropped", () => {
    expect(outcome(sums(""), `${"(".repeat(12)}1+`).result).toBe(`${"(".repeat(12)}1${")".repeat(12)}`);
  });

  test("any text gives a result", () => {
    const texts = fc.array(fc.constantFrom(..."1+-()[]:@"), { maxLength: 7 }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(texts, (text) => typeof outcome(parse, text).result === "string"),
      { seed: 1, numRuns: 60 },
    );
  });
});

test("yyerror's message starts with its position, but for Bison's styles", () => {
  const grammar = `%token NUM\n%%\ns: NUM { yyerror("one"); } | 'a' 'b' { say(@1); };\n%%\nconst say = (at: Location) => yyerror("two", at);`;
  const { parse } = pair(grammar, MARKS);
  expect([outcome(parse, "\n 1").errors, outcome(parse, "a b").errors]).toEqual([["2:2: one"], ["1:1: two"]]);
  expect(outcome(pair(`%define parse.error verbose\n${grammar}`, MARKS).parse, "1").errors).toEqual(["one"]);
  expect(() => pair(undefined, '%%\n\\n  ;\nx  yyerror("three");').createLexer("\nx").lex()).toThrow(/^2:1: three$/);
});

test("YYNOMEM reports", () => {
  expect(outcome(pair("%%\ns: 'a' { YYNOMEM; };").parse, tokens("a"))).toEqual({
    thrown: "memory exhausted",
    errors: ["memory exhausted"],
  });
});

test.each([
  ["\u00a0", "\\u00a0"],
  ["\u200b", "\\u200b"],
  ["\u202e", "\\u202e"],
  ["\x7f", "\\u007f"],
  ["\u3164", "\\u3164"],
  ["\u{e0041}", "\\u{e0041}"],
])("the invisible %j is escaped in a message", (character, escape) => {
  const { parse } = pair("%define parse.recovery repair\n%token NUM\n%%\ns: NUM;", MARKS);
  expect(outcome(parse, `1${character}`).errors).toEqual([
    `1:2: syntax error, unexpected "${escape}", expecting end of file; delete \`${escape}\``,
  ]);
});

test("a scanner's message escapes the invisible characters of its match, and keeps its own", () => {
  const scanner = "%%\na  return 'a';\n.  yyerror(`⚠️\\nstray ${yytext}`);";
  const message = "1:2: ⚠️\nstray \\u200b";
  expect(outcome(pair("%%\ns: 'a';", scanner).parse, "a\u200b").errors).toEqual([message]);
  expect(() => [...pair(undefined, scanner).createLexer("a\u200b")]).toThrow(message);
});

test("a source of the wrong kind gets a TypeError that names it", async () => {
  const { parse, parseAsync, createLexer, createParser } = pair(
    "%define api.push-pull both\n%token NUM\n%%\ns: NUM;",
    MARKS,
  );
  const sources = [Buffer.from("1"), undefined, null, 5, Promise.resolve("1"), (async function* () {})(), {}];
  const kinds = ["bytes: decode them first", "undefined", "null", "5", "a promise", "an async iterable", "this object"];
  expect(sources.map((source) => String(thrownBy(() => parse(source))))).toEqual(
    kinds.map((kind) => `TypeError: parse needs a string, tokens or a lexer, not ${kind}`),
  );
  expect(() => createLexer(sources[0])).toThrow("the scanner needs a string, not bytes");
  expect(() => parse(["1"])).toThrow("a token must be an object with a `type`, not a string");
  expect(() => createParser().push(undefined)).toThrow("a token must be an object");
  await expect(parseAsync(undefined)).rejects.toThrow(/^parseAsync needs .*, not undefined/);
});

test("a push parser that has finished passes over further tokens", () => {
  const parser = pair("%define api.push-pull push\n%token NUM\n%%\ns: NUM { YYACCEPT; };").createParser();
  expect([...tokens("12").map(parser.push), parser.end()]).toEqual([false, false, 1]);
});

test("a message that starts with a time of day still gets its position", () => {
  const { parse } = pair("%%\ns: 'a' { yyerror('24:00:00 is late', @1); };");
  expect(thrownBy(() => parse(tokens("a"))).message).toBe("1:1: 24:00:00 is late");
});
