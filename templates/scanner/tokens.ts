import { yydescribe } from "../common/describe.js";
import { yycodeOfType, yytokenOfCode } from "../parser/generated.js";
import { YY_LAST_CHARACTER, YY_PLAIN_CODES, yyToken, yytokenTypes } from "./generated.js";
import { YY_UNMATCHED, type YYScanner } from "./scanner.js";

/** `yylval`, as the type that the grammar declares. */
export const yyslot = function <Value>(yy: YYScanner): { value: Value } {
  return yy as { value: Value };
};

/** `Number(yytext)`. Up to 15 digits and a power of ten are exact, so dividing them rounds as parsing would. */
export function yynumberOfText(yy: YYScanner): number {
  const { input, start, end } = yy;
  const first = input.charCodeAt(start) === 45 ? start + 1 : start;
  let digits = 0;
  let scale = 0;
  for (let at = first; at < end; at++) {
    const unit = input.charCodeAt(at);
    const isPoint = unit === 46 && scale === 0 && at > first;
    if (!isPoint && (unit < 48 || unit > 57 || at - first >= 15)) return Number(yy.yytext);
    digits = isPoint ? digits : digits * 10 + (unit - 48);
    scale = isPoint ? 1 : scale * 10;
  }
  if (end <= first) return Number(yy.yytext);
  const magnitude = scale > 1 ? digits / scale : digits;
  return first > start ? -magnitude : magnitude;
}

/** What a rule has worked out to return. */
export function yychecked(token: number | string, rule: string): number | string {
  if (typeof token === "string" || Number.isInteger(token)) return token;
  throw new TypeError(`${rule} returned ${yydescribe(token)}, which is no token`);
}

/** The character that a code stands for, unless no named token and no end of input can have that code. */
export function yycharacterOf(yy: YYScanner, code: number): number | string {
  const isFirst = code === yy.input.charCodeAt(yy.start) && yy.end > yy.start;
  if (code > 0 ? code < YY_PLAIN_CODES || code > 0x10ffff : !isFirst) return code;
  return String.fromCodePoint(isFirst ? yy.input.codePointAt(yy.start)! : code);
}

/** An action may return a token's character, alias or name. One letter is a character, even where a token has that name. */
export function yycodeOfName(_yy: YYScanner, token: number | string): number {
  if (typeof token === "number") return token;
  return (token.length === 1 && token in yyToken ? undefined : yycodeOfType.get(token)) ?? YY_UNMATCHED;
}

/** The same, and quicker, where a character's code is its code point. */
export function yycodeOfCharacterOrName(yy: YYScanner, token: number | string): number {
  const unit = typeof token === "string" && token.length === 1 ? token.charCodeAt(0) : 128;
  return unit < 128 && yytokenOfCode[unit]! > 2 ? unit : yycodeOfName(yy, token);
}

/** An action may return a character, or a type for the parser to look up. */
export function yycodeOfOwnText(yy: YYScanner, token: number | string): number {
  if (typeof token === "number") return token;
  const codePoint = token.codePointAt(0) ?? 0;
  const isCharacter = codePoint > 0 && token.length === (codePoint > 0xffff ? 2 : 1);
  const isFree =
    codePoint < 256 || (codePoint > 257 && codePoint <= YY_LAST_CHARACTER && !yytokenTypes().has(codePoint));
  if (isCharacter && isFree) return codePoint;
  yy.unknownType = token;
  return YY_UNMATCHED;
}

/** The `type` of a token that has no name. */
export function yytypeOfCode(code: number, _yy: YYScanner): string | number {
  return code === YY_UNMATCHED ? "invalid token" : code < 256 ? String.fromCharCode(code) : code;
}

export function yytypeOfOwnCode(code: number, yy: YYScanner): string | number {
  return (code === YY_UNMATCHED ? yy.unknownType : undefined) ?? yytypeOfCode(code, yy);
}

export function yytypeOfRule(rule: number, _yy: YYScanner): number {
  return rule;
}
