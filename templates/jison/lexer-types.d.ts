import type { YYPlace, YYShared } from "./types.js";

export interface YYLexerOptions {
  flex?: unknown;
  ranges?: unknown;
  backtrack_lexer?: unknown;
}

export type YYConditions = Record<string, { rules: number[]; inclusive: boolean }>;

export type YYLexerAction = (
  this: YYLexer,
  yy: YYShared,
  lexer: YYLexer,
  rule: number,
  condition: string | undefined,
) => unknown;

/** What `setInput` gives a lexer. Jison's `_input`, `matched` and `matches` are worked out from it on demand. */
export interface YYLexerState {
  yy: YYShared;
  yytext: string;
  yyleng: number;
  yylineno: number;
  yylloc: YYPlace;
  match: string;
  offset: number;
  done: boolean;
  conditionStack: string[];
  _more: boolean;
  _backtrack: boolean;
  /** The remaining input is `_text` from `_at`. */
  _text: string;
  _at: number;
  /** The consumed input is `_past`, then `_text` from `_from` to `_at`. */
  _past: string;
  _from: number;
  /** The rule that last matched and where, or -1 if `_matches` has its result. */
  _rule: number;
  _start: number;
  _matches: RegExpMatchArray | null | undefined;
}

export interface YYLexerMembers {
  EOF: number;
  options: YYLexerOptions;
  conditions: YYConditions;
  rules: RegExp[];
  performAction: YYLexerAction;
  _input: string;
  matched: string;
  matches: RegExpMatchArray | null | undefined;
  parseError(message: string, hash: object): unknown;
  setInput(input: string, yy?: YYShared): YYLexer;
  input(): string;
  unput(text: string): YYLexer;
  more(): YYLexer;
  reject(): unknown;
  less(length: number): void;
  pastInput(): string;
  upcomingInput(): string;
  showPosition(): string;
  test_match(match: RegExpMatchArray, rule: number): unknown;
  next(): unknown;
  lex(): unknown;
  begin(condition: string): void;
  pushState(condition: string): void;
  popState(): string | undefined;
  topState(depth?: number): string | undefined;
  stateStackSize(): number;
  _currentRules(): number[];
}

export type YYLexer = YYLexerState & YYLexerMembers;
