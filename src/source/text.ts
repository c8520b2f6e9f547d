/** Output that remembers which of its parts the user wrote. */
import { textOf, type Span } from "./source-file.js";

/** Generated text that stands for something the user wrote, such as the local for `@1`. */
export interface StandIn {
  readonly text: string;
  readonly origin: Span;
}

/** A span is copied from the source as it is. */
export type Piece = string | Span | StandIn;
export type Text = readonly Piece[];

/** Builds a Text: text`const x = ${span};`. */
export function text(literals: TemplateStringsArray, ...values: (Piece | Text | number)[]): Text {
  // Each line of each action passes through here several times, and `flatMap` is slow.
  const pieces: Piece[] = [];
  literals.forEach((literal, index) => {
    if (literal !== "") pieces.push(literal);
    const value = values[index];
    if (Array.isArray(value)) for (const piece of value as Text) pieces.push(piece);
    else if (value !== undefined) pieces.push(typeof value === "number" ? String(value) : (value as Piece));
  });
  return pieces;
}

export function joinTexts(texts: readonly (Text | string)[], separator: string): Text {
  return texts.flatMap((each, index) => [
    ...(index > 0 ? [separator] : []),
    ...(typeof each === "string" ? [each] : each),
  ]);
}

export function contentOf(piece: Piece): string {
  return typeof piece === "string" ? piece : "text" in piece ? piece.text : textOf(piece);
}

export function plainText(pieces: Text): string {
  return pieces.map(contentOf).join("");
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

/** The span with some of its parts replaced. Insertions at one offset keep their order. */
export function applyEdits(span: Span, edits: readonly Edit[]): Text {
  const { source } = span;
  const pieces: Piece[] = [];
  let at = span.start;
  for (const { start, end, replacement } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(source.span(at, start), { text: replacement, origin: source.span(start, end) });
    at = end;
  }
  return [...pieces, source.span(at, span.end)];
}

/** `insertions` ascend. */
export function applyInsertions(
  code: string,
  insertions: readonly (readonly [offset: number, inserted: string])[],
): string {
  return (
    insertions
      .map(([offset, inserted], index) => code.slice(insertions[index - 1]?.[0] ?? 0, offset) + inserted)
      .join("") + code.slice(insertions.at(-1)?.[0] ?? 0)
  );
}

/** A stretch of the output and where it came from. In a copy, the two correspond character by character. */
export interface Mapping {
  readonly start: number;
  readonly end: number;
  readonly origin: Span;
  readonly isCopy: boolean;
}

export interface MappedCode {
  readonly code: string;
  /** In the order of the output. */
  readonly mappings: readonly Mapping[];
}
