import { yydropLookahead, yymend, yypop } from "../parser/choices.js";
import { yydrive } from "../parser/drive.js";
import { yyactionOf } from "../parser/lookup.js";
import { YY_FAILED, YY_GO_ON, YY_REJECTED, YY_UNEXPECTED, YY_WAITING, type YYOutcome } from "../parser/outcomes.js";
import { yyrecover, yyrecoverByRules } from "../parser/recover.js";
import { yyreportUnexpected } from "../parser/report-error.js";
import { yynoteStack } from "../parser/stack.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import { yycanShift } from "../parser/trial.js";
import { yyhold, yyreadAhead, yytake } from "./token-queue.js";

/** Whether some state on the stack can shift the lookahead. If so, pops to the highest one. */
function yypopToSuit(yy: YYParser): boolean {
  let { top } = yy;
  while (top >= 0 && !yycanShift(yy.states, top, top === yy.top ? yy.state : yy.states[top]!, yy.token)) top--;
  if (top < 0) return false;
  while (yy.top > top) yypop(yy);
  yynoteStack(yy, yy.top, yy.state);
  yy.loopGuard.forget(); // #if loopGuard
  return true;
}

/** Panic mode: drops tokens until one suits some state on the stack. */
function yypanic(yy: YYParser): YYOutcome {
  const hopeless = new Set([1]);
  for (;;) {
    if (yy.token === YY_NO_TOKEN) {
      if (yy.queue.length === 0 && !yyreadAhead(yy)) {
        yy.resume = yypanic;
        return YY_WAITING;
      }
      yytake(yy, yy.queue.shift()!);
    }
    if (!hopeless.has(yy.token) && yypopToSuit(yy)) return YY_GO_ON;
    if (yy.token === 0) return YY_FAILED;
    hopeless.add(yy.token);
    yydropLookahead(yy);
  }
}

/** A push parser may have run out of tokens while it was dealing with an error. */
export function yydriveOrResynchronize(yy: YYParser): YYOutcome {
  const { resume = yydrive } = yy;
  yy.resume = undefined;
  return resume(yy);
}

function yycanRecover(yy: YYParser): boolean {
  for (let top = yy.top; top >= 0; top--)
    if (yyactionOf(top === yy.top ? yy.state : yy.states[top]!, 1) > 0) return true;
  return false;
}

export function yyreportOnly(yy: YYParser): YYOutcome {
  if (yy.token !== 1) yyreportUnexpected(yy);
  return YY_UNEXPECTED;
}

/** Deals with an unexpected token: by a repair if there is one, else by the grammar's `error` rules or in panic mode. */
export function yyresynchronize(yy: YYParser): YYOutcome {
  yy.held ??= yyhold(yy, yy.code);
  const outcome = yymend(yy);
  if (outcome !== YY_UNEXPECTED) return outcome;
  if (yycanRecover(yy)) return yyrecover(yy); // #if errorRules
  return yypanic(yy);
}

export function yyrecoverByResynchronizing(yy: YYParser, outcome: YYOutcome): YYOutcome {
  if (outcome === YY_REJECTED) return yyrecoverByRules(yy, outcome);
  return yy.quiet === 3 ? yyrecover(yy) : yyresynchronize(yy);
}
