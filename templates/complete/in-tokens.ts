import type { YYTokens } from "../parser/api-types.js";
import { yytokenOf } from "../parser/choices.js";
import { yytokenTexts } from "../parser/generated.js";
import { YYTokenReader } from "../parser/token-reader.js";
import type { YYTyping } from "./completion-types.js";
import { yylettersBefore } from "./letters.js";

/** A value that is longer or shorter than its token has lost its quotes. One that is no string is taken for a number. */
function yyendsInLetter({ token: { text }, value }: YYTokenReader, token: number, length: number): boolean {
  const shown = typeof value !== "string" ? "0" : value.length === length ? value : "";
  const spelling = text ?? (yytokenTexts[token] || shown);
  return yylettersBefore(spelling, spelling.length) < spelling.length;
}

/** Until a token has a location, offsets count tokens. With no offset, all the tokens were typed. */
export function yytypingInTokens(source: YYTokens, offset = Infinity): YYTyping {
  const reader = new YYTokenReader(source[Symbol.iterator]());
  const tokens: number[] = [];
  const typing = (start: number, end = start): YYTyping => ({ start, end, tokens, openings: [] });
  let lastEnd: number | undefined;
  try {
    for (let token; (token = yytokenOf(reader.lex())) !== 0; tokens.push(token === 1 ? 2 : token)) {
      const { location } = reader;
      if ((location?.start ?? lastEnd ?? tokens.length) >= offset) return typing(offset);
      if (!location) continue;
      const { start, end } = location;
      if (end > offset || (end === offset && yyendsInLetter(reader, token, end - start))) return typing(start, end);
      lastEnd = end;
    }
  } finally {
    reader.close();
  }
  // The text may go on past its last token, with white space.
  return typing(lastEnd === undefined ? tokens.length : offset === Infinity ? lastEnd : offset);
}
