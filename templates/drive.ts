import {
  YY_CONFLICTS,
  YY_STARTS,
  YY_STATES,
  YY_TOKENS,
  yyact,
  yyactionRow,
  yydefaultAction,
  yylexWithParams,
  yyruleActs,
  yyruleLength,
  yyruleSymbol,
} from "./generated.js";
import { yycopyPoint, yyplace } from "./locations.js";
import { yyactionOf, yycanShift, yygotoOf, yyrepeats, yytokenOf } from "./lookup.js";
import {
  YY_ACCEPTED,
  YY_GO_ON,
  YY_LOOPING,
  YY_NO_TOKEN,
  YY_NO_TOKEN_YET,
  YY_SPLIT,
  YY_STACK_FULL,
  YY_UNEXPECTED,
  YY_WAITING,
  type YYOutcome,
  type YYParser,
} from "./parser-state.js";
import { yytraceLookahead, yytraceReduction, yytraceState, yytraceSymbol } from "./trace.js";
import { yytakeNext } from "./token-queue.js";
import { yyleaf, yynode } from "./tree.js";
import { yyisIdleUnit, yyskipUnits } from "./unit-chains.js";

/** Shifts and reduces until anything else is called for. */
export function yydrive(yy: YYParser): YYOutcome {
  const { states, limit } = yy;
  // #if !resynchronizes
  const { lexer } = yy; // #if values || locations || !lexParams
  // #end
  const { values } = yy; // #if values
  const { locations } = yy; // #if locations
  const isTraced = yy.options?.trace !== undefined; // #if trace
  let { top, state, token } = yy;
  let viableToken = YY_NO_TOKEN; // #if lac
  let outcome = YY_GO_ON;
  for (;;) {
    let rule = state - YY_STATES;
    if (rule < 0 && yyactionRow[state] === 0) {
      rule = -yydefaultAction[state]!;
    } else if (rule < 0) {
      if (token === YY_NO_TOKEN) {
        // #if destructors
        yy.top = top;
        yy.state = state;
        yy.token = token;
        // #end
        yytakeNext(yy); // #if resynchronizes
        yy.code = lexer.lex(); // #if !resynchronizes && !lexParams
        yy.code = yylexWithParams(yy); // #if !resynchronizes && lexParams
        // #if push
        if (yy.code === YY_NO_TOKEN_YET) {
          outcome = YY_WAITING;
          break;
        }
        // #end
        token = yytokenOf(yy.code);
        yy.value = lexer.value; // #if !resynchronizes && values
        yy.location = lexer.location; // #if !resynchronizes && locations
        yy.readTop = top;
        yy.readState = state;
        yy.overwrittenSize = 0; // #if emptyRules
        viableToken = YY_NO_TOKEN; // #if lac
        if (token !== 0) yy.reductionMarks.length = yy.endsShifted = 0; // #if loopGuard
        if (token !== 0) yy.tokensRead++; // #if stallGuard
        if (isTraced) yytraceLookahead(yy, "Next token is", token); // #if trace
        // A lexer returns `error` when it has reported one itself.
        if (token === 1) {
          outcome = YY_UNEXPECTED;
          break;
        }
      }
      let action = yyactionOf(state, token);
      if (action < 0 && token !== viableToken && !yycanShift(states, top, state, (viableToken = token))) action = 0; // #if lac
      if (action === 0 || top >= limit) {
        outcome = action === 0 ? YY_UNEXPECTED : YY_STACK_FULL;
        break;
      }
      // #if glr
      if (action >= YY_CONFLICTS) {
        outcome = YY_SPLIT;
        break;
      }
      // #end
      if (action > 0) {
        states[top++] = state;
        state = action;
        values[top] = yy.value; // #if values && !tree
        yyplace(locations, top, yy.location); // #if locations
        yyleaf(yy, token, top); // #if tree
        if (yy.quiet > 0) yy.quiet--; // #if recovery
        // #if loopGuard
        // A lexer may go on after an end of input, but not after a hundred in a row.
        if (token !== 0 || ++yy.endsShifted < 100) yy.reductionMarks.length = 0;
        // #end
        if (isTraced) yytraceLookahead(yy, "Shifting", token); // #if trace
        if (isTraced) yytraceState(yy, top, state); // #if trace
        token = YY_NO_TOKEN;
        continue;
      }
      rule = -action;
      // #if unitChains
      let isSkipped = yyisIdleUnit(rule);
      if (isTraced) isSkipped = false; // #if trace
      if (isSkipped) {
        state = yyskipUnits(states[top - 1]!, state, token);
        continue;
      }
      // #end
    }

    let length = yyruleLength[rule]!;
    if (length === 0) {
      if (rule < YY_STARTS) {
        yy.result = values[top - 1]; // #if values
        outcome = YY_ACCEPTED;
        break;
      }
      // #if emptyRules
      if (top >= limit) {
        outcome = YY_STACK_FULL;
        break;
      }
      if (top < yy.readTop) {
        yy.overwritten[yy.overwrittenSize++] = top;
        yy.overwritten[yy.overwrittenSize++] = states[top]!;
      }
      // With a placeholder pushed, an empty rule reduces like a rule of one symbol.
      states[top++] = state;
      values[top] = undefined; // #if values
      yyplace(locations, top); // #if locations
      length = 1;
      // #end
    }
    const base = top - length + 1;
    if (isTraced) yytraceReduction(yy, rule, top, state); // #if trace
    values[base] = yynode(yy, rule, base); // #if tree
    // #if actions
    if (yyruleActs[rule] !== 0) {
      // #if destructors
      yy.top = base - 1;
      yy.state = states[base - 1]!;
      // #end
      yy.token = token; // #if sharesLookahead
      yyact(yy, rule, values, base); // #if !signals
      outcome = yyact(yy, rule, values, base); // #if signals
      token = yy.token; // #if sharesLookahead
      // #if signals
      if (outcome !== YY_GO_ON) {
        top = base - 1;
        state = states[top]!;
        break;
      }
      // #end
    }
    // #end
    if (length > 1) yycopyPoint(locations, base * 6 + 3, top * 6 + 3); // #if locations
    top = base;
    state = yygotoOf(states[top - 1]!, yyruleSymbol[rule]!);
    if (isTraced) yytraceSymbol(yy, "-> $$ =", YY_TOKENS + yyruleSymbol[rule]!, top); // #if trace
    if (isTraced) yytraceState(yy, top, state); // #if trace
    // #if loopGuard
    if (yyrepeats(yy.reductionMarks, top, states[top - 1]!, state)) {
      outcome = YY_LOOPING;
      break;
    }
    // #end
  }
  yy.top = top;
  yy.state = state;
  yy.token = token;
  return outcome;
}
