import { yyrun } from "./choices.js";
import { yyclassicLexer, yyclassicReport, yytrace } from "./generated.js";
import { YY_ACCEPTED, YY_EXHAUSTED } from "./outcomes.js";
import { YYParser } from "./state.js";

/** Yacc's entry point. Returns 0 if the input was accepted, 1 if it was not, and 2 if the stack ran out. */
export function yyparse(/*$parameters*/): 0 | 1 | 2 {
  const yy: YYParser = new YYParser(yyclassicLexer(), { onError: (yyproblem) => yyclassicReport(yy, yyproblem) });
  /*$keepArguments*/
  yy.trace = yytrace; // #if classicTrace
  yy.returnsValue = false;
  const yyoutcome = yyrun(yy);
  if (yy.returned === 1 || yy.returned === 2) return yy.returned; // #if returns
  return yyoutcome === YY_ACCEPTED ? 0 : yyoutcome === YY_EXHAUSTED ? 2 : 1;
}
