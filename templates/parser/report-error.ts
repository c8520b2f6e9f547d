import type { YYLocation } from "../common/token-types.js";
import {
  yyexpectedNames,
  yyexpectedTokens,
  yylookaheadLocation,
  yylookaheadName,
  yymessageOf,
  yyreportSyntaxError,
} from "./choices.js";
import { yycustomMessage } from "./generated.js";
import { YY_FAILED, YY_REJECTED, YY_UNEXPECTED, type YYOutcome } from "./outcomes.js";
import { YYParseError } from "./parse-error.js";
import type { YYParser } from "./state.js";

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
  yy.reportedAt = yy.tokensRead;
  yy.options?.onError?.(error);
}

export function yyreportCustom(yy: YYParser, error: YYParseError): void {
  const message = yycustomMessage(yy, error);
  if (typeof message === "string") error.message = message;
  yyreport(yy, error);
}

export function yyreportUnexpected(yy: YYParser): void {
  const tokens = yyexpectedTokens(yy);
  const error = yyerrorAt(yy, yymessageOf(yy, tokens));
  error.expected = yyexpectedNames(tokens);
  error.repairs = yy.foundRepairs; // #if repair
  yy.errorCount++;
  yyreportSyntaxError(yy, error);
}

/** Reports an error that no recovery can get past. */
export function yygiveUp(yy: YYParser, message: string, outcome: YYOutcome): YYOutcome {
  yy.fatalError = yyerrorAt(yy, message);
  yyreport(yy, yy.fatalError);
  return outcome;
}

/** Without `error` rules, the first error ends the parse. */
export function yyfail(yy: YYParser, outcome: YYOutcome): YYOutcome {
  if (outcome === YY_REJECTED) yy.errorCount++;
  if (outcome === YY_UNEXPECTED && yy.token !== 1) yyreportUnexpected(yy);
  return YY_FAILED;
}
