import { yydropLookahead, yypop, yyrecoverAt } from "./choices.js";
import { YY_UNDEFINED_CODE } from "./generated.js";
import { yyplace, yysetEnd } from "./locations.js";
import { yyactionOf } from "./lookup.js";
import { YY_FAILED, YY_GO_ON, YY_REJECTED, type YYOutcome } from "./outcomes.js";
import { yyreportUnexpected } from "./report-error.js";
import { yygrow } from "./stack.js";
import type { YYParser } from "./state.js";
import { yytraceErrorShift } from "./trace.js";
import { yywrapLeaf } from "./tree.js";

/** Pops the stack to a state that can shift `error`, and shifts it. */
export function yyshiftError(yy: YYParser): YYOutcome {
  yy.quiet = 3;
  yy.splitExpected = undefined;
  while (yyactionOf(yy.state, 1) <= 0) {
    if (yy.top === 0) return YY_FAILED;
    yypop(yy);
  }
  // Going over the limit by this one entry is safe, since the arrays have room to spare.
  if (yy.top > yy.limit && !yygrow(yy)) return YY_FAILED;
  yy.states[yy.top++] = yy.state;
  yy.state = yyactionOf(yy.state, 1);
  yy.values[yy.top] = yy.value;
  if (yy.tokenLocation) yysetEnd(yy.locations, yy.top, yy.tokenLocation); // #if locations
  yywrapLeaf(yy, 1, yy.top); // #if tree
  yytraceErrorShift(yy); // #if trace
  yy.loopGuard.forget(); // #if loopGuard
  yyrecoverAt(yy, yy.top, yy.state);
  return YY_GO_ON;
}

/** Recovers from an unexpected token, dropping it if none was shifted since the last error. */
export function yyrecover(yy: YYParser): YYOutcome {
  // #if locations
  // `error` starts where the last symbol popped did, or here if none is.
  yyplace(yy.locations, yy.top + 1, yy.tokenLocation);
  // #end
  if (yy.token === 1) {
    yy.token = 2;
    yy.code = YY_UNDEFINED_CODE;
  } else if (yy.quiet === 3) {
    if (yy.token === 0) return YY_FAILED;
    yydropLookahead(yy);
  }
  return yyshiftError(yy);
}

export function yyrecoverByRules(yy: YYParser, outcome: YYOutcome): YYOutcome {
  if (outcome === YY_REJECTED) {
    yy.errorCount++;
    return yyshiftError(yy);
  }
  if (yy.token !== 1 && yy.quiet === 0) yyreportUnexpected(yy);
  return yyrecover(yy);
}
