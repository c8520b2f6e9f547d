/**
 * Jison lets each reduction in turn meet the action that a token has so far. That differs from Yacc only where
 * precedence removes a shift that several reductions contest.
 */
import { has, remove } from "../support/bit-set.js";
import type { Parser, ParserState } from "./resolve.js";

function settleState(state: ParserState): ParserState {
  const { reductions, resolutions } = state;
  if (reductions.length < 2 || resolutions.length === 0) return state;
  const lookaheads = state.lookaheads!.map((tokens) => tokens.slice());
  // A reduction that came before the one which removed the shift has already lost to it.
  for (const { rule, token, outcome } of resolutions)
    if (outcome !== "shift") for (const tokens of lookaheads.slice(0, reductions.indexOf(rule))) remove(tokens, token);
  // `%nonassoc` leaves the token free for one that comes after.
  const errors = state.errors.filter((token) => !lookaheads.some((tokens) => has(tokens, token)));
  const conflicts = state.conflicts.map((conflict) => {
    const takes = (rule: number): number => Number(has(lookaheads[reductions.indexOf(rule)], conflict.token));
    return { ...conflict, rules: conflict.rules.toSorted((a, b) => takes(b) - takes(a)) };
  });
  return { ...state, lookaheads, errors, conflicts };
}

export function settleInTurn(parser: Parser): Parser {
  return { ...parser, states: parser.states.map(settleState) };
}
