/** Finds an example and a cause for each conflict, within a fixed amount of work. */
import type { ItemId } from "../automaton/items.js";
import type { Parser } from "../automaton/resolve.js";
import type { RuleId } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import { adviceFor, causeOf, type Evidence } from "./advice.js";
import { BackwardGraph } from "./backward.js";
import { Expansions, isReadable, leavesOf } from "./derivations.js";
import { mergingTest } from "./merging.js";
import type { Derivation, Explanation, Finding } from "./model.js";
import { findShortest } from "./shortest.js";
import { Unifier } from "./unify.js";
import { Budget } from "./work.js";

export type OnProgress = (done: number, total: number) => void;

export interface ExplainOptions {
  /** Whether to search for examples that prove the grammar ambiguous. */
  readonly unify: boolean;
  readonly settings: Settings;
  readonly onProgress?: OnProgress;
  /** Replaces the number of steps that the search for unifying examples may take in all. */
  readonly unifyingSteps?: number;
}

/** Steps of search. Unifying goes in rounds, so that hard conflicts cannot starve easy ones. */
const WORK = {
  shortest: { perConflict: 300_000, perGrammar: 4_000_000 },
  unifying: { perConflict: [3_000, 30_000, 200_000], perGrammar: 5_000_000 },
} as const;

interface Inquiry {
  readonly finding: Finding;
  /** The items that could stand for the winning action. */
  readonly winners: readonly ItemId[];
  readonly evidence: Evidence;
}

function listConflicts({ grammar, items, states }: Parser): Inquiry[] {
  const completed = (rule: RuleId): ItemId => items.first[rule] + grammar.rules[rule].rhs.length;
  return states.flatMap(({ kernel, conflicts }, state) => {
    const closure = conflicts.length > 0 ? [...items.closure(kernel)] : [];
    return conflicts.flatMap(({ token, hasShift, rules }) => {
      const against = (kind: Finding["kind"], winners: ItemId[], rule: RuleId): Inquiry => ({
        finding: { state, token, kind, items: [winners[0], completed(rule)], isUnifying: false },
        winners,
        evidence: { isFromMerging: false },
      });
      const shifts = closure.filter((item) => items.next[item] === token);
      return [
        ...(hasShift ? rules.map((rule) => against("shift/reduce", shifts, rule)) : []),
        ...rules.slice(1).map((rule) => against("reduce/reduce", [completed(rules[0])], rule)),
      ];
    });
  });
}

