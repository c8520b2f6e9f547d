import type { ItemId } from "../automaton/items.js";
import type { StateGraph, StateId } from "../automaton/model.js";
import { pushTo } from "../support/lists.js";
import type { SymbolId } from "../grammar/model.js";

export const UNREACHABLE = -1;

/** An automaton indexed for walking from a conflict towards the start. */
export class BackwardGraph {
  readonly graph: StateGraph;
  /** Those nearest to the start come first. */
  readonly predecessors: readonly StateId[][];
  /** The fewest symbols that lead to each state, or UNREACHABLE. */
  readonly depth: Int32Array;
  readonly #waiting: (Map<SymbolId, ItemId[]> | undefined)[];

  constructor(graph: StateGraph) {
    this.graph = graph;
    this.predecessors = graph.states.map(() => []);
    this.#waiting = graph.states.map(() => undefined);
    this.depth = new Int32Array(graph.states.length).fill(UNREACHABLE);
    this.depth[0] = 0;
    const reached: StateId[] = [0];
    for (const state of reached) {
      for (const target of graph.states[state].targets) {
        this.predecessors[target].push(state);
        if (this.depth[target] !== UNREACHABLE) continue;
        this.depth[target] = this.depth[state] + 1;
        reached.push(target);
      }
    }
  }

  /** The items of a state that have the nonterminal after their dot. */
  itemsBefore(state: StateId, nonterminal: SymbolId): readonly ItemId[] {
    return (this.#waiting[state] ??= this.#index(state)).get(nonterminal) ?? [];
  }

  #index(state: StateId): Map<SymbolId, ItemId[]> {
    const { grammar, items, states } = this.graph;
    const waiting = new Map<SymbolId, ItemId[]>();
    for (const item of items.unsortedClosure(states[state].kernel))
      if (items.next[item] >= grammar.tokenCount) pushTo(waiting, items.next[item], item);
    return waiting;
  }
}
