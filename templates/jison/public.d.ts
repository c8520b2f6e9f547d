export interface Location {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  /** With the lexer's option `ranges`. */
  range?: [number, number];
}

/** What `parseError` is told, and the `hash` of the error that it throws. */
export interface ErrorHash {
  text: string;
  /** `null` for text that the lexer cannot match. */
  token: string | number | null;
  /** Counts from 0. */
  line: number;
  /** Of the token before the one at fault. */
  loc?: Location;
  expected?: string[];
  recoverable?: boolean;
}

export interface Lexer {
  setInput(input: any, yy?: any): unknown;
  lex(): any;
  [member: string]: any;
}

export interface Parser {
  /** Each parse copies its own properties to the `yy` that actions see. */
  yy: any;
  lexer: Lexer;
  parse(input: any, ...parameters: any[]): any;
  parseError(message: string, hash: ErrorHash): unknown;
  trace(message: string): void;
  symbols_: Record<string, number>;
  terminals_: Record<number, string>;
  Parser: { new (): Parser; prototype: Parser };
}
