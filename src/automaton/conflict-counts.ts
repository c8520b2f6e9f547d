import type { RuleId } from "../grammar/model.js";
import { reducingTokens, type Conflict, type Parser } from "./resolve.js";

export interface ConflictCounts {
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

/** Shift/reduce counts once for each state and token; reduce/reduce counts the reductions less one. */
export function countConflicts(conflicts: readonly Conflict[]): ConflictCounts {
  return {
    shiftReduce: conflicts.filter(({ hasShift }) => hasShift).length,
    reduceReduce: conflicts.reduce((sum, { rules }) => sum + rules.length - 1, 0),
  };
}

/** The rules that the parser never reduces, because each of their tokens went to another action. */
export function neverReducedRules(parser: Parser, isGlr: boolean): RuleId[] {
  const isReduced = new Uint8Array(parser.grammar.rules.length);
  for (const state of parser.states) {
    if (state.defaultRule !== undefined) isReduced[state.defaultRule] = 1;
    if (state.reductions.every((rule) => isReduced[rule] === 1)) continue;
    (isGlr ? (state.lookaheads ?? []) : reducingTokens(parser, state)).forEach((tokens, index) => {
      if (tokens.some((word) => word !== 0)) isReduced[state.reductions[index]] = 1;
    });
  }
  return parser.grammar.rules.map(({ id }) => id).filter((rule) => isReduced[rule] === 0);
}
