import type { YYStart, YYValues } from "./generated.js";
import { YY_ACCEPTED, type YYOutcome, type YYParser } from "./parser-state.js";
import { yyerrorAt, yyreport } from "./report-error.js";
import type { YYLocation } from "./token-types.js";

// #if accepts
/** `YYACCEPT` in an action. */
export function yyaccept(yy: YYParser, result: unknown): YYOutcome {
  yy.result = result;
  return YY_ACCEPTED;
}
// #end

// #if returns
/** `return value` in an action. */
export function yyreturn(yy: YYParser, result: YYValues[YYStart] /*$classicStatus*/): YYOutcome {
  yy.result = result;
  yy.returned = result; // #if classic
  return YY_ACCEPTED;
}
// #end

// #if yyerror
/** `yyerror`, where the grammar has none of its own. */
export function yyerrorIn(yy: YYParser): (message: string, location?: YYLocation) => void {
  return (message, location) => yyreport(yy, yyerrorAt(yy, message, location));
}
// #end
