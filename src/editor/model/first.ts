/** FIRST of one symbol, for a grammar that may be too unfinished to be built. */
import { symbolsOf } from "../../expand/inline.js";
import { derivableFrom } from "../../grammar/derivable.js";
import type { Rules } from "./rules.js";

function nullableIn({ alternatives }: Rules): Set<string> {
  const rules = [...alternatives].flatMap(([lhs, all]) =>
    all.map((alternative) => ({ lhs, rhs: symbolsOf(alternative).map(({ name }) => name.spelling) })),
  );
  return derivableFrom(rules, []);
}

export function firstOf(nonterminal: string, rules: Rules): string[] {
  const nullable = nullableIn(rules);
  const reached = new Set([nonterminal]);
  const first = new Map<string, string>();
  for (const owner of reached) {
    for (const alternative of rules.alternatives.get(owner)!) {
      for (const { name } of symbolsOf(alternative)) {
        if (rules.alternatives.has(name.spelling)) reached.add(name.spelling);
        else first.set(rules.types.keyOf(name), name.spelling);
        if (!nullable.has(name.spelling)) break;
      }
    }
  }
  return [...first.values(), ...(nullable.has(nonterminal) ? ["%empty"] : [])];
}
