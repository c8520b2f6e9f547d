import type { ItemId } from "../automaton/items.js";
import type { StateId } from "../automaton/model.js";
import { pushTo } from "../support/lists.js";
import type { SymbolId } from "../grammar/model.js";
import type { BackwardGraph } from "./backward.js";
import { remembered, type Budget } from "./work.js";

/** The states in which an example could begin. Keeping them together spares the search a branch for each. */
export interface StateSet {
  readonly id: number;
  readonly members: readonly StateId[];
  earlier?: StateSet;
  readonly parents: Map<SymbolId, (readonly [ItemId, StateSet])[]>;
}

/** Equal sets are one object, which remembers the steps taken from it. */
export class StateSets {
  readonly #backward: BackwardGraph;
  readonly #known = new Map<string, StateSet>();

  constructor(backward: BackwardGraph) {
    this.#backward = backward;
  }

  /** `members` ascend. */
  of(members: readonly StateId[]): StateSet {
    return remembered(this.#known, members.join(), () => ({ id: this.#known.size, members, parents: new Map() }));
  }

  /** The states one symbol earlier. */
  earlier(set: StateSet, budget: Budget): StateSet {
    if (set.earlier) return set.earlier;
    const states = set.members.flatMap((state) => this.#backward.predecessors[state]);
    budget.spend(states.length / 8);
    return (set.earlier = this.of([...new Set(states)].sort((a, b) => a - b)));
  }

  /** Each item that awaits the nonterminal, with the states of the set that hold it. */
  parents(set: StateSet, nonterminal: SymbolId, budget: Budget): readonly (readonly [ItemId, StateSet])[] {
    return remembered(set.parents, nonterminal, () => {
      const holders = new Map<ItemId, StateId[]>();
      for (const state of set.members) {
        const items = this.#backward.itemsBefore(state, nonterminal);
        budget.spend(items.length / 8);
        for (const item of items) pushTo(holders, item, state);
      }
      return [...holders].map(([item, states]) => [item, this.of(states)] as const);
    });
  }
}
