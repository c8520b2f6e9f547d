import type { YYLexer } from "../common/token-types.js";
import { YYScanner } from "../scanner/scanner.js";
import type { YYMooToken, YYParseOptions } from "./api-types.js";
import { yyfinish, yyrun } from "./choices.js";
import type { YYFirstStart, YYSource, YYStart, YYValues } from "./generated.js";
import { YYParser } from "./state.js";
import { YYTokenReader } from "./token-reader.js";

function yylexerOf(source: YYSource): YYLexer {
  if (typeof source === "string") return new YYScanner(source); // #if scanner
  if (!source || typeof source !== "object") throw new TypeError("parse needs tokens; for text, generate with --lexer");
  // A scanner that was generated alone may have codes of its own.
  const isLexer = "lex" in source && !("yybyName" in source);
  return isLexer ? source : new YYTokenReader((source as Iterable<YYMooToken>)[Symbol.iterator]());
}

/** Parses the source and returns the start symbol's value, or throws a `ParseError`. */
export function yyparseSource<YYChosen extends YYStart = YYFirstStart>(
  yysource: YYSource,
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen>,
): YYValues[YYChosen] {
  const yy = new YYParser(yylexerOf(yysource), yyoptions);
  /*$keepArguments*/
  try {
    return yyfinish(yy, yyrun(yy)) as YYValues[YYChosen];
  } finally {
    if (yy.lexer instanceof YYTokenReader) yy.lexer.close();
  }
}
