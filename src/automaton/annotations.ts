/**
 * IELR's second phase: traces each conflict back through the LR(0) states, noting in each state which kernel
 * lookaheads could decide who wins it.
 */
import { has, type BitSet } from "../grammar/bit-set.js";
import { findInadequacies, winnerOf, type Inadequacy, type Winner } from "./inadequacy.js";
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

/** What an annotation counts for against the size limit, beside its contributions. */
const ANNOTATION_SIZE = 16;

/** The paper's dominant contribution, in a state whose kernel has these lookaheads. */
export function winnerGiven({ inadequacy, contributions }: Annotation, lookaheads: readonly BitSet[]): Winner {
  return winnerOf(inadequacy, (index) => {
    const contribution = contributions[index];
    return contribution === "always" || contribution.some((item) => has(lookaheads[item], inadequacy.token));
  });
}

/** Whether splitting could change the winner. If some choice of rules does, then one rule alone does. */
function dependsOnLookaheads({ inadequacy, contributions }: Annotation): boolean {
  let winner = winnerOf(inadequacy, (index) => contributions[index] === "always");
  return contributions.some((contribution, added) => {
    if (contribution === "always" || contribution.length === 0) return false;
    const other = winnerOf(inadequacy, (index) => index === added || contributions[index] === "always");
    winner ??= other;
    return other !== winner;
  });
}

function predecessorsOf({ states }: StateGraph): StateId[][] {
  const predecessors = states.map((): StateId[] => []);
  states.forEach(({ targets }, state) => {
    for (let index = 0; index < targets.length; index++) predecessors[targets[index]].push(state);
  });
  return predecessors;
}

/** The annotations of each LR(0) state. */
export function annotate(flow: LookaheadFlow): Annotation[][] {
  const { states } = flow.lr0;
  const guard = new SizeGuard();
  const lookaheads = lalrKernelLookaheads(flow.lr0);
  const predecessors = predecessorsOf(flow.lr0);
  const annotations = states.map((): Annotation[] => []);

  for (const inadequacy of findInadequacies(flow, lookaheads)) {
    const { token } = inadequacy;
    const seen = new Set<string>();
    const pending: [StateId, Annotation][] = [];

    const contributionOf = (state: StateId, inflows: readonly Inflow[]): Contribution => {
      if (inflows.some(({ always }) => has(always, token))) return "always";
      const indices = new Set<number>();
      for (const { inherited } of inflows)
        for (const index of inherited) if (has(lookaheads[state][index], token)) indices.add(index);
      return [...indices].sort((a, b) => a - b);
    };

    const note = (state: StateId, contributions: Contribution[]): void => {
      const annotation = { inadequacy, contributions };
      if (!dependsOnLookaheads(annotation)) return;
      const key = `${state};${contributions.join(";")}`;
      if (seen.has(key)) return;
      guard.grow(ANNOTATION_SIZE + key.length);
      seen.add(key);
      annotations[state].push(annotation);
      pending.push([state, annotation]);
    };

    note(
      inadequacy.state,
      inadequacy.rules.map((rule) => contributionOf(inadequacy.state, [flow.ofReduction(inadequacy.state, rule)])),
    );
    for (const [state, { contributions }] of pending) {
      const { kernel } = states[state];
      for (const predecessor of predecessors[state]) {
        const inflowOf = (index: number): Inflow => flow.ofItem(predecessor, kernel[index] - 1);
        note(
          predecessor,
          contributions.map((each) => (each === "always" ? each : contributionOf(predecessor, each.map(inflowOf)))),
        );
      }
    }
  }
  return annotations;
}
