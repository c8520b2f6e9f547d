/** For each state, the cheapest ways to finish the rules that it is inside. templates/repair/complete.ts reads them. */
import { Items } from "../automaton/items.js";
import type { StateId } from "../automaton/model.js";
import type { Parser } from "../automaton/resolve.js";
import { END, type Grammar, type SymbolId } from "../grammar/model.js";

/** A symbol whose shortest sentence is longer is not made up. */
const LONGEST = 1000;

type Sentences = readonly (readonly SymbolId[] | undefined)[];

function sentenceOf(symbols: readonly SymbolId[], shortest: Sentences): SymbolId[] | undefined {
  const length = symbols.reduce((sum, symbol) => sum + (shortest[symbol]?.length ?? Infinity), 0);
  return length <= LONGEST ? symbols.flatMap((symbol) => shortest[symbol]!) : undefined;
}

function shortestSentences(
  { symbols, rules, tokenCount }: Grammar,
  canInsert: (token: SymbolId) => boolean,
): Sentences {
  const shortest = symbols.map(({ id }) => (id === END ? [] : id < tokenCount && canInsert(id) ? [id] : undefined));
  const usersOf = symbols.map((): number[] => []);
  for (const { id, rhs } of rules) for (const symbol of new Set(rhs)) usersOf[symbol].push(id);
  const pending = new Set(rules.map(({ id }) => id));
  for (const id of pending) {
    pending.delete(id);
    const { lhs, rhs } = rules[id];
    const sentence = sentenceOf(rhs, shortest);
    if (!sentence || sentence.length >= (shortest[lhs]?.length ?? Infinity)) continue;
    shortest[lhs] = sentence;
    for (const user of usersOf[lhs]) pending.add(user);
  }
  return shortest;
}

export interface Completions {
  /** For each state, and one more, where its part of `exits` starts. */
  readonly firstExit: readonly number[];
  readonly exits: readonly number[];
}

/** `states` are the automaton's, in the order of the tables. */
export function buildCompletions(
  parser: Parser,
  states: readonly StateId[],
  canInsert: (token: SymbolId) => boolean,
): Completions {
  const { grammar } = parser;
  const shortest = shortestSentences(grammar, canInsert);
  const items = new Items(grammar);
  const [firstExit, exits]: number[][] = [[0], []];
  for (const state of states) {
    const cheapest = new Map<string, number[]>();
    for (const item of parser.states[state].kernel) {
      const { lhs, rhs } = grammar.rules[items.rule[item]];
      const dot = items.dot(item);
      const rest = sentenceOf(rhs.slice(dot), shortest);
      const key = `${lhs} ${dot}`;
      if (rest && rest.length < (cheapest.get(key)?.[2] ?? Infinity))
        cheapest.set(key, [lhs - grammar.tokenCount, dot, rest.length, ...rest]);
    }
    for (const exit of cheapest.values()) exits.push(...exit);
    firstExit.push(exits.length);
  }
  return { firstExit, exits };
}
