/** What completion must know of the rules that each state is inside. templates/complete/candidates.ts reads it. */
import { COMPLETE, type ItemId } from "../automaton/items.js";
import type { StateId } from "../automaton/model.js";
import type { Parser } from "../automaton/resolve.js";

export interface ItemGroups {
  /** Where each group starts, and one more: the kernel of each state, then the first items of each nonterminal. */
  readonly first: readonly number[];
  /** For each item, its left side, counted from `$accept`. */
  readonly owners: readonly number[];
  readonly dots: readonly number[];
  readonly nextSymbols: readonly number[];
}

/** `states` are the automaton's, in the order of the tables. Items that differ only in other symbols are one. */
export function buildItemGroups({ grammar, items, states: all }: Parser, states: readonly StateId[]): ItemGroups {
  const { rules, rulesOf, tokenCount } = grammar;
  const groups: (readonly ItemId[])[] = [
    ...states.map((state) => all[state].kernel),
    ...rulesOf.slice(tokenCount).map((own) => own.map((rule) => items.first[rule])),
  ];
  const [first, owners, dots, nextSymbols]: number[][] = [[0], [], [], []];
  for (const group of groups) {
    const seen = new Set<string>();
    for (const item of group) {
      const [owner, dot, next] = [rules[items.rule[item]].lhs - tokenCount, items.dot(item), items.next[item]];
      if (next === COMPLETE || seen.size === seen.add(`${owner} ${dot} ${next}`).size) continue;
      owners.push(owner);
      dots.push(dot);
      nextSymbols.push(next);
    }
    first.push(owners.length);
  }
  return { first, owners, dots, nextSymbols };
}
