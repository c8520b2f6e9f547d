/** What a GLR parser must know of its grammar to stop once the result can only be an ambiguity error. */
import type { ItemId } from "../../automaton/items.js";
import type { Parser } from "../../automaton/resolve.js";
import type { GrammarCode } from "../../code/model.js";
import type { Grammar, RuleId } from "../../grammar/model.js";
import { plainText } from "../../source/text.js";

/** Whether an action could accept the input before an ambiguity to its right is looked at. */
export function canAcceptEarly({ rules, starts }: Grammar, { actions }: GrammarCode): boolean {
  const nested = new Set(rules.slice(starts.length).flatMap(({ rhs }) => rhs));
  return [...actions].some(([id, { statements }]) => {
    const { lhs } = rules[id];
    const runsLast = !nested.has(lhs) && starts.some(({ symbol }) => symbol === lhs);
    return !runsLast && /\byy(?:accept|return)\(/.test(plainText(statements.flat()));
  });
}

/**
 * The rules `e: ... e` such that shifting, where one could be reduced, makes any parse ambiguous. That is so if the
 * shift can only go on with a rule `e: e ...`, which could as well come after the reduction, and if no precedence,
 * predicate, `%dprec` or `%merge` tells the two apart.
 */
export function regroupingRules({ grammar, items, states, resolutions }: Parser): ReadonlySet<RuleId> {
  const { rules } = grammar;
  if (resolutions.length > 0 || rules.some(({ action }) => action?.isPredicate)) return new Set();
  const settled = new Set(rules.filter(({ dprec, merge }) => dprec ?? merge).map(({ lhs }) => lhs));
  const found = new Set(rules.filter(({ lhs, rhs }) => rhs.at(-1) === lhs && !settled.has(lhs)).map(({ id }) => id));
  for (const { kernel, reductions } of states) {
    for (const reduced of reductions.filter((rule) => found.has(rule))) {
      const endsOrExtends = (item: ItemId): boolean => {
        const { lhs, rhs } = rules[items.rule[item]];
        return lhs === rules[reduced].lhs && [1, rhs.length].includes(items.dot(item));
      };
      if (!kernel.every(endsOrExtends)) found.delete(reduced);
    }
  }
  return found;
}
