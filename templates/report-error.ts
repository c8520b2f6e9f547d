import {
  YY_TOKENS,
  YY_UNDEFINED_CODE,
  yycustomMessage,
  yydefaultAction,
  yymessageNames,
  yytokenNames,
} from "./generated.js";
import { yyactionOf, yycanShift } from "./lookup.js";
import { yyanyCanShift } from "./glr/split.js";
import { YYParseError, type YYRepairStep } from "./parse-error.js";
import { YY_NO_TOKEN, type YYParser } from "./parser-state.js";
import { YYTokenReader } from "./token-reader.js";
import type { YYLexer, YYLocation } from "./token-types.js";

function yytokensWhere(isListed: (token: number) => boolean): number[] {
  const tokens: number[] = [];
  for (let token = 0; token < YY_TOKENS; token++) if (token !== 1 && token !== 2 && isListed(token)) tokens.push(token);
  return tokens;
}

/** Tries every token on the stack as it was before the lookahead set off any reduction. */
export function yyexpectedTokens(yy: YYParser): number[] {
  // #if glr
  const { tops, splitExpected } = yy;
  if (splitExpected || tops) return splitExpected ?? yytokensWhere((token) => yyanyCanShift(yy, tops!, token));
  // #end
  const { states } = yy; // #if !glr || emptyRules
  // #if emptyRules
  const { overwritten } = yy;
  const exchange = (at: number): void => {
    const index = overwritten[at]!;
    [states[index], overwritten[at + 1]] = [overwritten[at + 1]!, states[index]!];
  };
  for (let at = yy.overwrittenSize - 2; at >= 0; at -= 2) exchange(at);
  // #end
  const tokens = yytokensWhere((token) => yycanShift(states, yy.readTop, yy.readState, token)); // #if !glr
  //| const tokens = yytokensWhere((token) => yyanyCanShift(yy, [yyplainVertex(yy.readState, yy.readTop)], token)); // #if glr
  for (let at = 0; at < yy.overwrittenSize; at += 2) exchange(at); // #if emptyRules
  return tokens;
}

/** A token that the grammar does not know goes by the type, text or character that the source gave. */
export function yynameOfToken(lexer: YYLexer, token: number, code: number): string {
  if (token === YY_NO_TOKEN) return "";
  const { type, text } =
    lexer instanceof YYTokenReader ? lexer.token : { type: 0, text: (lexer as { yytext?: string }).yytext };
  const given = typeof type === "string" && type !== "invalid token" ? type : text;
  if (token === 2 && typeof given === "string") return given;
  const isCharacter = token === 2 && code !== YY_UNDEFINED_CODE && code <= 0x10ffff && Number.isInteger(code);
  return isCharacter ? String.fromCodePoint(code) : yytokenNames[token]!;
}

function yylookaheadName(yy: YYParser): string {
  if (yy.held) return yy.held.name; // #if resynchronizes
  return yynameOfToken(yy.lexer, yy.token, yy.code);
}

export function yylookaheadLocation(yy: YYParser): YYLocation | undefined {
  if (yy.held) return yy.held.location; // #if resynchronizes
  return yy.lexer.location;
}

/** An error at the lookahead, unless it has a location of its own. */
export function yyerrorAt(
  yy: YYParser,
  message: string,
  location: YYLocation | undefined = yylookaheadLocation(yy),
): YYParseError {
  const error = new YYParseError(message, yylookaheadName(yy), [], location);
  error.errors = yy.errors;
  return error;
}

export function yyreport(yy: YYParser, error: YYParseError): void {
  yy.errors.push(error);
  yy.options?.onError?.(error);
}

// #if defaultMessages
function yydefaultMessage(problem: string, token: string, expected: string[], location?: YYLocation): string {
  const quote = (name: string): string => (/^[A-Za-z_][\w .-]+$/.test(name) ? name : JSON.stringify(name));
  const names = expected.slice(0, expected.length > 12 ? 10 : 12).map(quote);
  const last = names.length < expected.length ? `${expected.length - names.length} others` : names.pop();
  const position = location ? `${location.first_line}:${location.first_column}: ` : "";
  const choices = last === undefined ? "" : `, expecting ${names.join(", ")}${names.length > 0 ? " or " : ""}${last}`;
  return `${position}${problem}, unexpected ${quote(token)}${choices}`;
}
// #end

// #if bisonMessages
function yybisonDetail(token: number, listed: number[]): string {
  const names = listed.length > 4 ? [] : listed.map((each) => yymessageNames[each]);
  return `, unexpected ${yymessageNames[token]}${names.length > 0 ? ", expecting " : ""}${names.join(" or ")}`;
}
// #end

// #if bisonMessages && !lac
/** The tokens that have an action of their own in the state where the error showed. */
function yyexplicitTokens(state: number): number[] {
  return yytokensWhere((token) => ![0, yydefaultAction[state]].includes(yyactionOf(state, token)));
}
// #end

// #if repair && defaultMessages
function yysuggestion(repairs: YYRepairStep[][]): string {
  const ways = repairs.slice(0, 3).map((steps) => steps.map(({ kind, token }) => `${kind} \`${token}\``).join(", "));
  return ways.length > 0 ? `; ${ways.join(", or ")}` : "";
}
// #end

export function yyreportUnexpected(
  yy: YYParser,
  repairs: YYRepairStep[][] = [], // #if repair
): void {
  const tokens = yyexpectedTokens(yy);
  const expected = [...new Set(tokens.map((token) => yytokenNames[token]!))];
  let message = "syntax error";
  message = yydefaultMessage(message, yylookaheadName(yy), expected, yylookaheadLocation(yy)); // #if defaultMessages
  message += yybisonDetail(yy.token, tokens); // #if bisonMessages && lac
  message += yybisonDetail(yy.token, yyexplicitTokens(yy.state)); // #if bisonMessages && !lac
  message += yysuggestion(repairs); // #if repair && defaultMessages
  const error = yyerrorAt(yy, message);
  error.repairs = repairs; // #if repair
  error.expected = expected;
  yy.errorCount++; // #if countsErrors
  // #if customMessages
  const custom = yycustomMessage(yy, error);
  if (typeof custom === "string") error.message = custom;
  // #end
  yyreport(yy, error);
}
