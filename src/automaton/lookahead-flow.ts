/**
 * How the lookaheads of an LR(0) state's items depend on those of its kernel. This holds for every state with that
 * core, however it was split. Denny and Malloy call the two parts `always_follows` and `follow_kernel_items`.
 */
import { nullableSymbols } from "../grammar/analysis.js";
import { add, addAll, emptySet, emptySets, members, wordsFor, type BitSet } from "../support/bit-set.js";
import { propagate } from "../support/digraph.js";
import type { RuleId } from "../grammar/model.js";
import { Gotos, type GotoId } from "./gotos.js";
import type { ItemId } from "./items.js";
import { readSets } from "./lalr.js";
import { kernelIndex, type StateGraph, type StateId } from "./model.js";
import { SizeGuard } from "./size-guard.js";

/** An item's lookaheads are `always`, and those of the kernel items at the indices `inherited`. */
export interface Inflow {
  readonly always: BitSet;
  readonly inherited: readonly number[];
}

/** A new set, given the lookaheads of the kernel. */
export function lookaheadsOf({ always, inherited }: Inflow, kernelLookaheads: readonly BitSet[]): BitSet {
  const tokens = always.slice();
  for (const index of inherited) addAll(tokens, kernelLookaheads[index]);
  return tokens;
}

/** For each item, whether a nonterminal follows the dot and only nullable symbols follow that. */
function itemsThatPassOn({ grammar, items }: StateGraph, nullable: readonly boolean[]): Uint8Array {
  const passesOn = new Uint8Array(items.next.length);
  for (const { id, rhs } of grammar.rules) {
    for (let dot = rhs.length - 1; dot >= 0 && rhs[dot] >= grammar.tokenCount; dot--) {
      passesOn[items.first[id] + dot] = 1;
      if (!nullable[rhs[dot]]) break;
    }
  }
  return passesOn;
}

function inflowsOfGotos(lr0: StateGraph, gotos: Gotos): Inflow[] {
  const { grammar, items, states, symbolOf } = lr0;
  const guard = new SizeGuard();
  guard.grow((states.length + gotos.count) * wordsFor(grammar.tokenCount));
  const nullable = nullableSymbols(grammar);
  const passesOn = itemsThatPassOn(lr0, nullable);
  const heirsOf = grammar.rulesOf.map((rules) =>
    rules.filter((rule) => passesOn[items.first[rule]]).map((rule) => grammar.rules[rule].rhs[0]),
  );
  // The edges of the includes relation that stay within a state.
  const internal = new Array<GotoId[] | undefined>(gotos.count).fill(undefined);
  const inherited = states.flatMap(({ kernel }, state) => {
    const [first, end] = [gotos.firstOf[state], gotos.firstOf[state + 1]];
    if (first === end) return [];
    guard.grow((end - first) * wordsFor(kernel.length));
    const sets = emptySets(end - first, kernel.length);
    kernel.forEach((item, index) => {
      if (passesOn[item]) add(sets[gotos.find(state, items.next[item]) - first], index);
    });
    for (let goto = first; goto < end; goto++)
      for (const heir of heirsOf[symbolOf[gotos.to[goto]]]) (internal[gotos.find(state, heir)] ??= []).push(goto);
    return sets;
  });
  const always = readSets(lr0, gotos, nullable);
  propagate(always, internal);
  propagate(inherited, internal);
  return always.map((tokens, goto) => {
    const indices = members(inherited[goto]);
    guard.grow(indices.length);
    return { always: tokens, inherited: indices };
  });
}

export class LookaheadFlow {
  readonly lr0: StateGraph;
  readonly #gotos: Gotos;
  readonly #ofGoto: readonly Inflow[];
  readonly #ofKernelIndex: Inflow[] = [];
  readonly #noTokens: BitSet;

  constructor(lr0: StateGraph) {
    this.lr0 = lr0;
    this.#gotos = new Gotos(lr0);
    this.#ofGoto = inflowsOfGotos(lr0, this.#gotos);
    this.#noTokens = emptySet(lr0.grammar.tokenCount);
  }

  /** The item must be in the state's closure. Items that one nonterminal predicts get the same object. */
  ofItem(state: StateId, item: ItemId): Inflow {
    const { grammar, items, states } = this.lr0;
    const rule = items.rule[item];
    if (item === items.first[rule] && rule >= grammar.starts.length)
      return this.#ofGoto[this.#gotos.find(state, grammar.rules[rule].lhs)];
    const index = kernelIndex(states[state].kernel, item);
    return (this.#ofKernelIndex[index] ??= { always: this.#noTokens, inherited: [index] });
  }

  ofReduction(state: StateId, rule: RuleId): Inflow {
    const { grammar, items } = this.lr0;
    return this.ofItem(state, items.first[rule] + grammar.rules[rule].rhs.length);
  }
}
