/** Where Jison takes a `{ }` action to end. It knows JavaScript only roughly, and grammars are written to suit it. */

const PLAIN = /[^{}/"']+/y;
const LINE_COMMENT = /\/\/.*/y;
/** A regular expression counts only if it holds a quote or a brace, and no space. */
const REGULAR_EXPRESSION = /\/[^ /'"{}]{0,1000}['"{}][^ /]{0,1000}\//y;
const STRINGS = { '"': /"[^"\\]*(?:\\[^][^"\\]*)*"/y, "'": /'[^'\\]*(?:\\[^][^'\\]*)*'/y };

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Finds closing marks, and does not search the rest of the text again for one that is known to be missing. */
export class Closers {
  readonly #text: string;
  readonly #missing = new Set<string>();

  constructor(text: string) {
    this.#text = text;
  }

  /** The offset just past the first `closer` from `at` on. */
  after(closer: string, at: number): number | undefined {
    const found = this.#missing.has(closer) ? -1 : this.#text.indexOf(closer, at);
    if (found < 0) this.#missing.add(closer);
    return found < 0 ? undefined : found + closer.length;
  }
}

function endOfPart(text: string, at: number, closers: Closers): number {
  const first = text[at];
  if (first === '"' || first === "'")
    return endOfMatch(STRINGS[first], text, at) ?? Math.max(at, text.lastIndexOf(first)) + 1;
  if (first !== "/") return endOfMatch(PLAIN, text, at)!;
  const comment = text[at + 1] === "*" ? closers.after("*/", at + 2) : endOfMatch(LINE_COMMENT, text, at);
  return comment ?? endOfMatch(REGULAR_EXPRESSION, text, at) ?? at + 1;
}

/** The offset just past the `}` that closes the `{` at `start`, if there is one. */
export function endOfAction(text: string, start: number, closers: Closers): number | undefined {
  for (let at = start, depth = 0; at < text.length;) {
    if (text[at] !== "{" && text[at] !== "}") at = endOfPart(text, at, closers);
    else if ((depth += text[at++] === "{" ? 1 : -1) === 0) return at;
  }
  return undefined;
}
