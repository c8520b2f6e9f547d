import { YY_DEFAULT_RULE, yycontextStart, yyendRule, yystartState, yywrap } from "./generated.js";
import { yymatch, yymatchCarefully } from "./match.js";
import type { YYScanner } from "./scanner.js";

/** Matches once, and returns the rule whose action is to run, or 0 at the end of the input. */
export function yynextRule(yy: YYScanner): number {
  if (yy.at >= yy.input.length) yywrap(); // #if wraps
  const { input, at } = yy;
  yy.start = at; // #if !more
  // #if more
  if (!yy.keepsText) yy.start = at;
  yy.keepsText = false;
  // #end
  input.release(yy.start); // #if unput
  // #if canStall
  if (at > yy.furthest) [yy.furthest, yy.stalls] = [at, 0];
  else if (++yy.stalls > 1e6) throw new Error(`the scanner's rules make no progress at offset ${at}`);
  // #end
  if (at >= input.length) {
    yy.start = yy.end = at;
    // #if endRules
    // An action that neither returns nor changes the condition has had its say.
    if (yy.endedIn !== yy.condition) return yyendRule[(yy.endedIn = yy.condition)]!;
    // #end
    return 0;
  }
  const state = yystartState[yy.condition]!; // #if !anchors
  //| const state = yystartState[yy.condition * 2 + (yy.isAtLineStart ? 1 : 0)]!; // #if anchors
  let rule = at < yy.failedUntil ? yymatchCarefully(yy, input, at, state) : yymatch(yy, input, at, state); // #if overruns
  //| let rule = yymatch(yy, input, at, state); // #if !overruns
  if (rule === 0) {
    rule = YY_DEFAULT_RULE;
    yy.at = at + (input.codePointAt(at)! > 0xffff ? 2 : 1);
  }
  yy.at = yycontextStart(yy, rule, at); // #if context
  yy.end = yy.at;
  if (yy.end > yy.start) yy.isAtLineStart = input.charCodeAt(yy.end - 1) === 10; // #if lineStarts
  return rule;
}
