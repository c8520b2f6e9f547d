/** Margins, widths and columns. */
import { displayWidth } from "../source/width.js";

export interface Style {
  readonly printWidth: number;
  readonly tabWidth: number;
  readonly useTabs?: boolean;
}

/** The least space before an aligned column. */
export const GAP = 2;
/** How far a column moves to the right to take in one more row. */
export const REACH = 40;

export function marginOf(columns: number, { tabWidth, useTabs }: Style): string {
  const tabs = useTabs && tabWidth > 0 ? Math.floor(columns / tabWidth) : 0;
  return "\t".repeat(tabs) + " ".repeat(columns - tabs * tabWidth);
}

/** The width of the last line. */
export function widthOf(text: string, { tabWidth }: Style): number {
  return displayWidth(text.slice(text.lastIndexOf("\n") + 1).replaceAll("\t", " ".repeat(tabWidth)));
}

export function padTo(text: string, column: number, style: Style): string {
  return text + " ".repeat(Math.max(GAP, column - widthOf(text, style)));
}

/** The widths of what stands before a column and in it. */
export type Row = readonly [left: number, right: number];

export function fitsColumn([left, right]: Row, column: number, { printWidth }: Style): boolean {
  return left + GAP <= column && column + right <= printWidth;
}

/** The column that suits most rows, without going far out for a few. */
export function columnFor(rows: readonly Row[], style: Style, reach: number = REACH): number {
  let best = { column: 0, score: -Infinity };
  for (const column of [...new Set(rows.map(([left]) => left + GAP))].sort((a, b) => a - b)) {
    const count = rows.filter((row) => fitsColumn(row, column, style)).length;
    if (count > 0 && count - column / reach > best.score) best = { column, score: count - column / reach };
  }
  return best.column;
}
