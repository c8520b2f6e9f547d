import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { compile } from "../../src/compile.js";
import { generate } from "../../src/index.js";
import { pair } from "../support/pairs.js";
import { build, diagnose, load, tokens } from "../support/parsers.js";

const TYPED = "%token <number> NUM\n%token <string> X\n";
const parserOf = (rules: string, declarations = "") => {
  const { parse } = pair(`${TYPED}${declarations}\n%%\n${rules}`);
  return (text: string) => parse(tokens(text).map((each) => (each.type === "x" ? { ...each, type: "X" } : each)));
};
const firstLine = (grammar: string, options = {}) => diagnose(grammar, options).split("\n")[0];

describe("a group's value", () => {
  test.each([
    ["('(' NUM ')')", "number", "(1)", 1],
    ["(NUM '=' X)", "[number, string]", "1=x", [1, "x"]],
    ["('+' | '-')", '"+" | "-"', "-", "-"],
    ["('!' '=' | '=')", '"! =" | "="', "!=", "! ="],
    ["(NUM | '-' X | %empty)", "number | string | undefined", "", undefined],
    ["(',' NUM)*", "number[]", ",1,2", [1, 2]],
    [
      "(NUM (':' X)? ';')+",
      "[number, string | undefined][]",
      "1;2:x;",
      [
        [1, undefined],
        [2, "x"],
      ],
    ],
    ["('!')?", '"!" | undefined', "!", "!"],
    [
      "separated_list(',', (X '=' NUM))",
      "[string, number][]",
      "x=1,x=2",
      [
        ["x", 1],
        ["x", 2],
      ],
    ],
    ["'['(NUM X)", "unknown", "[1x", "["],
    ["boption('!')", "boolean", "!", true],
    ["boption((X NUM))", "boolean", "", false],
  ])("%s is %s", (term, type, text, value) => {
    const action = type === "unknown" ? "" : "{ $$ = $1; }";
    expect(parserOf(`s: ${term} ${action};`, `%type <${type}> s`)(text)).toEqual(value);
  });

  test("goes by its label, and has a location", () => {
    const parse = parserOf("s: X ('(' NUM ')')[inner] { $$ = [$inner, @inner.start, @2.end]; };", "%type <number[]> s");
    expect(parse("x (1)")).toEqual([1, 2, 5]);
  });

  test("is there beside a mid-rule action, and within a reusable rule", () => {
    const rules = "s: { void 0; } ('+' | '-') some(NUM) { $$ = [$2, $3]; };\n%rule some(T) <T[]>: (T ';')+;";
    expect(parserOf(rules, "%type <unknown[]> s")("-1;2;")).toEqual(["-", [1, 2]]);
  });

  test("shows that a token without a value was there", () => {
    const { parse } = build("%token A B\n%%\ns: ('-' A | B)? { $$ = $1; };");
    expect([parse([{ type: "-" }, { type: "A" }]), parse([])]).toEqual([true, undefined]);
  });
});

test("an operator in a group gives its precedence to the rule", () => {
  const parse = parserOf(
    "e: e ('+' | '-' | '*') e { $$ = `(${$1}${$2}${$3})`; } | ('~' | '-' %prec '~') e { $$ = `(${$1}${$2})`; } | X;",
    "%type <string> e\n%left '+' '-'\n%left '*'\n%precedence '~'",
  );
  expect(parse("x-x*x+-x*x")).toBe("((x-(x*x))+((-x)*x))");
});

test("equal groups are one symbol, which is named as written", () => {
  const grammar = "%%\ns: (',' 'a')* 'b' | (',' 'a')* 'c';";
  expect(diagnose(grammar)).toBe("");
  expect(generate(grammar, { reports: { text: ["states"] } }).reports.text).toContain("s: (',' 'a')* • 'b'");
  expect(build(grammar, { actions: "tree" }).parse(tokens(",ab")).children[0].symbol).toBe("(',' 'a')*");
});

test("random groups accept what the same regular expression does", () => {
  const { term } = fc.letrec<{ term: string }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("'a'", "'b'"),
      fc
        .tuple(
          fc.array(fc.array(tie("term"), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 }),
          fc.constantFrom("", "?", "*", "+"),
        )
        .map(([alternatives, suffix]) => `(${alternatives.map((each) => each.join(" ")).join(" | ")})${suffix}`),
    ),
  }));
  const texts = fc.sample(fc.stringMatching(/^[ab]{0,5}$/), { seed: 1, numRuns: 30 });
  for (const written of fc.sample(term, { seed: 2, numRuns: 25 })) {
    const { parse } = build(`%glr-parser\n%%\ns: ${written};`, { actions: "none", warnings: ["none"] });
    const accepts = (text: string) => {
      try {
        return parse(tokens(text)) === undefined;
      } catch {
        return false;
      }
    };
    const pattern = new RegExp(`^${written.replace(/[' ]/g, "")}$`);
    expect([written, texts.filter(accepts)]).toEqual([written, texts.filter((text) => pattern.test(text))]);
  }
});

test.each([
  ["('a' { f(); })", "3.9: error: a group takes no action"],
  ["('a'[x] 'b')", "3.8: error: nothing outside a group can see a label within it"],
  ["('a' %dprec 1 | 'b')", "3.16: error: a group takes only `%prec`, `%empty` and `%node`"],
  ["NUM ( )", "3.8: error: this group is empty"],
  ["'f' ( NUM )", "3.8: warning: these parentheses only group, and match no text"],
  ["('a' 'b'", "3.12: error: expected `)`, found `;`"],
  ["NUM('a' | 'b')", "3.12: error: expected `,` or `)`, found `|`"],
  [`('-' "number")`, "3.9: warning: written as a literal, `NUM` does not give its value here"],
  [`${"(".repeat(5000)}'a'${")".repeat(5000)}`, "error: groups are nested more than 200 deep"],
])("a slip in a group is pointed out (%#)", (term, message) => {
  expect(firstLine(`%token <number> NUM "number"\n%%\ns: ${term};`)).toContain(message);
});

test("-Wyacc flags a group, and a textbook's parentheses stay tokens", () => {
  expect(firstLine("%%\ns: ('a' | 'b');", { warnings: ["yacc"] })).toContain("nor Bison has groups");
  const { parse } = load(compile("S : ( S ) S | a", { leniency: "sketches", actions: "none" }).modules!.main.code);
  expect(parse(tokens("(a)a"))).toBeUndefined();
});
