/** A set of small numbers, usually tokens: bit `n % 32` of word `n / 32`. Sets that meet have the same length. */
export type BitSet = Int32Array;

export function wordsFor(size: number): number {
  return (size + 31) >>> 5;
}

export function emptySet(size: number): BitSet {
  return new Int32Array(wordsFor(size));
}

/** `count` empty sets that share one buffer. */
export function emptySets(count: number, size: number): BitSet[] {
  const words = wordsFor(size);
  const buffer = new ArrayBuffer(count * words * 4);
  return Array.from({ length: count }, (_, index) => new Int32Array(buffer, index * words * 4, words));
}

export function has(set: BitSet, member: number): boolean {
  return (set[member >>> 5] & (1 << member)) !== 0;
}

export function add(set: BitSet, member: number): void {
  set[member >>> 5] |= 1 << member;
}

export function remove(set: BitSet, member: number): void {
  set[member >>> 5] &= ~(1 << member);
}

/** Returns whether `target` grew. */
export function addAll(target: BitSet, source: BitSet): boolean {
  let added = 0;
  for (let word = 0; word < target.length; word++) {
    added |= source[word] & ~target[word];
    target[word] |= source[word];
  }
  return added !== 0;
}

export function intersects(a: BitSet, b: BitSet): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) return true;
  return false;
}

/** In ascending order. */
export function members(set: BitSet): number[] {
  const found: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) found.push(word * 32 + 31 - Math.clz32(bits & -bits));
  }
  return found;
}
