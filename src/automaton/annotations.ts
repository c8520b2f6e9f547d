/**
 * IELR's second phase: traces each conflict back through the LR(0) states, noting in each state which kernel
 * lookaheads could decide who wins it.
 */
import { has, type BitSet } from "../support/bit-set.js";
import type { SymbolId } from "../grammar/model.js";
import { findInadequacies, winnerOf, type Inadequacy, type Winner } from "./inadequacy.js";
import type { ItemId } from "./items.js";
import { lalrKernelLookaheads } from "./lalr.js";
import type { Inflow, LookaheadFlow } from "./lookahead-flow.js";
import type { StateGraph, StateId } from "./model.js";
import { SizeGuard } from "./size-guard.js";

/** A reduction competes always, or when one of the kernel items at these indices has the token as a lookahead. */
export type Contribution = "always" | readonly number[];

export interface Annotation {
  readonly inadequacy: Inadequacy;
  /** One for each of its rules. */
  readonly contributions: readonly Contribution[];
}

/** What an annotation, and each of its contributions, counts for against the size limit. */
const ANNOTATION_SIZE = 16;

/** The paper's dominant contribution, in a state whose kernel has these lookaheads. */
export function winnerGiven({ inadequacy, contributions }: Annotation, lookaheads: readonly BitSet[]): Winner {
  return winnerOf(inadequacy, (index) => {
    const contribution = contributions[index];
    return contribution === "always" || contribution.some((item) => has(lookaheads[item], inadequacy.token));
  });
}

/**
 * Whether lookaheads could change the winner; if several rules together do, then one alone does. Going from no winner
 * to one counts, as a later state may have to tell that winner from another predecessor's.
 */
function dependsOnLookaheads({ inadequacy, contributions }: Annotation): boolean {
  const winnerWith = (added?: number): Winner =>
    winnerOf(inadequacy, (index) => index === added || contributions[index] === "always");
  const winner = winnerWith();
  return contributions.some((each, index) => each !== "always" && each.length > 0 && winnerWith(index) !== winner);
}

/** The predecessors of state `s` are `all[firstOf[s]]` up to `all[firstOf[s + 1]]`. */
interface Predecessors {
  readonly firstOf: Int32Array;
  readonly all: Int32Array;
}

function predecessorsOf({ states }: StateGraph): Predecessors {
  const firstOf = new Int32Array(states.length + 1);
  for (const { targets } of states) for (let index = 0; index < targets.length; index++) firstOf[targets[index]]++;
  for (let state = 1; state <= states.length; state++) firstOf[state] += firstOf[state - 1];
  const all = new Int32Array(firstOf[states.length]);
  states.forEach(({ targets }, state) => {
    for (let index = 0; index < targets.length; index++) all[--firstOf[targets[index]]] = state;
  });
  return { firstOf, all };
}

const NEVER: Contribution = [];

function sameContribution(a: Contribution, b: Contribution): boolean {
  if (a === "always" || b === "always") return a === b;
  return a.length === b.length && a.every((index, at) => index === b[at]);
}

class Annotator {
  readonly annotations: Annotation[][];
  readonly #flow: LookaheadFlow;
  readonly #lookaheads: readonly (readonly BitSet[])[];
  readonly #guard = new SizeGuard();

  constructor(flow: LookaheadFlow, lookaheads: readonly (readonly BitSet[])[]) {
    this.annotations = flow.lr0.states.map(() => []);
    this.#flow = flow;
    this.#lookaheads = lookaheads;
  }

  trace(inadequacy: Inadequacy, { firstOf, all }: Predecessors): void {
    const { state: origin, token, rules } = inadequacy;
    const pending: [StateId, readonly Contribution[]][] = [];
    const own = rules.map((rule) => this.#widen(NEVER, origin, this.#flow.ofReduction(origin, rule), token));
    if (this.#note(origin, inadequacy, own)) pending.push([origin, own]);
    for (const [state, contributions] of pending) {
      const { kernel } = this.#flow.lr0.states[state];
      this.#guard.grow((firstOf[state + 1] - firstOf[state]) * rules.length);
      for (let edge = firstOf[state]; edge < firstOf[state + 1]; edge++) {
        const earlier = this.#stepBack(contributions, kernel, all[edge], token);
        if (earlier && this.#note(all[edge], inadequacy, earlier)) pending.push([all[edge], earlier]);
      }
    }
  }

  /** The contributions in terms of a predecessor's kernel, unless none of them depends on it. */
  #stepBack(
    contributions: readonly Contribution[],
    kernel: readonly ItemId[],
    predecessor: StateId,
    token: SymbolId,
  ): Contribution[] | undefined {
    const earlier = contributions.slice();
    let isOpen = false;
    for (let rule = 0; rule < contributions.length; rule++) {
      const indices = contributions[rule];
      if (indices === "always") continue;
      let sum = NEVER;
      for (let at = 0; at < indices.length; at++)
        sum = this.#widen(sum, predecessor, this.#flow.ofItem(predecessor, kernel[indices[at]] - 1), token);
      earlier[rule] = sum;
      isOpen ||= sum !== NEVER && sum !== "always";
    }
    return isOpen ? earlier : undefined;
  }

  /** Adds the ways in which the inflow can bring the token. */
  #widen(sum: Contribution, state: StateId, { always, inherited }: Inflow, token: SymbolId): Contribution {
    if (sum === "always" || has(always, token)) return "always";
    const added = inherited.filter((index) => has(this.#lookaheads[state][index], token));
    if (added.length === 0) return sum;
    return sum === NEVER ? added : [...new Set([...sum, ...added])].sort((a, b) => a - b);
  }

  /** Returns whether the annotation is new and of use. */
  #note(state: StateId, inadequacy: Inadequacy, contributions: readonly Contribution[]): boolean {
    const list = this.annotations[state];
    // Inadequacies are traced one by one, so this one's annotations are the last.
    for (let at = list.length - 1; at >= 0 && list[at].inadequacy === inadequacy; at--) {
      this.#guard.grow(1);
      if (list[at].contributions.every((each, rule) => sameContribution(each, contributions[rule]))) return false;
    }
    const annotation = { inadequacy, contributions };
    if (!dependsOnLookaheads(annotation)) return false;
    this.#guard.grow(ANNOTATION_SIZE * (1 + contributions.length));
    list.push(annotation);
    return true;
  }
}

/** The annotations of each LR(0) state. */
export function annotate(flow: LookaheadFlow): Annotation[][] {
  const lookaheads = lalrKernelLookaheads(flow.lr0);
  const predecessors = predecessorsOf(flow.lr0);
  const annotator = new Annotator(flow, lookaheads);
  for (const inadequacy of findInadequacies(flow, lookaheads)) annotator.trace(inadequacy, predecessors);
  return annotator.annotations;
}
