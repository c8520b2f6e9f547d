/** The conflicts of the LALR automaton before precedence, and which action wins when only some of them compete. */
import type { BitSet } from "../grammar/bit-set.js";
import type { RuleId } from "../grammar/model.js";
import { lookaheadsOf, type LookaheadFlow } from "./lookahead-flow.js";
import type { StateId } from "./model.js";
import { blockedTokens, comparePrecedence, findConflicts, type Conflict, type Resolution } from "./resolve.js";

export interface Inadequacy extends Conflict {
  readonly state: StateId;
  /** What precedence says of each rule against the shift. */
  readonly outcomes: readonly (Resolution["outcome"] | undefined)[];
}

/** A reduction is given by its rule; there is no winner where nothing competes. */
export type Winner = RuleId | "shift" | "error" | undefined;

export function findInadequacies(flow: LookaheadFlow, kernelLookaheads: readonly (readonly BitSet[])[]): Inadequacy[] {
  const { lr0 } = flow;
  return lr0.states.flatMap(({ targets, reductions }, state) => {
    if (reductions.length === 0 || reductions.length + targets.length === 1) return [];
    const lookaheads = reductions.map((rule) => lookaheadsOf(flow.ofReduction(state, rule), kernelLookaheads[state]));
    return findConflicts(reductions, lookaheads, blockedTokens(lr0, targets, [])).map((conflict) => ({
      ...conflict,
      state,
      outcomes: conflict.rules.map((rule) => comparePrecedence(lr0.grammar, rule, conflict.token)?.outcome),
    }));
  });
}

/** Agrees with `resolveConflicts`. `competes` takes an index into the rules. */
export function winnerOf({ hasShift, rules, outcomes }: Inadequacy, competes: (index: number) => boolean): Winner {
  let shifts = hasShift;
  let firstRule: RuleId | undefined;
  for (let index = 0; index < rules.length; index++) {
    if (!competes(index)) continue;
    const outcome = shifts ? outcomes[index] : undefined;
    if (outcome === "error") return "error";
    if (outcome === "reduce") shifts = false;
    if (outcome !== "shift") firstRule ??= rules[index];
  }
  return shifts ? "shift" : firstRule;
}
