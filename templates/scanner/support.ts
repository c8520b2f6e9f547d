import { yycodeOfType, yytokenOfCode } from "../generated.js";
import type { YYParser } from "../parser-state.js";
import { yyToken } from "./generated.js";
import { YY_UNMATCHED, YYScanner } from "./scanner.js";

// #if currentScanner || restarts
/** The scanner that code outside the scanner's actions means, and that `yyparse` reads from. */
export let yyscanning = new YYScanner("");
// #end

// #if currentScanner
let yyscanDepth = 0;

export function yyenter(yy: YYScanner, scan: () => number): number {
  const outer = yyscanning;
  yyscanning = yy;
  yyscanDepth++;
  try {
    return scan();
  } finally {
    if (--yyscanDepth > 0) yyscanning = outer;
  }
}
// #end

// #if restarts
/** Sets the text that `yyparse` and `yylex` read. */
export function yyrestart(text: string): void {
  if (yyscanDepth > 0) return void yyscanning.reset(text); // #if currentScanner
  yyscanning = new YYScanner(text);
}
// #end

// #if parsersScanner
/** Where the tokens come from elsewhere, there is no scanner to steer. */
export function yyscannerOf({ lexer }: YYParser): YYScanner {
  return lexer instanceof YYScanner ? lexer : new YYScanner("");
}
// #end

// #if typedValues
/** `yylval`, as the type that the grammar declares. */
export function yyslot<Value>(yy: YYScanner): { value: Value } {
  return yy as { value: Value };
}
// #end

// #if numbers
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
// #end

// #if textTokens && !alone
/** An action may return a token's character, alias or name. One letter is a character, even where a token has that name. */
export function yycodeOfText(_yy: YYScanner, token: number | string): number {
  if (typeof token === "number") return token;
  const unit = token.length === 1 ? token.charCodeAt(0) : 128; // #if !rawTokens
  if (unit < 128 && yytokenOfCode[unit]! > 2) return unit; // #if !rawTokens
  return (token.length === 1 && token in yyToken ? undefined : yycodeOfType.get(token)) ?? YY_UNMATCHED;
}
// #end

// #if textTokens && alone
/** An action may return a character, or a type for the parser to look up. */
export function yycodeOfOwnText(yy: YYScanner, token: number | string): number {
  if (typeof token === "number") return token;
  const codePoint = token.codePointAt(0) ?? 0;
  let isCharacter = codePoint > 0 && token.length === (codePoint > 0xffff ? 2 : 1);
  isCharacter &&= codePoint < 256; // #if byName
  if (isCharacter) return codePoint;
  yy.unknownType = token;
  return YY_UNMATCHED;
}
// #end

// #if scannerErrors
/** `yyerror`, where there is no parser to report to. */
export function yyscanErrorIn(yy: YYScanner): (message: string) => never {
  return (message) => {
    throw Object.assign(new SyntaxError(message), { location: { ...yy.location } });
  };
}
// #end
