import type { Location, Position, Range } from "@volar/language-service";
import type { SourceFile, Span } from "../source/source-file.js";

export function positionOf(source: SourceFile, offset: number): Position {
  const line = source.lineOf(offset);
  return { line: line - 1, character: offset - source.lineSpan(line).start };
}

export function rangeOf({ source, start, end }: Span): Range {
  return { start: positionOf(source, start), end: positionOf(source, end) };
}

/** The name of a source is its URI. */
export function locationOf(span: Span): Location {
  return { uri: span.source.name, range: rangeOf(span) };
}
