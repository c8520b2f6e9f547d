import { ruleText, type Grammar } from "../grammar/model.js";
import type { Explanation } from "./model.js";

/** Plain lines: the example or examples, and both derivations drawn. */
export function describeExample(grammar: Grammar, { derivations }: Explanation): string[] {
  return (derivations ?? []).map(({ rule }) => ruleText(grammar, grammar.rules[rule ?? 0]));
}
