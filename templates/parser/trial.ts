import { yycanShift } from "./choices.js";
import { YY_STATES, YY_TOKENS, yyruleLength, yyruleSymbol } from "./generated.js";
import { yyrepeats } from "./guards.js";
import { yyactionOf, yygotoOf } from "./lookup.js";
import { yyswapPoppedStates } from "./stack.js";
import type { YYParser } from "./state.js";

export const yytrialStates: number[] = [];

/** Whether the parser would get to shift `token` from this stack, which is left as it is. */
export function yycanShiftFrom({ states }: YYParser, top: number, state: number, token: number): boolean {
  const marks: number[] = []; // #if loopGuard
  for (let pushed = 0; ;) {
    const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
    if (action >= 0) return action > 0;
    yytrialStates[pushed] = state;
    pushed += 1 - yyruleLength[-action]!;
    const under = pushed > 0 ? yytrialStates[pushed - 1]! : states[top + pushed - 1]!;
    state = yygotoOf(under, yyruleSymbol[-action]!);
    if (pushed < 0) [top, pushed] = [top + pushed, 0];
    if (yyrepeats(marks, top + pushed, under, state)) return false; // #if loopGuard
  }
}

/** Lookahead correction: no reduction is made on a token that will not be shifted in the end. */
export function yyisViable(yy: YYParser, top: number, state: number): boolean {
  if (yy.token !== yy.viableToken && !yycanShift(yy, top, state, yy.token)) return false;
  yy.viableToken = yy.token;
  return true;
}

export function yytokensWhere(isListed: (token: number) => boolean): number[] {
  const tokens: number[] = [];
  for (let token = 0; token < YY_TOKENS; token++) if (token !== 1 && token !== 2 && isListed(token)) tokens.push(token);
  return tokens;
}

/** Tries every token on the stack as it was before the lookahead set off any reduction. */
export function yyshiftableTokens(yy: YYParser): number[] {
  yyswapPoppedStates(yy);
  const tokens = yytokensWhere((token) => yycanShift(yy, yy.readTop, yy.readState, token));
  yyswapPoppedStates(yy);
  return tokens;
}
