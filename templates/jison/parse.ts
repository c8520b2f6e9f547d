import { yyactionOf, yygotoOf } from "../parser/lookup.js";
import { yyrecoveryHeight, yyreport, yytokenFor } from "./errors.js";
import {
  YY_LOCATES,
  YY_STATES,
  YY_TOKEN_STACK,
  YY_TOKENS,
  yydefaultAction,
  yyisLone,
  yyruleActs,
  yyruleLength,
  yyruleNumber,
  yyruleSymbol,
  yysetOfState,
  yytokenSets,
} from "./generated.js";
import type { YYParser, YYPlace, YYResult, YYShared, YYSomeLexer } from "./types.js";

/** Jison's number of the next token, or whatever the lexer returned that names none. */
function yyread(parser: YYParser, lexer: YYSomeLexer, waiting: unknown[]): unknown {
  let symbol = (YY_TOKEN_STACK && waiting.pop()) || lexer.lex() || 1;
  if (typeof symbol === "number") return symbol;
  if (YY_TOKEN_STACK && Array.isArray(symbol)) {
    waiting.splice(0, waiting.length, ...(symbol as unknown[]));
    symbol = waiting.pop() || 1;
  }
  return parser.symbols_[symbol as string] || symbol;
}

function yyspanOf(first: YYPlace, last: YYPlace, hasRanges: unknown): YYPlace {
  const place: YYPlace = {
    first_line: first.first_line,
    last_line: last.last_line,
    first_column: first.first_column,
    last_column: last.last_column,
  };
  if (hasRanges) place.range = [first.range![0], last.range![1]];
  return place;
}

/** A project that has wrapped `performAction` may look at every reduction and every location. */
export function yyrun(
  parser: YYParser,
  lexer: YYSomeLexer,
  yy: YYShared,
  parameters: unknown[],
  isWrapped: boolean,
): unknown {
  const locates = YY_LOCATES || isWrapped;
  const hasRanges = lexer.options && lexer.options.ranges;
  const states = [0];
  const values: unknown[] = [null];
  const places = [lexer.yylloc];
  const result: YYResult = { $: undefined, _$: undefined };
  const waiting: unknown[] = [];
  // Of the last token that was shifted.
  let text: unknown = "";
  let size = 0;
  let line = 0;
  let place = lexer.yylloc;
  // The lookahead, as Jison's symbol and as our token, which is -1 while there is none.
  let symbol: unknown;
  let token = -1;
  // During recovery: the lookahead that `error` stands before, and the tokens to shift before the next report.
  let held: unknown;
  let quiet = 0;
  // The reductions since the last shift, and the stack's height when they were last checked.
  let reductions = 0;
  let checked = 0;
  for (let top = 0, state = 0; ;) {
    let action = yydefaultAction[state]!;
    if (yyisLone[state] === 0) {
      if (token < 0) token = yytokenFor((symbol = yyread(parser, lexer, waiting)));
      action = yyactionOf(state, token);
      if (action < 0 && yytokenSets[yysetOfState[state]! * YY_TOKENS + token] === 0) action = 0;
    }
    if (action < 0) {
      // A conflict can be settled for a reduction that leads back to itself, and Jison then never returns.
      if ((++reductions & 0x7ffff) === 0) {
        if (reductions > 0x80000 && top >= checked) throw new RangeError(`The parser is stuck on line ${line + 1}`);
        checked = top;
      }
      const rule = -action;
      const length = yyruleLength[rule]!;
      const first = top - length + 1;
      const acts = isWrapped || yyruleActs[rule] === 1;
      if (acts || locates || length !== 1) {
        result.$ = length > 0 ? values[first] : undefined;
        if (locates) result._$ = yyspanOf(places[length > 0 ? first : top]!, places[top]!, hasRanges);
        if (acts) {
          const number = yyruleNumber[rule]!;
          const outcome =
            parameters.length > 0
              ? parser.performAction.call(result, text, size, line, yy, number, values, places, ...parameters)
              : parser.performAction.call(result, text, size, line, yy, number, values, places);
          if (outcome !== undefined) return outcome;
        }
        for (; top > first; top--) {
          values.pop();
          if (locates) places.pop();
        }
        values[(top = first)] = result.$;
        if (locates) places[top] = result._$!;
      }
      states[top] = state = yygotoOf(states[top - 1]!, yyruleSymbol[rule]!);
    } else if (action > 0) {
      if (action === YY_STATES) return true;
      states[++top] = state = action;
      reductions = 0;
      values.push(lexer.yytext);
      if (locates) places.push(lexer.yylloc);
      if (held) {
        token = yytokenFor((symbol = held));
        held = undefined;
        continue;
      }
      token = -1;
      text = lexer.yytext;
      size = lexer.yyleng;
      line = lexer.yylineno;
      place = lexer.yylloc;
      if (quiet > 0) quiet--;
    } else {
      const height = yyrecoveryHeight(states, top);
      const message = quiet === 0 && yyreport(parser, lexer, state, symbol, line, place, height >= 0);
      if (quiet === 3) {
        if (symbol === 1 || held === 1) throw new Error("Parsing halted while starting to recover from another error.");
        text = lexer.yytext;
        size = lexer.yyleng;
        line = lexer.yylineno;
        place = lexer.yylloc;
        symbol = yyread(parser, lexer, waiting);
      }
      if (height < 0) throw new Error(message || "Parsing halted. No suitable error recovery rule available.");
      state = states[(top = height)]!;
      values.length = top + 1;
      if (locates) places.length = top + 1;
      held = symbol === 2 ? undefined : symbol;
      symbol = 2;
      token = 1;
      quiet = 3;
    }
  }
}
