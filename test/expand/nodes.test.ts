import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { pair } from "../support/pairs.js";
import { build, codeOf, diagnose, tokens } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

const SUMS = `%token <number> NUM
%left '+' '-'
%%
expr: expr[left] ('+' | '-')[op] expr[right] %node Binary
    | NUM[value] %node Literal
    | '~'[op] atom[right] %node Binary
    | atom;
atom: ('(' expr ')') | '[' items[items] ']' %node Array;
items: item* { if ($1.length > 9) yyerror("too many"); };
item: (expr ';') | ('{' item* '}') | ('<' NUM[key] expr[value] '>' %node Entry);
`;
const literal = (value: number) => ({ kind: "Literal", value });
const firstLine = (grammar: string) => diagnose(grammar).split("\n")[0];

describe("a node", () => {
  const { parse, childrenOf } = pair(SUMS);

  test("has its kind and a field for each label", () => {
    const left = { kind: "Binary", left: literal(1), op: "-", right: literal(2) };
    expect(parse(tokens("(1-2)+3"))).toStrictEqual({ kind: "Binary", left, op: "+", right: literal(3) });
    expect(parse(tokens("~(1)"))).toStrictEqual({ kind: "Binary", op: "~", right: literal(1) });
  });

  test("gives its children in order, from lists at any depth", () => {
    const entry = { kind: "Entry", key: 3, value: literal(4) };
    expect(childrenOf(parse(tokens("[1; {{2;} <3 4>} 5;]")))).toEqual([literal(1), literal(2), entry, literal(5)]);
    expect(childrenOf(parse(tokens(`[${"{".repeat(50_000)}1;${"}".repeat(50_000)}]`)))).toEqual([literal(1)]);
  });

  test.each(["", "%glr-parser", "%define parse.recovery repair"])("has its location last (%s)", (setting) => {
    const tree = pair(`%locations\n${setting}\n${SUMS}`).parse(tokens("1 + [<2 3>]"));
    const entry = tree.right.items[0];
    expect(Object.keys(tree)).toEqual(["kind", "left", "op", "right", "location"]);
    expect([tree, entry].map(({ location }) => [location.start, location.end])).toEqual([
      [0, 11],
      [5, 10],
    ]);
  });

  test("is made in a reusable rule, by a push parser and after a split", () => {
    const { createParser } = pair(`%glr-parser\n%define api.push-pull both\n%token <number> NUM
      %rule tagged(Mark, X): Mark[mark] X X[second] %node Tagged;
      %%\ns: (a '!' '?') | (b '!' '.'); a: tagged('#', NUM); b: '#' NUM[__proto__] NUM[a-b] %node Odd;`);
    const pushed = (text: string) => {
      const parser = createParser();
      for (const token of tokens(text)) parser.push(token);
      return Object.entries(parser.end()).join(" ");
    };
    expect([pushed("#12!?"), pushed("#12!.")]).toEqual(["kind,Tagged mark,# second,2", "kind,Odd __proto__,1 a-b,2"]);
  });

  test("takes a labelled mid-rule action, and error gives no value", () => {
    const { parse } = pair(`%token <number> NUM
      %%\nall: one*; one: NUM <number>{ $$ = $1 * 2; }[twice] ';' %node Twice | error ';';`);
    expect(parse(tokens("2;!;"), { onError() {} })).toEqual([{ kind: "Twice", twice: 4 }, undefined]);
  });

  test("is dropped with the actions", () => {
    expect(build(SUMS, { actions: "tree" }).parse(tokens("1"))).toMatchObject({ symbol: "expr" });
  });

  test("does not make an untyped grammar need types", () => {
    const grammar = "%%\ns: sum[total] %node Total; sum: 'a' 'b' { $$ = $1 + $2; };";
    expect(diagnose(grammar)).toBe("");
    expect(pair(grammar).parse(tokens("ab"))).toEqual({ kind: "Total", total: "ab" });
  });
});

