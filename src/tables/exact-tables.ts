/**
 * Tables for a parser that must find each error before any default reduction, as Jison's does. They are the usual
 * ones, as small as default reductions make them, and beside them the tokens on which each state may reduce.
 */
import { successor } from "../automaton/model.js";
import { mostUsedRule, reducingTokens, type Parser } from "../automaton/resolve.js";
import { ERROR, type SymbolId } from "../grammar/model.js";
import { members } from "../support/bit-set.js";
import { buildTables, type ParseTables } from "./build-tables.js";

export interface ExactTables extends ParseTables {
  /** Sets of tokens, each a run of one flag for each token. A state's has those on which it reduces. */
  readonly tokenSets: Uint8Array;
  /** For each state, which of the sets it has. */
  readonly setOfState: readonly number[];
  /** For each state, 1 if a single reduction on a single token is all it has. It then reduces without reading. */
  readonly isLone: readonly number[];
}

/** `errorRules` is the nonterminal that is called `error`, if there is one. A goto on it counts as the token's entry. */
export function buildExactTables(parser: Parser, errorRules: SymbolId | undefined): ExactTables {
  const { tokenCount } = parser.grammar;
  const sets = new Map<string, { readonly index: number; readonly tokens: readonly SymbolId[] }>();
  const setOfState: number[] = [];
  const isLone: number[] = [];
  const states = parser.states.map((state, id) => {
    const won = reducingTokens(parser, state);
    const reducing = won.flatMap((tokens) => members(tokens));
    const hasErrorGoto = errorRules !== undefined && successor(parser, id, errorRules) !== undefined;
    const tokens = [...reducing, ...(hasErrorGoto ? [ERROR] : [])].sort((a, b) => a - b);
    const key = tokens.join();
    if (!sets.has(key)) sets.set(key, { index: sets.size, tokens });
    setOfState.push(sets.get(key)!.index);
    isLone.push(Number(state.targets.length + state.errors.length === 0 && reducing.length === 1));
    const errors = hasErrorGoto ? [ERROR, ...state.errors] : state.errors;
    return { ...state, errors, defaultRule: mostUsedRule(state.reductions, won) };
  });
  const tokenSets = new Uint8Array(sets.size * tokenCount);
  for (const { index, tokens } of sets.values()) for (const token of tokens) tokenSets[index * tokenCount + token] = 1;
  const tables = buildTables(
    { ...parser, states },
    { keepsNumbers: true, hasEffect: () => true, skipsUnitRules: false },
  );
  return { ...tables, tokenSets, setOfState, isLone };
}
