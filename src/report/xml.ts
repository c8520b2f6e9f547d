/** The automaton in the XML format of Bison's `--xml`. */
import { neverReducedRules } from "../automaton/conflict-counts.js";
import { COMPLETE } from "../automaton/items.js";
import type { Parser, ParserState } from "../automaton/resolve.js";
import { members } from "../support/bit-set.js";
import { tokensOf, UNDEFINED, type GrammarSymbol } from "../grammar/model.js";
import { escapeMarkup } from "./escape.js";
import { shownType } from "./listing.js";
import { listReductions, resolutionReason, unusedTokens } from "./state-facts.js";

const INDENTS = Array.from({ length: 8 }, (_, depth) => "  ".repeat(depth));

/** An element around `children`, which are whole lines already indented. */
function element(depth: number, name: string, children: readonly string[], attributes: string = ""): string {
  const indent = INDENTS[depth];
  return children.length === 0
    ? `${indent}<${name}${attributes}/>`
    : [`${indent}<${name}${attributes}>`, children.join("\n"), `${indent}</${name}>`].join("\n");
}

function grammarXml(parser: Parser, isGlr: boolean, names: readonly string[]): string {
  const { grammar } = parser;
  const unreduced = new Set(neverReducedRules(parser, isGlr));
  const rules = [...grammar.rules, ...grammar.uselessRules].map((rule) => {
    const usefulness =
      rule.id >= grammar.rules.length ? "useless-in-grammar" : unreduced.has(rule.id) ? "useless-in-parser" : "useful";
    const prec = rule.hasExplicitPrecedence ? ` percent_prec="${names[rule.precedenceToken!]}"` : "";
    const rhs =
      rule.rhs.length === 0
        ? [`${INDENTS[5]}<empty/>`]
        : rule.rhs.map((symbol) => `${INDENTS[5]}<symbol>${names[symbol]}</symbol>`);
    const sides = [`${INDENTS[4]}<lhs>${names[rule.lhs]}</lhs>`, element(4, "rhs", rhs)];
    return element(3, "rule", sides, ` number="${rule.id}" usefulness="${usefulness}"${prec}`);
  });

  const describe = (symbol: GrammarSymbol, usefulness: string): string =>
    ` name="${names[symbol.id]}" type="${escapeMarkup(shownType(symbol))}" usefulness="${usefulness}"`;
  const unused = new Set(unusedTokens(grammar));
  const terminals = tokensOf(grammar)
    .filter(({ id }) => id !== UNDEFINED)
    .sort((a, b) => a.code - b.code)
    .map((token) => {
      const { id, code, precedence, fallback } = token;
      const fallsBack = fallback ? ` fallback="${names[fallback.token]}"` : "";
      const prec = precedence ? ` prec="${precedence.level}" assoc="${precedence.associativity}"` : "";
      return element(
        3,
        "terminal",
        [],
        ` symbol-number="${id}" token-number="${code}"${describe(token, unused.has(id) ? "unused-in-grammar" : "useful")}${prec}${fallsBack}`,
      );
    });
  const nonterminals = [...grammar.symbols.slice(grammar.tokenCount), ...grammar.uselessSymbols].map((symbol) =>
    element(
      3,
      "nonterminal",
      [],
      ` symbol-number="${symbol.id}"${describe(symbol, symbol.id < grammar.symbols.length ? "useful" : "useless-in-grammar")}`,
    ),
  );
  return element(1, "grammar", [
    element(2, "rules", rules),
    element(2, "terminals", terminals),
    element(2, "nonterminals", nonterminals),
  ]);
}

function stateXml(parser: Parser, state: ParserState, number: number, names: readonly string[]): string {
  const { grammar, items, symbolOf } = parser;
  const itemset = Array.from(items.closure(state.kernel), (item) => {
    const rule = items.rule[item];
    const tokens = items.next[item] === COMPLETE ? state.lookaheads?.[state.reductions.indexOf(rule)] : undefined;
    const lookaheads = tokens
      ? [
          element(
            5,
            "lookaheads",
            members(tokens).map((token) => `${INDENTS[6]}<symbol>${names[token]}</symbol>`),
          ),
        ]
      : [];
    return element(4, "item", lookaheads, ` rule-number="${rule}" dot="${items.dot(item)}"`);
  });
  const transitions = Array.from(state.targets, (target) => {
    const symbol = symbolOf[target];
    return element(
      5,
      "transition",
      [],
      ` type="${symbol < grammar.tokenCount ? "shift" : "goto"}" symbol="${names[symbol]}" state="${target}"`,
    );
  });
  const errors = state.errors.map((token) => `${INDENTS[5]}<error symbol="${names[token]}">nonassociative</error>`);
  const reductions = listReductions(parser, state).map(({ token, rule, isEnabled }) => {
    const symbol = token === "default" ? "$default" : names[token];
    return element(
      5,
      "reduction",
      [],
      ` symbol="${symbol}" rule="${rule < grammar.starts.length ? "accept" : rule}" enabled="${isEnabled}"`,
    );
  });
  const solved = state.resolutions.map((resolution) => {
    const { rule, token, outcome } = resolution;
    return `${INDENTS[4]}<resolution rule="${rule}" symbol="${names[token]}" type="${outcome}">${escapeMarkup(resolutionReason(grammar, resolution))}</resolution>`;
  });
  const actions = [
    element(4, "transitions", transitions),
    element(4, "errors", errors),
    element(4, "reductions", reductions),
  ];
  return element(
    2,
    "state",
    [element(3, "itemset", itemset), element(3, "actions", actions), element(3, "solved-conflicts", solved)],
    ` number="${number}"`,
  );
}

export function xmlReport(parser: Parser, isGlr: boolean, fileName: string): string {
  const { grammar } = parser;
  const names = [...grammar.symbols, ...grammar.uselessSymbols].map(({ name }) => escapeMarkup(name));
  const sections = [
    `${INDENTS[1]}<filename>${escapeMarkup(fileName)}</filename>`,
    grammarXml(parser, isGlr, names),
    element(
      1,
      "automaton",
      parser.states.map((state, number) => stateXml(parser, state, number, names)),
    ),
  ];
  return `<?xml version="1.0"?>\n${element(0, "bison-xml-report", sections, ' version="3.8.2"')}\n`;
}
