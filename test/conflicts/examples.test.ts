import { expect, test } from "@jest/globals";
import { describeExample, exampleText } from "../../src/conflicts/draw.js";
import { explainConflicts } from "../../src/conflicts/explain.js";
import { printGrammar, Random, randomGrammar, seeds } from "../oracle/random-grammar.js";
import { explained, verify } from "./support.js";

test.each([
  ["lalr", false, 80],
  ["ielr", false, 25],
  ["canonical-lr", false, 25],
  ["lalr", true, 20],
  ["ielr", true, 6],
  ["canonical-lr", true, 6],
])("every conflict of random %s grammars has a valid example (unify: %s)", (type, unify, count) => {
  let verified = 0;
  for (const seed of seeds(count)) {
    const text = printGrammar(randomGrammar(new Random(seed), { size: 3 }));
    const { parser, explanations } = explained(text, { type, unify });
    const conflicts = parser.states.flatMap(({ conflicts }, state) =>
      conflicts.flatMap(({ token, hasShift, rules }) =>
        rules.slice(hasShift ? 0 : 1).map((rule) => `${state} ${token} ${rule}`),
      ),
    );
    const covered = explanations.map(({ state, token, items }) => `${state} ${token} ${parser.items.rule[items[1]]}`);
    expect(new Set(covered)).toEqual(new Set(conflicts));
    for (const explanation of explanations) verify(parser, explanation);
    verified += explanations.length;
  }
  expect(verified).toBeGreaterThan(0);
});

const HIDDEN_AMBIGUITY = `%%\ns: a 'x' b | 'n' 'x' c; a: 'n'; b: 'p' | 'q' 'r'; c: d 'r'; d: 'q';`;

test("the unifying search expands both sides until they agree", () => {
  expect(explained(HIDDEN_AMBIGUITY).explanations[0].isUnifying).toBe(false);
  const { parser, explanations } = explained(HIDDEN_AMBIGUITY, { unify: true });
  verify(parser, explanations[0]);
  expect(exampleText(parser.grammar, explanations[0].derivations![0])).toBe("'n' • 'x' 'q' 'r'");
});

test("a search that could go on for ever ends, and claims no ambiguity", () => {
  const { parser, explanations } = explained(`%%\ns: 'a' s 'a' | 'b' s 'b' | %empty;`, { unify: true });
  expect(explanations.map(({ isUnifying }) => isUnifying)).toEqual([false, false]);
  for (const explanation of explanations) verify(parser, explanation);
});

test("an example avoids the transitions that precedence removed", () => {
  const text = `%left 'a'\n%%\ns: p 'a' | 'a' 'a' e | 'b' 'b' 'b' e; p: 'a'; e: 'n' | 'n';`;
  const { parser, explanations } = explained(text);
  expect(exampleText(parser.grammar, explanations[0].derivations![0])).toBe("'b' 'b' 'b' 'n' • $end");
});

test("a derivation of exponential size is left out", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `e${n}: e${n + 1} e${n + 1};`).join("\n");
  const { parser, explanations } = explained(`%%\ns: a e0 'x' | 'n' 'x'; a: 'n';\n${doubling}\ne40: %empty;`, {
    unify: true,
  });
  expect(describeExample(parser.grammar, explanations[0])).toEqual([
    "No example was found within the limits on work and size.",
  ]);
});

test("progress reaches its total, and a second call does not search", () => {
  const { parser, settings } = explained(HIDDEN_AMBIGUITY);
  const shares: number[] = [];
  const options = { unify: true, settings, onProgress: (done: number, total: number) => shares.push(done / total) };
  expect(explainConflicts(parser, options)).toBe(explainConflicts(parser, options));
  expect(shares).toEqual([1 / 3, 2 / 3, 1]);
});

test("derivations are aligned by display width", () => {
  const { parser, explanations } = explained(`%token PLUS "加"\n%%\ne: e "加" e | 'n';`);
  expect(describeExample(parser.grammar, explanations[0])).toEqual([
    'Example: e "加" e • "加" e',
    "Shift derivation",
    "  e",
    '  ↳ 1: e "加" e',
    '              ↳ 1: e • "加" e',
    "Reduce derivation",
    "  e",
    '  ↳ 1: e               "加" e',
    '       ↳ 1: e "加" e •',
  ]);
});
