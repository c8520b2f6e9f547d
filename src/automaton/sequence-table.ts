import type { SizeGuard } from "./size-guard.js";

const NONE = -1;

/** Numbers sequences of integers in the order in which they are first seen. */
export class SequenceTable {
  readonly sequences: Int32Array[] = [];
  readonly #lastByHash = new Map<number, number>();
  readonly #previousWithHash: number[] = [];
  readonly #guard: SizeGuard;

  constructor(guard: SizeGuard) {
    this.#guard = guard;
  }

  /** The number of the first `length` values, which are copied if they are new. */
  intern(values: Int32Array, length: number): number {
    let hash = length;
    for (let index = 0; index < length; index++) {
      hash = Math.imul(hash ^ values[index], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash &= 0x3fffffff;
    const last = this.#lastByHash.get(hash) ?? NONE;
    for (let number = last; number !== NONE; number = this.#previousWithHash[number]) {
      const known = this.sequences[number];
      let same = 0;
      while (same < length && known[same] === values[same]) same++;
      if (same === length && known.length === length) return number;
    }
    this.#guard.grow(length);
    this.#lastByHash.set(hash, this.sequences.length);
    this.#previousWithHash.push(last);
    return this.sequences.push(values.slice(0, length)) - 1;
  }
}
