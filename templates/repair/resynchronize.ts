import { yyerrorIn } from "../parser/action-support.js";
import { yycanTake, yydropLookahead, yyholdToken, yymend, yypop, yyrecoverAt } from "../parser/choices.js";
import { yydrive } from "../parser/drive.js";
import { YY_STATES } from "../parser/generated.js";
import { yyactionOf } from "../parser/lookup.js";
import { yyhighestFor } from "../parser/memo.js";
import { YY_GO_ON, YY_REJECTED, YY_UNEXPECTED, YY_WAITING, type YYOutcome } from "../parser/outcomes.js";
import { yyrecover, yyshiftError } from "../parser/recover.js";
import { yyreportUnexpected } from "../parser/report-error.js";
import { yynoteStack } from "../parser/stack.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import { yycomplete } from "./complete.js";
import { yyreadAhead, yytake } from "./token-queue.js";

export function yypopTo(yy: YYParser, top: number): void {
  while (yy.top > top) yypop(yy);
  yyrecoverAt(yy, yy.top, yy.state);
  yy.loopGuard.forget(); // #if loopGuard
}

/** Panic mode: drops tokens until one suits some state on the stack, and pops to that state. */
function yypanic(yy: YYParser): YYOutcome {
  for (;;) {
    if (yy.token === YY_NO_TOKEN) {
      if (yy.queue.length === 0 && !yyreadAhead(yy)) {
        yy.resume = yypanic;
        return YY_WAITING;
      }
      yytake(yy, yy.queue.shift()!);
      if (yy.code > 0) yy.tokensRead++;
    }
    const { token } = yy;
    if (token === 0) return yycomplete(yy);
    const top = token === 1 ? -1 : yyhighestFor(yy, token, (height, state) => yycanTake(yy, height, state, token));
    if (top >= 0) {
      yypopTo(yy, top);
      return YY_GO_ON;
    }
    yydropLookahead(yy);
  }
}

/** A push parser may have run out of tokens while it was dealing with an error. */
export function yydriveOrResynchronize(yy: YYParser): YYOutcome {
  const { resume = yydrive } = yy;
  yy.resume = undefined;
  return resume(yy);
}

function yyhasErrorRule(yy: YYParser): boolean {
  return yyhighestFor(yy, 1, (_, state) => state < YY_STATES && yyactionOf(state, 1) > 0) >= 0;
}

export function yyreportOnly(yy: YYParser): YYOutcome {
  if (yy.token !== 1) yyreportUnexpected(yy);
  return YY_UNEXPECTED;
}

/** Deals with an unexpected token: by a repair if there is one, else by the grammar's `error` rules or in panic mode. */
export function yyresynchronize(yy: YYParser): YYOutcome {
  const outcome = yymend(yy);
  if (outcome !== YY_UNEXPECTED) return outcome;
  return yyhasErrorRule(yy) ? yyrecover(yy) : yypanic(yy);
}

/** After `YYERROR`, the rule's symbols are gone already. A second one at the same place also costs the lookahead. */
function yygoOnAfterRejection(yy: YYParser): YYOutcome {
  if (yyhasErrorRule(yy)) return yyshiftError(yy);
  // No `error` rule stands for what is dropped or made up, so an action that has said nothing gets a message.
  if (yy.reportedAt !== yy.tokensRead) yyerrorIn(yy)("syntax error, rejected by an action");
  const used = yy.tokensRead - (yy.token > 0 ? 1 : 0);
  if (used === yy.rejectedAt && yy.token > 0) yydropLookahead(yy);
  yy.rejectedAt = used;
  return yypanic(yy);
}

export function yyrecoverByResynchronizing(yy: YYParser, outcome: YYOutcome): YYOutcome {
  if (yy.token !== YY_NO_TOKEN) yy.held ??= yyholdToken(yy, yy.code);
  if (outcome === YY_REJECTED) {
    yy.errorCount++;
    yynoteStack(yy, yy.top, yy.state);
  }
  if (yy.completions > 0) return yycomplete(yy);
  if (outcome === YY_REJECTED) return yygoOnAfterRejection(yy);
  if (yy.quiet < 3) return yyresynchronize(yy);
  if (yy.token !== 0 && yyhasErrorRule(yy)) return yyrecover(yy);
  if (yy.errors.length === 0) yyreportOnly(yy);
  return yypanic(yy);
}
