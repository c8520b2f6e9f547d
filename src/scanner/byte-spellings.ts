/** Notes where patterns name bytes, which in a scanner that is not C's mean the first 256 code points. */
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf, type Span } from "../source/source-file.js";
import { ENCODINGS } from "./bytes.js";
import { difference, intersection, rangesOf, union, type CharSet } from "./char-set.js";
import type { Pattern } from "./pattern.js";

/** A pattern, and where it is written. */
export interface WrittenPart {
  readonly pattern: Pattern;
  readonly start: number;
  readonly end: number;
}

const CONTINUATIONS: CharSet = [0x80, 0xc0];
const MOST_RANGES = 8;

function isWithin(set: CharSet, outer: CharSet): boolean {
  return set.length > 0 && difference(set, outer).length === 0;
}

/** The sets that a short pattern reads in turn, if it is just that. */
function setsOf(pattern: Pattern): CharSet[] | undefined {
  if (pattern.kind === "set") return [pattern.set];
  if (pattern.kind === "choice" || pattern.longest > 4 || pattern.size > 20) return undefined;
  if (pattern.kind === "repeat" && pattern.min !== pattern.max) return undefined;
  const parts = pattern.kind === "repeat" ? Array<Pattern>(pattern.min).fill(pattern.body) : pattern.parts;
  const sets = parts.map(setsOf);
  return sets.every((each) => each !== undefined) ? sets.flat() : undefined;
}

/** The characters whose bytes these are. Of a scattered set, gives more than `MOST_RANGES` ranges, but not all. */
function decode([leads, ...rest]: readonly CharSet[], { lead, from, to }: (typeof ENCODINGS)[number]): CharSet {
  let set = leads.map((bound) => bound - lead);
  for (const bytes of rest) {
    const low = bytes.map((bound) => bound - 0x80);
    const isWhole = low.join() === "0,64";
    set = union(
      rangesOf(set).flatMap(([first, end]) =>
        isWhole
          ? [[first * 64, end * 64]]
          : Array.from({ length: Math.min(end - first, 64) }, (_, step) => low.map((at) => (first + step) * 64 + at)),
      ),
    ).slice(0, 128);
  }
  return intersection(set, [from, to]);
}

function spell(set: CharSet): string | undefined {
  const escape = (codePoint: number): string => `\\u{${codePoint.toString(16).toUpperCase()}}`;
  const ranges = rangesOf(set).map(([first, end]) => escape(first) + (end - first > 1 ? `-${escape(end - 1)}` : ""));
  if (ranges.length === 0 || ranges.length > MOST_RANGES) return undefined;
  return ranges.length === 1 && set[1] - set[0] === 1 ? ranges[0] : `[${ranges.join("")}]`;
}

export class ByteSpellings {
  /** Whether any pattern tells the bytes past ASCII from others. */
  namesBytes = false;
  /** By where they start. */
  readonly #suspects = new Map<number, { readonly span: Span; readonly help: string }>();

  /** A range with a byte at its end. One within Latin-1's letters, or of controls alone, may well mean those. */
  noteRange(span: Span, first: number, last: number): void {
    if (first > 0x80 || last < 0xbf) return;
    const start = first < 0x80 ? `\\x${first.toString(16).padStart(2, "0")}` : "\\u{80}";
    const help =
      last === 0xbf
        ? "in place of a lead byte and these, write the characters, such as `[\\u{80}-\\u{7FF}]` for all of two bytes"
        : `to take in every character past ASCII, write \`${start}-\\u{10FFFF}\``;
    this.#suspects.set(span.start, { span, help });
  }

  /** Finds a lead byte with as many continuation bytes as it calls for. */
  noteSequence(parts: readonly WrittenPart[], { source }: Pick<Span, "source">): void {
    if (!this.namesBytes) return;
    const items = parts.flatMap((part) => (setsOf(part.pattern) ?? [[]]).map((set) => ({ ...part, set })));
    items.forEach(({ set, start }, index) => {
      const encoding = ENCODINGS.find(({ lead, following }) => isWithin(set, [lead, lead + (64 >> following)]));
      if (!encoding) return;
      const rest = items.slice(index + 1, index + 1 + encoding.following);
      if (rest.length < encoding.following || !rest.every((item) => isWithin(item.set, CONTINUATIONS))) return;
      const span = source.span(start, rest.at(-1)!.end);
      const isOnePart = rest.at(-1)!.start === start;
      if (isOnePart || span.end < span.start || !/[\\{]/.test(textOf(span))) return;
      for (let at = span.start; at < span.end; at++) this.#suspects.delete(at);
      const spelling = spell(decode([set, ...rest.map((item) => item.set)], encoding));
      const help = spelling ? `write \`${spelling}\`` : "write the characters, such as `\\u{2200}` or `\\p{L}`";
      this.#suspects.set(start, { span, help });
    });
  }

  warn(diagnostics: Diagnostics): void {
    for (const { span, help } of this.#suspects.values())
      diagnostics.warn("other", span, "this matches code points up to U+00FF, not the bytes of UTF-8", { help });
  }
}
