/** A Jison grammar as it was written, in a file or as an object. */
import type { Span } from "../../source/source-file.js";
import type { Text } from "../../source/text.js";

export interface JisonSymbol {
  /** Without quotes, which mean nothing. */
  readonly name: string;
  readonly alias?: string;
  readonly span: Span;
}

/** A part of an alternative under `%ebnf`. */
export interface JisonTerm {
  /** A symbol's name, or the alternatives of a group. */
  readonly body: string | readonly (readonly JisonTerm[])[];
  readonly suffix?: "*" | "+" | "?";
  readonly alias?: string;
  readonly span: Span;
}

export interface JisonAlternative<Part = JisonSymbol> {
  readonly parts: readonly Part[];
  readonly action?: Text;
  readonly prec?: JisonSymbol;
  /** No two alternatives share the object, so later stages know each by it. */
  readonly span: Span;
}

export interface JisonRule<Part = JisonSymbol> {
  readonly lhs: JisonSymbol;
  readonly alternatives: readonly JisonAlternative<Part>[];
}

export interface JisonOperators {
  readonly associativity: "left" | "right" | "nonassoc";
  readonly symbols: readonly JisonSymbol[];
  readonly span: Span;
}

export interface JisonGrammar {
  readonly fileName: string;
  /** One for each nonterminal, in the order of their first rules. */
  readonly rules: readonly JisonRule[];
  /** From the loosest to the tightest. */
  readonly operators: readonly JisonOperators[];
  readonly start?: JisonSymbol;
  /** The prologues and the epilogue, which share one scope. */
  readonly moduleCode: readonly Span[];
  /** Runs before every action. */
  readonly actionCode?: Span;
  readonly parameters: readonly JisonSymbol[];
  readonly options: Readonly<Record<string, unknown>>;
  /** The inside of `%lex`, or the `lex` member of an object. */
  readonly lexer?: { readonly span: Span } | { readonly value: unknown };
}
