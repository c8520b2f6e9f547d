import { yycopyOf, type YYLocation } from "../common/token-types.js";
import { yydropLookahead, yyholdToken, yynextCode, yytokenOf, yyvalueIn } from "../parser/choices.js";
import { yycodeOfToken, yyinsertedValue, yytokenNames } from "../parser/generated.js";
import {
  YY_NO_TOKEN_YET,
  yyfetchFromLexer,
  yylocationInLexer,
  yynameInLexer,
  yynameOfToken,
} from "../parser/lookahead.js";
import type { YYParser } from "../parser/state.js";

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
  const [value, location] = [yyvalueIn(lexer, code), yycopyOf(lexer.location)];
  return { token, code, name: yynameOfToken(lexer, token, code), value, location };
}

export function yyinserted(yy: YYParser, token: number): YYHeldToken {
  const [code, name] = [yycodeOfToken[token]!, yytokenNames[token]!];
  return { token, code, name, value: yyinsertedValue(yy, token), location: undefined };
}

/** Reads one more token into the queue. Returns false if none has been pushed yet. */
export function yyreadAhead(yy: YYParser): boolean {
  const code = yynextCode(yy);
  if (code === YY_NO_TOKEN_YET) return false;
  yy.queue.push(yyholdToken(yy, code));
  return true;
}

/** Makes a held token the lookahead. */
export function yytake(yy: YYParser, held: YYHeldToken): void {
  yy.held = held;
  yy.token = held.token;
  yy.code = held.code;
  yy.value = held.value;
  yy.tokenLocation = held.location; // #if locations
}

export function yyfetchFromQueue(yy: YYParser): void {
  if (yy.completion.length > 0) return yytake(yy, yyinserted(yy, yy.completion.pop()!));
  if (yy.queue.length > 0) return yytake(yy, yy.queue.shift()!);
  yy.held = undefined;
  yyfetchFromLexer(yy);
}

export function yydropQueue(yy: YYParser): void {
  for (const held of yy.queue.splice(0)) {
    yytake(yy, held);
    yydropLookahead(yy);
  }
}

export function yyheldName(yy: YYParser): string {
  return yy.held ? yy.held.name : yynameInLexer(yy);
}

/** A token that was made up has no place, and borrows that of the next real one. */
export function yyheldLocation(yy: YYParser): YYLocation | undefined {
  if (!yy.held) return yylocationInLexer(yy);
  return yy.held.location ?? yy.queue.find(({ location }) => location)?.location;
}
