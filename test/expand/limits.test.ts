import { expect, test } from "@jest/globals";
import { expandRules } from "../../src/expand/expand-rules.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { SourceFile } from "../../src/source/source-file.js";
import { readGrammarFile } from "../../src/syntax/read-grammar.js";
import { build, codeOf, diagnose } from "../support/parsers.js";

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const firstLine = (grammar: string) => diagnose(grammar).split("\n")[0];
const options = (count: number, action: string) =>
  `%token ${range(count)
    .map((i) => `T${i}`)
    .join(" ")}\n%%\ns: ${range(count)
    .map((i) => `ioption(T${i})[t${i}]`)
    .join(" ")} { ${action} };`;
const chain = (count: number, last: string) =>
  `%%\ns: n0;\n${range(count)
    .map((i) => `%inline n${i}: ${i + 1 < count ? `n${i + 1}` : last};`)
    .join("\n")}`;
const nested = (count: number, opening: string, inner: string, closing: string) =>
  opening.repeat(count) + inner + closing.repeat(count);

test("too many inline options are refused before they are multiplied out", () => {
  expect(diagnose(options(16, "$$ = [$1, $2];"))).toMatch(
    /^g\.y:3\.4: error: inlining makes 65,536 rules of this one[^]*write `x\?`/,
  );
});

test("14 inline options may all be read, and more than once", () => {
  const isAdmitted = (count: number) => {
    const diagnostics = new Diagnostics();
    const all = range(count).map((i) => `$t${i}`);
    const source = new SourceFile("g.y", options(count, `$$ = [${[...all, ...all, ...all].join()}];`));
    return (
      expandRules(readGrammarFile(source, true, diagnostics)!, undefined, diagnostics) !== undefined &&
      !diagnostics.failed
    );
  };
  expect([14, 15].map(isAdmitted)).toEqual([true, false]);
  expect(firstLine(options(16, ""))).toContain("passes the limit of 60,000");
});

test("a standard inline rule takes one statement", () => {
  const grammar = "%%\ns: 'x' separated_pair(ioption('a'), ',', preceded('-', 'b')) { $$ = $2; };";
  const parse = (input: string) => build(grammar).parse([...input].map((type) => ({ type, value: type })));
  expect(["xa,-b", "x,-b"].map(parse)).toEqual([
    ["a", "b"],
    [undefined, "b"],
  ]);
  expect(codeOf(grammar).match(/let \$\$/g)).toHaveLength(2);
});

test("an inline option that no action reads takes no code", () => {
  const grammar = options(5, "$$ = [$2, $t3, @5.start];");
  const location = (start: number) => ({
    first_line: 1,
    first_column: 1,
    last_line: 1,
    last_column: 1,
    start,
    end: start,
  });
  const parse = (...types: number[]) =>
    build(grammar).parse(types.map((i) => ({ type: `T${i}`, location: location(i) })));
  expect([parse(1, 2, 4), parse(0, 3, 4)]).toEqual([
    [true, undefined, 4],
    [undefined, true, 4],
  ]);
  // Only the first and the second, each of which is in half of the 32 rules.
  expect(codeOf(options(5, "$$ = $2;")).match(/true as never/g)).toHaveLength(32);
});

test("a long chain of inline rules is no cycle", () => {
  expect(build(chain(1000, "'a' { $$ = 7; }")).parse([{ type: "a" }])).toBe(7);
  expect(firstLine(chain(5000, "'a'"))).toBe(
    "g.y:3.9: error: `n0` starts a chain of 5,000 inline rules; the limit is 1,000",
  );
  expect(firstLine(chain(5000, "'a' | n7"))).toBe(
    "g.y:10.9: error: `n7` cannot be inline, since it leads back to itself",
  );
});

test("deep nesting is no recursion", () => {
  expect(
    build(`%%\ns: ${nested(199, "preceded('(', ", "'a'", ")")};`).parse(
      [..."(".repeat(199), "a"].map((type) => ({ type, value: type })),
    ),
  ).toBe("a");
  expect(firstLine(`%%\ns: ${nested(201, "list(", "'a'", ")")};`)).toContain("nested more than 200 deep");
  const doubling = range(20).map((i) => `%rule d${i}(X): d${i + 1}(pair(X, X));`);
  expect(firstLine(`%%\ns: d0('a');\n${doubling.join("\n")}\n%rule d20(X): X;`)).toContain(
    "longer than the limit of 20,000 characters",
  );
});

test("a long type is not an unclosed one", () => {
  expect(diagnose(`%token <${nested(900, "Array<", "number", ">")}> A\n%%\ns: A;`).match(/error: .*/g)).toEqual([
    "error: this type is longer than the limit of 4,000 characters",
  ]);
});
