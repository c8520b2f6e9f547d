import { components } from "../support/digraph.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { formatCount, LIMITS } from "../source/limits.js";
import { textOf } from "../source/source-file.js";
import { fromCharacterStart, isAscii } from "./bytes.js";
import { decodeAutomaton } from "./decode-automaton.js";
import { DEAD, edgesOf, reachableFrom, type Dfa } from "./dfa.js";
import { minimise } from "./minimise.js";
import { Nfa } from "./nfa.js";
import { fixedLength, type Pattern } from "./pattern.js";
import type { ScannerRule, ScannerSpec } from "./spec.js";
import { determinise, ScannerTooLarge, type Entry } from "./subsets.js";

/** How to find where a match's trailing context begins: by a length, or by two more automata. */
export type ContextSplit =
  | { readonly kind: "head" | "tail"; readonly length: number }
  | { readonly kind: "search"; readonly headState: number; readonly reversedTailState: number };

export interface Scanner {
  readonly spec: ScannerSpec;
  readonly dfa: Dfa;
  /** For each condition; if any rule has `^`, two for each, the second for the start of a line. */
  readonly startStates: readonly number[];
  readonly hasAnchors: boolean;
  /** By rule number. */
  readonly splits: ReadonlyMap<number, ContextSplit>;
  /** Whether a match can fail after reading any number of characters, which would make a naive scanner quadratic. */
  readonly canOverrun: boolean;
}

type Matcher = Omit<Scanner, "splits" | "canOverrun">;

function hasFailingCycle(dfa: Dfa, states: ReadonlySet<number>): boolean {
  const isUnsure = (state: number): boolean => states.has(state) && dfa.accepts[state] === 0;
  const edges = dfa.accepts.map((_, state) =>
    isUnsure(state) ? [...edgesOf(dfa, state).keys()].filter(isUnsure) : [],
  );
  const { component } = components(edges, edges.length);
  return edges.some((targets, state) => targets.some((target) => component[target] === component[state]));
}

/** The rule that wins on a shortest text that `rule` matches. */
function winnerOver(rule: ScannerRule, { dfa, startStates, hasAnchors, spec }: Matcher): ScannerRule | undefined {
  const { head, tail, isAnchored } = rule.pattern!;
  const nfa = new Nfa();
  const own = determinise(nfa, [{ states: [nfa.add(rule.number, tail ? [head, tail] : [head])], acceptsEmpty: false }]);
  const start = startStates[hasAnchors ? rule.conditions[0] * 2 + Number(isAnchored) : rule.conditions[0]];
  const pairs = new Map([[own.starts[0], start]]);
  for (const [mine, theirs] of pairs) {
    if (own.accepts[mine] !== 0) return spec.rules[dfa.accepts[theirs] - 1];
    own.alphabet.bounds.forEach((codePoint, index) => {
      const target = own.next[mine * own.alphabet.size + own.alphabet.classes[index]];
      if (target === DEAD || pairs.has(target)) return;
      const shared = dfa.alphabet.classes[dfa.alphabet.bounds.findLastIndex((bound) => bound <= codePoint)];
      pairs.set(target, dfa.next[theirs * dfa.alphabet.size + shared]);
    });
  }
  return undefined;
}

/** The numbers of the rules whose actions can run. */
export function liveRules({ dfa, startStates }: Matcher): Set<number> {
  return new Set(
    [...reachableFrom(dfa, startStates)].flatMap((state) => [dfa.accepts[state], ...dfa.runnersUp[state]]),
  );
}

function checkRules(scanner: Matcher, diagnostics: Diagnostics): void {
  const matched = liveRules(scanner);
  for (const rule of scanner.spec.rules) {
    const { head, tail } = rule.pattern!;
    if (!matched.has(rule.number)) {
      const winner = winnerOver(rule, scanner);
      diagnostics.warn("other", rule.span, "this rule can never match", {
        notes: winner ? [[winner.span, "this earlier rule takes its text"]] : [],
        help: winner
          ? "among matches of equal length the first rule wins, so put the more specific one first"
          : undefined,
      });
    } else if (head.shortest === 0) {
      const help = tail
        ? "unless its action changes the start condition, it will match there for ever"
        : "a match takes at least one character, so write `+` rather than `*`";
      diagnostics.warn("other", rule.span, "this rule can match the empty string", { help });
    }
  }
}

