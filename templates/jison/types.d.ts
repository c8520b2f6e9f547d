/** What the runtime of a Jison module knows of the objects around it, all of which a project may replace. */

export interface YYPlace {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  range?: [number, number];
}

export type YYHandler = (message: string, hash: YYHash) => unknown;

export interface YYHash {
  text: unknown;
  token: unknown;
  line: number;
  loc: YYPlace;
  expected: string[];
  recoverable?: boolean;
}

export interface YYShared {
  [name: string]: unknown;
  lexer?: YYSomeLexer;
  parser?: YYParser;
  parseError?: unknown;
}

export interface YYSomeLexer {
  setInput(input: unknown, yy: YYShared): unknown;
  lex(): unknown;
  showPosition?(): string;
  options?: { ranges?: unknown };
  yytext: unknown;
  yyleng: number;
  yylineno: number;
  yylloc: YYPlace;
  match: unknown;
}

/** The `this` of every action of a parse. */
export interface YYResult {
  $: unknown;
  _$: YYPlace | undefined;
}

export type YYPerform = (
  this: YYResult,
  text: unknown,
  length: number,
  line: number,
  yy: YYShared,
  rule: number,
  values: unknown[],
  places: YYPlace[],
  ...parameters: unknown[]
) => unknown;

export interface YYParser {
  yy: YYShared;
  lexer: YYSomeLexer;
  symbols_: Record<string, number>;
  terminals_: Record<string, string>;
  performAction: YYPerform;
  parseError: YYHandler;
  trace(message: string): void;
}