/** Indexes, with the first conflict of every rule before the second of any, in case the work runs out. */
function fairOrder(inquiries: readonly Inquiry[]): number[] {
  const counts = new Map<ItemId, number>();
  const ranks = inquiries.map(({ finding: { items } }) => {
    counts.set(items[1], (counts.get(items[1]) ?? 0) + 1);
    return counts.get(items[1])!;
  });
  return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

function deriveAlike([a, b]: readonly [Derivation, Derivation]): boolean {
  return a.symbol === b.symbol && leavesOf(a).join() === leavesOf(b).join();
}

class Explainer {
  readonly #parser: Parser;
  readonly #backward: BackwardGraph;
  readonly #expansions: Expansions;
  #beforePrecedence?: BackwardGraph;
  #inquiries?: readonly Inquiry[];
  #shortest?: Explanation[];
  #unifying?: Explanation[];

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#backward = new BackwardGraph(parser);
    this.#expansions = new Expansions(parser.grammar, parser.items);
  }

  explain({ unify, settings, onProgress, unifyingSteps = WORK.unifying.perGrammar }: ExplainOptions): Explanation[] {
    const inquiries = (this.#inquiries ??= this.#findShortest(settings, unify ? undefined : onProgress));
    if (unify)
      return (this.#unifying ??= this.#judge(this.#findUnifying(inquiries, new Budget(unifyingSteps), onProgress)));
    return (this.#shortest ??= this.#judge(inquiries));
  }

  #judge(inquiries: readonly Inquiry[]): Explanation[] {
    return inquiries.map(({ finding, evidence }) => {
      const cause = causeOf(this.#parser, this.#expansions, finding, evidence);
      return { ...finding, cause, advice: adviceFor(this.#parser, cause, [finding]) };
    });
  }

  #findShortest(settings: Settings, onProgress?: OnProgress): Inquiry[] {
    const inquiries = listConflicts(this.#parser);
    const whole = new Budget(WORK.shortest.perGrammar);
    const isFromMerging = mergingTest(this.#parser, settings);
    fairOrder(inquiries).forEach((index, done) => {
      const budget = new Budget(WORK.shortest.perConflict, whole);
      if (settings.tableType !== "lalr" && isFromMerging(inquiries[index].finding)) {
        inquiries[index] = { ...inquiries[index], evidence: { isFromMerging: false, isFromWeakTables: true } };
      } else if (budget.left > 0) inquiries[index] = this.#withShortest(inquiries[index], budget, isFromMerging);
      onProgress?.(done + 1, inquiries.length);
    });
    return inquiries;
  }

  #withShortest(inquiry: Inquiry, budget: Budget, isFromMerging: (finding: Finding) => boolean): Inquiry {
    const { finding, winners } = inquiry;
    const { state, token } = finding;
    const loser = finding.items[1];
    const context = { backward: this.#backward, expansions: this.#expansions, token, budget };
    let example = findShortest(context, state, winners, loser);
    // Lookaheads are computed before precedence applies, so a token may come only by a way that is now closed.
    const ignoresPrecedence = !example && budget.left > 0;
    if (ignoresPrecedence) {
      const backward = (this.#beforePrecedence ??= new BackwardGraph(this.#parser.automaton));
      example = findShortest({ ...context, backward }, this.#parser.states[state].origin, winners, loser);
    }
    if (!example?.derivations.every(isReadable)) return inquiry;
    const { winner, derivations, sharesPrefix, follower } = example;
    const isUnifying = deriveAlike(derivations);
    return {
      finding: { ...finding, items: [winner, loser], derivations, isUnifying, ignoresPrecedence },
      winners,
      evidence: { follower, isFromMerging: !sharesPrefix && isFromMerging(finding) },
    };
  }

  #findUnifying(shortest: readonly Inquiry[], whole: Budget, onProgress?: OnProgress): Inquiry[] {
    const inquiries = [...shortest];
    const order = fairOrder(inquiries);
    const unifier = new Unifier(this.#backward, this.#expansions);
    const { perConflict } = WORK.unifying;
    const hopeless = new Set<number>();
    let done = 0;
    for (const steps of perConflict) {
      for (const index of order) {
        onProgress?.(++done, perConflict.length * order.length);
        const { finding, winners, evidence } = inquiries[index];
        if (finding.isUnifying || evidence.isFromMerging || hopeless.has(index) || whole.left <= 0) continue;
        const loser = finding.items[1];
        const budget = new Budget(steps, whole);
        const example = unifier.find(finding.state, finding.token, winners, loser, budget);
        if (example) {
          const { winner, derivations } = example;
          const unified = { ...finding, derivations, isUnifying: true, ignoresPrecedence: false };
          inquiries[index] = { finding: { ...unified, items: [winner, loser] }, winners, evidence };
        } else if (budget.left > 0) hopeless.add(index);
      }
    }
    return inquiries;
  }
}

const explainers = new WeakMap<Parser, Explainer>();

/**
 * One explanation for each reduction that loses to a shift, and one for each that loses to an earlier rule, in the
 * order of states and tokens. A second call for the same parser does not search again.
 */
export function explainConflicts(parser: Parser, options: ExplainOptions): Explanation[] {
  if (parser.states.every(({ conflicts }) => conflicts.length === 0)) return [];
  if (!explainers.has(parser)) explainers.set(parser, new Explainer(parser));
  return explainers.get(parser)!.explain(options);
}