/** The starts of `dfa` are `conditionStarts` of them, and then a head and a tail, read forwards, for each search. */
function overCodePoints(dfa: Dfa, conditionStarts: number, { rules }: ScannerSpec): Dfa {
  const blamed = rules.find(({ pattern }) => !isAscii(pattern!.head))?.number ?? 1;
  const nfa = new Nfa();
  const main = nfa.addGraph(decodeAutomaton(dfa, dfa.starts.slice(0, conditionStarts), true, blamed), blamed);
  const entries = dfa.starts.map((start, index): Entry => {
    if (index < conditionStarts) return { states: [main[index]], acceptsEmpty: false };
    const isTail = (index - conditionStarts) % 2 === 1;
    const nodes = decodeAutomaton(dfa, [start], isTail, blamed);
    const states = nfa.addGraph(nodes, blamed, isTail);
    return { states: states.filter((_, node) => (isTail ? nodes[node].rule !== 0 : node === 0)), acceptsEmpty: true };
  });
  return minimise(determinise(nfa, entries));
}

/** As in flex, the word is enough: the automaton is built before the code is parsed. */
function rejectingRules({ rules }: ScannerSpec): Set<number> {
  const rejects = ({ action }: ScannerRule): boolean => /(?<!\breturn[ \t]+)\bREJECT\b/.test(textOf(action.span));
  return new Set(rules.filter(rejects).map(({ number }) => number));
}

function build(spec: ScannerSpec, diagnostics: Diagnostics): Scanner {
  const nfa = new Nfa();
  const hasAnchors = spec.rules.some(({ pattern }) => pattern!.isAnchored);
  const perCondition = hasAnchors ? 2 : 1;
  const seeds = Array.from({ length: spec.conditions.length * perCondition }, (): number[] => []);
  const searches: Entry[] = [];
  const lengthOf = (part: Pattern): number | undefined =>
    spec.readsBytes && !isAscii(part) ? undefined : fixedLength(part);
  const splitOf = new Map<number, (starts: readonly number[]) => ContextSplit>();
  for (const { number, pattern, conditions } of spec.rules) {
    const { head, tail: context, isAnchored } = pattern!;
    const tail = context && spec.readsBytes ? fromCharacterStart(context) : context;
    const first = nfa.add(number, tail ? [head, tail] : [head]);
    if (nfa.label.length > LIMITS.patternSize * 4) throw new ScannerTooLarge(number);
    for (const condition of conditions)
      for (let line = Number(isAnchored); line < perCondition; line++)
        seeds[condition * perCondition + line].push(first);
    if (!tail) continue;
    const [headLength, tailLength] = [lengthOf(head), lengthOf(tail)];
    const at = seeds.length + searches.length;
    if (tailLength !== undefined) splitOf.set(number, () => ({ kind: "tail", length: tailLength }));
    else if (headLength !== undefined) splitOf.set(number, () => ({ kind: "head", length: headLength }));
    else {
      searches.push(
        { states: [nfa.add(number, [head])], acceptsEmpty: true },
        { states: [nfa.add(number, [tail], !spec.readsBytes)], acceptsEmpty: true },
      );
      splitOf.set(number, (starts) => ({ kind: "search", headState: starts[at], reversedTailState: starts[at + 1] }));
    }
  }
  const written = minimise(
    determinise(nfa, [...seeds.map((states) => ({ states, acceptsEmpty: false })), ...searches], rejectingRules(spec)),
  );
  if (spec.options.warns)
    checkRules({ spec, dfa: written, startStates: written.starts.slice(0, seeds.length), hasAnchors }, diagnostics);
  const dfa = spec.readsBytes ? overCodePoints(written, seeds.length, spec) : written;
  const startStates = dfa.starts.slice(0, seeds.length);
  const reachable = reachableFrom(dfa, startStates);
  const splits = new Map([...splitOf].map(([rule, split]) => [rule, split(dfa.starts)]));
  return { spec, dfa, startStates, hasAnchors, splits, canOverrun: hasFailingCycle(dfa, reachable) };
}

/** Gives nothing after reporting that the automaton is too large. */
export function buildScanner(spec: ScannerSpec, diagnostics: Diagnostics): Scanner | undefined {
  try {
    return build(spec, diagnostics);
  } catch (error) {
    if (!(error instanceof ScannerTooLarge)) throw error;
    const limits = `${formatCount(LIMITS.scannerStates)} states and ${formatCount(LIMITS.scannerCells)} transitions`;
    return diagnostics.error(
      spec.rules[error.rule - 1].span,
      `this rule takes the scanner past its limits of ${limits}`,
      {
        help: "a counted repetition after an open-ended one needs very many states; match more loosely, and count in the action",
      },
    );
  }
}
