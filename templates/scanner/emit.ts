import { yydescribe } from "../common/describe.js";
import type { YYLocation } from "../common/token-types.js";
import { yycodeOfText, yyscanOn } from "./choices.js";
import { YY_PAUSED } from "./pause.js";
import type { YYScanner, YYShownMatch } from "./scanner.js";

/** A token that waits its turn. The objects are used again and again, so that emitting allocates nothing. */
export interface YYEmitted extends YYShownMatch {
  code: number;
  value: unknown;
  unknownType: string | undefined;
}

function yycopyLocation(to: YYLocation, from: YYLocation): void {
  to.first_line = from.first_line;
  to.first_column = from.first_column;
  to.last_line = from.last_line;
  to.last_column = from.last_column;
  to.start = from.start;
  to.end = from.end;
  if (from.file !== undefined) to.file = from.file;
  else if (to.file !== undefined) delete to.file;
}

function yyenqueue(yy: YYScanner, code: number, value: unknown): void {
  const { location, yytext: text, unknownType } = yy;
  const token = (yy.emitted[yy.emittedCount++] ??= { code, value, unknownType, text, location: { ...location } });
  token.code = code;
  token.value = value;
  token.unknownType = unknownType;
  token.text = text;
  yycopyLocation(token.location, location);
  yy.unknownType = undefined;
}

/** `yyemit`. */
export function yyemitToken<Value>(yy: YYScanner, token: number | string, value?: Value): void {
  if (typeof token !== "string" && !Number.isInteger(token))
    throw new TypeError(`yyemit was given ${yydescribe(token)}, which is no token`);
  if (yy.emittedCount - yy.emittedGiven >= 4e6) throw new RangeError("yyemit has 4,000,000 tokens waiting");
  yyenqueue(yy, typeof token === "string" ? yycodeOfText(yy, token) : token, value);
}

/** The same, where the action has given `yytext` another text. */
export function yyemitWithText<Value>(yy: YYScanner, text: string, token: number | string, value?: Value): void {
  yyemitToken(yy, token, value);
  yy.emitted[yy.emittedCount - 1]!.text = text;
}

/** Gives the tokens that were emitted, then the one that their action returned, before it scans on. */
export function yyscanEmitting(yy: YYScanner): number {
  if (yy.emittedGiven === yy.emittedCount) {
    yy.emittedGiven = yy.emittedCount = 0;
    const code = yyscanOn(yy);
    if (yy.emittedGiven === yy.emittedCount) return code;
    if (code !== YY_PAUSED) yyenqueue(yy, code, yy.value);
  }
  const token = yy.emitted[yy.emittedGiven++]!;
  yy.shown = token;
  yy.value = token.value;
  yy.unknownType = token.unknownType;
  return token.code;
}
