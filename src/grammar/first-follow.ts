/** FIRST and FOLLOW, indexed by symbol. Neither holds the empty string: see `nullableSymbols`. */
import { nullableSymbols } from "./analysis.js";
import { add, addAll, emptySet, emptySets, type BitSet } from "../support/bit-set.js";
import { propagate } from "../support/digraph.js";
import type { Grammar, SymbolId } from "./model.js";

/** A token's set holds just itself. */
export function firstSets(grammar: Grammar): BitSet[] {
  const nullable = nullableSymbols(grammar);
  const first = emptySets(grammar.symbols.length, grammar.tokenCount);
  const startsWith = grammar.symbols.map((): SymbolId[] => []);
  for (let token = 0; token < grammar.tokenCount; token++) add(first[token], token);
  for (const { lhs, rhs } of grammar.rules) {
    for (const symbol of rhs) {
      startsWith[lhs].push(symbol);
      if (!nullable[symbol]) break;
    }
  }
  propagate(first, startsWith);
  return first;
}

export function followSets(grammar: Grammar): BitSet[] {
  const nullable = nullableSymbols(grammar);
  const first = firstSets(grammar);
  const follow = emptySets(grammar.symbols.length, grammar.tokenCount);
  const ends = grammar.symbols.map((): SymbolId[] => []);
  const firstOfRest = emptySet(grammar.tokenCount);
  for (const { lhs, rhs } of grammar.rules) {
    let isRestNullable = true;
    firstOfRest.fill(0);
    for (const symbol of rhs.toReversed()) {
      addAll(follow[symbol], firstOfRest);
      if (isRestNullable) ends[symbol].push(lhs);
      if (!nullable[symbol]) firstOfRest.fill(0);
      isRestNullable &&= nullable[symbol];
      addAll(firstOfRest, first[symbol]);
    }
  }
  propagate(follow, ends);
  return follow;
}
