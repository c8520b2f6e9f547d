/** Lists an automaton's item sets and table rows. */
import type { ItemId } from "../../automaton/items.js";
import { addAll, emptySets, type BitSet } from "../../support/bit-set.js";
import { pushTo } from "../../support/lists.js";
import { propagate } from "../../support/digraph.js";
import { END } from "../../grammar/model.js";
import type { LrView } from "./lr-view.js";
import type { LrItem, LrMethod, LrState } from "./model.js";

/** The automaton has lookaheads for reductions alone; this spreads them from `$` to every item of every state. */
function itemLookaheads(view: LrView, closures: readonly (readonly ItemId[])[]): BitSet[][] {
  const { subject, automaton } = view;
  const { grammar, items } = automaton;
  let count = 0;
  const nodes = closures.map((closure) => new Map(closure.map((item) => [item, count++])));
  const sets = emptySets(count, grammar.tokenCount);
  const inheritsFrom = sets.map((): number[] => []);
  addAll(sets[0], subject.first[END]);
  nodes.forEach((nodeOf, state) => {
    for (const [item, node] of nodeOf) {
      const symbol = items.next[item];
      const target = symbol < 0 ? undefined : view.target(state, symbol);
      if (target === undefined) continue;
      inheritsFrom[nodes[target].get(item + 1)!].push(node);
      const rest = grammar.rules[items.rule[item]].rhs.slice(items.dot(item) + 1);
      for (const rule of grammar.rulesOf[symbol]) {
        const predicted = nodeOf.get(items.first[rule])!;
        for (const each of subject.leading(rest)) addAll(sets[predicted], subject.first[each]);
        if (rest.every((each) => subject.nullable[each])) inheritsFrom[predicted].push(node);
      }
    }
  });
  propagate(sets, inheritsFrom);
  return nodes.map((nodeOf) => [...nodeOf.values()].map((node) => sets[node]));
}

function coreOf({ automaton, origins }: LrView, state: number): string {
  return automaton.states[origins[state]].kernel.join();
}

/** `canonical` is the automaton whose states were merged into those of `view`. */
export function listStates(view: LrView, method: LrMethod, canonical?: LrView): LrState[] {
  const { subject, automaton } = view;
  const { grammar, items } = automaton;
  const closures = view.kernels.map((kernel) => [...items.unsortedClosure(kernel)]);
  const lookaheads = method === "lalr" || method === "lr1" ? itemLookaheads(view, closures) : undefined;
  const merged = new Map<string, number[]>();
  canonical?.origins.forEach((_, state) => pushTo(merged, coreOf(canonical, state), state));

  return closures.map((closure, state) => {
    const listItem = (item: ItemId, index: number): LrItem => {
      const [rule, dot] = [items.rule[item], items.dot(item)];
      const isComplete = dot === subject.named.rules[rule].rhs.length;
      const follow = rule === 0 ? subject.first[END] : subject.follow[grammar.rules[rule].lhs];
      const tokens = method === "slr" && isComplete ? follow : lookaheads?.[state][index];
      const isKernel = index < view.kernels[state].length;
      return { rule, dot, isKernel, ...(tokens && { lookaheads: subject.spellSet(tokens) }) };
    };
    const moves = [...new Set(closure.map((item) => items.next[item]))].flatMap((symbol) => {
      const target = symbol < 0 ? undefined : view.target(state, symbol);
      return target === undefined ? [] : [[symbol, target] as const];
    });
    const cells = subject.tokens.map((token) => [token, view.cell(state, token).actions] as const);
    return {
      number: state,
      items: closure.map(listItem),
      transitions: moves.map(([symbol, target]) => ({ symbol: subject.names[symbol], target })),
      action: subject.byName(cells.filter(([, actions]) => actions.length > 0)),
      goto: subject.byName(moves.filter(([symbol]) => !subject.isToken(symbol))),
      ...(canonical && { mergedFrom: merged.get(coreOf(view, state)) }),
    };
  });
}
