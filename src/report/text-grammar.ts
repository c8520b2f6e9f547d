/** The sections of the text report that come before the states. */
import { countConflicts, neverReducedRules } from "../automaton/conflict-counts.js";
import type { Parser } from "../automaton/resolve.js";
import { tokensOf, UNDEFINED, type Grammar, type GrammarSymbol, type Rule, type RuleId } from "../grammar/model.js";
import { ruleLine, shownType } from "./listing.js";
import { unusedTokens } from "./state-facts.js";

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`${title}\n\n${lines.join("\n")}\n`];
}

function ruleLines(grammar: Grammar, rules: readonly Rule[]): string[] {
  return rules.map((rule, index) => {
    const previous = index === 0 ? undefined : rules[index - 1];
    return `${previous && previous.lhs !== rule.lhs ? "\n" : ""}  ${ruleLine(grammar, rule, previous)}`;
  });
}

function conflictSummary({ states }: Parser): string[] {
  const lines = states.flatMap(({ conflicts }, number) => {
    if (conflicts.length === 0) return [];
    const { shiftReduce, reduceReduce } = countConflicts(conflicts);
    const counts = [shiftReduce && `${shiftReduce} shift/reduce`, reduceReduce && `${reduceReduce} reduce/reduce`];
    return `State ${number} conflicts: ${counts.filter(Boolean).join(", ")}\n`;
  });
  return lines.length === 0 ? [] : [lines.join("")];
}

/** For each symbol, the rules that have it on the right. */
function rulesUsing({ symbols, rules }: Grammar): RuleId[][] {
  const uses = symbols.map((): RuleId[] => []);
  for (const { id, rhs } of rules) for (const symbol of new Set(rhs)) uses[symbol].push(id);
  return uses;
}

function symbolLine(symbol: GrammarSymbol, number: number): string {
  const type = shownType(symbol);
  return `    ${symbol.name}${type ? ` <${type}>` : ""} (${number})`;
}

export function grammarSections(parser: Parser, isGlr: boolean): string[] {
  const { grammar } = parser;
  const uses = rulesUsing(grammar);
  const terminals = tokensOf(grammar)
    .filter(({ id }) => id !== UNDEFINED)
    .sort((a, b) => a.code - b.code)
    .map((token) => [symbolLine(token, token.code), ...uses[token.id]].join(" "));
  const nonterminals = grammar.symbols
    .slice(grammar.tokenCount)
    .flatMap((symbol) => [
      symbolLine(symbol, symbol.id),
      `        on left: ${grammar.rulesOf[symbol.id].join(" ")}`,
      ...(uses[symbol.id].length === 0 ? [] : [`        on right: ${uses[symbol.id].join(" ")}`]),
    ]);
  const names = (symbols: readonly GrammarSymbol[]): string[] => symbols.map(({ name }) => `    ${name}`);
  const fallbacks = tokensOf(grammar).flatMap(({ name, fallback }) =>
    fallback ? `    ${name} falls back to ${grammar.symbols[fallback.token].name}` : [],
  );
  const unreduced = neverReducedRules(parser, isGlr).map((rule) => grammar.rules[rule]);
  return [
    ...section("Nonterminals useless in grammar", names(grammar.uselessSymbols)),
    ...section("Terminals unused in grammar", names(unusedTokens(grammar).map((token) => grammar.symbols[token]))),
    ...section("Rules useless in grammar", ruleLines(grammar, grammar.uselessRules)),
    ...section("Rules useless in parser due to conflicts", ruleLines(grammar, unreduced)),
    ...conflictSummary(parser),
    ...section("Grammar", ruleLines(grammar, grammar.rules)),
    ...section("Terminals, with rules where they appear", terminals),
    ...section("Terminals with a %fallback", fallbacks),
    ...section("Nonterminals, with rules where they appear", nonterminals),
  ];
}
