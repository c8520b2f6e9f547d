/** Row displacement (Tarjan and Yao 1979): sparse rows are slid over each other until their entries interleave. */

/** Columns ascend. */
export interface Row {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** Row `r` has an entry in column `c` when `check[start[r] + c] === c`; it is `entry[start[r] + c]`. */
export interface PackedRows {
  /** 0 for an empty row, and for no other. */
  readonly start: readonly number[];
  /** Long enough that no look-up runs off the end. Gaps hold the row width, which is no column. */
  readonly check: Int32Array;
  readonly entry: Int32Array;
}

function hashRow({ columns, values }: Row): number {
  let hash = 0;
  for (let index = 0; index < columns.length; index++) {
    hash = Math.imul(hash ^ columns[index], 0x01000193);
    hash = Math.imul(hash ^ values[index], 0x01000193);
  }
  return hash >>> 2;
}

function sameRow(a: Row, b: Row): boolean {
  if (a.columns.length !== b.columns.length) return false;
  for (let index = 0; index < a.columns.length; index++) {
    if (a.columns[index] !== b.columns[index] || a.values[index] !== b.values[index]) return false;
  }
  return true;
}

/** Gives one object for all rows that are equal. */
export class RowPool {
  readonly #byHash = new Map<number, Row[]>();

  intern(row: Row): Row {
    const hash = hashRow(row);
    const candidates = this.#byHash.get(hash) ?? [];
    const known = candidates.find((candidate) => sameRow(candidate, row));
    if (!known) this.#byHash.set(hash, [...candidates, row]);
    return known ?? row;
  }
}

/** A growing bit set that can be read 32 bits at a time from any position. */
class Occupancy {
  #words = new Int32Array(64);

  mark(position: number): void {
    if (position >>> 5 >= this.#words.length) {
      const larger = new Int32Array((position >>> 5) * 2);
      larger.set(this.#words);
      this.#words = larger;
    }
    this.#words[position >>> 5] |= 1 << position;
  }

  window(position: number): number {
    const words = this.#words;
    const word = position >>> 5;
    const low = word < words.length ? words[word] >>> position : 0;
    return (position & 31) === 0 || word + 1 >= words.length ? low | 0 : low | (words[word + 1] << -position);
  }
}

/** How far behind the end of the table a search for a gap begins, which keeps huge tables linear. */
const SEARCH_REACH = 1 << 13;

/** The first start from `from` on that no row has and where all of `columns` are free, trying 32 at a time. */
function firstFit(columns: ArrayLike<number>, from: number, cells: Occupancy, starts: Occupancy): number {
  for (let start = from; ; start += 32) {
    let blocked = starts.window(start);
    for (let index = 0; index < columns.length && blocked !== -1; index++)
      blocked |= cells.window(start + columns[index]);
    if (blocked !== -1) return start + 31 - Math.clz32(~blocked & (blocked + 1));
  }
}

/** Rows that are the same object share their place. */
export function packRows(rows: readonly Row[], width: number): PackedRows {
  const distinct = [...new Set(rows)].filter(({ columns }) => columns.length > 0);
  distinct.sort((a, b) => b.columns.length - a.columns.length);
  const cells = new Occupancy();
  const starts = new Occupancy();
  const startOf = new Map<Row, number>();
  let lastStart = 0;
  for (const row of distinct) {
    const start = firstFit(row.columns, Math.max(1, lastStart - SEARCH_REACH), cells, starts);
    starts.mark(start);
    for (let index = 0; index < row.columns.length; index++) cells.mark(start + row.columns[index]);
    startOf.set(row, start);
    lastStart = Math.max(lastStart, start);
  }

  const check = new Int32Array(lastStart + width).fill(width);
  const entry = new Int32Array(lastStart + width);
  for (const [{ columns, values }, start] of startOf) {
    for (let index = 0; index < columns.length; index++) {
      check[start + columns[index]] = columns[index];
      entry[start + columns[index]] = values[index];
    }
  }
  return { start: rows.map((row) => startOf.get(row) ?? 0), check, entry };
}
