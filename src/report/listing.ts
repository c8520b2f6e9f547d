/** Rules, items and types as text, which the reports share. */
import { COMPLETE } from "../automaton/items.js";
import type { Parser, ParserState } from "../automaton/resolve.js";
import { members } from "../support/bit-set.js";
import { symbolAt, type Grammar, type GrammarSymbol, type Rule } from "../grammar/model.js";
import { typeIdentifier, withWrittenTypeNames } from "../source/literals.js";

export interface ItemOptions {
  /** Lists the items that the kernel predicts too. */
  readonly itemsets: boolean;
  readonly lookaheads: boolean;
}

/** A bar stands for the left side where `previous` has the same one. */
export function ruleLine(grammar: Grammar, rule: Rule, previous: Rule | undefined, dot?: number): string {
  const { name } = symbolAt(grammar, rule.lhs);
  const words = rule.rhs.length === 0 ? ["ε"] : rule.rhs.map((symbol) => symbolAt(grammar, symbol).name);
  if (dot !== undefined) words.splice(rule.rhs.length === 0 ? 1 : dot, 0, "•");
  const left = previous?.lhs === rule.lhs ? `${" ".repeat(name.length)}|` : `${name}:`;
  return `${String(rule.id).padStart(3)} ${left} ${words.join(" ")}`;
}

export function itemLines({ grammar, items }: Parser, state: ParserState, options: ItemOptions): string[] {
  let previous: Rule | undefined;
  return Array.from(options.itemsets ? items.closure(state.kernel) : state.kernel, (item) => {
    const rule = grammar.rules[items.rule[item]];
    const line = ruleLine(grammar, rule, previous, items.dot(item));
    previous = rule;
    if (!options.lookaheads || items.next[item] !== COMPLETE || !state.lookaheads) return line;
    const tokens = members(state.lookaheads[state.reductions.indexOf(rule.id)]);
    return `${line}  [${tokens.map((token) => grammar.symbols[token].name).join(", ")}]`;
  });
}

/** A symbol's type. One that is worked out from the symbol's own rules has no name that would say more. */
export function shownType({ name, tag }: GrammarSymbol): string {
  return !tag || tag.text === typeIdentifier("Type", name) ? "" : withWrittenTypeNames(tag.text);
}