test("the types are exact", () => {
  const use = `import { parse, type Array as List, type Binary, type Entry, type Literal, type Node } from "./sums.js";
    type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
    type Expr = Binary | Literal | List;
    type Item = Expr | Entry | Item[];
    export const checks: true[] = [
      true as Same<ReturnType<typeof parse>, Expr>,
      true as Same<Node, Expr | Entry>,
      true as Same<Binary, { kind: "Binary"; left?: Expr; op: "+" | "-" | "~"; right: Expr }>,
      true as Same<List["items"], Item[]>,
    ];`;
  const shadowing = `%token <number> Set\n%define parse.recovery repair\n%%\ns: Set[size] %node Set | '!' %node Error;
    %%\nexport const size = (node: Set | Error): number => (node.kind === "Set" ? node.size : new Set([1]).size);`;
  const declared = (type: string) => codeOf(`%type <${type}> s\n%%\ns: 'a'[text] %node A;`);
  const generic = `%type <Set<string>> names\n%%\ns: names[names] %node Set | '!' %node Record; names: 'a' { $$ = new Set(); };
    %%\nexport const sizes: Record<string, number> = {};`;
  const recovering = `%%\nall: (one ';' | error ';')*; one: 'a' %node A | ('(' error ')');
    %%\nexport const nodes = (): (A | undefined)[] => parse([]);`;
  const named = `%union { leaf: Leaf; node: Node; fault: ParseError }\n%token <leaf> childrenOf\n%%\ns: childrenOf[inner] %node Leaf;`;
  const lexer = { text: "%%\na return childrenOf;" };
  const errors = typeErrors({
    "generic.ts": codeOf(generic),
    "recovering.ts": codeOf(recovering),
    "named.ts": codeOf(named, { lexer, warnings: ["none"] }),
    "named.tokens.ts": generate(named, { header: true }).tokens!,
    "sums.ts": codeOf(SUMS),
    "use.ts": use,
    "shadowing.ts": codeOf(shadowing, { warnings: ["none"] }),
    "fits.ts": declared("{ text: string }"),
    "misfit.ts": declared("{ text: number }"),
  });
  expect(errors).toEqual([expect.stringMatching(/^\/misfit\.ts: .*does not satisfy/)]);
});

test.each([
  ["NUM[kind] %node A", "error: this node already has a field `kind`"],
  ["NUM[a] NUM[a] %node A", "error: this node already has a field `a`"],
  ["NUM[location] %node A", "error: under `%locations`, a node already has a field `location`"],
  ["NUM { f(); } %node A", "error: a rule takes an action or `%node`, not both"],
  ["NUM %node A %node B", "error: a rule takes only one `%node`"],
  ["NUM %node", "error: expected the node's kind after `%node`, found `;`"],
  ["NUM %node a.b", "error: `a.b` cannot be the name of a type"],
  ["NUM %node Location", "warning: the module exports another `Location`"],
  ["ID[name] %node A", "warning: the field `name` has no type, and may have no value"],
  ["op[op] %node A; op: '+' | '-'", "warning: the field `op` has no type, and may have no value"],
  ["NUM %node A | '(' s ')'", "warning: with no action, this gives the value of `'('`, which has no type"],
])("%s is pointed out", (rule, message) => {
  expect(firstLine(`%locations\n%token <number> NUM\n%token ID\n%%\ns: ${rule};`)).toContain(message);
});

test("a default action may give one member of a union", () => {
  expect(diagnose("%token <number> N\n%token <string> S\n%type <number | string> s\n%%\ns: N | S;")).toBe("");
});

test("a group leaves `error` out", () => {
  const { parse } = build("%token <number> NUM\n%%\nall: ('(' error ')' | '[' NUM error ']' | error ';')*;");
  expect(parse(tokens("(1)[2,3]4;"), { onError: () => {} })).toStrictEqual([undefined, 2, undefined]);
});

test("reports show no generated type's name", () => {
  const { reports } = generate(SUMS, { reports: { text: ["states"], xml: true, html: true } });
  expect(reports!.text).toMatch(/^ +expr \(\d+\)$[^]*^ +item\* <item\[\]> /m);
  expect(JSON.stringify(reports)).not.toMatch(/YY(?:Type|Node)_/);
});
