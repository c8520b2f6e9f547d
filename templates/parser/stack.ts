import { YY_MAX_DEPTH } from "./generated.js";
import { yygrowLocations, yyplace } from "./locations.js";
import { YY_NO_TOKEN, type YYParser } from "./state.js";

/** Doubles the stack, unless it is at its limit. */
export function yygrow(yy: YYParser): boolean {
  if (yy.limit >= YY_MAX_DEPTH) return false;
  yy.limit = Math.min(yy.limit * 2, YY_MAX_DEPTH);
  const { states } = yy;
  (yy.states = new Int32Array(yy.limit + 2)).set(states);
  yygrowLocations(yy.locations, yy.limit + 2); // #if locations
  return true;
}

/** Remembers the stack on which the lookahead starts out. */
export const yynoteStack = (yy: YYParser, top: number, state: number): void => {
  if (yy.intactTop < yy.lowestTop) yy.lowestTop = yy.intactTop;
  if (top < yy.lowestTop) yy.lowestTop = top;
  yy.readTop = yy.intactTop = top;
  yy.readState = state;
  yy.viableToken = YY_NO_TOKEN;
};

/** With a placeholder pushed, an empty rule reduces like a rule of one symbol. */
export function yypushPlaceholder(yy: YYParser, top: number, state: number): void {
  while (yy.intactTop > top) yy.poppedStates[yy.readTop - yy.intactTop] = yy.states[--yy.intactTop]!;
  yy.states[top] = state;
  yyputEmpty(yy, top + 1); // #if values
}

export function yyputEmpty(yy: YYParser, index: number): void {
  yy.values[index] = undefined;
  yyplace(yy.locations, index); // #if locations
}

/** Brings back the stack on which the lookahead started out. Calling it again undoes that. */
export function yyswapPoppedStates({ states, poppedStates, readTop, intactTop }: YYParser): void {
  for (let index = readTop - 1, at = 0; index >= intactTop; index--, at++)
    [states[index], poppedStates[at]] = [poppedStates[at]!, states[index]!];
}

export function yypopSilently(yy: YYParser): void {
  yy.state = yy.states[--yy.top]!;
}
