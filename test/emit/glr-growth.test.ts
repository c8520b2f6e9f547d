/** How much work a GLR parser does, and where it stops. */
import { describe, expect, test } from "@jest/globals";
import { codeOf, diagnose, load, thrownBy } from "../support/parsers.js";

/** A parser that counts the rounds of all its loops, and the tokens that it reads. */
function counting(grammar: string, options = {}) {
  const work = { rounds: 0, tokens: 0 };
  const code = codeOf(`%glr-parser\n${grammar}`, { warnings: ["none"], ...options });
  const { parse } = load(code.replace(/^ *(?:for|while) \(.*\) \{$/gm, "$& counts.rounds++;"), { counts: work });
  const run = (text: string, errors: any[] = []) => {
    work.rounds = work.tokens = 0;
    return parse({ lex: () => text.charCodeAt(work.tokens++) || 0 }, { onError: (each: unknown) => errors.push(each) });
  };
  return { work, run };
}

const sum = (terms: number) => Array(terms).fill("a").join("+");
const SPLIT = "%%\ns: p l ',' | q l; p: %empty; q: %empty;\n";
const DEEP = "%%\nl: %empty | s l; p: '1'; q: '1';\ns: p '2' ';' | q '2' '.' | error ';' { yyerrok; };";

test.each([
  ["a right-recursive list while split", `${SPLIT}l: %empty | '1' ';' l;`, "1;"],
  ["one with empty symbols after the recursion", `${SPLIT}l: %empty | '1' l e e; e: %empty;`, "1"],
  ["one through unit rules", `${SPLIT}l: '1' | '1' m; m: n; n: l;`, "1"],
  ["errors on a deep stack", DEEP, "12;@;"],
  ["errors in splits on a deep stack", DEEP, "12;12@;"],
])("%s takes linear work", (_, grammar, item) => {
  const { work, run } = counting(grammar);
  const [small, large] = [320, 1280].map((count) => (run(item.repeat(count)), work.rounds));
  expect(large).toBeGreaterThan(1280);
  expect(large).toBeLessThan(small * 5);
});

test("what is expected on a deep stack follows its changes", () => {
  const { run } = counting(`%%\ns: %empty | s '(' l ')' | s '[' l ']' | s '<' %dprec 1 | s '<' %dprec 2;
    l: %empty | '1' l | error ';' { yyerrok; } l;`);
  const errors: any[] = [];
  const body = `${"1".repeat(200)}@;`.repeat(2);
  run(`(${body})[${body}]<(${body})`, errors);
  expect(errors.map(({ expected }) => expected.sort().join(""))).toEqual([")1", ")1", "1]", "1]", ")1", ")1"]);
});

describe("parse.glr-limit", () => {
  const MERGED = "%%\ne: e '+' e %merge <f> | 'a' { $$ = 1; };\n%%\nconst f = Math.max;";

  test.each([
    ["merged readings", MERGED, sum(500), {}],
    ["long rules", "%%\ne: e e e e e | e e | 'a';", "a".repeat(500), {}],
    ["a recogniser", "%%\ne: e e e e e | e e | 'a';", "a".repeat(500), { actions: "none" }],
    ["a long split", `${SPLIT}l: %empty | l 'a';`, "a".repeat(9000), {}],
  ])("bounds the work on %s", (_, grammar, input, options) => {
    const { work, run } = counting(`%define parse.glr-limit 50000\n${grammar}`, options);
    expect(thrownBy(() => run(input))).toMatchObject({
      name: "ParseError",
      message: expect.stringMatching(/memory exhausted: .*parse.glr-limit is 50000/),
    });
    expect(work.rounds).toBeLessThan(250_000);
  });

  test("counts each split afresh", () => {
    const { run } = counting(`%define parse.glr-limit 200\n${DEEP}`);
    expect(() => run("12;".repeat(100))).not.toThrow();
  });

  test("is of no use without %glr-parser", () => {
    expect(diagnose("%define parse.glr-limit 5\n%%\ns: 'a';")).toContain("applies only to GLR parsers");
  });
});

describe("a parse that can only be ambiguous", () => {
  const LIST = "l: %empty | l 'a' | l '+';";

  test.each([
    ["%%\ne: e '+' e | e '*' e | '-' e | '(' e ')' | 'a';", sum(5000)],
    ["%%\ns: e { return $1; }; e: e e | 'a';", "a".repeat(10_000)],
    [`%%\ns: x p l ',' | x q l; x: u | v; u: 'a'; v: 'a'; p: %empty; q: %empty; ${LIST}`, sum(5000)],
  ])("stops early: %s", (grammar, input) => {
    const { work, run } = counting(grammar);
    expect(thrownBy(() => run(input))).toMatchObject({ readings: [expect.anything(), expect.anything()] });
    expect(work.tokens).toBeLessThan(input.length / 2);
  });

  test("still finds the syntax error in a short input", () => {
    expect(thrownBy(() => counting("%%\ne: e '+' e | 'a';").run(`${sum(20)}+`)).message).toMatch(/syntax error/);
  });

  test.each([
    ["another stack", `s: e ';' | l '!' { $$ = 1; }; e: e '+' e | 'a'; ${LIST}`, "!"],
    ["%dprec above it", `s: e %dprec 1 | l %dprec 2 { $$ = 1; }; e: e '+' e | 'a'; ${LIST}`, ""],
    ["%merge", "e: e '+' e %merge <f> | 'a' { $$ = 1; };\n%%\nconst f = Math.max;", ""],
    ["recovery", "s: e ';' | error '!' { $$ = 1; }; e: e '+' e | 'a';", "!"],
    ["an action that accepts", "s: p e ';' | q e '!'; p: %empty { return 1; }; q: %empty; e: e '+' e | 'a';", ";"],
  ])("goes on where %s can give a result", (_, rules, end) => {
    expect(counting(`%%\n${rules}`).run(sum(80) + end)).toBe(1);
  });
});

describe("a list in a grammar with %merge", () => {
  const MERGE = "p: %empty; q: %empty;\n%%\nfunction both(a: any, b: any) { return [a, b]; }";

  test.each([
    ["outside any split", "s: 'a'* | 'z' p %merge <both> | 'z' q %merge <both>;"],
    ["in each of two readings", "s: p 'a'* %merge <both> | q 'a'* %merge <both>;"],
  ])("grows in place %s", (_, rules) => {
    const work = { copies: 0 };
    const code = codeOf(`%glr-parser\n%%\n${rules} ${MERGE}`, { warnings: ["none"] });
    const { parse } = load(code.replaceAll("[...$$", "[...(work.copies++, $$$$)"), { work });
    parse(Array(500).fill({ type: "a" }));
    expect(work.copies).toBeGreaterThan(0);
    expect(work.copies).toBeLessThanOrEqual(4);
  });

  test("is copied where two readings share its start", () => {
    const rules = "s: 'a'* t %merge <both> { $$ = $1.join(''); }; t: %empty | 'a' | 'a' 'a';";
    const { parse } = load(codeOf(`%glr-parser\n%%\n${rules} ${MERGE}`, { warnings: ["none"] }));
    const readings = parse([..."12345"].map((value) => ({ type: "a", value })));
    expect(readings.flat().sort()).toEqual(["123", "1234", "12345"]);
  });
});
