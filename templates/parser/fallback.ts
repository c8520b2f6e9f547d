import type { YYLexer } from "../common/token-types.js";
import { yyhold, type YYHeldToken } from "../repair/token-queue.js";
import { yycanShiftExactly, yyhandleUnlessStalled } from "./choices.js";
import { yycodeOfToken, yyfallbackOf, yyhasType, yytokenNames } from "./generated.js";
import { yyread } from "./lookahead.js";
import { yynamesOf } from "./messages.js";
import { YY_GO_ON, type YYOutcome } from "./outcomes.js";
import { yynoteStack } from "./stack.js";
import { YY_NO_TOKEN, type YYParser } from "./state.js";
import { YYTokenReader } from "./token-reader.js";
import { yytraceLookahead } from "./trace.js";
import { yytokensWhere } from "./trial.js";

// `%fallback`. A token is decided as it is read, by trials on the stack, before it can set off any reduction.

/** A lookahead as the source gave it, and what it was taken as. */
export interface YYWrittenToken {
  readonly token: number;
  readonly code: number;
  readonly value: unknown;
  readonly takenAs: number;
  readonly tokensRead: number;
}

/** The first that fits of a token, its fallback, the fallback of that and so on, or `YY_NO_TOKEN`. */
export function yyfirstFitting(token: number, fits: (token: number) => boolean): number {
  while (!fits(token)) if ((token = yyfallbackOf[token]!) === 0) return YY_NO_TOKEN;
  return token;
}

/** What a token would be shifted as, itself or a fallback, with `state` on top of the first `top` states. */
export function yytakenAs(yy: YYParser, top: number, state: number, token: number): number {
  return yyfirstFitting(token, (each) => yycanShiftExactly(yy, top, state, each));
}

export function yycanShiftOrFallBack(yy: YYParser, top: number, state: number, token: number): boolean {
  return yytakenAs(yy, top, state, token) !== YY_NO_TOKEN;
}

/** The names of these tokens, and of those that would fall back to one of them. */
export function yynamesWithFallbacks(tokens: number[]): string[] {
  const listed = new Set(tokens);
  return yynamesOf(yytokensWhere((token) => yyfirstFitting(token, (each) => listed.has(each)) !== YY_NO_TOKEN));
}

/** A lexer need not set the value of a token without a type, so that may be left over from an earlier one. */
function yytextIn(lexer: YYLexer, token: number): string | undefined {
  const isObject = lexer instanceof YYTokenReader;
  const text = (lexer as { yytext?: unknown }).yytext;
  if (typeof text === "string") return text;
  return (isObject || yyhasType[token] !== 0) && typeof lexer.value === "string" ? lexer.value : undefined;
}

interface YYHeldWithText extends YYHeldToken {
  readonly sourceText?: string | undefined;
}

/** By the time that a token read ahead falls back, the lexer has moved on. */
export function yyholdWithText(yy: YYParser, code: number): YYHeldWithText {
  const held = yyhold(yy, code);
  return yyfallbackOf[held.token] === 0 ? held : { ...held, sourceText: yytextIn(yy.lexer, held.token) };
}

/** A lookahead that cannot come in any way stays as it is, for the error to name. */
export function yyfallBackTo(yy: YYParser, takenAs: number): void {
  const { token, code, value, tokensRead } = yy;
  const held: YYHeldWithText | undefined = yy.held;
  if (takenAs === token || takenAs === YY_NO_TOKEN) return;
  yy.writtenToken = { token, code, value, takenAs, tokensRead };
  yy.token = takenAs;
  yy.code = yycodeOfToken[takenAs]!;
  yy.value = (held ? held.sourceText : yytextIn(yy.lexer, token)) ?? yytokenNames[token];
  yytraceLookahead(yy, "Falling back to", takenAs); // #if trace
}

function yydecideLookahead(yy: YYParser): void {
  yyfallBackTo(yy, yytakenAs(yy, yy.readTop, yy.readState, yy.token));
}

export function yyreadAndDecide(yy: YYParser): YYOutcome {
  const outcome = yyread(yy);
  if (outcome === YY_GO_ON && yyfallbackOf[yy.token] !== 0) yydecideLookahead(yy);
  return outcome;
}

/** Recovery changes the stack, so it starts from the lookahead as it was written. */
export function yyhandleAsWritten(yy: YYParser, outcome: YYOutcome): YYOutcome {
  const { writtenToken: written } = yy;
  if (written?.tokensRead === yy.tokensRead && written.takenAs === yy.token)
    [yy.token, yy.code, yy.value] = [written.token, written.code, written.value];
  return yyhandleUnlessStalled(yy, outcome);
}

export function yynoteStackAndDecide(yy: YYParser, top: number, state: number): void {
  yynoteStack(yy, top, state);
  if (yy.token !== YY_NO_TOKEN && yyfallbackOf[yy.token] !== 0) yydecideLookahead(yy);
}
