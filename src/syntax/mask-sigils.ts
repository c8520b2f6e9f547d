import { PLAIN_IDENTIFIER } from "../source/literals.js";
import { textOf, type Span } from "../source/source-file.js";

/** Puts an identifier of the same length in place of each reference that TypeScript could not read, and `=` in `BEGIN name`. */
export function maskSigils(span: Span, sigils: readonly Span[]): string {
  const { text } = span.source;
  let masked = "";
  let at = span.start;
  for (const sigil of sigils.toSorted((a, b) => a.start - b.start)) {
    if (PLAIN_IDENTIFIER.test(textOf(sigil))) continue;
    masked +=
      text.slice(at, sigil.start) + (textOf(sigil).trim() === "" ? "=" : "$".padEnd(sigil.end - sigil.start, "_"));
    at = sigil.end;
  }
  return masked + text.slice(at, span.end);
}
