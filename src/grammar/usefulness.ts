import type { Diagnostics } from "../source/diagnostics.js";
import { plural } from "../source/limits.js";
import { derivableFrom } from "./derivable.js";
import { pushTo } from "../support/lists.js";
import type { RuleDraft } from "./rule-drafts.js";
import type { SymbolDraft } from "./symbol-table.js";

export interface Usefulness {
  readonly rules: ReadonlySet<RuleDraft>;
  readonly nonterminals: ReadonlySet<SymbolDraft>;
}

/** Keeps the rules that derive a sentence and, of those, the ones that `$accept` reaches. `rules[0]` is an `$accept` rule. */
export function findUseful(
  symbols: readonly SymbolDraft[],
  rules: readonly RuleDraft[],
  diagnostics: Diagnostics,
): Usefulness {
  const accept = rules[0].lhs.symbol;
  const productive = derivableFrom(
    rules.map(({ lhs, rhs }) => ({ lhs: lhs.symbol, rhs: rhs.map(({ symbol }) => symbol) })),
    symbols.filter(({ role }) => role === "token"),
  );
  const productiveRules = new Map<SymbolDraft, RuleDraft[]>();
  for (const rule of rules) {
    const barren = rule.rhs.find(({ symbol }) => !productive.has(symbol));
    if (!barren) pushTo(productiveRules, rule.lhs.symbol, rule);
    else if (rule.lhs.symbol === accept) {
      diagnostics.error(barren.symbol.span, `the start symbol \`${barren.symbol.name.spelling}\` derives no sentence`, {
        help: "every recursive rule needs an alternative that ends the recursion",
      });
    }
  }

  const useful = { rules: new Set<RuleDraft>(), nonterminals: new Set([accept]) };
  for (const nonterminal of useful.nonterminals) {
    for (const rule of productiveRules.get(nonterminal) ?? []) {
      useful.rules.add(rule);
      for (const { symbol } of rule.rhs) if (symbol.role === "nonterminal") useful.nonterminals.add(symbol);
    }
  }
  if (!diagnostics.failed) warnOfUseless(symbols, rules, useful, productive, diagnostics);
  return useful;
}

function warnOfUseless(
  symbols: readonly SymbolDraft[],
  rules: readonly RuleDraft[],
  useful: Usefulness,
  productive: ReadonlySet<SymbolDraft>,
  diagnostics: Diagnostics,
): void {
  const file = rules[0].span.source.name;
  const nonterminals = symbols.filter((symbol) => symbol.role === "nonterminal" && !useful.nonterminals.has(symbol));
  const uselessRules = rules.filter((rule) => !useful.rules.has(rule));
  if (nonterminals.length > 0)
    diagnostics.warn("other", file, `${plural(nonterminals.length, "nonterminal")} useless in grammar`);
  if (uselessRules.length > 0)
    diagnostics.warn("other", file, `${plural(uselessRules.length, "rule")} useless in grammar`);
  for (const symbol of nonterminals) {
    if (!symbol.hasRules && !symbol.declaration && !symbol.tag) continue;
    const reason = productive.has(symbol) ? "the start symbol never leads to it" : "it derives no sentence";
    diagnostics.warn(
      "other",
      symbol.span,
      `nonterminal useless in grammar: \`${symbol.name.spelling}\`, since ${reason}`,
    );
  }
  for (const rule of uselessRules) {
    if (!useful.nonterminals.has(rule.lhs.symbol)) continue;
    const barren = rule.rhs.find(({ symbol }) => !productive.has(symbol))!;
    diagnostics.warn(
      "other",
      rule.span,
      `rule useless in grammar, since \`${barren.symbol.name.spelling}\` derives no sentence`,
    );
  }
}
