import { yydescribe } from "../common/describe.js";
import type { YYLexer } from "../common/token-types.js";
import { yycreateLexer } from "../scanner/scanner.js";
import type { YYMooToken, YYParseOptions } from "./api-types.js";
import { yyfinish, yylexerOf, yyrun } from "./choices.js";
import { YY_SOURCES, type YYFirstStart, type YYSource, type YYStart, type YYValues } from "./generated.js";
import { YYParser } from "./state.js";
import { YYTokenReader } from "./token-reader.js";

export function yyisIterable(source: unknown): source is Iterable<YYMooToken> {
  return typeof source === "object" && source !== null && Symbol.iterator in source && !ArrayBuffer.isView(source);
}

function yylexerOfTokens(source: YYSource): YYLexer {
  // A scanner that was generated alone may have codes of its own.
  if (Object(source) === source && "lex" in (source as object) && !("yybyName" in (source as object)))
    return source as YYLexer;
  if (yyisIterable(source)) return new YYTokenReader(source[Symbol.iterator]());
  throw new TypeError(`parse needs ${YY_SOURCES}, not ${yydescribe(source)}`);
}

export function yylexerOfText(source: YYSource, options: object | undefined): YYLexer {
  return typeof source === "string" ? yycreateLexer(source, options) : yylexerOfTokens(source);
}

export function yyrefuseText(source: YYSource, _options?: object): YYLexer {
  if (typeof source === "string") throw new TypeError("parse needs tokens; for text, generate with --lexer");
  return yylexerOfTokens(source);
}

/** Parses the source and returns the start symbol's value, or throws a `ParseError`. */
export function yyparseSource<YYChosen extends YYStart = YYFirstStart>(
  yysource: YYSource,
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen>,
): YYValues[YYChosen] {
  const yy = new YYParser(yylexerOf(yysource, yyoptions), yyoptions);
  /*$keepArguments*/
  try {
    return yyfinish(yy, yyrun(yy)) as YYValues[YYChosen];
  } finally {
    if (yy.lexer instanceof YYTokenReader) yy.lexer.close();
  }
}
