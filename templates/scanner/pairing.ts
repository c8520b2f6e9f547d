import { yyshowingMatch } from "../common/describe.js";
import { yynow } from "../common/scope.js";
import type { YYLocation } from "../common/token-types.js";
import { yyerrorNow, yyrunAsCurrent } from "../parser/current.js";
import { yycallLexer } from "../parser/generated.js";
import { YY_FAILED, YY_WAITING, type YYOutcome } from "../parser/outcomes.js";
import type { YYParser } from "../parser/state.js";
import { YYTokenReader } from "../parser/token-reader.js";
import { yyscanAsCurrent } from "./current.js";
import { yyscan } from "./scan.js";
import { YYScanner } from "./scanner.js";

// A parse and a scanner find each other also where something stands between them, such as a filter of tokens.

/** By a token's location, which a filter keeps even where it copies the token. */
export const yyorigins = new WeakMap<object, YYScanner>();

function yyattach(parser: YYParser, scanner: YYScanner): void {
  parser.scanner = scanner;
  scanner.owner = parser;
  if (parser.lexer !== scanner) yyorigins.set(scanner.place, scanner);
}

export function yyscannerOf(parser: YYParser): YYScanner {
  const scanner = parser.scanner ?? parser.spareScanner?.();
  if (!scanner) throw new Error("there is no scanner to read or steer: this parse has had no token from a running one");
  return scanner;
}

/** A parse that is reading from its own scanner says as much as `runningScanner`, and saves setting it for each token. */
export function yyscannerInLexOrRead(): YYScanner | undefined {
  const parser = yynow.runningParser;
  return yynow.runningScanner ?? (parser?.isReading && parser.lexer === parser.scanner ? parser.scanner : undefined);
}

export function yyscannerInLexOrParse(): YYScanner | undefined {
  return yynow.runningScanner ?? (yynow.runningParser && yyscannerOf(yynow.runningParser));
}

export function yyrunWithScanner(yy: YYParser): YYOutcome {
  const outer = yynow.runningScanner;
  let outcome = YY_FAILED;
  yynow.runningScanner = undefined;
  if (yy.lexer instanceof YYScanner) yyattach(yy, yy.lexer);
  try {
    outcome = yyrunAsCurrent(yy);
    return outcome;
  } finally {
    yynow.runningScanner = outer;
    yy.isOver = outcome !== YY_WAITING;
  }
}

export const yycallAnyLexer = (yy: YYParser): number => {
  yy.isReading = true;
  const code = yycallLexer(yy);
  yy.isReading = false;
  if (yy.lexer !== yy.scanner) yyattachOrigin(yy);
  return code;
};

function yyattachOrigin(yy: YYParser): void {
  const location = yy.lexer instanceof YYTokenReader ? yy.lexer.token.location : yy.lexer.location;
  const origin = location && yyorigins.get(location);
  if (origin && !origin.isDrained) yyattach(yy, origin);
}

export const yyscanForParser = (yy: YYScanner): number => {
  const parser = yynow.runningParser;
  const isOwn = parser !== undefined && parser.lexer === yy && yy.owner === parser;
  return isOwn && parser.isReading && yynow.runningScanner === undefined ? yyscan(yy) : yyscanForAnyParser(yy);
};

/** A scanner belongs to the parse that is waiting for a token when it is asked for one. */
function yyscanForAnyParser(yy: YYScanner): number {
  const outer = yynow.runningParser;
  if (outer?.isReading && (outer.lexer === yy ? !yynow.runningScanner : !yyscannerInLexOrRead())) yyattach(outer, yy);
  if (yy.owner?.isOver === false) yynow.runningParser = yy.owner;
  try {
    return yyscanAsCurrent(yy);
  } finally {
    yynow.runningParser = outer;
  }
}

/** The same tokens, each asked for in the name of a parse that is between two of them. */
export function yyreadAs<Token>(yy: YYParser, tokens: AsyncIterable<Token> | Iterable<Token>): typeof tokens {
  if (tokens instanceof YYScanner) yyattach(yy, tokens);
  const isAsync = Symbol.asyncIterator in tokens;
  const iterator = isAsync ? tokens[Symbol.asyncIterator]() : tokens[Symbol.iterator]();
  const next = (): unknown => {
    const outer = [yynow.runningParser, yynow.runningScanner] as const;
    [yynow.runningParser, yynow.runningScanner, yy.isReading] = [yy, undefined, true];
    try {
      return iterator.next();
    } finally {
      [yynow.runningParser, yynow.runningScanner, yy.isReading] = [...outer, false];
    }
  };
  const watched: unknown = { next, return: iterator.return?.bind(iterator) };
  return { [isAsync ? Symbol.asyncIterator : Symbol.iterator]: () => watched } as unknown as typeof tokens;
}

/** `yyerror` outside the parser's actions. While a scanner runs, the error is at its match. */
export function yyerrorAtMatch(message: string, location?: YYLocation): void {
  const scanner = yyscannerInLexOrRead();
  yyerrorNow(scanner ? yyshowingMatch(message, scanner.yytext) : message, location ?? scanner?.location);
}
