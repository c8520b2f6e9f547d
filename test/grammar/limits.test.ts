import { expect, test } from "@jest/globals";
import { build, diagnose } from "../support/parsers.js";

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

test("an exponential automaton is refused", () => {
  // Each state stands for a set of the symbols a0 to a19 that are still possible.
  const rules = range(20).map(
    (i) =>
      `a${i}: ${range(20)
        .map((j) => (i === j ? `"end${i}"` : `"t${j}" a${i}`))
        .join(" | ")};`,
  );
  expect(
    diagnose(
      `%%\ns: ${range(20)
        .map((i) => `a${i}`)
        .join(" | ")};\n${rules.join("\n")}`,
    ),
  ).toMatch(/^g\.y: error: the automaton has more .* than the limit/);
});

test("too many symbols are refused", () => {
  expect(
    diagnose(
      `%token ${range(30_001)
        .map((i) => `T${i}`)
        .join(" ")}\n%%\ns: T0;`,
    ),
  ).toBe("g.y: error: the grammar has 30,006 symbols; the limit is 30,000\n");
});

test("a long chain of rules and a long rule need no deep recursion", () => {
  const chain = range(12_000)
    .map((i) => `n${i}: n${i + 1};`)
    .join("\n");
  const { parse } = build(`%%\n${chain}\nn12000: ${"'x' ".repeat(20_000)};`);
  expect(parse(range(20_000).map(() => ({ type: "x", value: 7 })))).toBe(7);
});
