/** The conflicts of the LALR automaton before precedence, and which action wins when only some of them compete. */
import type { BitSet } from "../support/bit-set.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/model.js";
import { lookaheadsOf, type LookaheadFlow } from "./lookahead-flow.js";
import type { StateId } from "./model.js";
import { blockedTokens, comparePrecedence, findConflicts, type Conflict, type Resolution } from "./resolve.js";

/** What precedence says of a rule against the shift. A `%precedence` tie says nothing, but both have a level. */
type Outcome = Resolution["outcome"] | "tie" | undefined;

export interface Inadequacy extends Conflict {
  readonly state: StateId;
  /** One for each rule. */
  readonly outcomes: readonly Outcome[];
}

/** Only compared for equality. There is no winner where nothing competes. */
export type Winner = RuleId | string | undefined;

function outcomeOf(grammar: Grammar, rule: RuleId, token: SymbolId): Outcome {
  const { precedenceToken } = grammar.rules[rule];
  const isRanked = [precedenceToken, token].every((each) => each !== undefined && grammar.symbols[each].precedence);
  return isRanked ? (comparePrecedence(grammar, rule, token)?.outcome ?? "tie") : undefined;
}

export function findInadequacies(flow: LookaheadFlow, kernelLookaheads: readonly (readonly BitSet[])[]): Inadequacy[] {
  const { lr0 } = flow;
  return lr0.states.flatMap(({ targets, reductions }, state) => {
    if (reductions.length === 0 || reductions.length + targets.length === 1) return [];
    const lookaheads = reductions.map((rule) => lookaheadsOf(flow.ofReduction(state, rule), kernelLookaheads[state]));
    return findConflicts(reductions, lookaheads, blockedTokens(lr0, targets, [])).map((conflict) => ({
      ...conflict,
      state,
      outcomes: conflict.rules.map((rule) => outcomeOf(lr0.grammar, rule, conflict.token)),
    }));
  });
}

/** Takes an index into the rules. */
type Competes = (index: number) => boolean;

/** Agrees with `resolveConflicts` unless `tiesReduce`. */
function settle({ hasShift, rules, outcomes }: Inadequacy, competes: Competes, tiesReduce: boolean): Winner {
  let shifts = hasShift;
  let firstRule: RuleId | undefined;
  for (let index = 0; index < rules.length; index++) {
    if (!competes(index)) continue;
    const outcome = shifts ? outcomes[index] : undefined;
    if (outcome === "error") return "error";
    if (outcome === "reduce" || (outcome === "tie" && tiesReduce)) shifts = false;
    if (outcome !== "shift") firstRule ??= rules[index];
  }
  return shifts ? "shift" : firstRule;
}

/** The shift wins a tie, yet Bison keeps states apart as if the reduction did. Telling both gives its states. */
export function winnerOf(inadequacy: Inadequacy, competes: Competes): Winner {
  const winner = settle(inadequacy, competes, false);
  if (!inadequacy.hasShift || !inadequacy.outcomes.includes("tie")) return winner;
  return `${winner} ${settle(inadequacy, competes, true)}`;
}
