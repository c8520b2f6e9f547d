import { displayWidth } from "./width.js";

/** A stretch of a source file, as string offsets. `end` is one past the last character. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Decoded text whose lines all end in "\n". */
export class SourceFile {
  readonly name: string;
  readonly text: string;
  #lineStarts: number[] | undefined;
  #lastColumn = { offset: 0, cell: 0 };

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  span(start: number, end: number = start): Span {
    return { source: this, start, end };
  }

  /** Lines count from 1. */
  lineOf(offset: number): number {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** Columns count terminal cells from 1, with a tab stop every eight, as GNU tools do. */
  columnOf(offset: number): number {
    const lineStart = this.lineSpan(this.lineOf(offset)).start;
    // Going on from the last answer keeps many diagnostics on one huge line linear.
    const last = this.#lastColumn;
    const from = last.offset >= lineStart && last.offset <= offset ? last : { offset: lineStart, cell: 0 };
    this.#lastColumn = { offset, cell: displayWidth(this.text.slice(from.offset, offset), from.cell) };
    return this.#lastColumn.cell + 1;
  }

  /** The line without its terminator. */
  lineSpan(line: number): Span {
    const starts = this.#starts();
    return this.span(starts[line - 1], line < starts.length ? starts[line] - 1 : this.text.length);
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.#lineStarts = starts);
  }
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function joinSpans(first: Span, last: Span): Span {
  return first.source.span(first.start, last.end);
}

/** The last part of a path, so that the output is the same from any folder. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}
