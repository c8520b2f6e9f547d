import { yynow } from "../common/scope.js";
import type { YYLocation } from "../common/token-types.js";
import { yyerrorIn } from "./action-support.js";
import { yyplaced, yyrunToEnd } from "./choices.js";
import type { YYOutcome } from "./outcomes.js";
import { YYParseError } from "./parse-error.js";
import type { YYParser } from "./state.js";

/** What is left of the last parse, for code that asks after it. */
const yyidle = { errorCount: 0, char: -2, token: -1, quiet: 0, isRecovering: false };

export function yyparserNow(): YYParser | typeof yyidle {
  return yynow.runningParser ?? yyidle;
}

export function yyrunAsCurrent(yy: YYParser): YYOutcome {
  const outer = yynow.runningParser;
  yynow.runningParser = yy;
  try {
    return yyrunToEnd(yy);
  } finally {
    yynow.runningParser = outer;
    yyidle.errorCount = yy.errorCount;
    yyidle.char = yy.char;
  }
}

/** `yyerror` outside the actions. With no parse to report to, it throws. */
export function yyerrorNow(message: string, location?: YYLocation): void {
  if (!yynow.runningParser) throw new YYParseError(yyplaced(message, location), "", [], location);
  yyerrorIn(yynow.runningParser)(message, location);
}
