import type { YYLexer, YYLocation } from "../common/token-types.js";
import { yyfetch, yynextCode, yytokenOf, yyvalueIn } from "./choices.js";
import { YY_UNDEFINED_CODE, yytakesText, yytokenNames } from "./generated.js";
import { YY_GO_ON, YY_UNEXPECTED, YY_WAITING, type YYOutcome } from "./outcomes.js";
import { YY_NO_TOKEN, type YYParser } from "./state.js";
import { YYTokenReader } from "./token-reader.js";
import { yytraceLookahead } from "./trace.js";

/** The code with which a push parser's lexer says that it has no token yet. */
export const YY_NO_TOKEN_YET = -0x3fffffff;

export const yyvalueInLexer = (lexer: YYLexer, _code: number): unknown => {
  return lexer.value;
};

/** A token of type `string` that comes without a value has its text, where the source knows that. */
export const yyvalueOrText = (lexer: YYLexer, code: number): unknown => {
  const { value } = lexer;
  return value !== undefined || yytakesText[yytokenOf(code)] === 0 ? value : (lexer as { yytext?: string }).yytext;
};

export const yyfetchFromLexer = (yy: YYParser): void => {
  yy.code = yynextCode(yy);
  yy.value = yyvalueIn(yy.lexer, yy.code); // #if values
  yy.tokenLocation = yy.lexer.location; // #if locations
};

/** Reads the lookahead. A lexer gives the token `error` when it has reported one itself. */
export const yyread = (yy: YYParser): YYOutcome => {
  yyfetch(yy);
  if (yy.code === YY_NO_TOKEN_YET) return YY_WAITING; // #if push
  const token = (yy.token = yytokenOf(yy.code));
  if (token !== 0) yy.tokensRead++;
  if (yy.trace !== undefined) yytraceLookahead(yy, "Next token is", token); // #if trace
  return token === 1 ? YY_UNEXPECTED : YY_GO_ON;
};

export function yydropSilently(yy: YYParser): void {
  yy.token = YY_NO_TOKEN;
}

/** A token that the grammar does not know goes by the type, text or character that the source gave. */
export function yynameOfToken(lexer: YYLexer, token: number, code: number): string {
  if (token !== 2) return yytokenNames[token] ?? "";
  const type = lexer instanceof YYTokenReader && lexer.token.type;
  const given = typeof type === "string" && type !== "invalid token" ? type : (lexer as { yytext?: string }).yytext;
  if (typeof given === "string") return given;
  const isCharacter = code !== YY_UNDEFINED_CODE && code <= 0x10ffff && Number.isInteger(code);
  return isCharacter ? String.fromCodePoint(code) : yytokenNames[token]!;
}

export function yynameInLexer(yy: YYParser): string {
  return yynameOfToken(yy.lexer, yy.token, yy.code);
}

export function yylocationInLexer(yy: YYParser): YYLocation | undefined {
  return yy.lexer.location;
}
