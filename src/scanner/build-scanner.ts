import { components } from "../support/digraph.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { formatCount, LIMITS } from "../source/limits.js";
import { DEAD, edgesOf, reachableFrom, type Dfa } from "./dfa.js";
import { minimise } from "./minimise.js";
import { Nfa } from "./nfa.js";
import { fixedLength } from "./pattern.js";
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

function hasFailingCycle(dfa: Dfa, states: ReadonlySet<number>): boolean {
  const isUnsure = (state: number): boolean => states.has(state) && dfa.accepts[state] === 0;
  const edges = dfa.accepts.map((_, state) =>
    isUnsure(state) ? [...edgesOf(dfa, state).keys()].filter(isUnsure) : [],
  );
  const { component } = components(edges, edges.length);
  return edges.some((targets, state) => targets.some((target) => component[target] === component[state]));
}

/** The rule that wins on a shortest text that `rule` matches. */
function winnerOver(rule: ScannerRule, { dfa, startStates, hasAnchors, spec }: Scanner): ScannerRule | undefined {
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

function checkRules(scanner: Scanner, reachable: ReadonlySet<number>, diagnostics: Diagnostics): void {
  const matched = new Set([...reachable].map((state) => scanner.dfa.accepts[state]));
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

function build(spec: ScannerSpec, diagnostics: Diagnostics): Scanner {
  const nfa = new Nfa();
  const hasAnchors = spec.rules.some(({ pattern }) => pattern!.isAnchored);
  const perCondition = hasAnchors ? 2 : 1;
  const seeds = Array.from({ length: spec.conditions.length * perCondition }, (): number[] => []);
  const searches: Entry[] = [];
  const splitOf = new Map<number, (starts: readonly number[]) => ContextSplit>();
  for (const { number, pattern, conditions } of spec.rules) {
    const { head, tail, isAnchored } = pattern!;
    const first = nfa.add(number, tail ? [head, tail] : [head]);
    if (nfa.label.length > LIMITS.patternSize * 4) throw new ScannerTooLarge(number);
    for (const condition of conditions)
      for (let line = Number(isAnchored); line < perCondition; line++)
        seeds[condition * perCondition + line].push(first);
    if (!tail) continue;
    const [headLength, tailLength] = [fixedLength(head), fixedLength(tail)];
    const at = seeds.length + searches.length;
    if (tailLength !== undefined) splitOf.set(number, () => ({ kind: "tail", length: tailLength }));
    else if (headLength !== undefined) splitOf.set(number, () => ({ kind: "head", length: headLength }));
    else {
      searches.push(
        { states: [nfa.add(number, [head])], acceptsEmpty: true },
        { states: [nfa.add(number, [tail], true)], acceptsEmpty: true },
      );
      splitOf.set(number, (starts) => ({ kind: "search", headState: starts[at], reversedTailState: starts[at + 1] }));
    }
  }
  const dfa = minimise(determinise(nfa, [...seeds.map((states) => ({ states, acceptsEmpty: false })), ...searches]));
  const startStates = dfa.starts.slice(0, seeds.length);
  const reachable = reachableFrom(dfa, startStates);
  const splits = new Map([...splitOf].map(([rule, split]) => [rule, split(dfa.starts)]));
  const scanner = { spec, dfa, startStates, hasAnchors, splits, canOverrun: hasFailingCycle(dfa, reachable) };
  if (spec.options.warns) checkRules(scanner, reachable, diagnostics);
  return scanner;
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
