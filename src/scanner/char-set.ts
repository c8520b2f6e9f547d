/** Code points as ascending bounds: the set holds `[0]` up to but not including `[1]`, then `[2]` to `[3]`, and so on. */
export type CharSet = readonly number[];

export const CODE_POINTS = 0x110000;
export const ANY: CharSet = [0, CODE_POINTS];

export function rangeOf(first: number, last: number = first): CharSet {
  return [first, last + 1];
}

/** Pairs of a first code point and one past the last. */
export function rangesOf(set: CharSet): [number, number][] {
  return Array.from({ length: set.length / 2 }, (_, index) => [set[index * 2], set[index * 2 + 1]]);
}

export function union(sets: readonly CharSet[]): CharSet {
  const bounds: number[] = [];
  for (const [from, to] of sets.flatMap(rangesOf).sort((a, b) => a[0] - b[0])) {
    if (bounds.length === 0 || from > bounds[bounds.length - 1]) bounds.push(from, to);
    else bounds[bounds.length - 1] = Math.max(to, bounds[bounds.length - 1]);
  }
  return bounds;
}

export function complement(set: CharSet): CharSet {
  const opened = set[0] === 0 ? set.slice(1) : [0, ...set];
  return opened.at(-1) === CODE_POINTS ? opened.slice(0, -1) : [...opened, CODE_POINTS];
}

export function difference(set: CharSet, removed: CharSet): CharSet {
  return complement(union([complement(set), removed]));
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return difference(a, complement(b));
}

/** Whether the set has a code point that takes two UTF-16 units. */
export function hasAstral(set: CharSet): boolean {
  return (set.at(-1) ?? 0) > 0x10000;
}
