/** The subset construction, within stated limits. */
import { LIMITS } from "../source/limits.js";
import { alphabetFor, DEAD, type Dfa } from "./dfa.js";
import { ACCEPT, FORK, type Nfa } from "./nfa.js";

/** Thrown past the limits, with the rule that contributes most. */
export class ScannerTooLarge extends Error {
  readonly rule: number;

  constructor(rule: number) {
    super("the scanner is too large");
    this.rule = rule;
  }
}

export interface Entry {
  readonly states: readonly number[];
  /** False where a match must take at least one character. */
  readonly acceptsEmpty: boolean;
}

const BLAME_SAMPLE = 500;

/** The rule that has the most different parts in the latest states, or else the most NFA states. */
function blame(nfa: Nfa, subsets: readonly (readonly number[])[]): number {
  const parts = new Map<number, Set<string | number>>();
  const note = (rule: number, part: string | number): unknown =>
    parts.set(rule, (parts.get(rule) ?? new Set()).add(part));
  for (const subset of subsets.slice(-BLAME_SAMPLE)) {
    const hashes = new Map<number, number>();
    for (const state of subset)
      hashes.set(nfa.rule[state], Math.imul(hashes.get(nfa.rule[state]) ?? 1, 0x01000193) ^ state);
    for (const [rule, hash] of hashes) note(rule, hash);
  }
  if (parts.size === 0) nfa.rule.forEach(note);
  return [...parts].reduce((most, each) => (each[1].size > most[1].size ? each : most))[0];
}

/** `rejecting` has the rules that may hand their match on. */
export function determinise(nfa: Nfa, entries: readonly Entry[], rejecting: ReadonlySet<number> = new Set()): Dfa {
  const subsets: (readonly number[])[] = [[]];
  const accepts = [0];
  const runnersUp: (readonly number[])[] = [[]];
  const next: number[] = [];
  let work = 0;
  const spend = (amount: number): void => {
    work += amount;
    if (work > LIMITS.scannerWork || subsets.length > LIMITS.scannerStates || next.length > LIMITS.scannerCells)
      throw new ScannerTooLarge(blame(nfa, subsets));
  };
  const { alphabet, classesOf } = alphabetFor(nfa.sets, spend);

  const visited = new Int32Array(nfa.label.length);
  let round = 0;
  const byKey = new Map([["0:", DEAD]]);
  const stateOf = (seeds: readonly number[], canAccept: boolean): number => {
    const pending = [...seeds];
    const readers: number[] = [];
    const accepted: number[] = [];
    round++;
    for (const state of pending) {
      if (visited[state] === round) continue;
      visited[state] = round;
      if (nfa.label[state] === FORK) pending.push(nfa.next[state], nfa.other[state]);
      else if (nfa.label[state] === ACCEPT) accepted.push(nfa.rule[state]);
      else readers.push(state);
    }
    spend(pending.length * 4);
    const ranked = canAccept ? accepted.sort((a, b) => a - b) : [];
    const [rule = 0, ...others] = ranked.slice(0, ranked.findIndex((each) => !rejecting.has(each)) + 1 || undefined);
    const key = `${[rule, ...others].join()}:${readers.sort((a, b) => a - b).join()}`;
    if (!byKey.has(key)) {
      byKey.set(key, subsets.push(readers) - 1);
      accepts.push(rule);
      runnersUp.push(others);
    }
    return byKey.get(key)!;
  };

  const starts = entries.map(({ states, acceptsEmpty }) => stateOf(states, acceptsEmpty));
  const moves = Array.from({ length: alphabet.size }, (): number[] => []);
  for (const subset of subsets) {
    for (const state of subset) {
      const classes = classesOf[nfa.label[state]];
      for (const each of classes) moves[each].push(nfa.next[state]);
      spend(classes.length);
    }
    // Most classes of a state move alike.
    const targets = new Map([["", DEAD]]);
    for (const seeds of moves) {
      const key = seeds.join();
      if (!targets.has(key)) targets.set(key, stateOf(seeds, true));
      next.push(targets.get(key)!);
      seeds.length = 0;
    }
  }
  return { alphabet, accepts, runnersUp, next, starts };
}
