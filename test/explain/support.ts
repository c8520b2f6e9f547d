import { readTokenWords } from "../../src/cli/token-words.js";
import { explain } from "../../src/explain/methods/explain.js";
import { loadForExplaining } from "../../src/explain/methods/load.js";
import type { Method, NamedGrammar } from "../../src/explain/methods/model.js";
import { Diagnostics } from "../../src/source/diagnostics.js";

export const EXPRESSIONS = "E: E '+' T | T;  T: T '*' F | F;  F: '(' E ')' | id";

export function explainText(text: string, method?: Method, input?: string) {
  const diagnostics = new Diagnostics();
  const loaded = loadForExplaining("g.y", text, {}, diagnostics);
  if (!loaded) throw new Error(diagnostics.list()[0].message);
  const tokens = input === undefined ? undefined : readTokenWords(loaded.grammar, input);
  return explain(loaded.grammar, { method, tokens, notes: loaded.notes });
}

/** Earley's recogniser, which repeats each set until nothing is added, so that empty rules need no care. */
export function earley({ rules, start }: Pick<NamedGrammar, "rules" | "start">, input: readonly string[]): boolean {
  type Item = [rule: number, dot: number, origin: number];
  const sets = Array.from({ length: input.length + 1 }, () => new Map<string, Item>());
  const add = (at: number, ...item: Item) => sets[at].set(item.join(), item);
  const predict = (at: number, symbol: string) =>
    rules.forEach(({ lhs }, rule) => lhs === symbol && add(at, rule, 0, at));
  predict(0, start);
  sets.forEach((set, at) => {
    for (let size = 0; size < set.size;) {
      size = set.size;
      for (const [rule, dot, origin] of set.values()) {
        const { lhs, rhs } = rules[rule];
        if (dot === rhs.length) {
          for (const [caller, place, from] of sets[origin].values())
            if (rules[caller].rhs[place] === lhs) add(at, caller, place + 1, from);
        } else if (rhs[dot] === input[at]) add(at + 1, rule, dot + 1, origin);
        else predict(at, rhs[dot]);
      }
    }
  });
  return [...sets[input.length].values()].some(
    ([rule, dot, origin]) => origin === 0 && rules[rule].lhs === start && dot === rules[rule].rhs.length,
  );
}
