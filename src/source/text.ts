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
  return literals.flatMap((literal, index): Piece[] => {
    const value = values[index] ?? "";
    return Array.isArray(value)
      ? [literal, ...(value as Text)]
      : [literal, typeof value === "number" ? String(value) : (value as Piece)];
  });
}

export function joinTexts(texts: readonly (Text | string)[], separator: string): Text {
  return texts.flatMap((each, index) => [
    ...(index > 0 ? [separator] : []),
    ...(typeof each === "string" ? [each] : each),
  ]);
}

function contentOf(piece: Piece): string {
  return typeof piece === "string" ? piece : "text" in piece ? piece.text : textOf(piece);
}

export function plainText(pieces: Text): string {
  return pieces.map(contentOf).join("");
}

/** Whether the generated parts use an identifier. */
export function mentions(pieces: Text, name: string): boolean {
  const word = new RegExp(`(?<![\\w$.])${name}(?![\\w$])`);
  return pieces.some(
    (piece) => (typeof piece === "string" || "text" in piece) && word.test(contentOf(piece).replace(/\/\/.*/g, "")),
  );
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

/**
 * Keeps text out of ts-morph's way: the module is written with a marker in its place. So the user's code is not
 * indented again, which would change template literals, and long tables are not parsed.
 */
export class Placeholders {
  readonly #held: Text[] = [];

  hold(pieces: Text | string): string {
    return `\0${this.#held.push(typeof pieces === "string" ? [pieces] : pieces) - 1}\0`;
  }

  fill(outline: string): MappedCode {
    const parts: string[] = [];
    const mappings: Mapping[] = [];
    let start = 0;
    outline.split("\0").forEach((part, index) => {
      for (const piece of index % 2 === 0 ? [part] : this.#held[Number(part)]) {
        const content = contentOf(piece);
        const end = start + content.length;
        if (typeof piece !== "string" && end > start) {
          mappings.push(
            "text" in piece
              ? { start, end, origin: piece.origin, isCopy: false }
              : { start, end, origin: piece, isCopy: true },
          );
        }
        parts.push(content);
        start = end;
      }
    });
    return { code: parts.join(""), mappings };
  }
}

/** Escapes what is invisible or ends a line, and the `<` that could end an inline script. */
function escapeUnsafe(content: string): string {
  return content.replace(
    /[\p{C}\p{Zl}\p{Zp}]|<(?=\/script|!--)/giu,
    (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
}

export function stringLiteral(value: string): string {
  return escapeUnsafe(JSON.stringify(value));
}

/** A line comment that no text can break out of, or turn into a compiler directive. */
export function comment(content: string): string {
  return `// ${escapeUnsafe(content).replace(/^[@#]/, "Rule $&").replaceAll("sourceMappingURL=", "sourceMappingURL =")}`;
}

const LINE_WIDTH = 116;

/** Items between brackets, on one line if they fit, else filling as many as they need. */
export function wrapList(open: string, items: readonly string[], close: string): string {
  if (items.reduce((sum, item) => sum + item.length + 2, 0) < LINE_WIDTH / 2)
    return `${open}${items.join(", ")}${close}`;
  const lines = [""];
  for (const item of items) {
    if (lines[lines.length - 1] !== "" && lines[lines.length - 1].length + item.length + 2 > LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += ` ${item},`;
  }
  return `${open.trimEnd()}\n${lines.map((line) => ` ${line}\n`).join("")}${close.trimStart()}`;
}
