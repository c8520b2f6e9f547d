import { yyposition, yyvisible } from "../common/describe.js";
import type { YYLocation } from "../common/token-types.js";
import { yylookaheadLocation, yylookaheadName } from "./choices.js";
import { yydefaultAction, yymessageNames, yytokenNames } from "./generated.js";
import { yyactionOf } from "./lookup.js";
import type { YYParser } from "./state.js";
import { yytokensWhere } from "./trial.js";

export function yynamesOf(tokens: number[]): string[] {
  return [...new Set(tokens.map((token) => yytokenNames[token]!))];
}

function yyquoted(name: string): string {
  return /^[A-Za-z_][\w .-]+$/.test(name) ? name : yyvisible(JSON.stringify(name));
}

export function yydefaultMessage(yy: YYParser, tokens: number[]): string {
  const expected = yynamesOf(tokens);
  const names = expected.slice(0, expected.length > 12 ? 10 : 12).map(yyquoted);
  const last = names.length < expected.length ? `${expected.length - names.length} others` : names.pop();
  const choices = last === undefined ? "" : `, expecting ${names.join(", ")}${names.length > 0 ? " or " : ""}${last}`;
  return `${yyposition(yylookaheadLocation(yy))}syntax error, unexpected ${yyquoted(yylookaheadName(yy))}${choices}`;
}

export function yysimpleMessage(_yy: YYParser, _tokens: number[]): string {
  return "syntax error";
}

/** Bison's message under `parse.lac`. */
export function yyexactMessage(yy: YYParser, tokens: number[]): string {
  const names = tokens.length > 4 ? [] : tokens.map((token) => yymessageNames[token]);
  const choices = names.length > 0 ? `, expecting ${names.join(" or ")}` : "";
  return `syntax error, unexpected ${yymessageNames[yy.token]}${choices}`;
}

/** Bison lists the tokens that have an action of their own in the state where the error showed. */
export function yybisonMessage(yy: YYParser, _tokens: number[]): string {
  const isExplicit = (token: number): boolean => ![0, yydefaultAction[yy.state]].includes(yyactionOf(yy.state, token));
  return yyexactMessage(yy, yytokensWhere(isExplicit));
}

export function yyasWritten(message: string, _location: YYLocation | undefined): string {
  return message;
}
