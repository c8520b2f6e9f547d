import { describe, expect, test } from "@jest/globals";
import { WarningPolicy } from "../../src/source/warnings.js";
import { build, diagnose, thrownBy, tokens } from "../support/parsers.js";
import { scratch, tsyacc } from "../support/system.js";

describe("a token among the start symbols", () => {
  const grammar = `%token <number> NUM "number"\n%type <number> s\n%start s "number" '+'\n%%\ns: NUM NUM { $$ = $1 + $2; };`;

  test.each(["", "%glr-parser\n", "%define parse.recovery repair\n"])("gives its value, after %j", (setting) => {
    const { parse } = build(setting + grammar);
    expect(parse(tokens("12"))).toBe(3);
    expect([parse(tokens("7"), { start: "NUM" }), parse(tokens("+"), { start: "+" })]).toEqual([7, "+"]);
    expect(thrownBy(() => parse(tokens("12"), { start: "NUM" })).name).toBe("ParseError");
  });

  test("gives a leaf", () => {
    expect(build(grammar, { actions: "tree" }).parse(tokens("7"), { start: "NUM" })).toEqual({
      symbol: "NUM",
      value: 7,
    });
  });

  test("has its type, and is run and explained", () => {
    const use = (type: string): string => `\n%%\nexport const result: ${type} = parse([], { start: "NUM" });`;
    const cwd = scratch({ "g.y": grammar + use("string") });
    expect(tsyacc(["g.y", "--check", "-v"], { cwd }).stderr).toMatch(/^g\.y:7\.14: error: Type 'number' is not/);
    expect(tsyacc(["run", "g.y", "--start", "NUM", "--tokens", "NUM"], { cwd }).stdout).toBe("NUM\n");
    expect(tsyacc(["explain", "g.y", "--start", "NUM"], { cwd }).stdout).toContain(
      "NUM is a token, so $start is added",
    );
  });

  test.each([
    ["N", "the start symbol `N` is a token"],
    ["s error", "`error` is no token of an input"],
    ["s YYEOF", "`YYEOF` is no token of an input"],
  ])("%%start %s is refused", (names, message) => {
    expect(diagnose(`%token N\n%start ${names}\n%%\ns: N;`)).toContain(message);
  });
});

test("-W takes the start of a name", () => {
  const policy = new WarningPolicy(["n", "mid,ce", "error=pre", "al", "no-ot"]);
  expect([policy.isEnabled("counterexamples"), policy.isFatal("precedence")]).toEqual([true, true]);
  expect([policy.isEnabled("deprecated"), policy.isEnabled("other")]).toEqual([true, false]);
  expect(() => new WarningPolicy(["conf"])).toThrow(/ambiguous.*conflicts-sr.*conflicts-rr/);
  expect(() => new WarningPolicy(["err"])).toThrow("unknown warning category");
});

test.each([
  [
    "%union { n: number }\n%define api.value.type union\n%%\ns: 'a';",
    "g.y:2.1: warning: `api.value.type` and `%union`",
  ],
  [
    "%glr-parser\n%type <number> x\n%type <string> y\n%%\ns: x | y;\nx: 'a' %merge <m> {};\ny: 'b' %merge <m> {};",
    "g.y:7.15: warning: `m` merges two types: <string> is not <number>",
  ],
  ["%destructor {} <*>\n%%\ns: 'a';", "g.y:1.16: warning: the `%destructor` for <*> applies to nothing"],
])("what Bison objects to draws a warning %#", (grammar, message) => {
  expect(diagnose(grammar, { actions: "none" })).toContain(message);
});
