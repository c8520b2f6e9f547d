import { YY_STARTS, YY_STATES, yylexWithParams, yysymbolNames } from "../generated.js";
import { yytokenOf } from "../lookup.js";
import {
  YY_GO_ON,
  YY_NO_TOKEN,
  YY_NO_TOKEN_YET,
  YY_STACK_FULL,
  YY_UNEXPECTED,
  YY_WAITING,
  type YYOutcome,
  type YYParser,
} from "../parser-state.js";
import { yyexpectedTokens } from "../report-error.js";
import { yytraceLookahead } from "../trace.js";
import { yyevaluate } from "./evaluate.js";
import { yyisSingle, yyleafEdge, YYLevel, yyplainVertex, type YYEdge, type YYVertex } from "./graph.js";

/** Makes one stack of the graph the plain stack again. */
function yyrejoin(yy: YYParser, top: YYVertex, isLenient: boolean): YYOutcome {
  const path: YYEdge[] = [];
  let bottom = top;
  for (; bottom.level >= 0; bottom = bottom.edges![0]!.to) path.push(bottom.edges![0]!);
  yy.tops = undefined;
  yy.options?.trace?.("Returning to deterministic operation"); // #if trace
  let base = bottom.index;
  for (const edge of path.reverse()) {
    if (++base > yy.limit && !yy.grow()) return YY_STACK_FULL;
    yy.states[base - 1] = edge.to.state;
    // #if evaluates
    const outcome = yyevaluate(yy, edge, base, isLenient);
    if (outcome !== YY_GO_ON) return outcome;
    // #else
    void isLenient;
    // #end
  }
  yy.top = base;
  yy.state = top.state;
  yy.reductionMarks.length = 0; // #if loopGuard
  return YY_GO_ON;
}

/** Whether some stack would get to shift the token. */
export function yyanyCanShift(yy: YYParser, tops: readonly YYVertex[], token: number): boolean {
  return new YYLevel(yy, tops, token, true).shifts.length > 0;
}

function yyshiftAll(yy: YYParser, shifts: readonly [YYVertex, number][], level: number): YYVertex[] {
  const { location: reused, value: given } = yy.lexer;
  const location = reused && { ...reused };
  let value = given;
  value = yy.value; // #if values
  value = { symbol: yysymbolNames[yy.token], value }; // #if tree
  Object.assign(value as object, { location }); // #if tree && locations
  const byState = new Map<number, YYVertex>();
  for (const [below, state] of shifts) {
    const vertex = byState.get(state) ?? { state, level, index: -1, edges: [], isSingle: undefined };
    byState.set(state, vertex);
    vertex.edges!.push(yyleafEdge(below, vertex, value, location));
  }
  yytraceLookahead(yy, `Shifting, on ${shifts.length} stacks,`, yy.token); // #if trace
  if (yy.quiet > 0) yy.quiet--; // #if recovery
  yy.token = YY_NO_TOKEN;
  return [...byState.values()];
}

/** Follows every action of a conflict, and goes on so until one stack is left, or none. */
export function yyparseSplit(yy: YYParser): YYOutcome {
  for (let tops = yy.tops ?? [yyplainVertex(yy.state, yy.top)]; ;) {
    if (yy.token === YY_NO_TOKEN) {
      yy.tops = tops;
      yy.code = yy.lexer.lex(); // #if !lexParams
      yy.code = yylexWithParams(yy); // #if lexParams
      if (yy.code === YY_NO_TOKEN_YET) return YY_WAITING; // #if push
      yy.token = yytokenOf(yy.code);
      yy.value = yy.lexer.value; // #if values
      yy.location = yy.lexer.location; // #if locations
      if (yy.token !== 0) yy.tokensRead++; // #if stallGuard
      yytraceLookahead(yy, "Next token is", yy.token); // #if trace
    }
    const { shifts, vertices } = new YYLevel(yy, tops, yy.token === 1 ? 2 : yy.token, false);
    // Only a grammar that shifts the end of the input again and again gets so far without accepting.
    const level = Math.max(0, tops[0]!.level) + 1;
    yy.endLevels = yy.token === 0 ? yy.endLevels + 1 : 0;
    if (shifts.length === 0 || yy.endLevels > 1e4) {
      // What was expected is known only while all the stacks are there. Then the last to die is the one to recover.
      yy.splitExpected = yyexpectedTokens(yy);
      return yyrejoin(yy, vertices[vertices.length - 1]!, true) || YY_UNEXPECTED;
    }
    tops = yyshiftAll(yy, shifts, level);
    const accepting = tops.find(({ state }) => state >= YY_STATES && state < YY_STATES + YY_STARTS);
    if (accepting || (tops.length === 1 && yyisSingle(tops[0]!))) return yyrejoin(yy, accepting ?? tops[0]!, false);
  }
}
