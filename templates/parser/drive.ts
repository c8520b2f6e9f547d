import { yyaccept } from "./action-support.js";
import { yyact, yyreadLookahead } from "./choices.js";
import {
  YY_CONFLICTS,
  YY_STARTS,
  YY_STATES,
  yyactionRow,
  yydefaultAction,
  yyruleActs,
  yyruleLength,
  yyruleSymbol,
} from "./generated.js";
import { YY_ENDLESS } from "./guards.js";
import { yyendAt, yyplace } from "./locations.js";
import { yyactionOf, yygotoOf } from "./lookup.js";
import { YY_FAILED, YY_GO_ON, YY_SPLIT, YY_STACK_FULL, YY_UNEXPECTED, type YYOutcome } from "./outcomes.js";
import { yygiveUp } from "./report-error.js";
import { yynoteStack, yypushPlaceholder } from "./stack.js";
import { YY_NO_TOKEN, type YYParser } from "./state.js";
import { yytraceReduction, yytraceResult, yytraceShift } from "./trace.js";
import { yywrapLeaf } from "./tree.js";
import { yyisViable } from "./trial.js";
import { yyisIdleUnit, yyskipUnits } from "./unit-chains.js";

/** Shifts and reduces until anything else is called for. */
export function yydrive(yy: YYParser): YYOutcome {
  const { states, values, limit } = yy;
  const isTraced = yy.trace !== undefined; // #if trace
  let { top, state, token } = yy;
  try {
    for (;;) {
      let rule = state - YY_STATES;
      if (rule < 0 && yyactionRow[state] === 0) {
        // The state has one thing to do, so it reads no token.
        rule = -yydefaultAction[state]!;
      } else if (rule < 0) {
        if (token === YY_NO_TOKEN) {
          yynoteStack(yy, top, state);
          const outcome = yyreadLookahead(yy);
          if (outcome !== YY_GO_ON) return outcome;
          token = yy.token;
        }
        const action = yyactionOf(state, token);
        if (action === 0) return YY_UNEXPECTED;
        if (action < 0 && !yyisViable(yy, top, state)) return YY_UNEXPECTED; // #if lac
        if (top >= limit) return YY_STACK_FULL;
        if (action >= YY_CONFLICTS) return YY_SPLIT; // #if glr
        if (action > 0) {
          states[top++] = state;
          state = action;
          values[top] = yy.value; // #if values
          yyplace(yy.locations, top, yy.tokenLocation); // #if locations
          yywrapLeaf(yy, token, top); // #if tree
          if (yy.quiet > 0) yy.quiet--;
          yy.loopGuard.noteShift(yy); // #if loopGuard
          if (isTraced) yytraceShift(yy, top, state); // #if trace
          token = yy.token = YY_NO_TOKEN;
          continue;
        }
        rule = -action;
        // #if unitChains
        if (yyisIdleUnit(rule) && yy.trace === undefined) {
          state = yyskipUnits(states[top - 1]!, state, token);
          continue;
        }
        // #end
      }

      let length = yyruleLength[rule]!;
      if (length === 0) {
        // The rules that accept are listed as empty, which keeps this test off the common path.
        if (rule < YY_STARTS) return yyaccept(yy, values[top - 1]);
        if (top >= limit) return YY_STACK_FULL;
        yypushPlaceholder(yy, top++, state);
        length = 1;
      }
      if (isTraced) yytraceReduction(yy, rule, top, state); // #if trace
      top -= length;
      state = states[top]!;
      // #if actions
      if (yyruleActs[rule] !== 0) {
        const outcome = yyact(yy, rule, values, top + 1);
        if (outcome !== YY_GO_ON) return outcome;
        token = yy.token;
      }
      // #end
      yyendAt(yy.locations, top + 1, top + length); // #if locations
      state = yygotoOf(state, yyruleSymbol[rule]!);
      top++;
      if (isTraced) yytraceResult(yy, rule, top, state); // #if trace
      if (yy.loopGuard.isLooping(yy, top, state)) return yygiveUp(yy, YY_ENDLESS, YY_FAILED); // #if loopGuard
    }
  } finally {
    yy.top = top;
    yy.state = state;
  }
}
