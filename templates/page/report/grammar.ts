/** The views of a rule, of a symbol and of a search. */
import { html, type Content } from "../dom.js";
import { card } from "../widgets.js";
import { conflictCards } from "./conflicts.js";
import { badge, ruleCode, ruleTable, stateTable, symbolLink, symbolTable } from "./links.js";
import { data, numbersOf, rulesOf, ruleText } from "./model.js";

export function listCard(
  title: string,
  values: readonly number[],
  render: (values: readonly number[]) => Content,
): Content {
  return (
    values.length > 0 &&
    card([title, html("span", { class: "count" }, values.length.toLocaleString("en"))], render(values))
  );
}

export function ruleView(rule: number): Content {
  const { line, precedenceToken, remark } = data.rules[rule];
  const states = numbersOf(data.states).filter((state) => {
    const { kernel, reductions } = data.states[state];
    return [...kernel, ...reductions].some(([each]) => each === rule);
  });
  const precedence = precedenceToken !== undefined && [
    " It has the precedence of ",
    html("code", {}, symbolLink(precedenceToken)),
    ".",
  ];
  return [
    html("h1", {}, `Rule ${rule}`, badge(remark)),
    card(
      ruleCode(rule),
      rule < data.startCount ? "Added to every grammar." : `Line ${line} of ${data.fileName}.`,
      precedence,
    ),
    conflictCards(data.conflicts.filter(({ items }) => items.some(([each]) => each === rule))),
    listCard("States", states, () => stateTable(states, rule)),
  ];
}

export function symbolView(symbol: number): Content {
  const { name, facts, remark } = data.symbols[symbol];
  return [
    html("h1", {}, name, badge(remark)),
    html("p", { class: "muted" }, facts),
    listCard("Rules", rulesOf.get(symbol) ?? [], ruleTable),
    listCard(
      "Used in",
      numbersOf(data.rules).filter((rule) => data.rules[rule].rhs.includes(symbol)),
      ruleTable,
    ),
    listCard(
      "Leads to",
      numbersOf(data.states).filter((state) => state > 0 && data.states[state].symbol === symbol),
      stateTable,
    ),
    conflictCards(data.conflicts.filter(({ token }) => token === symbol)),
  ];
}

/** Finds the symbols and rules that hold every word, and the state or rule that a number names. */
export function searchView(query: string): Content {
  const text = query.trim().toLowerCase();
  const words = text.split(/\s+/);
  const matches = (candidate: string): boolean => words.every((word) => candidate.toLowerCase().includes(word));
  const [, kind, digits] = /^(state|rule)?\s*(\d+)$/.exec(text) ?? [];
  const numbered = (own: string, values: readonly unknown[]): number[] =>
    (kind ?? own) === own && Number(digits) < values.length ? [Number(digits)] : [];
  const symbols = numbersOf(data.symbols)
    .filter((symbol) => matches(`${data.symbols[symbol].name} ${data.symbols[symbol].identifier ?? ""}`))
    .sort((a, b) => data.symbols[a].name.length - data.symbols[b].name.length);
  const rules = new Set([
    ...numbered("rule", data.rules),
    ...numbersOf(data.rules).filter((rule) => matches(ruleText(rule))),
  ]);
  const cards = [
    listCard("States", numbered("state", data.states), stateTable),
    listCard("Symbols", symbols, symbolTable),
    listCard("Rules", [...rules], ruleTable),
  ];
  return [html("h1", {}, cards.some(Boolean) ? "Search" : "Nothing matches"), cards];
}
