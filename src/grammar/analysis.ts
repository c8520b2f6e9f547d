/** Facts about what symbols derive. Arrays are indexed by symbol. */
import { derivableFrom } from "./derivable.js";
import { components } from "../support/digraph.js";
import type { Grammar, SymbolId } from "./model.js";

export function nullableSymbols(grammar: Grammar): boolean[] {
  const nullable = derivableFrom(grammar.rules, []);
  return grammar.symbols.map(({ id }) => nullable.has(id));
}

/**
 * Whether some parser for the grammar could reduce for ever without shifting. That takes a symbol that derives
 * itself, or left recursion hidden behind nullable symbols.
 */
export function canReduceForever(grammar: Grammar): boolean {
  const nullable = nullableSymbols(grammar);
  const leftmost = grammar.symbols.map((): SymbolId[] => []);
  const alone = grammar.symbols.map((): SymbolId[] => []);
  const hidden: [SymbolId, SymbolId][] = [];
  for (const { lhs, rhs } of grammar.rules) {
    const lastSolid = rhs.findLastIndex((symbol) => !nullable[symbol]);
    for (let index = 0; index < rhs.length; index++) {
      const symbol = rhs[index];
      if (symbol < grammar.tokenCount) break;
      leftmost[lhs].push(symbol);
      if (index > 0) hidden.push([lhs, symbol]);
      if (index >= lastSolid) alone[lhs].push(symbol);
      if (!nullable[symbol]) break;
    }
  }
  const left = components(leftmost, leftmost.length).component;
  const unit = components(alone, alone.length).component;
  return (
    hidden.some(([from, to]) => left[from] === left[to]) ||
    alone.some((targets, from) => targets.some((to) => unit[from] === unit[to]))
  );
}
