/** FIRST of one symbol, for a grammar that may be too unfinished to be built. */
import { symbolsOf } from "../../expand/inline.js";
import { pushTo } from "../../support/lists.js";
import type { Rules } from "./rules.js";

function nullableIn({ alternatives }: Rules): Set<string> {
  const nullable = new Set<string>();
  const waiting = new Map<string, { owner: string; missing: number }[]>();
  for (const [owner, all] of alternatives) {
    for (const symbols of all.map(symbolsOf)) {
      const rule = { owner, missing: symbols.length };
      if (symbols.length === 0) nullable.add(owner);
      for (const { name } of symbols) pushTo(waiting, name.spelling, rule);
    }
  }
  for (const name of nullable)
    for (const rule of waiting.get(name) ?? []) if (--rule.missing === 0) nullable.add(rule.owner);
  return nullable;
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
