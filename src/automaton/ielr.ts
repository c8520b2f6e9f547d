/**
 * IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
 * grammars with conflict resolution" (2010). An LR(0) state is split only where merging would change who wins a
 * conflict. The first state with each core keeps the core's number.
 */
import { add, addAll, emptySet, emptySets, wordsFor, type BitSet } from "../support/bit-set.js";
import { annotate, winnerGiven, type Annotation } from "./annotations.js";
import { addLalrLookaheads } from "./lalr.js";
import { LookaheadFlow } from "./lookahead-flow.js";
import type { Automaton, StateGraph, StateId } from "./model.js";
import { SizeGuard } from "./size-guard.js";

/** One of the states that share an LR(0) core. */
interface Isocore {
  readonly id: StateId;
  readonly core: StateId;
  readonly targets: Int32Array;
  /** Of its kernel items, as far as annotations ask about them. Absent until a transition brings some. */
  lookaheads?: BitSet[];
  /** The states with one core form a ring. */
  next: StateId;
  /** Whether a transition into it has been followed. */
  isReached: boolean;
}

/** For each kernel item, the lookaheads that the annotations ask about. */
function lookaheadFilter(annotations: readonly Annotation[], kernelSize: number, tokenCount: number): BitSet[] {
  const filter = emptySets(kernelSize, tokenCount);
  for (const { inadequacy, contributions } of annotations)
    for (const contribution of contributions)
      if (contribution !== "always") for (const index of contribution) add(filter[index], inadequacy.token);
  return filter;
}

function equals(a: BitSet, b: BitSet): boolean {
  for (let word = 0; word < a.length; word++) if (a[word] !== b[word]) return false;
  return true;
}

/** The paper's third phase. */
class Splitter {
  readonly #flow: LookaheadFlow;
  readonly #annotations: readonly (readonly Annotation[])[];
  readonly #filters: readonly (readonly BitSet[] | undefined)[];
  readonly #states: Isocore[];
  readonly #carried: BitSet[] = [];
  readonly #guard = new SizeGuard();

  constructor(flow: LookaheadFlow) {
    const { grammar, states } = flow.lr0;
    this.#flow = flow;
    this.#annotations = annotate(flow);
    this.#filters = this.#annotations.map((list, core) =>
      list.length === 0 ? undefined : lookaheadFilter(list, states[core].kernel.length, grammar.tokenCount),
    );
    this.#states = states.map(({ targets }, id) => ({
      id,
      core: id,
      targets: targets.slice(),
      next: id,
      isReached: false,
    }));
  }

  split(): StateGraph {
    const { lr0 } = this.#flow;
    for (const state of this.#states) {
      for (let index = 0; index < state.targets.length; index++) {
        const grown = this.#follow(state, index);
        if (grown) this.#spread(grown);
      }
    }
    return {
      ...lr0,
      states: this.#states.map(({ core, targets }) => ({ ...lr0.states[core], targets })),
      symbolOf: Int32Array.from(this.#states, ({ core }) => lr0.symbolOf[core]),
    };
  }

  /**
   * A state that gains lookaheads follows its transitions at once, depth first. One that leads to a state not yet
   * reached shows that `split` has still to come to it, and to those after it.
   */
  #spread(origin: Isocore): void {
    const pending: [Isocore, number][] = [[origin, 0]];
    while (pending.length > 0) {
      const [from, transition] = pending.pop()!;
      if (transition === from.targets.length || !this.#states[from.targets[transition]].isReached) continue;
      pending.push([from, transition + 1]);
      const grown = this.#follow(from, transition);
      if (grown) pending.push([grown, 0]);
    }
  }

  /** Leads a transition to a compatible state, or a new one. Returns that state if its lookaheads grew. */
  #follow(from: Isocore, transition: number): Isocore | undefined {
    const current = this.#states[from.targets[transition]];
    const { core } = current;
    current.isReached = true;
    const filter = this.#filters[core];
    if (!filter) return undefined;
    const lookaheads = this.#carriedLookaheads(from, core, filter);
    const target = this.#compatibleState(current, lookaheads);
    from.targets[transition] = target.id;
    const isFirst = !target.lookaheads;
    const known = (target.lookaheads ??= emptySets(filter.length, this.#flow.lr0.grammar.tokenCount));
    let hasGrown = false;
    for (let index = 0; index < known.length; index++) hasGrown = addAll(known[index], lookaheads[index]) || hasGrown;
    return hasGrown && !isFirst ? target : undefined;
  }

  /** Valid until the next call. */
  #carriedLookaheads(from: Isocore, core: StateId, filter: readonly BitSet[]): readonly BitSet[] {
    const { grammar, states } = this.#flow.lr0;
    const { kernel } = states[core];
    for (let index = 0; index < kernel.length; index++) {
      const { always, inherited } = this.#flow.ofItem(from.core, kernel[index] - 1);
      const tokens = (this.#carried[index] ??= emptySet(grammar.tokenCount));
      const wanted = filter[index];
      tokens.set(always);
      if (from.lookaheads) for (const source of inherited) addAll(tokens, from.lookaheads[source]);
      for (let word = 0; word < tokens.length; word++) tokens[word] &= wanted[word];
    }
    return this.#carried;
  }

  /** Whether every conflict has the same winner in the state as with these lookaheads, or has none in either. */
  #isCompatible({ core, lookaheads: known }: Isocore, lookaheads: readonly BitSet[]): boolean {
    if (!known || known.every((tokens, index) => equals(tokens, lookaheads[index]))) return true;
    this.#guard.grow(this.#annotations[core].length);
    return this.#annotations[core].every((annotation) => {
      const winner = winnerGiven(annotation, lookaheads);
      return winner === undefined || winner === (winnerGiven(annotation, known) ?? winner);
    });
  }

  /** The first compatible state round the ring, else a new one at its end. */
  #compatibleState(first: Isocore, lookaheads: readonly BitSet[]): Isocore {
    for (let state = first; ; state = this.#states[state.next]) {
      if (this.#isCompatible(state, lookaheads)) return state;
      if (state.next === first.id) state.next = this.#addCopy(first);
    }
  }

  #addCopy({ id: next, core, targets }: Isocore): StateId {
    const { grammar, states } = this.#flow.lr0;
    const id = this.#states.length;
    this.#guard.checkStates(this.#states.push({ id, core, targets: targets.slice(), next, isReached: true }));
    this.#guard.grow(targets.length + states[core].kernel.length * wordsFor(grammar.tokenCount));
    return id;
  }
}

/** Throws AutomatonTooLarge past the limits. */
export function buildIelr(lr0: StateGraph, isComplete: boolean): Automaton {
  return addLalrLookaheads(new Splitter(new LookaheadFlow(lr0)).split(), isComplete);
}
