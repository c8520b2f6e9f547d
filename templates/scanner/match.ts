import { yyfirstState } from "./choices.js";
import { yyclassOf } from "./classes.js";
import { YY_SCAN_STATES, yyacceptedRule, yycolumnOfByte, yynextState } from "./generated.js";
import type { YYScanner } from "./scanner.js";
import { YY_NOT_ASCII, yyenterWindow, yywidenWindow, yywindow } from "./window.js";

/** State 0 is dead. */
export function yystep(state: number, codePoint: number): number {
  return yynextState[yyclassOf(codePoint) * YY_SCAN_STATES + state]!;
}

/**
 * Gives the rule of the longest match, and moves to its end. Apart from the actions, it is small enough to be optimised
 * early in the first parse. `YY_NOT_ASCII` has a column of its own, which leads nowhere.
 */
export const yymatchByTables = (yy: YYScanner, firstState: number): number => {
  let at = yyenterWindow(yy);
  // V8 treats a table as a constant only if it is named outside the nested loops.
  const { bytes, origin, byteCount } = yywindow;
  const nextState = yynextState;
  const columnOf = yycolumnOfByte;
  const acceptedRule = yyacceptedRule;
  let rule = 0;
  let end = at;
  for (let state = firstState | 0; state !== 0;) {
    let next: number;
    // In a run of one state, no step waits for the one before.
    while ((next = nextState[columnOf[bytes[at]!]! + state]!) === state) at++;
    if (acceptedRule[state] !== 0) {
      rule = acceptedRule[state]!;
      end = at;
    }
    if (next !== 0) at++;
    else if (bytes[at] === YY_NOT_ASCII && at < byteCount) {
      const codePoint = yy.input.codePointAt(origin + at)!;
      next = yystep(state, codePoint);
      if (next !== 0) at += codePoint > 0xffff ? 2 : 1;
    }
    state = next;
  }
  if (at >= byteCount && yywidenWindow(yy)) return yymatchByTables(yy, firstState);
  yywindow.readTo = origin + at;
  yy.at = origin + end;
  return rule;
};

/**
 * Matches where reading far ahead has failed. Noting some of the states and places from which nothing matched
 * keeps later attempts short, and the whole scan linear (Reps, "Maximal-munch tokenization in linear time").
 */
export function yymatchCarefully(yy: YYScanner, at: number): number {
  const { input } = yy;
  let state = yyfirstState(yy);
  if (at >= yy.failedUntil) yy.failures = new Set();
  const trail: number[] = [];
  let rule = 0;
  while (at < input.length) {
    const codePoint = input.codePointAt(at)!;
    state = yystep(state, codePoint);
    if (state === 0) break;
    const before = at;
    at += codePoint > 0xffff ? 2 : 1;
    if (yyacceptedRule[state] !== 0) {
      rule = yyacceptedRule[state]!;
      yy.at = at;
      trail.length = 0;
    } else if (before >> 4 !== at >> 4) {
      if (yy.failures!.has(at * YY_SCAN_STATES + state)) break;
      trail.push(at * YY_SCAN_STATES + state);
    }
  }
  // A Set holds some sixteen million entries at most.
  if (yy.failures!.size + trail.length > 16e6) yy.failures!.clear();
  for (const failure of trail.slice(0, 16e6)) yy.failures!.add(failure);
  yy.failedUntil = Math.max(yy.failedUntil, at);
  return rule;
}

/** Where the trailing context begins in the match from `from` to `yy.at`: as late as both parts allow. */
export function yyfindContext(
  { input, at: end }: YYScanner,
  from: number,
  headState: number,
  reversedTailState: number,
): number {
  const headEnds: number[] = [];
  for (let at = from, state = headState; state !== 0;) {
    if (yyacceptedRule[state] !== 0) headEnds.push(at);
    if (at >= end) break;
    const codePoint = input.codePointAt(at)!;
    state = yystep(state, codePoint);
    at += codePoint > 0xffff ? 2 : 1;
  }
  for (let at = end, state = reversedTailState; ;) {
    while (headEnds[headEnds.length - 1]! > at) headEnds.pop();
    if (at <= from || (yyacceptedRule[state] !== 0 && headEnds[headEnds.length - 1] === at)) return at;
    at -= at - 2 >= from && input.codePointAt(at - 2)! > 0xffff ? 2 : 1;
    state = yystep(state, input.codePointAt(at)!);
  }
}
