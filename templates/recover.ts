import { yydiscardLookahead, yypop } from "./discard.js";
import { YY_TOKENS, YY_UNDEFINED_CODE } from "./generated.js";
import { yyplace, yysetEnd } from "./locations.js";
import { yyactionOf, yyrepeats } from "./lookup.js";
import { YY_FAILED, YY_GO_ON, YY_NO_TOKEN, type YYOutcome, type YYParser } from "./parser-state.js";
import { yytraceState, yytraceSymbol } from "./trace.js";
import { yyleaf } from "./tree.js";

// #if stallGuard
/**
 * Whether the parser keeps coming back here without using up a token, as `yyerrok` and `YYERROR` allow.
 * It gets a hundred tries, since an action may count them and then do something else.
 */
export function yyisStalled(yy: YYParser): boolean {
  const used = yy.tokensRead - (yy.token > 0 ? 1 : 0);
  if (used !== yy.tokensUsedAtError) yy.errorMarks.length = yy.stalls = 0;
  yy.tokensUsedAtError = used;
  const situation = (yy.state * 4 + yy.quiet) * (YY_TOKENS + 1) + yy.token;
  return yyrepeats(yy.errorMarks, yy.top, yy.states[yy.top - 1] ?? -1, situation) && ++yy.stalls >= 100;
}
// #end

/** Pops the stack to a state that can shift `error`, and shifts it. */
export function yyshiftError(yy: YYParser): YYOutcome {
  yy.quiet = 3;
  while (yyactionOf(yy.state, 1) <= 0) {
    if (yy.top === 0) return YY_FAILED;
    yy.state = yy.states[--yy.top]!; // #if !discards
    yypop(yy); // #if discards
  }
  // Going over the limit by this one entry is safe, since the arrays have room to spare.
  if (yy.top > yy.limit && !yy.grow()) return YY_FAILED;
  yy.states[yy.top++] = yy.state;
  yy.state = yy.readState = yyactionOf(yy.state, 1);
  yy.readTop = yy.top;
  yy.overwrittenSize = 0; // #if emptyRules
  yy.reductionMarks.length = 0; // #if loopGuard
  yy.values[yy.top] = yy.value; // #if values && !tree
  // #if locations
  // The entry still has the start of what was last popped from it.
  if (yy.location) yysetEnd(yy.locations, yy.top, yy.location);
  // #end
  yyleaf(yy, 1, yy.top); // #if tree
  yytraceSymbol(yy, "Shifting", 1, yy.top); // #if trace
  yytraceState(yy, yy.top, yy.state); // #if trace
  return YY_GO_ON;
}

/** Recovers from an unexpected token, dropping it if none was shifted since the last error. */
export function yyrecover(yy: YYParser): YYOutcome {
  yyplace(yy.locations, yy.top + 1, yy.location); // #if locations
  if (yy.token === 1) {
    yy.token = 2;
    yy.code = YY_UNDEFINED_CODE;
  } else if (yy.quiet === 3) {
    if (yy.token === 0) return YY_FAILED;
    yydiscardLookahead(yy); // #if discards
    yy.token = YY_NO_TOKEN; // #if !discards
  }
  return yyshiftError(yy);
}
