/** Removes left recursion and factors common prefixes (Aho, Lam, Sethi and Ullman, algorithms 4.19 and 4.21). */
import { loadGrammar } from "../../analyse.js";
import { canReduceForever } from "../../grammar/analysis.js";
import { derivableFrom } from "../../grammar/derivable.js";
import { pushTo } from "../../support/lists.js";
import { Diagnostics } from "../../source/diagnostics.js";
import type { Rewrite } from "./model.js";
import { predictiveTable } from "./predictive.js";
import { RewriteTooLarge, RuleSet, type Alternative } from "./rule-set.js";
import { Subject } from "./subject.js";
import { someOf } from "./wording.js";

/** Each step gives the nonterminals that it changed. Afterwards, only a new start symbol can be empty. */
function removeEmptyRules(rules: RuleSet): string[] {
  const nullable = derivableFrom(rules.rules(), []);
  const variants = (alternative: Alternative): Alternative[] =>
    alternative.reduce<Alternative[]>(
      (heads, symbol) => [...heads.map((head) => rules.join(head, [symbol])), ...(nullable.has(symbol) ? heads : [])],
      [[]],
    );
  for (const [name, alternatives] of rules.alternatives) {
    const solid = alternatives.flatMap(variants).filter(({ length }) => length > 0);
    rules.set(name, solid);
  }
  if (nullable.has(rules.start)) {
    const start = rules.newName(rules.start, "opt");
    rules.set(start, [[rules.start], []]);
    rules.start = start;
  }
  rules.prune();
  return [...nullable];
}

/** Nonterminals that derive each other have one language, so the first can stand for all. */
function mergeCycles(rules: RuleSet): string[] {
  const groups = rules.cyclicGroups((each) => (each.length === 1 ? each[0] : undefined));
  const standIns = new Map(groups.flatMap((group) => group.map((name) => [name, group[0]])));
  const rename = (name: string): string => standIns.get(name) ?? name;
  const merged = new Map<string, Alternative[]>();
  for (const { lhs, rhs } of rules.rules())
    if (rhs.length !== 1 || rename(rhs[0]) !== rename(lhs)) pushTo(merged, rename(lhs), rhs.map(rename));
  rules.alternatives.clear();
  for (const [name, alternatives] of merged) rules.set(name, alternatives);
  rules.start = rename(rules.start);
  return groups.flat();
}

function removeDirectRecursion(rules: RuleSet, name: string): void {
  const loops = rules.of(name).flatMap(([first, ...rest]) => (first === name ? [rest] : []));
  if (loops.length === 0) return;
  const tail = rules.newName(name, "tail");
  const withTail = (each: Alternative): Alternative => rules.join(each, [tail]);
  const exits = rules.of(name).filter(([first]) => first !== name);
  rules.set(name, exits.map(withTail));
  rules.set(tail, [...loops.map(withTail), []]);
}

/** Needs a grammar where no symbol derives itself, and no left recursion hides behind a nullable symbol. */
function removeLeftRecursion(rules: RuleSet): string[] {
  const groups = rules.cyclicGroups(([first]) => first);
  for (const group of groups) {
    for (const [index, name] of group.entries()) {
      for (const earlier of group.slice(0, index)) {
        const substitute = (each: Alternative): Alternative[] =>
          each[0] === earlier ? rules.of(earlier).map((head) => rules.join(head, each.slice(1))) : [each];
        rules.set(name, rules.of(name).flatMap(substitute));
      }
      removeDirectRecursion(rules, name);
    }
  }
  rules.prune();
  return groups.flat();
}

function factor(rules: RuleSet): string[] {
  const changed = new Set<string>();
  // The iterator also visits the nonterminals that are added on the way.
  for (const [name, alternatives] of rules.alternatives) {
    const byFirst = new Map<string | undefined, Alternative[]>();
    for (const each of alternatives) pushTo(byFirst, each[0], each);
    const factored = [...byFirst.values()].map((group) => {
      const [model] = group;
      if (group.length === 1) return model;
      let shared = 0;
      while (shared < model.length && group.every((each) => each[shared] === model[shared])) shared++;
      const rest = rules.newName(name, "rest");
      const endings = group.map((each) => each.slice(shared));
      endings.sort((a, b) => Number(a.length === 0) - Number(b.length === 0));
      rules.set(rest, endings);
      changed.add(name);
      return rules.join(model.slice(0, shared), [rest]);
    });
    rules.set(name, factored);
  }
  return [...changed];
}

/** The same language, without actions or precedence. */
export function rewriteForLl1(subject: Subject): Rewrite {
  const rules = new RuleSet(subject);
  const changes: string[] = [];
  const report = (what: string, names: readonly string[]): void => {
    if (names.length > 0) changes.push(`${what} ${someOf(names, 6, ", ")}.`);
  };
  try {
    if (canReduceForever(subject.grammar)) {
      report("Removed the empty derivations, which can hide recursion, of", removeEmptyRules(rules));
      report("Removed cycles through", mergeCycles(rules));
    }
    report("Removed left recursion from", removeLeftRecursion(rules));
    report("Left-factored", factor(rules));
  } catch (error) {
    if (error instanceof RewriteTooLarge) return { changes: [], isLl1: false };
    throw error;
  }
  const text = rules.toYacc();
  const loaded = loadGrammar("rewritten.y", text, { actions: "none" }, new Diagnostics());
  const isLl1 = loaded !== undefined && predictiveTable(new Subject(loaded.grammar)).conflicts.length === 0;
  return { changes, text: subject.grammar.isJison ? rules.toJison() : text, isLl1 };
}
