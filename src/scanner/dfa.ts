import { CODE_POINTS, type CharSet } from "./char-set.js";

/** Code points that no state tells apart share a class: those from `bounds[i]` up to the next bound have `classes[i]`. */
export interface Alphabet {
  readonly size: number;
  readonly bounds: readonly number[];
  readonly classes: readonly number[];
}

export const DEAD = 0;

/** State 0 is dead: it accepts nothing and leads only to itself. */
export interface Dfa {
  readonly alphabet: Alphabet;
  /** For each state, the rule that it accepts, or 0. */
  readonly accepts: readonly number[];
  /** For each state, the later rules that it accepts too, as far as `REJECT` could lead to them. */
  readonly runnersUp: readonly (readonly number[])[];
  /** At `state * alphabet.size + class`. */
  readonly next: ArrayLike<number>;
  readonly starts: readonly number[];
}

/** Gives equal keys equal numbers, counting from 0. */
export function numberByFirstUse<Key>(keys: Iterable<Key>): { numbers: number[]; count: number } {
  const seen = new Map<Key, number>();
  const numbers = Array.from(keys, (key) => seen.get(key) ?? seen.set(key, seen.size).size - 1);
  return { numbers, count: seen.size };
}

/** The coarsest alphabet of which each set is a union of classes, and those classes for each set. */
export function alphabetFor(
  sets: readonly CharSet[],
  spend: (work: number) => void,
): { alphabet: Alphabet; classesOf: number[][] } {
  const bounds = [...new Set([0, ...sets.flat()])].filter((bound) => bound < CODE_POINTS).sort((a, b) => a - b);
  const indexOf = new Map([...bounds, CODE_POINTS].map((bound, index) => [bound, index]));
  const intervalsOf = (set: CharSet): number[] => {
    const intervals: number[] = [];
    for (let at = 0; at < set.length; at += 2)
      for (let index = indexOf.get(set[at])!; index < indexOf.get(set[at + 1])!; index++) intervals.push(index);
    spend(intervals.length);
    return intervals;
  };
  const groups = bounds.map(() => 0);
  let groupCount = 1;
  for (const set of sets) {
    const inside = new Map<number, number>();
    for (const index of intervalsOf(set)) {
      if (!inside.has(groups[index])) inside.set(groups[index], groupCount++);
      groups[index] = inside.get(groups[index])!;
    }
  }
  const { numbers: classes, count: size } = numberByFirstUse(groups);
  return {
    alphabet: { size, bounds, classes },
    classesOf: sets.map((set) => [...new Set(intervalsOf(set).map((index) => classes[index]))]),
  };
}

/** The code points of some classes. */
export function setOfClasses({ bounds, classes }: Alphabet, wanted: ReadonlySet<number>): CharSet {
  const set = bounds.filter((_, index) => wanted.has(classes[index]) !== (index > 0 && wanted.has(classes[index - 1])));
  return set.length % 2 === 0 ? set : [...set, CODE_POINTS];
}

/** For each live state that a state leads to, the classes that lead there. */
export function edgesOf({ alphabet, next }: Dfa, state: number): Map<number, Set<number>> {
  const edges = new Map<number, Set<number>>();
  for (let each = 0; each < alphabet.size; each++) {
    const target = next[state * alphabet.size + each];
    if (target !== DEAD) edges.set(target, (edges.get(target) ?? new Set<number>()).add(each));
  }
  return edges;
}

/** The live states that `starts` lead to, themselves included. */
export function reachableFrom({ alphabet, next }: Dfa, starts: readonly number[]): Set<number> {
  const reached = new Set(starts);
  for (const state of reached)
    for (let each = 0; each < alphabet.size; each++) reached.add(next[state * alphabet.size + each]);
  reached.delete(DEAD);
  return reached;
}
