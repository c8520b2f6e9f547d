/** Blocks that stay small enough to read, and say what they leave out. */
import { formatCount } from "../../source/limits.js";
import type { Block } from "../methods/model.js";

/** A list longer than `whole` is cut to `start`. */
const ROWS = { whole: 100, start: 20 };
const MOST_LINES = 200;
export const MOST_COLUMNS = 40;

export type Row = readonly string[];

export function paragraph(text: string): Block {
  return { kind: "paragraph", text };
}

export function omitted(count: number, what: string): Block[] {
  return count > 0 ? [paragraph(`Not shown: ${formatCount(count)} more ${what}.`)] : [];
}

export function wholeTable<Entry>(
  head: Row,
  entries: readonly Entry[],
  rowOf: (entry: Entry, index: number) => Row,
): Block[] {
  return [{ kind: "table", head, rows: entries.map(rowOf) }];
}

export function listTable<Entry>(
  head: Row,
  entries: readonly Entry[],
  rowOf: (entry: Entry, index: number) => Row,
  total: number = entries.length,
): Block[] {
  const shown = total > ROWS.whole ? entries.slice(0, ROWS.start) : entries;
  return [...wholeTable(head, shown, rowOf), ...omitted(total - shown.length, "rows")];
}

/** A table whose cells with several entries are conflicts. */
export function matrix(
  corner: string,
  rowNames: Row,
  columns: Row,
  entriesAt: (row: string, column: string) => Row | undefined,
): Block {
  if (rowNames.length > ROWS.whole || columns.length > MOST_COLUMNS)
    return paragraph(
      `The table has ${formatCount(rowNames.length)} rows and ${formatCount(columns.length)} columns; --format json has it.`,
    );
  const marked: [number, number][] = [];
  const rows = rowNames.map((name, row) => [
    name,
    ...columns.map((heading, column) => {
      const entries = entriesAt(name, heading) ?? [];
      if (entries.length > 1) marked.push([row, column + 1]);
      return entries.join("/");
    }),
  ]);
  return { kind: "table", head: [corner, ...columns], rows, marked };
}

export function listing(lines: Row, language?: string): Block[] {
  return [
    { kind: "preformatted", text: lines.slice(0, MOST_LINES).join("\n"), language },
    ...omitted(lines.length - MOST_LINES, "lines, which --format json has"),
  ];
}
