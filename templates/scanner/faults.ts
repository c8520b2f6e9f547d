import { yywithPosition } from "../common/describe.js";
import type { YYLocation } from "../common/token-types.js";
import { YYParseError } from "../parser/parse-error.js";

// The error for an input that the scanner cannot go on with, in a module without a parser and with one.

export function yysyntaxErrorAt(message: string, location: YYLocation): Error {
  return Object.assign(new SyntaxError(yywithPosition(message, location)), { location: { ...location } });
}

export function yyparseErrorAt(message: string, location: YYLocation): Error {
  return new YYParseError(yywithPosition(message, location), "", [], location);
}
