import { expect, test } from "@jest/globals";
import { build, codeOf, thrownBy, tokens } from "../support/parsers.js";

const glr = (grammar: string, options = {}, globals = {}) =>
  build(
    `%glr-parser\n%token NUM\n${grammar}`,
    { warnings: ["no-conflicts-sr", "no-conflicts-rr"], ...options },
    globals,
  );
const SUM = "%%\ne: e '+' e | NUM;";
/** Which of x and y stands first is known only at the end. */
const LATE = `%%\nl: %empty { $$ = []; } | l s { $$.push($2); } | l error ';' { $$.push("error"); };
  s: x m 'x' ';' { $$ = [$1, $2, @1.start, @2.start, @$.end]; } | y m 'y' ';' { $$ = $1; };
  x: NUM { log.push("x" + $1); $$ = -$1; }; y: NUM { log.push("y" + $1); if ($1 === 0) YYERROR; };
  m: 'm' { $$ = $0; } 'm' { $$ = $2; };`;

test("actions wait until one stack is left, and then see their locations and left context", () => {
  const log: string[] = [];
  expect(glr(LATE, {}, { log }).parse(tokens("1 mmx; 2mmy;"))).toEqual([[-1, -1, 0, 2, 6], 2]);
  expect(log).toEqual(["x1", "y2"]);
});

test("an error in a split expects what any stack could take, and is recovered from", () => {
  const errors: any[] = [];
  expect(
    glr(LATE, {}, { log: [] }).parse(tokens("1mm?; 0mmy; 2mmy;"), { onError: (error: unknown) => errors.push(error) }),
  ).toEqual(["error", "error", 2]);
  expect(errors.map(({ expected, location }) => [expected, location.start])).toEqual([[["x", "y"], 3]]);
});

test("a split can wait for pushed tokens", () => {
  const parser = glr(`%define api.push-pull push\n${LATE}`, {}, { log: [] }).createParser();
  for (const token of tokens("2mmy;3mmy;")) parser.push(token);
  expect(parser.end()).toEqual([2, 3]);
});

test("an ambiguity is an error that shows both readings", () => {
  expect(thrownBy(() => glr(`%locations\n${SUM}`).parse(tokens("1+2+3")))).toMatchObject({
    name: "ParseError",
    message: "1:1: syntax is ambiguous: e can be (e '+' e) '+' e (rule 1) or e '+' (e '+' e) (rule 1)",
    location: { start: 0, end: 5 },
  });
});

test("in a tree it is a node that holds the alternatives", () => {
  const show = (node: any): string =>
    node.alternatives
      ? `<${node.alternatives.map(show).join("|")}>`
      : node.children?.length === 3
        ? `(${node.children.map(show).join("")})`
        : (node.value ?? show(node.children[0]));
  expect(show(glr(SUM, { actions: "tree" }).parse(tokens("1+2+3")))).toBe("<((1+2)+3)|(1+(2+3))>");
});

test("%merge gets the readings in Bison's order, and %dprec chooses", () => {
  const grammar = (first: string, second: string) =>
    `%%\ns: a ';' ${first} | b ';' ${second}; a: NUM { $$ = "a"; }; b: NUM { $$ = "b"; };\n%%\nconst join = (x: string, y: string) => x + y;`;
  const results = [
    ["%merge <join>", "%merge <join>"],
    ["%dprec 1", "%dprec 2"],
    ["%dprec 2", "%dprec 1"],
  ].map(([first, second]) => glr(grammar(first, second)).parse(tokens("1;")));
  expect(results).toEqual(["ba", "b", "a"]);
});

test("merging takes polynomial time", () => {
  const { parse } = glr(
    "%%\ne: e '+' e %merge <add> { $$ = $1 * $3; } | NUM { $$ = 1n; };\n%%\nconst add = (a: bigint, b: bigint) => a + b;",
  );
  // The 39th Catalan number.
  expect(parse(tokens(Array(40).fill(1).join("+")))).toBe(680425371729975800390n);
});

test("merged readings do not share a growing list", () => {
  const { parse } = glr(
    "%%\ns: 'a'* 'a'? %merge <both> { $$ = [$1.length]; };\n%%\nconst both = (a: number[], b: number[]) => [...a, ...b].sort();",
  );
  expect(parse(tokens("aaa"))).toEqual([2, 3]);
});

test("a predicate runs at once, and ends the stacks for which it fails", () => {
  const { parse } = glr(
    `%parse-param { limit: number }\n%%\ns: NUM %?{ $1 < limit } 'x' { $$ = "small"; } | NUM %?{ $1 >= limit && $1 < 9 } 'x' { $$ = "large"; };`,
  );
  expect([parse(tokens("3x"), 5), parse(tokens("7x"), 5)]).toEqual(["small", "large"]);
  expect(() => parse(tokens("9x"), 5)).toThrow(SyntaxError);
});

test("a long split needs no recursion", () => {
  const { parse } = glr(
    "%%\ns: a l 'x' { $$ = $2; } | b l 'y'; a: %empty; b: %empty; l: %empty { $$ = 0; } | l NUM { $$ += $2; };",
  );
  expect(parse(tokens(`${"1".repeat(100_000)}x`))).toBe(100_000);
});

test("only a grammar that asks for it, and has conflicts, gets the code", () => {
  expect(codeOf("%glr-parser\n%%\ns: 'a';") + codeOf(`%token NUM\n${SUM}`, { warnings: ["none"] })).not.toMatch(
    /YYLevel|YY_SPLIT|yyfindRepairs|queue/,
  );
});

test("a tree needs no merging function, even beside a scanner that keeps its code", () => {
  const lexer = { text: "%%\n1  return NUM;\n.  return yytext;" };
  const { parse } = glr("%%\ne: e '+' e %merge <absent> | NUM;", { actions: "tree", lexer });
  expect(parse("1+1+1").alternatives).toHaveLength(2);
});
