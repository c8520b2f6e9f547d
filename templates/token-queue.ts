import { yytokenOf } from "./lookup.js";
import { YY_NO_TOKEN_YET, type YYParser } from "./parser-state.js";
import { yynameOfToken } from "./report-error.js";
import type { YYLocation } from "./token-types.js";

/** A token that the lexer has moved on from, or that a repair made up. */
export interface YYHeldToken {
  readonly token: number;
  readonly code: number;
  readonly name: string;
  readonly value: unknown;
  readonly location: YYLocation | undefined;
}

/** Takes a copy of the token that the lexer is on. */
export function yyhold({ lexer }: YYParser, code: number): YYHeldToken {
  const token = yytokenOf(code);
  const { value, location } = lexer;
  return { token, code, name: yynameOfToken(lexer, token, code), value, location: location && { ...location } };
}

/** Reads one more token into the queue. Returns false if none has been pushed yet. */
export function yyreadAhead(yy: YYParser): boolean {
  const code = yy.lexer.lex(); // #if !lexParams
  //| const code = yylexWithParams(yy); // #if lexParams
  if (code === YY_NO_TOKEN_YET) return false; // #if push
  yy.queue.push(yyhold(yy, code));
  return true;
}

/** Makes a held token the lookahead. */
export function yytake(yy: YYParser, held: YYHeldToken): void {
  yy.held = held;
  yy.token = held.token;
  yy.code = held.code;
  yy.value = held.value; // #if values
  yy.location = held.location; // #if locations
}

/** Gets the next token's code, value and location, from the queue if it holds any. */
export function yytakeNext(yy: YYParser): void {
  if (yy.queue.length > 0) return yytake(yy, yy.queue.shift()!);
  yy.held = undefined;
  yy.code = yy.lexer.lex(); // #if !lexParams
  //| yy.code = yylexWithParams(yy); // #if lexParams
  if (yy.code === YY_NO_TOKEN_YET) return; // #if push
  yy.value = yy.lexer.value; // #if values
  yy.location = yy.lexer.location; // #if locations
}
