/** Where Jison takes a string, a bracket class or an action to end. It guesses, and grammars are written to its guesses. */
import { Fault } from "../../source/fault.js";
import type { SourceFile } from "../../source/source-file.js";

/** The offset after the quote or bracket that closes the one at `start`. For want of another, an escaped one does. */
export function closerOf(text: string, start: number): number | undefined {
  const closer = text[start] === "[" ? "]" : text[start];
  const last = text.lastIndexOf(closer);
  if (last <= start) return undefined;
  for (let at = start + 1; at < last; at++) {
    if (text[at] === closer) return at + 1;
    if (text[at] === "\\" && (text[at + 1] === "\\" || text[at + 1] === closer)) at++;
  }
  return last + 1;
}

/** A comment, or a regular expression with a quote or brace in it and no blank. */
const AFTER_SLASH = /\/(?:\*[^]*?\*\/|\/.*|[^ /'"{}]*['"{}][^ ]*?\/)/y;
const ORDINARY = /[/"']?[^{}/"']+/y;

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The offset after the brace that closes the one at `start`. */
export function blockEnd(source: SourceFile, text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length;) {
    const character = text[at];
    if (character === "{" || character === "}") {
      depth += character === "{" ? 1 : -1;
      at++;
      if (depth === 0) return at;
      continue;
    }
    const isQuote = character === '"' || character === "'";
    const end = (isQuote ? closerOf(text, at) : endOf(AFTER_SLASH, text, at)) ?? endOf(ORDINARY, text, at);
    if (end === undefined)
      throw new Fault(
        source.span(at, at + 1),
        `Jison cannot read this \`${character}\` in an action`,
        "put the action between `%{` and `%}`",
      );
    at = end;
  }
  throw new Fault(
    source.span(start, start + 1),
    "this `{` is never closed",
    "a quote or brace in a regular expression or template can hide the `}`; if so, put the action between `%{` and `%}`",
  );
}
