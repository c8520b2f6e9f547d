import { yyhandle, yyparseOn } from "./choices.js";
import { YY_MAX_DEPTH, yyinitialAction } from "./generated.js";
import { YY_ACCEPTED, YY_EXHAUSTED, YY_GO_ON, YY_STACK_FULL, YY_UNEXPECTED, type YYOutcome } from "./outcomes.js";
import { yyerrorAt, yygiveUp } from "./report-error.js";
import { yygrow } from "./stack.js";
import type { YYParser } from "./state.js";
import { yytraceState } from "./trace.js";

/** Parses until the input is accepted or refused, dealing with whatever else stops the parse loop. */
export function yyadvance(yy: YYParser): YYOutcome {
  for (;;) {
    let outcome = yyparseOn(yy);
    if (outcome === YY_STACK_FULL) {
      if (yygrow(yy)) continue;
      return yygiveUp(yy, `memory exhausted: the stack is deeper than ${YY_MAX_DEPTH}`, YY_EXHAUSTED);
    }
    if (outcome >= YY_UNEXPECTED) outcome = yyhandle(yy, outcome);
    if (outcome !== YY_GO_ON) return outcome;
  }
}

export function yystartAndAdvance(yy: YYParser): YYOutcome {
  if (yy.hasStarted) return yyadvance(yy);
  yy.hasStarted = true;
  yy.trace?.("Starting parse");
  const outcome = yyinitialAction(yy, yy.values, 0);
  yytraceState(yy, yy.top, yy.state); // #if trace
  return outcome === YY_GO_ON ? yyadvance(yy) : outcome;
}

/** The result of a finished parse. No error passes unseen: without `onError`, even one recovered from is thrown. */
export function yyresultOf(yy: YYParser, outcome: YYOutcome): unknown {
  if (outcome === YY_ACCEPTED && (yy.errors.length === 0 || yy.options?.onError)) return yy.result;
  throw yy.fatalError ?? yy.errors[0] ?? yyerrorAt(yy, "the parse was aborted");
}

/** A recogniser has no result: it returns, or throws. */
export function yyverdictOf(yy: YYParser, outcome: YYOutcome): undefined {
  yyresultOf(yy, outcome);
}
