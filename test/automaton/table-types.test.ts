import { describe, expect, test } from "@jest/globals";
import { loadGrammar } from "../../src/analyse.js";
import { buildAutomaton } from "../../src/automaton/build-automaton.js";
import { buildCanonical } from "../../src/automaton/canonical.js";
import { lalrKernelLookaheads } from "../../src/automaton/lalr.js";
import { buildLr0 } from "../../src/automaton/lr0.js";
import { successor } from "../../src/automaton/model.js";
import { reducingTokens, resolveConflicts, type Parser } from "../../src/automaton/resolve.js";
import { addAll, emptySet, has, members } from "../../src/support/bit-set.js";
import type { Grammar } from "../../src/grammar/model.js";
import type { TableType } from "../../src/grammar/settings.js";
import { generate } from "../../src/index.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { WarningPolicy } from "../../src/source/warnings.js";
import { printGrammar, Random, randomGrammar, seeds } from "../oracle/random-grammar.js";

function grammarOf(text: string): Grammar {
  return loadGrammar("g.y", text, { actions: "none" }, new Diagnostics(new WarningPolicy()))!.grammar;
}

function parserOf(grammar: Grammar, type: TableType): Parser {
  const settings = { defaultReductions: "accepting", keepsUnreachableStates: false } as const;
  return resolveConflicts(buildAutomaton(grammar, type), settings);
}

function randomTexts(count: number): string[] {
  return seeds(count).map((seed) => printGrammar(randomGrammar(new Random(seed), { size: 3 + (seed % 6) })));
}

function actionOf(parser: Parser, state: number, token: number): string | undefined {
  const { errors, reductions } = parser.states[state];
  if (errors.includes(token)) return "error";
  if (successor(parser, state, token) !== undefined) return "shift";
  const index = reducingTokens(parser, parser.states[state]).findIndex((tokens) => has(tokens, token));
  return index < 0 ? undefined : `reduce ${reductions[index]}`;
}

/** Walks the pairs of states that one viable prefix leads to, until an action of canonical LR is not the other's. */
function differenceFromCanonical(grammar: Grammar, type: TableType): string | undefined {
  const [canonical, other] = [parserOf(grammar, "canonical-lr"), parserOf(grammar, type)];
  const pairs = new Map([["0 0", [0, 0]]]);
  for (const [exact, merged] of pairs.values()) {
    for (let token = 0; token < grammar.tokenCount; token++) {
      const [wanted, taken] = [actionOf(canonical, exact, token), actionOf(other, merged, token)];
      if (wanted && wanted !== taken) return `state ${merged}, token ${token}: ${taken} for ${wanted}`;
    }
    for (const target of canonical.states[exact].targets) {
      const pair = [target, successor(other, merged, canonical.symbolOf[target])!];
      pairs.set(pair.join(" "), pair);
    }
  }
  return undefined;
}

describe("IELR acts as canonical LR does", () => {
  test("on random grammars, where LALR often does not", () => {
    const texts = randomTexts(300);
    let lalrFailures = 0;
    for (const text of texts) {
      const grammar = grammarOf(text);
      expect({ text, difference: differenceFromCanonical(grammar, "ielr") }).toEqual({ text });
      if (differenceFromCanonical(grammar, "lalr")) lalrFailures++;
    }
    expect(lalrFailures).toBeGreaterThan(texts.length / 30);
  });

  test.each([
    ["a reduce/reduce conflict", "%%\ns: 'p' m 'x' | 'p' n 'y' | 'q' m 'y' | 'q' n 'x'; m: 'k'; n: 'k';"],
    ["associativity", "%left 'a'\n%%\ns: 'a' x 'a' | 'b' x 'b'; x: 'a' | 'a' 'a';"],
    ["%nonassoc", "%nonassoc 'a'\n%%\ns: 'a' x 'a' | 'b' x 'b'; x: 'a' | 'a' 'a';"],
    ["a lookahead handed down alone", "%%\ns: x x | 'c' x | 'b'; x: 'b' | s x 'a';"],
  ])("with one more state than LALR, for %s", (_, text) => {
    const grammar = grammarOf(text);
    expect(differenceFromCanonical(grammar, "lalr")).toBeDefined();
    expect(differenceFromCanonical(grammar, "ielr")).toBeUndefined();
    expect(buildAutomaton(grammar, "ielr").states).toHaveLength(buildLr0(grammar).states.length + 1);
  });

  test("with several start symbols", () => {
    const grammar = grammarOf("%start s t\n%%\ns: m 'x' | n 'y'; t: m 'y' | n 'x'; m: 'k'; n: 'k';");
    expect(differenceFromCanonical(grammar, "lalr")).toBeDefined();
    expect(differenceFromCanonical(grammar, "ielr")).toBeUndefined();
  });
});

describe("canonical LR", () => {
  test("merged by core has the kernel lookaheads of LALR", () => {
    for (const text of randomTexts(60)) {
      const lr0 = buildLr0(grammarOf(text));
      const { coreOf, kernelLookaheads } = buildCanonical(lr0);
      const merged = lr0.states.map(({ kernel }) => kernel.map(() => emptySet(lr0.grammar.tokenCount)));
      kernelLookaheads.forEach((sets, state) => sets.forEach((set, item) => addAll(merged[coreOf[state]][item], set)));
      const [ours, wanted] = [merged, lalrKernelLookaheads(lr0)].map((all) => all.map((sets) => sets.map(members)));
      expect(text + JSON.stringify(ours)).toBe(text + JSON.stringify(wanted));
    }
  });

  test("is refused when it has too many states", () => {
    // Each subset of the tokens is the lookahead of some state.
    const indices = Array.from({ length: 24 }, (_, index) => index);
    const text = `%define lr.type canonical-lr
      %token ${indices.map((index) => `A${index} B${index}`).join(" ")}
      %%
      s: 'x' ${indices.map((index) => `| A${index} s o${index}`).join(" ")};
      ${indices.map((index) => `o${index}: %empty | B${index};`).join(" ")}`;
    const { code, diagnostics } = generate(text, { actions: "none" });
    expect(code).toBeUndefined();
    expect(diagnostics.map(({ message }) => message).join()).toContain("more states than the limit");
  });
});
