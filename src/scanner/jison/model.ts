import type { Span } from "../../source/source-file.js";

export interface JisonRule {
  readonly span: Span;
  /** What Jison applies to the remaining input. */
  readonly regex: { readonly source: string; readonly flags: string };
  /** The same before it was anchored. Absent where the user gave a RegExp. */
  readonly bare?: string;
  /** Absent in the rule that `%options flex` adds, which prints its text. */
  readonly action?: Span;
}

export interface JisonCondition {
  readonly rules: readonly number[];
  readonly inclusive: boolean;
}

/** A Jison lexer, with its macros expanded and its patterns checked. */
export interface JisonLexer {
  readonly rules: readonly JisonRule[];
  readonly conditions: ReadonlyMap<string, JisonCondition>;
  readonly options: Readonly<Record<string, unknown>>;
  /** Runs before every action, in this order. */
  readonly actionInclude: readonly Span[];
  /** Runs once, with the lexer in scope. */
  readonly moduleInclude?: Span;
}

/** A pattern in JavaScript's notation, but for `{macros}`. */
export interface WrittenPattern {
  readonly span: Span;
  readonly source: string;
  /** Only a RegExp has them. It is used as it is. */
  readonly flags?: string;
}

export interface WrittenRule {
  /** Absent for every inclusive condition. A first name of `*` stands for all. */
  readonly conditions?: readonly Span[];
  readonly pattern: WrittenPattern;
  readonly action: Span;
}

/** What the text and the object form of a lexer have in common. */
export interface WrittenLexer extends Pick<JisonLexer, "options" | "actionInclude" | "moduleInclude"> {
  readonly rules: readonly WrittenRule[];
  readonly macros: ReadonlyMap<string, WrittenPattern>;
  /** Whether each is inclusive. */
  readonly conditions: ReadonlyMap<string, boolean>;
  readonly optionNames: readonly Span[];
  readonly span: Span;
}
