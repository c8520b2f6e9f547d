/**
 * A checked grammar, numbered as Bison numbers it. Tokens come first, then `$accept`, then the other nonterminals.
 * `symbols` and `rules` hold only what can take part in a parse; the useless ones are numbered after them.
 */
import type { Span } from "../source/source-file.js";
import type { Associativity, Code, Integer, Recipe, Reference, Slot, Tag } from "../syntax/tree.js";

export type SymbolId = number;
export type RuleId = number;

export const END: SymbolId = 0;
export const ERROR: SymbolId = 1;
export const UNDEFINED: SymbolId = 2;

export interface Precedence {
  /** Counts from 1; higher binds tighter. */
  readonly level: number;
  readonly associativity: Associativity;
  readonly span: Span;
}

/** What `%fallback` says a token is taken as, and where it names the one and the other. */
export interface Fallback<Token = SymbolId> {
  readonly token: Token;
  readonly span: Span;
  readonly targetSpan: Span;
}

export interface GrammarSymbol {
  readonly id: SymbolId;
  /** The spelling in reports: a token's quoted alias or character, else the name. */
  readonly name: string;
  /** The name that the user gave it, if any. */
  readonly identifier?: string;
  /** A token's alias, unquoted. */
  readonly alias?: string;
  readonly character?: string;
  /** What a lexer returns for a token; -1 for a nonterminal. */
  readonly code: number;
  readonly tag?: Tag;
  readonly precedence?: Precedence;
  readonly destructor?: Code;
  readonly printer?: Code;
  /** Gives the value of a token that a repair inserts. */
  readonly insert?: Code;
  readonly avoidsInsertion?: boolean;
  readonly fallback?: Fallback;
  readonly isMidRule: boolean;
  /** An `%inline` rule that a mid-rule action kept from being inlined. */
  readonly isInline?: boolean;
  readonly span: Span;
}

/** A reference whose symbol is known. */
export interface Binding {
  readonly reference: Reference;
  /** As in `$n`, or "result" for `$$`. */
  readonly position: number | "result";
  /** The reference's own tag, else its symbol's. */
  readonly tag?: Tag;
}

export interface Action {
  readonly code: Code;
  /** In place of code. */
  readonly recipe?: Recipe;
  readonly bindings: readonly Binding[];
  /** How many symbols of the written rule are on the stack when the action runs. */
  readonly depth: number;
  readonly isPredicate: boolean;
}

/** An action of an inlined rule, and where its symbols and its result are. */
export interface Step {
  readonly action?: Action;
  readonly parts: readonly Slot[];
  readonly slot: Slot;
  /** That of its first symbol as written. */
  readonly firstTag?: Tag;
  readonly isStandard?: boolean;
}

export interface Rule {
  readonly id: RuleId;
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** The token whose precedence the rule has, even where that token has none. */
  readonly precedenceToken?: SymbolId;
  readonly hasExplicitPrecedence: boolean;
  readonly action?: Action;
  /** In place of `action`, where rules were inlined: innermost first, the rule's own last. */
  readonly steps?: readonly Step[];
  readonly dprec?: Integer;
  readonly merge?: Tag;
  readonly expect?: Integer;
  readonly expectRr?: Integer;
  readonly span: Span;
}

export interface Start {
  readonly symbol: SymbolId;
  /** With several start symbols, the token that is fed to the parser first to choose this one. */
  readonly selector?: SymbolId;
}

export interface Grammar {
  readonly fileName: string;
  /** Messages then keep to what Jison has. */
  readonly isJison?: boolean;
  readonly symbols: readonly GrammarSymbol[];
  readonly tokenCount: number;
  readonly rules: readonly Rule[];
  /** Rule `i` is `$accept: starts[i] $end`. */
  readonly starts: readonly Start[];
  /** Indexed by symbol; empty for tokens. */
  readonly rulesOf: readonly (readonly RuleId[])[];
  readonly uselessSymbols: readonly GrammarSymbol[];
  readonly uselessRules: readonly Rule[];
}

/** Also finds a useless symbol. */
export function symbolAt(grammar: Grammar, id: SymbolId): GrammarSymbol {
  return grammar.symbols[id] ?? grammar.uselessSymbols[id - grammar.symbols.length];
}

export function tokensOf(grammar: Grammar): readonly GrammarSymbol[] {
  return grammar.symbols.slice(0, grammar.tokenCount);
}

export function isSelector(grammar: Grammar, token: SymbolId): boolean {
  return grammar.starts.some((start) => start.selector === token);
}

/** What error messages call a symbol: its alias, character or name, unquoted. */
export function displayName(symbol: GrammarSymbol): string {
  if (symbol.id === END) return symbol.alias ?? symbol.identifier ?? "end of file";
  if (symbol.id === UNDEFINED) return symbol.alias ?? "invalid token";
  // A Jison name such as `+` is spelt in quotes.
  const bare = symbol.name === `'${symbol.identifier}'` ? symbol.identifier : undefined;
  return symbol.alias ?? symbol.character ?? bare ?? symbol.name;
}

/** What a token's `type` and a tree's `symbol` call it: its name, else its alias or character. */
export function typeName(symbol: GrammarSymbol): string {
  return symbol.identifier ?? symbol.character ?? displayName(symbol);
}

/** `lhs: a b c`, with a dot before position `dot` if one is given. */
export function ruleText(grammar: Grammar, rule: Rule, dot?: number): string {
  const words = rule.rhs.map((symbol) => symbolAt(grammar, symbol).name);
  if (words.length === 0) words.push(grammar.isJison ? "ε" : "%empty");
  if (dot !== undefined) words.splice(rule.rhs.length === 0 ? 1 : dot, 0, "•");
  return `${symbolAt(grammar, rule.lhs).name}: ${words.join(" ")}`;
}
