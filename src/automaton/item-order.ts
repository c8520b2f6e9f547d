/**
 * Jison's choice among reductions: the item that comes first in the state. A state lists its items as they stood in
 * the state from which a breadth-first walk first reached it, and then those that they predict.
 */
import type { RuleId } from "../grammar/model.js";
import { COMPLETE, type ItemId } from "./items.js";
import type { Automaton, StateId } from "./model.js";

function reductionsInItemOrder({ grammar, items, states, symbolOf }: Automaton): RuleId[][] {
  const kernels = new Map<StateId, ItemId[]>([[0, [...states[0].kernel]]]);
  const foundFrom = new Int32Array(states.length).fill(-1);
  const targetOn = new Int32Array(grammar.symbols.length);
  const reductions = states.map((): RuleId[] => []);
  for (const [state, kernel] of kernels) {
    for (const target of states[state].targets) targetOn[symbolOf[target]] = target;
    for (const item of items.unsortedClosure(kernel)) {
      if (items.next[item] === COMPLETE) {
        reductions[state].push(items.rule[item]);
        continue;
      }
      const target = targetOn[items.next[item]];
      if (foundFrom[target] < 0) kernels.set(target, []);
      if (foundFrom[target] < 0) foundFrom[target] = state;
      if (foundFrom[target] === state) kernels.get(target)!.push(item + 1);
    }
  }
  return reductions;
}

/** The same automaton, with each state's reductions in the order of their items. */
export function inItemOrder(automaton: Automaton): Automaton {
  const ordered = reductionsInItemOrder(automaton);
  return {
    ...automaton,
    states: automaton.states.map((state, id) => ({ ...state, reductions: ordered[id] })),
    lookaheads: automaton.states.map(({ reductions }, id) =>
      reductions.length < 2
        ? automaton.lookaheads[id]
        : ordered[id].map((rule) => automaton.lookaheads[id][reductions.indexOf(rule)]),
    ),
  };
}
