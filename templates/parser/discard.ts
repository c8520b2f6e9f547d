import { yycopyOf } from "../common/token-types.js";
import { yydropQueue } from "../repair/token-queue.js";
import { yylookaheadLocation, yyrunFromStart, yystackLocation } from "./choices.js";
import { YY_STATES, yydestructor, yystateSymbol } from "./generated.js";
import { YY_ACCEPTED, YY_FAILED, YY_WAITING, type YYOutcome } from "./outcomes.js";
import { yypopSilently } from "./stack.js";
import { YY_NO_TOKEN, type YYParser } from "./state.js";
import { yytraceLookahead, yytraceSymbol } from "./trace.js";

export function yydiscardLookahead(yy: YYParser): void {
  const { token } = yy;
  yy.token = YY_NO_TOKEN;
  if (token === YY_NO_TOKEN) return;
  yytraceLookahead(yy, "Discarding", token); // #if trace
  yydestructor(yy, token, yy.value, yycopyOf(yylookaheadLocation(yy)));
}

export function yypopAndDiscard(yy: YYParser): void {
  const { top, state } = yy;
  yypopSilently(yy);
  // Only the end of input leads to a state without a row.
  const symbol = state < YY_STATES ? yystateSymbol[state]! : 0;
  yytraceSymbol(yy, "Popping", symbol, top); // #if trace
  yydestructor(yy, symbol, yy.values[top], yystackLocation(yy, top, top));
}

/** Drops what the parse has left over, except a start symbol's value that goes to the caller. */
function yycleanUp(yy: YYParser, outcome: YYOutcome): void {
  const hasStartValue = outcome === YY_ACCEPTED && yy.state >= YY_STATES;
  const isReturned = hasStartValue && yy.returnsValue && (yy.errors.length === 0 || yy.options?.onError);
  yydiscardLookahead(yy);
  yydropQueue(yy); // #if resynchronizes
  while (yy.top > (isReturned ? 1 : 0)) yypopAndDiscard(yy);
}

/** Cleans up even if an action or the lexer throws. */
export function yyrunAndCleanUp(yy: YYParser): YYOutcome {
  let outcome = YY_FAILED;
  try {
    outcome = yyrunFromStart(yy);
    return outcome;
  } finally {
    if (outcome !== YY_WAITING) yycleanUp(yy, outcome);
  }
}
