/** What the searches share: a bound on their work, and a queue of things to try. */

/** Counts steps rather than time, so that results are the same on every machine. */
export class Budget {
  #left: number;
  readonly #whole?: Budget;

  /** What is spent is also taken from `whole`. */
  constructor(steps: number, whole?: Budget) {
    this.#left = steps;
    this.#whole = whole;
  }

  get left(): number {
    return Math.min(this.#left, this.#whole?.left ?? Infinity);
  }

  spend(steps: number): void {
    this.#left -= steps;
    this.#whole?.spend(steps);
  }
}

/** Gives the cheapest entry first, and the oldest among equals. Costs are small whole numbers. */
export class CostQueue<Entry> {
  readonly #buckets: ({ entries: Entry[]; taken: number } | undefined)[] = [];
  #lowest = Infinity;

  push(cost: number, entry: Entry): void {
    (this.#buckets[cost] ??= { entries: [], taken: 0 }).entries.push(entry);
    this.#lowest = Math.min(this.#lowest, cost);
  }

  pop(): Entry | undefined {
    for (; this.#lowest < this.#buckets.length; this.#lowest++) {
      const bucket = this.#buckets[this.#lowest];
      if (bucket && bucket.taken < bucket.entries.length) return bucket.entries[bucket.taken++];
    }
    return undefined;
  }
}

export function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}
