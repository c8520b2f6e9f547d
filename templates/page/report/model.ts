/** The report's data, and what follows from it. Anything costly is worked out when a view first needs it. */
import type { ListId, PageItem, ReportData } from "../../../src/report/page-model.js";
import { pageData } from "../shell.js";

export const data = pageData<ReportData>();

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

export function numbersOf(values: readonly unknown[]): number[] {
  return [...values.keys()];
}

export function listAt(id: ListId): number[] {
  let value = 0;
  return data.lists[id].map((step) => (value += step));
}

export function isToken(symbol: number): boolean {
  return symbol < data.tokenCount;
}

export function targetsOf(state: number): number[] {
  const { shifts, gotos } = data.states[state];
  return [...listAt(shifts), ...listAt(gotos)];
}

export function groupBy<Value, Key>(values: readonly Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}

export const rulesOf = groupBy(numbersOf(data.rules), (rule) => data.rules[rule].lhs);
export const conflictsOf = groupBy(data.conflicts, ({ state }) => state);

/** For each state, those with a transition to it. */
export const sources = once(() => {
  const found = data.states.map((): number[] => []);
  for (const state of data.states.keys()) for (const target of targetsOf(state)) found[target].push(state);
  return found;
});

/** For each state that the start leads to, the one before it on a shortest way. */
const parents = once(() => {
  const found = new Map([[0, 0]]);
  for (const state of found.keys())
    for (const target of targetsOf(state)) if (!found.has(target)) found.set(target, state);
  return found;
});

/** The states after 0 on a shortest way to `state`, if there is one. */
export function wayTo(state: number): number[] | undefined {
  if (!parents().has(state)) return undefined;
  const way: number[] = [];
  for (let at = state; at !== 0; at = parents().get(at)!) way.push(at);
  return way.reverse();
}

export function predictedItems(kernel: readonly PageItem[]): PageItem[] {
  const symbols = new Set(kernel.map(([rule, dot]) => data.rules[rule].rhs[dot]));
  const rules: number[] = [];
  for (const symbol of symbols) {
    for (const rule of rulesOf.get(symbol) ?? []) {
      if (data.rules[rule].remark === "useless in grammar") continue;
      rules.push(rule);
      symbols.add(data.rules[rule].rhs[0]);
    }
  }
  return rules.sort((a, b) => a - b).map((rule) => [rule, 0]);
}

export function ruleText(rule: number, dot?: number): string {
  const { lhs, rhs } = data.rules[rule];
  const words = rhs.length === 0 ? ["ε"] : rhs.map((symbol) => data.symbols[symbol].name);
  if (dot !== undefined) words.splice(rhs.length === 0 ? 1 : dot, 0, "•");
  return `${data.symbols[lhs].name}: ${words.join(" ")}`;
}
