import { pushTo } from "../support/lists.js";

/**
 * The left-hand sides that can be derived from `given` symbols alone, `given` included. With the tokens given these
 * are the productive symbols; with nothing given, the nullable ones. Linear in the size of the grammar.
 */
export function derivableFrom<Name>(
  rules: readonly { readonly lhs: Name; readonly rhs: readonly Name[] }[],
  given: Iterable<Name>,
): Set<Name> {
  const found = new Set(given);
  const missing = rules.map((rule) => rule.rhs.length);
  const waiting = new Map<Name, number[]>();
  rules.forEach(({ lhs, rhs }, index) => {
    if (rhs.length === 0) found.add(lhs);
    for (const symbol of rhs) pushTo(waiting, symbol, index);
  });
  // A Set's iterator also visits what is added on the way.
  for (const symbol of found) {
    for (const index of waiting.get(symbol) ?? []) if (--missing[index] === 0) found.add(rules[index].lhs);
  }
  return found;
}
