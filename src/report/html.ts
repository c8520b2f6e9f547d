/** The HTML report: the automaton as compact data, which the script in `templates/page/report` shows on demand. */
import { countConflicts, neverReducedRules } from "../automaton/conflict-counts.js";
import type { ItemId } from "../automaton/items.js";
import { transitionIndex } from "../automaton/model.js";
import { reducingTokens, type Parser } from "../automaton/resolve.js";
import type { Explanation } from "../conflicts/model.js";
import { ASSETS } from "../embedded/report-page.js";
import { has, members } from "../support/bit-set.js";
import type { Grammar } from "../grammar/model.js";
import type { Settings, TableType } from "../grammar/settings.js";
import { shownType } from "./listing.js";
import type { ListId, PageItem, PageRule, PageSymbol, ReportData } from "./page-model.js";
import { writePage } from "./page.js";
import { resolutionReason, unusedTokens } from "./state-facts.js";

const TABLE_NAMES: Readonly<Record<TableType, string>> = {
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  ielr: "IELR(1)",
  "canonical-lr": "canonical LR(1)",
};

/** Numbers values in the order of their first appearance. */
class Pool<Value> {
  readonly values: Value[] = [];
  readonly #indices = new Map<string, number>();

  indexOf(value: Value): number {
    const key = String(value);
    if (!this.#indices.has(key)) this.#indices.set(key, this.values.push(value) - 1);
    return this.#indices.get(key)!;
  }
}

function pageSymbols(grammar: Grammar): PageSymbol[] {
  const unused = new Set(unusedTokens(grammar));
  return [...grammar.symbols, ...grammar.uselessSymbols].map((symbol) => {
    const { id, name, identifier, code, precedence, fallback } = symbol;
    const hidden = identifier === name ? undefined : identifier;
    const facts = [
      id < grammar.tokenCount ? `token ${code}` : "nonterminal",
      hidden,
      shownType(symbol) && `<${shownType(symbol)}>`,
      precedence && `%${precedence.associativity} at level ${precedence.level}`,
      fallback && `falls back to ${grammar.symbols[fallback.token].name}`,
    ];
    const remark = id >= grammar.symbols.length ? "useless in grammar" : unused.has(id) ? "unused" : undefined;
    return { name, identifier: hidden, facts: facts.filter(Boolean).join(", "), remark };
  });
}

function pageRules(parser: Parser, isGlr: boolean): PageRule[] {
  const { rules, uselessRules, symbols } = parser.grammar;
  const unreduced = new Set(neverReducedRules(parser, isGlr));
  return [...rules, ...uselessRules].map(({ id, lhs, rhs, span, precedenceToken }) => ({
    lhs,
    rhs,
    line: span.source.lineOf(span.start),
    precedenceToken: precedenceToken !== undefined && symbols[precedenceToken].precedence ? precedenceToken : undefined,
    remark: id >= rules.length ? "useless in grammar" : unreduced.has(id) ? "useless due to conflicts" : undefined,
  }));
}

function reportData(
  parser: Parser,
  settings: Settings,
  fileName: string,
  explanations: readonly Explanation[],
): ReportData {
  const { grammar, items, symbolOf } = parser;
  const lists = new Pool<number[]>();
  const outcomes = new Pool<string>();
  const list = (values: ArrayLike<number>): ListId =>
    lists.indexOf(Array.from(values, (value, index) => (index === 0 ? value : value - values[index - 1])));
  const pageItem = (item: ItemId): PageItem => [items.rule[item], items.dot(item)];

  const states = parser.states.map((state, number): ReportData["states"][number] => {
    const shiftCount = transitionIndex(state.targets, symbolOf, grammar.tokenCount);
    const won = reducingTokens(parser, state);
    return {
      symbol: symbolOf[number],
      kernel: Array.from(state.kernel, pageItem),
      shifts: list(state.targets.subarray(0, shiftCount)),
      gotos: list(state.targets.subarray(shiftCount)),
      reductions: state.reductions.map((rule, index) => {
        const tokens = state.lookaheads ? members(state.lookaheads[index]) : [];
        return [
          rule,
          list(tokens.filter((token) => has(won[index], token))),
          list(tokens.filter((token) => !has(won[index], token))),
        ];
      }),
      defaultRule: state.defaultRule,
      errors: list(state.errors),
      solved: state.resolutions.map((resolution) => [
        resolution.rule,
        resolution.token,
        outcomes.indexOf(`${resolution.outcome} (${resolutionReason(grammar, resolution)})`),
      ]),
    };
  });
  return {
    fileName,
    tableType: TABLE_NAMES[settings.tableType],
    tokenCount: grammar.tokenCount,
    startCount: grammar.starts.length,
    symbols: pageSymbols(grammar),
    rules: pageRules(parser, settings.isGlr),
    states,
    counts: countConflicts(parser.states.flatMap(({ conflicts }) => conflicts)),
    conflicts: explanations.map(
      ({ state, token, kind, items: pair, derivations, isUnifying, ignoresPrecedence, advice }) => ({
        state,
        token,
        kind,
        items: pair.map(pageItem),
        derivations,
        isUnifying,
        ignoresPrecedence,
        advice,
      }),
    ),
    lists: lists.values,
    outcomes: outcomes.values,
  };
}

export function htmlReport(
  parser: Parser,
  settings: Settings,
  fileName: string,
  explanations: readonly Explanation[],
): string {
  return writePage({
    title: `${fileName}: tsyacc report`,
    assets: ASSETS,
    data: reportData(parser, settings, fileName, explanations),
  });
}
