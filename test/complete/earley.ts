/** What can follow a prefix, and in which rules, by Earley's algorithm on the grammar as it is written. */
import { MID_RULE, type RandomGrammar } from "../oracle/random-grammar.js";

interface Item {
  readonly lhs: string;
  readonly rest: readonly string[];
  readonly origin: number;
}

function chartOf({ rules, start }: RandomGrammar, prefix: readonly string[]): Item[][] {
  const chart: Item[][] = [];
  for (let at = 0; at <= prefix.length; at++) {
    const items = new Map<string, Item>();
    const add = (item: Item) => items.set(JSON.stringify(item), item);
    const advance = (from: Iterable<Item>, symbol: string) =>
      [...from].filter(({ rest }) => rest[0] === symbol).forEach((item) => add({ ...item, rest: item.rest.slice(1) }));
    if (at === 0) add({ lhs: "", rest: [start, "end of file"], origin: 0 });
    else advance(chart[at - 1], prefix[at - 1]);
    for (let size = 0; size < items.size;) {
      size = items.size;
      for (const { lhs, rest, origin } of items.values()) {
        if (rest.length === 0) advance(chart[origin] ?? items.values(), lhs);
        for (const rule of rules.filter((each) => each.lhs === rest[0]))
          add({ lhs: rule.lhs, rest: rule.rhs.filter((symbol) => symbol !== MID_RULE), origin: at });
      }
    }
    chart.push([...items.values()]);
  }
  return chart;
}

/** For each token that can come, the sorted names of the nonterminals that it begins or goes on with. */
export function nextTokens(grammar: RandomGrammar, prefix: readonly string[]): Map<string, string[]> {
  const items = chartOf(grammar, prefix).at(-1)!;
  const rulesOf = (token: string): string[] => {
    const [names, begun] = [new Set<string>(), new Set([token])];
    for (const symbol of begun) {
      for (const { lhs, origin } of items.filter(({ lhs, rest }) => lhs !== "" && rest[0] === symbol)) {
        names.add(lhs);
        if (origin === prefix.length) begun.add(lhs);
      }
    }
    return [...names].sort();
  };
  const tokens = [...grammar.tokens.map(({ name }) => name), "end of file"];
  return new Map(
    tokens.filter((name) => items.some(({ rest }) => rest[0] === name)).map((name) => [name, rulesOf(name)]),
  );
}
