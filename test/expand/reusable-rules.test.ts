import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { build, codeOf, diagnose, tokens } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

const valueOf = (grammar: string, input: string) =>
  build(`%token NUM\n${grammar}`, { warnings: ["all", "no-precedence"] }).parse(tokens(input));

describe("standard rules", () => {
  test.each([
    ["NUM?", "", undefined],
    ["NUM?", "1", 1],
    ["NUM*", "", []],
    ["NUM*", "123", [1, 2, 3]],
    ["NUM+", "12", [1, 2]],
    ["separated_list(',', NUM)", "", []],
    ["separated_list(',', NUM+)", "12,3", [[1, 2], [3]]],
    ["separated_nonempty_list(',', NUM?)", ",1,", [undefined, 1, undefined]],
    ["delimited('(', terminated(NUM, ';')*, ')')", "(1;2;)", [1, 2]],
    ["preceded(ioption('-'), pair(ioption('x'), NUM))", "4", [undefined, 4]],
    ["separated_pair(NUM, ':', nonempty_list('a'))?", "1:aa", [1, ["a", "a"]]],
  ])("%s on %j", (term, input, value) => expect(valueOf(`%%\ns: ${term};`, input)).toEqual(value));

  test("lists need no stack", () => {
    const { parse } = build("%define parse.max-depth 6\n%token NUM\n%%\ns: separated_list(',', NUM);");
    expect(parse(tokens(Array(100_000).fill(1).join()))).toHaveLength(100_000);
  });

  test("they go by their symbol's or rule's name, or by a label, and leave the user's names alone", () => {
    expect(
      valueOf("%%\ns: list* option(NUM) 'a'[x]+ 'b'+[y] { $$ = [$list, $option, $x, $y]; }; list: 'l';", "l1ab"),
    ).toEqual([["l"], 1, ["a"], ["b"]]);
  });

  test("two spellings are one nonterminal", () => {
    expect(valueOf('%token LE "<="\n%%\ns: LE* NUM | list("<=") \'x\';', "x")).toEqual([]);
  });
});

describe("the user's rules", () => {
  test("take parameters, may recurse, and may be passed on", () => {
    const grammar = `%rule tree(Leaf): Leaf | '(' tree(Leaf)[left] tree(Leaf)[right] ')' { $$ = [$left, $right]; };
      %%\ns: twice(tree, NUM);\n%rule twice(F, X): F(X) ',' F(X) X { $$ = [$1, $3, $X]; };`;
    expect(valueOf(grammar, "(1(23)),45")).toEqual([[1, [2, 3]], 4, 5]);
  });

  test("inline ones lend their precedence, and their actions run first", () => {
    const grammar = `%left '+'\n%left '*'\n%%\ne: NUM | e op e { $$ = $op($1, $3); };
      %inline op: '+' { $$ = (a, b) => a + b; } | '*' { $$ = (a, b) => a * b; };`;
    expect(valueOf(grammar, "1+2*3+4")).toBe(11);
  });

  test("inline ones nest, may be empty, and have locations", () => {
    const grammar = `%rule %inline sign: %empty { $$ = @$.end; } | '-' '-' { $$ = $1 + $2; };
      %rule %inline signed(X): sign X { $$ = [$sign, $X, @sign.start, @sign.end]; };
      %%\ns: 'a' signed(NUM)[p] signed(NUM)[q] t { $$ = [$p, $q, @q.start, @q.end, $t]; }; t: sign;`;
    expect(valueOf(grammar, "a 1 --2")).toEqual([[1, 1, 1, 1], ["--", 2, 4, 6], 4, 7, 7]);
  });

  test("beside a mid-rule action, a standard inline rule is an ordinary one", () => {
    expect(valueOf("%%\ns: delimited('(', NUM, ')') { $$ = $1 + 1; } 'x' { $$ = $2; };", "(1)x")).toBe(2);
  });
});

test.each([
  "%token <number> NUM\n%token <() => void> F\n%type <string> s",
  "%union { n: number; f: () => void; s: string }\n%token <n> NUM\n%token <f> F\n%type <s> s",
])("types follow: %s", (declarations) => {
  const errorsOf = (action: string) =>
    typeErrors({
      "p.ts": codeOf(
        `${declarations}\n%rule box(X) <{ X: X; at: Location }>: X { $$ = { X: $1, at: @1 }; };\n%%\ns: NUM* 'a'? F+ box(NUM?) pair('b', NUM) { ${action} };`,
      ),
    });
  expect(errorsOf("$3[0]?.(); $$ = `${$1.map((n) => n.toFixed())}${$2}${$4.X?.toFixed()}${$5[1].toFixed()}`;")).toEqual(
    [],
  );
  expect(errorsOf("$$ = $1;")).toEqual([expect.stringContaining("'number[]' is not assignable to type 'string'")]);
  expect(errorsOf("$$ = $4.X.toFixed();")).toEqual([expect.stringContaining("possibly 'undefined'")]);
});

test("reports, trees and conflicts use the user's spelling", () => {
  const grammar = "%token NUM\n%%\ns: separated_list(',', NUM?) NUM*;";
  expect(generate(grammar, { reports: { text: ["states"] } }).reports.text).toContain(
    "1 s: separated_list(',', NUM?) NUM*",
  );
  expect(diagnose(grammar)).toMatch(/g\.y:3\.24: note: .*`NUM\?: /);
  expect(build("%token NUM\n%%\ns: NUM+;", { actions: "tree" }).parse(tokens("1")).children[0].symbol).toBe("NUM+");
});

test("-Wyacc flags the extensions", () => {
  expect(diagnose("%inline x: 'x';\n%%\ns: x+;", { warnings: ["yacc"] }).match(/^g\.y:\S+/gm)).toEqual([
    "g.y:1.1:",
    "g.y:3.4:",
  ]);
});

test.each([`${"list(".repeat(5000)}'a'${")".repeat(5000)}`, `'a'${"*".repeat(5000)}`])(
  "nesting past the limit gets one error (%#)",
  (term) => {
    expect(generate(`%%\ns: ${term};`).diagnostics.map(({ message }) => message)).toEqual([
      "reusable rules are nested more than 200 deep",
    ]);
  },
);

test("an inline rule is no start symbol", () => {
  expect(diagnose("%start s\n%%\n%inline s: 'a';\nt: s;")).toContain("1.8: error: `s` is a reusable or inline rule");
});
