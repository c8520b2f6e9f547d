/** Random grammars, judged by Earley's recogniser on every short input. */
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { loadGrammar } from "../../src/analyse.js";
import { explain } from "../../src/explain/methods/explain.js";
import { METHODS, type NamedRule, type Trace } from "../../src/explain/methods/model.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { earley } from "./support.js";

const NONTERMINALS = ["S", "A", "B"];
const inputsUpTo = (length: number): string[][] =>
  length === 0 ? [[]] : [[], ...inputsUpTo(length - 1).flatMap((rest) => ["a", "b"].map((token) => [token, ...rest]))];
const load = (text: string) => loadGrammar("g.y", text, { actions: "none" }, new Diagnostics())?.grammar;

const alternatives = fc.array(fc.array(fc.constantFrom("a", "b", "a", "b", ...NONTERMINALS), { maxLength: 3 }), {
  minLength: 1,
  maxLength: 3,
});
const samples = fc
  .sample(fc.tuple(alternatives, alternatives, alternatives), { seed: 7, numRuns: 300 })
  .flatMap((groups) => {
    const rules: NamedRule[] = groups.flatMap((group, at) => group.map((rhs) => ({ lhs: NONTERMINALS[at], rhs })));
    const text = `%token a b\n%%\n${rules.map(({ lhs, rhs }) => `${lhs}: ${rhs.join(" ")};`).join("\n")}`;
    const grammar = load(text);
    return grammar ? [{ text, grammar, written: { rules, start: "S" } }] : [];
  });

function leaves({ nodes }: Pick<Trace, "nodes">, node: number): string[] {
  return nodes[node].children?.flatMap((child) => leaves({ nodes }, child)) ?? [nodes[node].symbol];
}

test.each(METHODS)("%s accepts the sentences of a grammar that fits it", (method) => {
  const fitting = samples.filter(({ grammar }) => explain(grammar, { method }).verdicts[0].fits === "yes");
  expect(fitting.length).toBeGreaterThan(20);
  const faults: string[] = [];
  for (const { text, grammar, written } of fitting.slice(0, 80)) {
    for (const input of inputsUpTo(4)) {
      const tokens = input.map((token) => grammar.symbols.findIndex(({ name }) => name === token));
      const isSentence = earley(written, input);
      if (method === "op" && !isSentence) continue;
      const trace = explain(grammar, { method, tokens }).trace!;
      const yields =
        trace.tree === undefined ? [] : [leaves(trace, trace.tree), trace.derivation?.forms.at(-1) ?? input];
      if (
        trace.outcome !== (isSentence ? "accepted" : "refused") ||
        yields.some((each) => each.join() !== input.join())
      )
        faults.push(`${text}\n${trace.outcome}: ${input.join(" ")}`);
    }
  }
  expect(faults).toEqual([]);
});

test("each class holds the ones below it", () => {
  for (const { grammar } of samples) {
    const [lr0, slr, lalr, lr1, ll1, rd] = explain(grammar).verdicts.map(({ fits }) => fits === "yes");
    expect([lr0 && !slr, slr && !lalr, lalr && !lr1, ll1 && !lr1, ll1 && !rd]).not.toContain(true);
  }
});

test("a complete item's lookaheads are the tokens that it is reduced on", () => {
  for (const { grammar } of samples) {
    for (const method of ["lalr", "lr1"] as const) {
      const { lr, grammar: named } = explain(grammar, { method });
      const complete = lr!.states.flatMap(({ items, action }) =>
        items.flatMap((item) =>
          item.rule > 0 && item.dot === named.rules[item.rule].rhs.length ? [{ ...item, action }] : [],
        ),
      );
      expect(complete.map(({ lookaheads }) => lookaheads)).toEqual(
        complete.map(({ rule, action }) => named.tokens.filter((token) => action[token]?.includes(`r${rule}`))),
      );
    }
  }
});

test("the LL(1) rewrite is a valid grammar of the same language, without left recursion or common prefixes", () => {
  const inputs = inputsUpTo(4);
  let count = 0;
  for (const { text, grammar, written } of samples) {
    const { rewrite } = explain(grammar, { method: "ll1" }).ll1!;
    if (!rewrite) continue;
    count++;
    const { grammar: result, verdicts } = explain(load(rewrite.text!)!, { method: "rd" });
    const starts = result.rules.map(({ lhs, rhs }) => `${lhs} ${rhs[0]}`);
    expect([text, verdicts[0].fits, new Set(starts).size]).toEqual([text, "yes", starts.length]);
    expect([text, inputs.filter((input) => earley(result, input) !== earley(written, input))]).toEqual([text, []]);
  }
  expect(count).toBeGreaterThan(100);
});
