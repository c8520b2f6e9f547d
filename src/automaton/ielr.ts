/**
 * IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
 * grammars with conflict resolution" (2010). An LR(0) state is split only where merging would change who wins a
 * conflict. The first state with each core keeps the core's number.
 */
import { add, addAll, emptySets, wordsFor, type BitSet } from "../grammar/bit-set.js";
import { annotate, winnerGiven, type Annotation } from "./annotations.js";
import { addLalrLookaheads } from "./lalr.js";
import { LookaheadFlow, lookaheadsOf } from "./lookahead-flow.js";
import type { Automaton, StateGraph, StateId } from "./model.js";
import { SizeGuard } from "./size-guard.js";

/** One of the states that share an LR(0) core. */
interface Isocore {
  readonly id: StateId;
  readonly core: StateId;
  readonly targets: Int32Array;
  /** Of its kernel items, as far as annotations ask about them. Absent until a transition brings some. */
  lookaheads?: BitSet[];
  /** How many of its transitions have been followed. */
  followed: number;
}

/** For each kernel item, the lookaheads that the annotations ask about. */
function lookaheadFilter(annotations: readonly Annotation[], kernelSize: number, tokenCount: number): BitSet[] {
  const filter = emptySets(kernelSize, tokenCount);
  for (const { inadequacy, contributions } of annotations)
    for (const contribution of contributions)
      if (contribution !== "always") for (const index of contribution) add(filter[index], inadequacy.token);
  return filter;
}

/** The paper's third phase. */
class Splitter {
  readonly #flow: LookaheadFlow;
  readonly #annotations: readonly (readonly Annotation[])[];
  readonly #filters: readonly (readonly BitSet[] | undefined)[];
  readonly #states: Isocore[];
  readonly #byCore: Isocore[][];
  readonly #guard = new SizeGuard();

  constructor(flow: LookaheadFlow) {
    const { grammar, states } = flow.lr0;
    this.#flow = flow;
    this.#annotations = annotate(flow);
    this.#filters = this.#annotations.map((list, core) =>
      list.length === 0 ? undefined : lookaheadFilter(list, states[core].kernel.length, grammar.tokenCount),
    );
    this.#states = states.map(({ targets }, id) => ({ id, core: id, targets: targets.slice(), followed: 0 }));
    this.#byCore = this.#states.map((state) => [state]);
  }

  split(): StateGraph {
    const { lr0 } = this.#flow;
    for (const state of this.#states) {
      for (let index = 0; index < state.targets.length; index++) {
        if (this.#filters[this.#states[state.targets[index]].core]) this.#followAndSpread(state, index);
        state.followed++;
      }
    }
    return {
      ...lr0,
      states: this.#states.map(({ core, targets }) => ({ ...lr0.states[core], targets })),
      symbolOf: Int32Array.from(this.#states, ({ core }) => lr0.symbolOf[core]),
    };
  }

  /** A state that gains lookaheads must follow its transitions again, depth first. */
  #followAndSpread(from: Isocore, transition: number): void {
    const pending: [Isocore, number][] = [[from, transition]];
    while (pending.length > 0) {
      const grown = this.#follow(...pending.pop()!);
      if (grown) for (let index = grown.followed - 1; index >= 0; index--) pending.push([grown, index]);
    }
  }

  /** Leads a transition to a compatible state, or a new one. Returns that state if its lookaheads grew. */
  #follow(from: Isocore, transition: number): Isocore | undefined {
    const { core } = this.#states[from.targets[transition]];
    const lookaheads = this.#carriedLookaheads(from, core);
    if (!lookaheads) return undefined;
    const target = this.#findCompatible(core, lookaheads) ?? this.#addIsocore(core);
    from.targets[transition] = target.id;
    const known = (target.lookaheads ??= lookaheads);
    return lookaheads.filter((tokens, index) => addAll(known[index], tokens)).length > 0 ? target : undefined;
  }

  #carriedLookaheads(from: Isocore, core: StateId): BitSet[] | undefined {
    const { kernel } = this.#flow.lr0.states[core];
    return this.#filters[core]?.map((filter, index) => {
      const inflow = this.#flow.ofItem(from.core, kernel[index] - 1);
      const tokens = from.lookaheads ? lookaheadsOf(inflow, from.lookaheads) : inflow.always.slice();
      for (let word = 0; word < tokens.length; word++) tokens[word] &= filter[word];
      return tokens;
    });
  }

  /** The first state in which every conflict has the winner that it has with these lookaheads, or either has none. */
  #findCompatible(core: StateId, lookaheads: readonly BitSet[]): Isocore | undefined {
    const annotations = this.#annotations[core];
    const winners = annotations.map((annotation) => winnerGiven(annotation, lookaheads));
    return this.#byCore[core].find(({ lookaheads: known }) => {
      this.#guard.grow(1);
      return (
        !known ||
        winners.every(
          (winner, index) => winner === undefined || winner === (winnerGiven(annotations[index], known) ?? winner),
        )
      );
    });
  }

  #addIsocore(core: StateId): Isocore {
    const { grammar, states } = this.#flow.lr0;
    const { kernel, targets } = states[core];
    const state = { id: this.#states.length, core, targets: targets.slice(), followed: 0 };
    this.#guard.checkStates(this.#states.push(state));
    this.#guard.grow(targets.length + kernel.length * wordsFor(grammar.tokenCount));
    this.#byCore[core].push(state);
    return state;
  }
}

/** Throws AutomatonTooLarge past the limits. */
export function buildIelr(lr0: StateGraph): Automaton {
  return addLalrLookaheads(new Splitter(new LookaheadFlow(lr0)).split());
}
