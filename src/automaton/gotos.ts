import type { SymbolId } from "../grammar/model.js";
import { transitionIndex, type StateGraph, type StateId } from "./model.js";

export type GotoId = number;

/** Numbers the transitions on nonterminals, state by state. */
export class Gotos {
  readonly count: number;
  /** The gotos of state `s` are `firstOf[s]` up to `firstOf[s + 1]`. */
  readonly firstOf: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly #symbolOf: Int32Array;

  constructor({ grammar, states, symbolOf }: StateGraph) {
    const shiftCounts = states.map(({ targets }) => transitionIndex(targets, symbolOf, grammar.tokenCount));
    this.firstOf = new Int32Array(states.length + 1);
    states.forEach(
      ({ targets }, state) => (this.firstOf[state + 1] = this.firstOf[state] + targets.length - shiftCounts[state]),
    );
    this.count = this.firstOf[states.length];
    this.from = new Int32Array(this.count);
    this.to = new Int32Array(this.count);
    states.forEach(({ targets }, state) => {
      if (shiftCounts[state] === targets.length) return;
      this.from.fill(state, this.firstOf[state], this.firstOf[state + 1]);
      this.to.set(targets.subarray(shiftCounts[state]), this.firstOf[state]);
    });
    this.#symbolOf = symbolOf;
  }

  /** The goto must exist. */
  find(state: StateId, nonterminal: SymbolId): GotoId {
    let low = this.firstOf[state];
    let high = this.firstOf[state + 1] - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#symbolOf[this.to[middle]] < nonterminal) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
