import { yynow } from "../common/scope.js";
import { YYParser } from "../parser/state.js";

/** Stands for the running parse while tokens are read for completion, so that `yyerror` reaches no other. */
export class YYSilentParser extends YYParser {}

export function yysilently<Result>(parser: YYSilentParser, read: () => Result): Result {
  const outer = yynow.runningParser;
  yynow.runningParser = parser;
  try {
    return read();
  } finally {
    yynow.runningParser = outer;
  }
}

/** The user's own `yyerror`, as the scanner calls it. */
export function yyunlessSilent<Report>(report: Report): Report {
  return yynow.runningParser instanceof YYSilentParser ? ((() => undefined) as unknown as Report) : report;
}
