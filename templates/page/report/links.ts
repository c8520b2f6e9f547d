/** Symbols, rules and states as links, alone and in tables. */
import type { PageItem } from "../../../src/report/page-model.js";
import { html, joined, type Content } from "../dom.js";
import { batched, table } from "../widgets.js";
import { conflictsOf, data, isToken } from "./model.js";

export function muted(...content: Content[]): HTMLElement {
  return html("span", { class: "muted" }, content);
}

export function badge(text: string | undefined): Content {
  return text !== undefined && html("span", { class: "badge" }, text);
}

export function dotMark(): HTMLElement {
  return html("span", { class: "dot" }, "•");
}

export function symbolLink(symbol: number): HTMLElement {
  return html(
    "a",
    { href: `#symbol/${symbol}`, class: isToken(symbol) ? "token" : undefined },
    data.symbols[symbol].name,
  );
}

export function stateLink(state: number): HTMLElement {
  return html("a", { href: `#state/${state}` }, `state ${state}`);
}

export function ruleLink(rule: number): HTMLElement {
  return html("a", { href: `#rule/${rule}`, class: "muted" }, `rule ${rule}`);
}

export function linkList(values: readonly number[], link: (value: number) => Content): Content {
  return batched(html("code"), values, (value) => [value !== values[0] && ", ", link(value)], 60);
}

export function ruleCode(rule: number, dot?: number): HTMLElement {
  const { lhs, rhs } = data.rules[rule];
  const words: Content[] = rhs.length === 0 ? [muted("ε")] : rhs.map(symbolLink);
  if (dot !== undefined) words.splice(rhs.length === 0 ? 1 : dot, 0, dotMark());
  return html("code", {}, symbolLink(lhs), ": ", joined(words));
}

export function ruleTable(rules: readonly number[]): Content {
  return table(rules, (rule) => [ruleLink(rule), [ruleCode(rule), badge(data.rules[rule].remark)]]);
}

export function itemTable(items: readonly PageItem[]): Content {
  return table(items, ([rule, dot]) => [ruleLink(rule), ruleCode(rule, dot)], 50);
}

/** Each state with one of its items: the first, or the first of `rule`. */
export function stateTable(states: readonly number[], rule?: number): Content {
  return table(states, (state) => {
    const { kernel } = data.states[state];
    const item = rule === undefined ? kernel[0] : (kernel.find(([each]) => each === rule) ?? [rule, 0]);
    const others = kernel.length - (kernel.includes(item) ? 1 : 0);
    return [
      stateLink(state),
      [ruleCode(...item), others > 0 && muted(` and ${others} more`), conflictsOf.has(state) && badge("conflict")],
    ];
  });
}

export function symbolTable(symbols: readonly number[]): Content {
  return table(symbols, (symbol) => [
    symbolLink(symbol),
    [muted(data.symbols[symbol].facts), badge(data.symbols[symbol].remark)],
  ]);
}
