/** Turns an automaton that reads the bytes of UTF-8 into one that reads code points. */
import { LIMITS } from "../source/limits.js";
import { ASCII, ENCODINGS, symbolOfByte } from "./bytes.js";
import { intersection, type CharSet } from "./char-set.js";
import { DEAD, edgesOf, setOfClasses, type Dfa } from "./dfa.js";
import type { GraphNode } from "./nfa.js";
import { ScannerTooLarge } from "./subsets.js";

/** The next `length` code points all lead to `state`, and `rule` is the last that accepted on the way. */
interface Run {
  length: number;
  readonly state: number;
  readonly rule: number;
}

/**
 * Node `i` of the result is `starts[i]`. With `roundsUp`, a match that ends inside a character takes all of it, unless
 * another is longer in bytes. Past the limits, the rule `blamed` is named.
 */
export function decodeAutomaton(dfa: Dfa, starts: readonly number[], roundsUp: boolean, blamed: number): GraphNode[] {
  const { alphabet, accepts, next } = dfa;
  const classOfByte = Array.from(
    { length: 256 },
    (_, byte) => alphabet.classes[alphabet.bounds.findLastIndex((bound) => bound <= symbolOfByte(byte))],
  );
  let work = 0;
  const knownRuns = new Map<string, Run[]>();
  /** Reads each of `count` bytes from `first` on, and then every choice of `following` more. */
  const runsOf = (from: number, rule: number, first: number, count: number, following: number): Run[] => {
    const targets = classOfByte.slice(first, first + count).map((each) => next[from * alphabet.size + each]);
    const key = `${rule} ${following} ${targets.join()}`;
    if (knownRuns.has(key)) return knownRuns.get(key)!;
    const runs: Run[] = [];
    const after = new Map<number, Run[]>();
    for (const state of targets) {
      const best = accepts[state] || rule;
      if (!after.has(state)) {
        const isLast = following === 0 || state === DEAD;
        const passed = roundsUp ? best : 0;
        after.set(
          state,
          isLast ? [{ length: 64 ** following, state, rule: best }] : runsOf(state, passed, 0x80, 64, following - 1),
        );
      }
      for (const run of after.get(state)!) {
        const last = runs.at(-1);
        if (last?.state === run.state && last.rule === run.rule) last.length += run.length;
        else runs.push({ ...run });
      }
    }
    knownRuns.set(key, runs);
    if ((work += runs.length) > LIMITS.scannerCells) throw new ScannerTooLarge(blamed);
    return runs;
  };

  const pairs = starts.map((state) => ({ state, rule: accepts[state] }));
  const ids = new Map(pairs.map(({ state, rule }, id) => [`${state} ${rule}`, id]));
  const idOf = (state: number, rule: number): number => {
    const key = `${state} ${rule}`;
    if (!ids.has(key)) ids.set(key, pairs.push({ state, rule }) - 1);
    return ids.get(key)!;
  };
  const nodes: GraphNode[] = [];
  for (const { state, rule } of pairs) {
    const wide = new Map<number, number[]>();
    for (const { lead, following, from, to } of ENCODINGS) {
      let at = 0;
      for (const run of runsOf(state, 0, lead, Math.ceil(to / 64 ** following), following)) {
        const [start, end] = [Math.max(from, at), Math.min(to, (at += run.length))];
        if (start >= end || (run.state === DEAD && run.rule === 0)) continue;
        if (++work > LIMITS.scannerCells) throw new ScannerTooLarge(blamed);
        const id = idOf(run.state, run.rule);
        const bounds = wide.get(id) ?? wide.set(id, []).get(id)!;
        if (bounds.at(-1) === start) bounds[bounds.length - 1] = end;
        else bounds.push(start, end);
      }
    }
    const narrow = [...edgesOf(dfa, state)].flatMap(([target, classes]): [number, CharSet][] => {
      const set = intersection(setOfClasses(alphabet, classes), ASCII);
      return set.length > 0 ? [[idOf(target, accepts[target]), set]] : [];
    });
    nodes.push({ rule, edges: [...narrow, ...wide] });
  }
  return nodes;
}
