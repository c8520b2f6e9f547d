import type { YYLocation } from "../common/token-types.js";
import { yylookaheadLocation, yyplaced } from "./choices.js";
import type { YYStart, YYValues } from "./generated.js";
import { YY_ACCEPTED, type YYOutcome } from "./outcomes.js";
import { yyerrorAt, yyreport } from "./report-error.js";
import type { YYParser } from "./state.js";

export function yyaccept(yy: YYParser, result: unknown): YYOutcome {
  yy.result = result;
  return YY_ACCEPTED;
}

/** `return value` in an action. */
export function yyreturn(yy: YYParser, result: YYValues[YYStart] /*$classicStatus*/): YYOutcome {
  yy.returned = result;
  return yyaccept(yy, result);
}

/** `yyerror`, where the grammar has none of its own. */
export function yyerrorIn(yy: YYParser): (message: string, location?: YYLocation) => void {
  return (message, location = yylookaheadLocation(yy)) =>
    yyreport(yy, yyerrorAt(yy, yyplaced(message, location), location));
}

/** Guards an action that never gets to its end, so that the compiler does not call the statements after it unreachable. */
export const YY_REACHABLE: boolean = true;
