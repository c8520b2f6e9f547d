import { YY_STATES, yydestructor, yystateSymbol } from "./generated.js";
import { yyspan } from "./locations.js";
import { YY_NO_TOKEN, type YYParser } from "./parser-state.js";
import { yylookaheadLocation } from "./report-error.js";
import { yytraceLookahead, yytraceSymbol } from "./trace.js";

export function yydiscardLookahead(yy: YYParser): void {
  const { token } = yy;
  yy.token = YY_NO_TOKEN;
  if (token === YY_NO_TOKEN) return;
  yytraceLookahead(yy, "Discarding", token); // #if trace
  yydestructor(yy, token, yy.value, yylookaheadLocation(yy)); // #if destructors
}

export function yypop(yy: YYParser): void {
  const { top, state } = yy;
  yy.state = yy.states[--yy.top]!;
  // Only the end of input leads to a state without a row.
  const symbol = state < YY_STATES ? yystateSymbol[state]! : 0;
  yytraceSymbol(yy, "Popping", symbol, top); // #if trace
  yydestructor(yy, symbol, yy.values[top], undefined); // #if destructors && !locations
  yydestructor(yy, symbol, yy.values[top], yyspan(yy.locations, top, top)); // #if destructors && locations
}
