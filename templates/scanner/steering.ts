import { yyshowingMatch } from "../common/describe.js";
import type { YYLocation } from "../common/token-types.js";
import { YYBuffer } from "./buffer.js";
import { yyfault } from "./choices.js";
import { yywrapAround } from "./current.js";
import { yysyntaxErrorAt } from "./faults.js";
import type { yyCondition } from "./generated.js";
import type { YYScanner } from "./scanner.js";
import { yyshowMatch } from "./shown.js";

export function yypushState(yy: YYScanner, condition: number | keyof typeof yyCondition): void {
  yy.conditionStack.push(yy.condition);
  yy.begin(condition);
}

export function yypopState(yy: YYScanner): void {
  if (yy.conditionStack.length === 0) throw new Error("yy_pop_state was called with no start condition pushed");
  yy.condition = yy.conditionStack.pop()!;
}

export function yytopState(yy: YYScanner): number {
  return yy.conditionStack[yy.conditionStack.length - 1] ?? yy.condition;
}

/** `yyless`: keeps the first `length` units of the match, and scans the rest again. */
export function yygiveBack(yy: YYScanner, length: number): void {
  if (!(length >= 0 && length <= yy.end - yy.start)) throw new RangeError(`yyless(${length}) is outside the match`);
  yy.at = yy.end = yy.start + length;
  yy.shown = undefined;
}

/** `yymore`. */
export function yykeepText(yy: YYScanner): void {
  yy.keptStart = yy.start;
}

export function yyjoinKeptText(yy: YYScanner): void {
  yy.start = yy.keptStart ?? yy.start;
  yy.keptStart = undefined;
}

/** `input`: takes the next code point, or gives 0 at the end of the input. */
export function yytakeCharacter(yy: YYScanner): number {
  if (yy.at >= yy.input.length) yywrapAround(yy); // #if wraps
  if (yy.at >= yy.input.length) {
    if (yy.input.isOpen)
      throw yyfault("input() cannot wait for a stream, and has used up what was read ahead", yy.location);
    return 0;
  }
  const codePoint = yy.input.codePointAt(yy.at)!;
  yy.at += codePoint > 0xffff ? 2 : 1;
  yy.isAtLineStart = codePoint === 10;
  return codePoint;
}

/** `unput`: puts a code point, or a whole string, in front of the input. */
export function yypushBack(yy: YYScanner, pushed: number | string): void {
  yyshowMatch(yy);
  const buffer = yy.input instanceof YYBuffer ? yy.input : new YYBuffer(yy.input);
  const text = typeof pushed === "number" ? String.fromCodePoint(pushed) : pushed;
  buffer.release(Math.min(yy.start, yy.at));
  for (let index = text.length - 1; index >= 0; index--) buffer.write(--yy.at, text.charCodeAt(index));
  yy.input = buffer;
  yy.windowTicket = -1;
  yy.failedUntil = -0x3fffffff;
}

export function yysetLineStart(yy: YYScanner, isAtLineStart: boolean | number): void {
  yy.isAtLineStart = Boolean(isAtLineStart);
}

export function yyecho(yy: YYScanner): void {
  yy.output += yy.yytext;
}

/** `yyerror`, where there is no parser to report to. */
export function yyscanErrorIn(yy: YYScanner): (message: string, location?: YYLocation) => never {
  return (message, location = yy.location) => {
    throw yysyntaxErrorAt(yyshowingMatch(message, yy.yytext), location);
  };
}
