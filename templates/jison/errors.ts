import { yyactionOf } from "../parser/lookup.js";
import { YY_RECOVERS, YY_TOKENS, yynames, yysetOfState, yysymbolOf, yytokenSets } from "./generated.js";
import type { YYHash, YYParser, YYPlace, YYSomeLexer } from "./types.js";

/** Our token for Jison's number of it. Whatever else a lexer returns is token 2, which no state takes. */
export function yytokenFor(symbol: unknown): number {
  const token = typeof symbol === "number" ? yysymbolOf[symbol]! : 2;
  return token < YY_TOKENS ? token : 2;
}

function yyhasEntry(state: number, token: number): boolean {
  return yyactionOf(state, token) > 0 || yytokenSets[yysetOfState[state]! * YY_TOKENS + token] === 1;
}

/** The height of the nearest state that has an entry for `error`, or -1. */
export function yyrecoveryHeight(states: readonly number[], top: number): number {
  while (top >= 0 && !yyhasEntry(states[top]!, 1)) top--;
  return top;
}

/** Tells `parseError`, and gives the message. `line` and `loc` are those of the last token that was shifted. */
export function yyreport(
  parser: YYParser,
  lexer: YYSomeLexer,
  state: number,
  symbol: unknown,
  line: number,
  loc: YYPlace,
  recoverable: boolean,
): string {
  const expected = yynames
    .map((_, number) => number > 2 && yyhasEntry(state, yytokenFor(number)) && parser.terminals_[number])
    .filter((name) => name)
    .map((name) => `'${name}'`);
  const token = (typeof symbol === "number" && parser.terminals_[symbol]) || symbol;
  const found = `'${String(token)}'`;
  const message =
    `Parse error on line ${line + 1}:` +
    (lexer.showPosition
      ? `\n${lexer.showPosition()}\nExpecting ${expected.join(", ")}, got ${found}`
      : ` Unexpected ${symbol === 1 ? "end of input" : found}`);
  const hash: YYHash = { text: lexer.match, token, line: lexer.yylineno, loc, expected };
  if (YY_RECOVERS) hash.recoverable = recoverable;
  parser.parseError(message, hash);
  if (!YY_RECOVERS) throw new TypeError(`parseError returned, but the grammar has no error rule.\n${message}`);
  return message;
}

export function yyparseError(this: YYParser, message: string, hash: YYHash): void {
  if (!hash.recoverable) throw Object.assign(new Error(message), { hash });
  this.trace(message);
}
