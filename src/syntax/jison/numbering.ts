import type { JisonGrammar } from "./model.js";

/** The names of the symbols by Jison's numbers, which lexers return and which order the lists of expected tokens. */
export function symbolNames({ rules }: JisonGrammar): string[] {
  const names = new Set(["$accept", "$end", "error"]);
  for (const { lhs, alternatives } of rules) {
    names.add(lhs.name);
    // Before an action or `%prec`, a symbol with an alias takes up a number of its own.
    for (const { parts, action, prec } of alternatives)
      for (const { name, alias } of parts) names.add(alias && (action || prec) ? `${name}[${alias}]` : name);
  }
  for (const { parts } of rules.flatMap(({ alternatives }) => alternatives))
    for (const { name } of parts) names.add(name);
  return [...names];
}
