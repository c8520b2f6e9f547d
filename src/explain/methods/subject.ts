import { nullableSymbols } from "../../grammar/analysis.js";
import { has, members, type BitSet } from "../../support/bit-set.js";
import { firstSets, followSets } from "../../grammar/first-follow.js";
import { END, type Grammar, type RuleId, type SymbolId } from "../../grammar/model.js";
import { ruleString, type NamedGrammar } from "./model.js";

/** One visible character that the notation does not use itself. */
const PLAIN_CHARACTER = /^[^\s\p{C}\p{M}$ε•→…]$/u;

function namesOf({ symbols, tokenCount, starts }: Grammar): string[] {
  const taken = new Set(symbols.map(({ name }) => name));
  let added = `${symbols[starts[0].symbol].name}'`;
  while (taken.has(added)) added += "'";
  return symbols.map(({ id, name, character = "" }) => {
    if (id === END) return "$";
    if (id === tokenCount) return added;
    return PLAIN_CHARACTER.test(character) && !taken.has(character) ? character : name;
  });
}

/** A grammar with one start symbol, as a textbook sees it, and the sets that every method needs. */
export class Subject {
  readonly grammar: Grammar;
  readonly start: SymbolId;
  readonly names: readonly string[];
  /** In the order of their first use, then the end. */
  readonly tokens: readonly SymbolId[];
  /** Without the added start symbol. */
  readonly nonterminals: readonly SymbolId[];
  readonly nullable: readonly boolean[];
  readonly first: readonly BitSet[];
  readonly follow: readonly BitSet[];
  readonly named: NamedGrammar;
  readonly #ranks: ReadonlyMap<SymbolId, number>;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.start = grammar.starts[0].symbol;
    this.names = namesOf(grammar);
    const used = new Set(grammar.rules.flatMap(({ rhs }) => rhs));
    this.tokens = [...[...used].filter((symbol) => this.isToken(symbol) && symbol !== END), END];
    this.#ranks = new Map(this.tokens.map((token, rank) => [token, rank]));
    this.nonterminals = grammar.symbols.slice(grammar.tokenCount + 1).map(({ id }) => id);
    this.nullable = nullableSymbols(grammar);
    this.first = firstSets(grammar);
    this.follow = followSets(grammar);
    this.named = {
      start: this.names[this.start],
      tokens: this.spell(this.tokens),
      nonterminals: this.spell(this.nonterminals),
      rules: grammar.rules.map(({ id, lhs, rhs }) => ({
        lhs: this.names[lhs],
        rhs: this.spell(id === 0 ? [this.start] : rhs),
      })),
    };
  }

  isToken(symbol: SymbolId): boolean {
    return symbol < this.grammar.tokenCount;
  }

  isUsed(token: SymbolId): boolean {
    return this.#ranks.has(token);
  }

  spell(symbols: readonly SymbolId[]): string[] {
    return symbols.map((symbol) => this.names[symbol]);
  }

  /** The members that rules use, in the order of `tokens`. */
  ordered(set: BitSet): SymbolId[] {
    const found = members(set);
    if (found.length * 8 > this.tokens.length) return this.tokens.filter((token) => has(set, token));
    return found.filter((token) => this.isUsed(token)).sort((a, b) => this.#ranks.get(a)! - this.#ranks.get(b)!);
  }

  spellSet(set: BitSet): string[] {
    return this.spell(this.ordered(set));
  }

  /** The symbols that can stand first in what `symbols` derive: up to the first that is not nullable. */
  leading(symbols: readonly SymbolId[]): readonly SymbolId[] {
    const solid = symbols.findIndex((symbol) => !this.nullable[symbol]);
    return solid < 0 ? symbols : symbols.slice(0, solid + 1);
  }

  ruleText(rule: RuleId): string {
    return ruleString(this.named.rules[rule]);
  }

  /** Has no prototype, since a symbol may be called `constructor`. */
  byName<Value>(entries: Iterable<readonly [SymbolId, Value]>): Record<string, Value> {
    const record = Object.create(null) as Record<string, Value>;
    for (const [symbol, value] of entries) record[this.names[symbol]] = value;
    return record;
  }
}
