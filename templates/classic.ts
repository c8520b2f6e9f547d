import type { YYParseOptions } from "./api-types.js";
import { yyclassicLexer, yyclassicReport, yytrace } from "./generated.js";
import { YY_ACCEPTED, YY_EXHAUSTED, YYParser } from "./parser-state.js";
import { yyrun } from "./run.js";

/** Yacc's entry point. Returns 0 if the input was accepted, 1 if it was not, and 2 if the stack ran out. */
export function yyparse(/*$parameters*/): 0 | 1 | 2 {
  const yyoptions: YYParseOptions = { onError: (yyproblem) => yyclassicReport(yy, yyproblem) };
  yyoptions.trace = yytrace; // #if classicTrace
  const yy = new YYParser(yyclassicLexer(), yyoptions);
  /*$keepArguments*/
  yy.returnsValue = false; // #if discards
  const yyoutcome = yyrun(yy);
  if (yy.returned === 1 || yy.returned === 2) return yy.returned; // #if returns
  return yyoutcome === YY_ACCEPTED ? 0 : yyoutcome === YY_EXHAUSTED ? 2 : 1;
}
