/** What every report says of a state, whatever its format. */
import { blockedTokens, type Parser, type ParserState, type Resolution } from "../automaton/resolve.js";
import { addAll, emptySet, has, members } from "../support/bit-set.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/model.js";

export interface ListedReduction {
  readonly token: SymbolId | "default";
  readonly rule: RuleId;
  /** False for the loser of a conflict. */
  readonly isEnabled: boolean;
}

/** The reductions by token, then the default one. Tokens that the default covers are listed only in a conflict. */
export function listReductions(parser: Parser, state: ParserState): ListedReduction[] {
  const { reductions, lookaheads = [], defaultRule } = state;
  const listed: ListedReduction[] = [];
  if (lookaheads.length > 0) {
    const blocked = blockedTokens(parser, state.targets, state.errors);
    const all = emptySet(parser.grammar.tokenCount);
    for (const tokens of lookaheads) addAll(all, tokens);
    for (const token of members(all)) {
      const rules = reductions.filter((_, index) => has(lookaheads[index], token));
      const isFree = !has(blocked, token);
      if (isFree && rules.length === 1 && rules[0] === defaultRule) continue;
      rules.forEach((rule, index) => listed.push({ token, rule, isEnabled: isFree && index === 0 }));
    }
  }
  if (defaultRule !== undefined) listed.push({ token: "default", rule: defaultRule, isEnabled: true });
  return listed;
}

/** Why precedence decided as it did: `'+' < '*'` or `%left '+'`. */
export function resolutionReason(grammar: Grammar, { rule, token, outcome, byAssociativity }: Resolution): string {
  const { name, precedence } = grammar.symbols[token];
  if (byAssociativity) return `%${precedence!.associativity} ${name}`;
  const ruleToken = grammar.symbols[grammar.rules[rule].precedenceToken!].name;
  return outcome === "shift" ? `${ruleToken} < ${name}` : `${name} < ${ruleToken}`;
}

/** The tokens that stand in no useful rule and after no `%prec` or `%fallback`. The three predefined ones always count as used. */
export function unusedTokens(grammar: Grammar): SymbolId[] {
  const used = new Set(grammar.rules.flatMap(({ rhs }) => rhs));
  for (const rule of [...grammar.rules, ...grammar.uselessRules])
    if (rule.hasExplicitPrecedence) used.add(rule.precedenceToken!);
  for (const { id, fallback } of grammar.symbols) if (fallback) used.add(id).add(fallback.token);
  return grammar.symbols
    .slice(3, grammar.tokenCount)
    .map(({ id }) => id)
    .filter((id) => !used.has(id));
}
