/**
 * What every construction gives: states with their transitions, and lookaheads for every reduction, conflicts and all.
 * State 0 is the start. `$end` is shifted like any token, and reducing an `$accept` rule accepts.
 */
import type { BitSet } from "../support/bit-set.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/model.js";
import type { ItemId, Items } from "./items.js";

export type StateId = number;

export interface State {
  /** Ascending. */
  readonly kernel: readonly ItemId[];
  /** The states that its transitions lead to, in the order of their symbols, so tokens first. */
  readonly targets: Int32Array;
  /** The rules that are complete in it, in the order in which they win a conflict: ascending, but for Jison. */
  readonly reductions: readonly RuleId[];
}

/** States and transitions, without lookaheads. */
export interface StateGraph<Node extends State = State> {
  readonly grammar: Grammar;
  readonly items: Items;
  readonly states: readonly Node[];
  /** For each state, the symbol of all transitions into it. */
  readonly symbolOf: Int32Array;
}

export interface Automaton extends StateGraph {
  /** For each state, the tokens on which each of its reductions applies. */
  readonly lookaheads: readonly (readonly BitSet[])[];
}

/** The index of the first transition in `targets` whose symbol is not below `symbol`. */
export function transitionIndex(targets: Int32Array, symbolOf: Int32Array, symbol: SymbolId): number {
  let low = 0;
  let high = targets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (symbolOf[targets[middle]] < symbol) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function successor({ states, symbolOf }: StateGraph, state: StateId, symbol: SymbolId): StateId | undefined {
  const { targets } = states[state];
  const index = transitionIndex(targets, symbolOf, symbol);
  return index < targets.length && symbolOf[targets[index]] === symbol ? targets[index] : undefined;
}

/** The item must be in the kernel. */
export function kernelIndex(kernel: readonly ItemId[], item: ItemId): number {
  let low = 0;
  let high = kernel.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (kernel[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether a state has a reduction and some other action, so that it needs a token to choose. */
export function hasChoice({ grammar, symbolOf }: StateGraph, { reductions, targets }: State): boolean {
  return (
    reductions.length > 1 ||
    (reductions.length === 1 && targets.length > 0 && symbolOf[targets[0]] < grammar.tokenCount)
  );
}
