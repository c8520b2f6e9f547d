/**
 * The canonical LR(1) automaton (Knuth 1965), made by splitting the LR(0) states. As in Bison, the first state with
 * each core keeps the core's number, and the others follow in the order in which they are found.
 */
import { addAll, emptySet, type BitSet } from "../support/bit-set.js";
import { LookaheadFlow, type Inflow } from "./lookahead-flow.js";
import type { Automaton, State, StateGraph, StateId } from "./model.js";
import { SequenceTable } from "./sequence-table.js";
import { SizeGuard } from "./size-guard.js";

/** Equal token sets are one object, so none may be changed. */
export interface CanonicalAutomaton extends Automaton {
  /** For each state, the LR(0) state with the same kernel. */
  readonly coreOf: Int32Array;
  /** For each state, the lookaheads of each kernel item. Those of `$accept` items are empty. */
  readonly kernelLookaheads: readonly (readonly BitSet[])[];
}

/** What all states with one core have in common. */
interface Plan {
  /** The distinct inflows of the core's items. */
  readonly inflows: readonly Inflow[];
  /** Indices into `inflows`: for each kernel item of each successor in turn, then for each reduction. */
  readonly slots: Int32Array;
}

function makePlan(flow: LookaheadFlow, core: StateId): Plan {
  const { states } = flow.lr0;
  const indices = new Map<Inflow, number>();
  const slots: number[] = [];
  const use = (inflow: Inflow): void => {
    if (!indices.has(inflow)) indices.set(inflow, indices.size);
    slots.push(indices.get(inflow)!);
  };
  for (const target of states[core].targets) for (const item of states[target].kernel) use(flow.ofItem(core, item - 1));
  for (const rule of states[core].reductions) use(flow.ofReduction(core, rule));
  return { inflows: [...indices.keys()], slots: Int32Array.from(slots) };
}

/** Throws AutomatonTooLarge past the limits. */
export function buildCanonical(lr0: StateGraph): CanonicalAutomaton {
  const { grammar, items } = lr0;
  const flow = new LookaheadFlow(lr0);
  const guard = new SizeGuard();
  const tokenSets = new SequenceTable(guard);
  // A state's key is the number of each kernel item's token set, then its core.
  const keys = new SequenceTable(guard);
  const key = new Int32Array(lr0.states.reduce((most, { kernel }) => Math.max(most, kernel.length), 0) + 1);
  const stateOfKey: StateId[] = [];
  const keyOf = new Array<Int32Array | undefined>(lr0.states.length).fill(undefined);

  const stateFor = (core: StateId, kernelSize: number): StateId => {
    key[kernelSize] = core;
    const number = keys.intern(key, kernelSize + 1);
    if (number === stateOfKey.length) {
      stateOfKey.push(keyOf[core] ? keyOf.length : core);
      keyOf[stateOfKey[number]] = keys.sequences[number];
      guard.checkStates(keyOf.length);
    }
    return stateOfKey[number];
  };

  const union = emptySet(grammar.tokenCount);
  const setFor = ({ always, inherited }: Inflow, kernelSets: Int32Array): number => {
    union.set(always);
    for (const index of inherited) addAll(union, tokenSets.sequences[kernelSets[index]]);
    return tokenSets.intern(union, union.length);
  };

  key.fill(tokenSets.intern(union, union.length));
  stateFor(0, lr0.states[0].kernel.length);
  const plans = new Array<Plan | undefined>(lr0.states.length).fill(undefined);
  const states: State[] = [];
  const lookaheads: BitSet[][] = [];
  while (states.length < keyOf.length) {
    // LR(0) states are numbered breadth first, so an earlier state has led to this one.
    const ownKey = keyOf[states.length]!;
    const core = ownKey[ownKey.length - 1];
    const { kernel, targets: coreTargets, reductions } = lr0.states[core];
    const { inflows, slots } = (plans[core] ??= makePlan(flow, core));
    guard.grow(slots.length);
    const sets = inflows.map((inflow) => setFor(inflow, ownKey));
    const targets = coreTargets.slice();
    let slot = 0;
    for (let index = 0; index < targets.length; index++) {
      const kernelSize = lr0.states[targets[index]].kernel.length;
      for (let item = 0; item < kernelSize; item++) key[item] = sets[slots[slot++]];
      targets[index] = stateFor(targets[index], kernelSize);
    }
    states.push({ kernel, targets, reductions });
    lookaheads.push(reductions.map(() => tokenSets.sequences[sets[slots[slot++]]]));
  }

  const coreOf = Int32Array.from(keyOf, (each) => each![each!.length - 1]);
  const kernelLookaheads = states.map(({ kernel }, state) =>
    kernel.map((_, index) => tokenSets.sequences[keyOf[state]![index]]),
  );
  const symbolOf = coreOf.map((core) => lr0.symbolOf[core]);
  return { grammar, items, states, symbolOf, lookaheads, coreOf, kernelLookaheads };
}
