import { yysettle } from "../parser/choices.js";
import { yydrive } from "../parser/drive.js";
import { YY_STARTS, YY_STATES } from "../parser/generated.js";
import { yyread } from "../parser/lookahead.js";
import { YY_GO_ON, YY_SPLIT, YY_UNEXPECTED, YY_WAITING, type YYOutcome } from "../parser/outcomes.js";
import { yyswapPoppedStates } from "../parser/stack.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import { yytraceLookahead } from "../parser/trace.js";
import { yyleaf } from "../parser/tree.js";
import { yytokensWhere } from "../parser/trial.js";
import { YYLevel, yyisSingle, yyleafEdge, yyplainVertex, type YYEdge, type YYVertex } from "./graph.js";

/** Makes one stack of the graph the plain stack again. */
function yyrejoin(yy: YYParser, top: YYVertex, isLenient: boolean): YYOutcome {
  const path: YYEdge[] = [];
  let bottom = top;
  for (; bottom.level >= 0; bottom = bottom.edges![0]!.to) path.push(bottom.edges![0]!);
  yy.tops = undefined;
  yy.trace?.("Returning to deterministic operation");
  let base = bottom.index;
  for (const edge of path.reverse()) {
    const outcome = yysettle(yy, edge, ++base, isLenient);
    if (outcome !== YY_GO_ON) return outcome;
  }
  yy.top = base;
  yy.state = top.state;
  yy.loopGuard.forget(); // #if loopGuard
  return YY_GO_ON;
}

/** The tokens that some stack would get to shift. */
export function yyshiftableOnAnyStack(yy: YYParser): number[] {
  const shiftableOn = (tops: readonly YYVertex[]): number[] =>
    yytokensWhere((token) => new YYLevel(yy, tops, token, true).shifts.length > 0);
  if (yy.splitExpected) return yy.splitExpected;
  if (yy.tops) return shiftableOn(yy.tops);
  yyswapPoppedStates(yy);
  const tokens = shiftableOn([yyplainVertex(yy.readState, yy.readTop)]);
  yyswapPoppedStates(yy);
  return tokens;
}

function yyshiftAll(yy: YYParser, shifts: readonly [YYVertex, number][], level: number): YYVertex[] {
  const location = yy.lexer.location && { ...yy.lexer.location };
  yytraceLookahead(yy, `Shifting, on ${shifts.length} stacks,`, yy.token); // #if trace
  yy.value = yyleaf(yy.token, yy.value, yy.tokenLocation && location); // #if tree
  const byState = new Map<number, YYVertex>();
  for (const [below, state] of shifts) {
    const vertex = byState.get(state) ?? { state, level, index: -1, edges: [], isSingle: undefined };
    byState.set(state, vertex);
    vertex.edges!.push(yyleafEdge(below, vertex, yy.value, location));
  }
  if (yy.quiet > 0) yy.quiet--;
  yy.token = YY_NO_TOKEN;
  return [...byState.values()];
}

/** Follows every action of a conflict, and goes on so until one stack is left, or none. */
function yyparseSplit(yy: YYParser): YYOutcome {
  for (let tops = yy.tops ?? [yyplainVertex(yy.state, yy.top)]; ;) {
    if (yy.token === YY_NO_TOKEN) {
      yy.tops = tops;
      if (yyread(yy) === YY_WAITING) return YY_WAITING;
    }
    const { shifts, vertices } = new YYLevel(yy, tops, yy.token === 1 ? 2 : yy.token, false);
    // Only a grammar that shifts the end of the input again and again gets so far without accepting.
    const level = Math.max(0, tops[0]!.level) + 1;
    yy.endLevels = yy.token === 0 ? yy.endLevels + 1 : 0;
    if (shifts.length === 0 || yy.endLevels > 1e4) {
      // What was expected is known only while all the stacks are there. Then the last to die is the one to recover.
      yy.splitExpected = yyshiftableOnAnyStack(yy);
      return yyrejoin(yy, vertices[vertices.length - 1]!, true) || YY_UNEXPECTED;
    }
    tops = yyshiftAll(yy, shifts, level);
    const accepting = tops.find(({ state }) => state >= YY_STATES && state < YY_STATES + YY_STARTS);
    if (accepting || (tops.length === 1 && yyisSingle(tops[0]!))) return yyrejoin(yy, accepting ?? tops[0]!, false);
  }
}

/** A push parser may have run out of tokens while it was split. */
export function yydriveOrSplit(yy: YYParser): YYOutcome {
  const outcome = yy.tops ? YY_SPLIT : yydrive(yy);
  return outcome === YY_SPLIT ? yyparseSplit(yy) : outcome;
}
