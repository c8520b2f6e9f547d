/** A scanner copied from a web page or a PDF has characters that only look like its syntax, and so never matches. */
import type { Diagnostics } from "../source/diagnostics.js";
import { describeLookalike, helpForRetyping, LOOKALIKES } from "../source/lookalikes.js";
import { textOf, type SourceFile, type Span } from "../source/source-file.js";
import type { ScannerSpec } from "./spec.js";

const ANY_LOOKALIKE = new RegExp(`[${[...LOOKALIKES.keys()].join("")}]`);
/** A string or a class, in which every character is a literal; an escape; or any other character. */
const PART = /"(?:[^"\\]|\\.){0,1000}"|\[\^?\]?(?:\[:\w+:\]|[^\]\\]|\\.){0,1000}\]|\\?./gs;
const DEFINITION = /^[\p{L}_][\p{L}\p{N}_-]*[ \t]*(.+)/gmu;
const RANGE_ENDS = /^(?:\d.\d|[a-z].[a-z]|[A-Z].[A-Z])$/;

/** The parts of a pattern, up to the white space that ends it. */
function partsOf(span: Span): Span[] {
  const parts: Span[] = [];
  for (const { 0: part, index } of textOf(span).matchAll(PART)) {
    if (" \t\n".includes(part)) break;
    parts.push(span.source.span(span.start + index, span.start + index + part.length));
  }
  return parts;
}

function patternsOf(source: SourceFile, { rules, blocks }: ScannerSpec): Span[] {
  const head = source.text.slice(0, Math.max(0, source.text.search(/^%%/m)));
  const definitions = [...head.replace(/^\/\*[^]*?\*\//gm, ({ length }) => " ".repeat(length)).matchAll(DEFINITION)]
    .map(({ 0: line, 1: pattern, index }) => source.span(index + line.length - pattern.length, index + line.length))
    .filter(({ start }) => !blocks.some(({ code: { span } }) => span.start <= start && start < span.end));
  return [...definitions, ...rules.map(({ span }) => span)];
}

/** Whether some pattern matches the plain character as such. A scanner that has both knows them apart. */
function literalsIn(parts: readonly Span[]): Set<string> {
  const literals = parts.map(textOf).map((part) => (part.startsWith("[") ? part.replace(/[^[^\\]-[^\]]/g, "") : part));
  return new Set(literals.join("").replace(/\[:(?:space|blank):\]/g, " "));
}

function isSuspect(part: string, at: number, literals: ReadonlySet<string>): boolean {
  const plain = LOOKALIKES.get(part[at])?.plain;
  if (plain === undefined) return false;
  if (!/^["[]/.test(part)) return true;
  if (plain === "-" && part.startsWith("[") && RANGE_ENDS.test(part.slice(at - 1, at + 2))) return true;
  if (plain.length > 1) return !part.startsWith("[");
  if (plain === "^") return part.startsWith("[") && at === 1;
  // A quote in a string or a class is no delimiter.
  return plain !== '"' && plain !== "'" && !literals.has(plain);
}

/** The first on each line that has an error, of which it is the likely cause. */
function besideErrors(source: SourceFile, diagnostics: Diagnostics): number[] {
  return diagnostics.list().flatMap(({ severity, file, range }) => {
    if (severity !== "error" || file !== source.name || !range) return [];
    const line = source.lineSpan(range.line);
    const at = textOf(line).search(ANY_LOOKALIKE);
    return at < 0 ? [] : line.start + at;
  });
}

/** The first in each pattern. */
function inPatterns(patterns: readonly (readonly Span[])[]): number[] {
  const literals = literalsIn(patterns.flat());
  return patterns.flatMap((parts) =>
    parts
      .flatMap((span) => {
        const part = textOf(span);
        const at = part.split("").findIndex((_, index) => isSuspect(part, index, literals));
        return at < 0 ? [] : span.start + at;
      })
      .slice(0, 1),
  );
}

function warnAt(source: SourceFile, offsets: readonly number[], diagnostics: Diagnostics): void {
  for (const at of offsets) {
    const character = source.text[at];
    diagnostics.warn("other", source.span(at, at + 1), `this is ${describeLookalike(character)}`, {
      help: helpForRetyping(character),
    });
  }
}

/** For a Jison lexer's strings and classes. Anywhere else it drops such a character, and says so. */
export function warnOfPastedLiterals(source: SourceFile, atoms: readonly Span[], diagnostics: Diagnostics): void {
  if (!ANY_LOOKALIKE.test(source.text)) return;
  const literals = atoms.filter((span) => /^["[]/.test(textOf(span)) || !ANY_LOOKALIKE.test(textOf(span)));
  warnAt(source, inPatterns(literals.map((span) => [span])), diagnostics);
}

/** `spec` is absent if the file has errors. */
export function warnOfPastedPatterns(
  source: SourceFile,
  spec: ScannerSpec | undefined,
  diagnostics: Diagnostics,
): void {
  if (spec?.options.warns === false || !ANY_LOOKALIKE.test(source.text)) return;
  const offsets = spec ? inPatterns(patternsOf(source, spec).map(partsOf)) : besideErrors(source, diagnostics);
  warnAt(source, offsets, diagnostics);
}
