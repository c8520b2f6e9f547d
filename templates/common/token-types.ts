/** Lines and columns start at 1, and `last_column` is one past the end. `start` and `end` are string offsets. */
export interface YYLocation {
  first_line: number;
  first_column: number;
  last_line: number;
  last_column: number;
  start: number;
  end: number;
  /** The name of the text in which it starts, if that has one. */
  file?: string;
}

export interface YYLexer {
  /** Returns the next token's code, or 0 at the end of the input. */
  lex(/*$lexParameters*/): number;
  /** The token's value, read after `lex()`. */
  value?: unknown;
  /** The token's location, read after `lex()`. The lexer may reuse the object. */
  location?: YYLocation | undefined;
}

/** `yylloc` used as a whole, which in C is a copy. */
export function yycopyOf<Location extends object | undefined>(location: Location): Location {
  return location && { ...location };
}
