import { yydiscardLookahead, yypop } from "./discard.js";
import { yydrive } from "./drive.js";
import { YY_MAX_DEPTH, YY_STATES, yyinitialAction } from "./generated.js";
import {
  YY_ACCEPTED,
  YY_EXHAUSTED,
  YY_FAILED,
  YY_GO_ON,
  YY_LOOPING,
  YY_NO_TOKEN,
  YY_REJECTED,
  YY_SPLIT,
  YY_STACK_FULL,
  YY_UNEXPECTED,
  YY_WAITING,
  type YYOutcome,
  type YYParser,
} from "./parser-state.js";
import { yyparseSplit } from "./glr/split.js";
import { yyresynchronize } from "./repair.js";
import { yyisStalled, yyrecover, yyshiftError } from "./recover.js";
import { yyerrorAt, yyreport, yyreportUnexpected } from "./report-error.js";
import { yytake } from "./token-queue.js";
import { yytraceState } from "./trace.js";

// #if current
/** The parse that code outside the actions means by `yychar`, `yynerrs` and their like. */
export let yycurrent: YYParser;
let yyrunning = 0;
// #end

function yygiveUp(yy: YYParser, message: string, outcome: YYOutcome): YYOutcome {
  yyreport(yy, (yy.fatalError = yyerrorAt(yy, message)));
  return outcome;
}

/** Deals with what stopped the parse loop. */
function yyhandle(yy: YYParser, outcome: YYOutcome): YYOutcome {
  if (outcome === YY_SPLIT) outcome = yyparseSplit(yy); // #if glr
  if (outcome === YY_STACK_FULL) {
    return yy.grow()
      ? YY_GO_ON
      : yygiveUp(yy, `memory exhausted: the stack is deeper than ${YY_MAX_DEPTH}`, YY_EXHAUSTED);
  }
  if (outcome === YY_LOOPING) return yygiveUp(yy, "the grammar makes the parser reduce in an endless cycle", YY_FAILED); // #if loopGuard
  let isError = outcome === YY_UNEXPECTED;
  isError ||= outcome === YY_REJECTED; // #if rejects
  if (!isError) return outcome;
  if (yyisStalled(yy)) return yygiveUp(yy, "error recovery makes no progress", YY_FAILED); // #if stallGuard
  //| if (outcome === YY_UNEXPECTED) return yyresynchronize(yy); // #if resynchronizes
  if (outcome === YY_REJECTED) yy.errorCount++; // #if rejects && countsErrors
  let isReported = outcome === YY_UNEXPECTED && yy.token !== 1;
  isReported &&= yy.quiet === 0; // #if recovery
  if (isReported) yyreportUnexpected(yy);
  yy.splitExpected = undefined; // #if glr
  // #if recovery
  if (outcome === YY_REJECTED) return yyshiftError(yy); // #if rejects
  if (outcome === YY_UNEXPECTED) return yyrecover(yy); // #if !resynchronizes || !errorRules
  // #end
  // #if discards && !recovery
  // As in a recovery that fails, the stack goes before the lookahead.
  while (yy.top > 0) yypop(yy);
  // #end
  return YY_FAILED;
}

// #if discards
/** Drops what the parse has left over, except a start symbol's value that goes to the caller. */
function yycleanUp(yy: YYParser, outcome: YYOutcome): void {
  if (outcome === YY_WAITING) return; // #if push
  const hasStartValue = outcome === YY_ACCEPTED && yy.state >= YY_STATES;
  const isReturned = hasStartValue && yy.returnsValue && (yy.errors.length === 0 || yy.options?.onError);
  yydiscardLookahead(yy);
  // #if resynchronizes
  for (const held of yy.queue.splice(0)) {
    yytake(yy, held);
    yydiscardLookahead(yy);
  }
  // #end
  while (yy.top > (isReturned ? 1 : 0)) yypop(yy);
}
// #end

/** Parses until the input is accepted or refused. */
function yyadvance(yy: YYParser): YYOutcome {
  let outcome = YY_GO_ON;
  // #if initialAction || trace
  if (!yy.hasStarted) {
    yy.hasStarted = true;
    yy.options?.trace?.("Starting parse"); // #if trace
    outcome = yyinitialAction(yy, yy.values, 0); // #if initialAction
    yytraceState(yy, yy.top, yy.state); // #if trace
  }
  // #end
  if (yy.tops) outcome = yyhandle(yy, YY_SPLIT); // #if glr && push
  if (yy.token !== YY_NO_TOKEN) outcome = yyresynchronize(yy); // #if resynchronizes && push
  while (outcome === YY_GO_ON) outcome = yyhandle(yy, yydrive(yy));
  return outcome;
}

// #if current || discards
/** Also tidies up after the parse, even if an action or the lexer throws. */
export function yyrun(yy: YYParser): YYOutcome {
  let outcome = YY_FAILED;
  // #if current
  const outer = yycurrent;
  yycurrent = yy;
  yyrunning++;
  // #end
  try {
    outcome = yyadvance(yy);
  } finally {
    if (--yyrunning > 0) yycurrent = outer; // #if current
    yycleanUp(yy, outcome); // #if discards
  }
  return outcome;
}
// #else
//| const yyrun = yyadvance;
// #end

/** The result of a finished parse. No error passes unseen: without `onError`, even one recovered from is thrown. */
export function yyresultOf(yy: YYParser, outcome: YYOutcome): unknown {
  if (outcome === YY_ACCEPTED && (yy.errors.length === 0 || yy.options?.onError)) return yy.result;
  throw yy.fatalError ?? yy.errors[0] ?? yyerrorAt(yy, "the parse was aborted");
}
