/**
 * Grammars with many keywords have hundreds of long rows that differ in a few entries. Such a row is stored as its
 * differences from a shared row, which the parser consults when the state's own row has nothing for the token.
 */
import { RowPool, type Row } from "./pack-rows.js";

export interface SplitRow {
  readonly own: Row;
  readonly shared: Row;
}

const EMPTY: Row = { columns: [], values: [] };
const SHORTEST_SHARED = 24;
const MOST_SHARED_ROWS = 200;
/** The second look-up costs time, so it must save this many entries. */
const LEAST_SAVING = 8000;

/** The entries that make `shared` act as `row`, whose gaps mean `otherwise`; nothing if there are `bound` or more. */
function difference(row: Row, otherwise: number, shared: Row, bound: number): Row | undefined {
  if (Math.abs(row.columns.length - shared.columns.length) >= bound) return undefined;
  const columns: number[] = [];
  const values: number[] = [];
  for (let mine = 0, theirs = 0; mine < row.columns.length || theirs < shared.columns.length;) {
    const myColumn = mine < row.columns.length ? row.columns[mine] : 0x3fffffff;
    const theirColumn = theirs < shared.columns.length ? shared.columns[theirs] : 0x3fffffff;
    const wanted = myColumn <= theirColumn ? row.values[mine++] : otherwise;
    const inherited = theirColumn <= myColumn ? shared.values[theirs++] : otherwise;
    if (wanted === inherited) continue;
    columns.push(Math.min(myColumn, theirColumn));
    if (values.push(wanted) >= bound) return undefined;
  }
  // An empty row would tell the parser that the state needs no token.
  return columns.length > 0 ? { columns, values } : { columns: [row.columns[0]], values: [row.values[0]] };
}

/** Splits each row, where equal rows are the same object. Gives nothing if that would save too little. */
export function shareRows(rows: readonly Row[], defaults: readonly number[]): SplitRow[] | undefined {
  const pool = new RowPool();
  const sharedRows: Row[] = [];
  const choices = new Map<Row, Row>();
  const splitRow = (row: Row, otherwise: number): SplitRow => {
    let best: SplitRow = { own: row, shared: EMPTY };
    if (row.columns.length < SHORTEST_SHARED) return best;
    let bound = row.columns.length >> 2;
    const earlierChoice = choices.get(row);
    for (const shared of earlierChoice ? [earlierChoice] : sharedRows) {
      const own = shared === row ? undefined : difference(row, otherwise, shared, bound);
      if (own) [best, bound] = [{ own, shared }, own.columns.length];
    }
    if (!earlierChoice && best.shared === EMPTY && sharedRows.unshift(row) > MOST_SHARED_ROWS) sharedRows.pop();
    choices.set(row, best.shared === EMPTY ? row : best.shared);
    return best.shared === EMPTY ? best : { own: pool.intern(best.own), shared: best.shared };
  };
  const split = rows.map((row, state) => splitRow(row, defaults[state]));
  const size = (list: readonly Row[]): number =>
    [...new Set(list)].reduce((sum, { columns }) => sum + columns.length, 0);
  return size(rows) - size(split.map(({ own }) => own)) >= LEAST_SAVING ? split : undefined;
}
