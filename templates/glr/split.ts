import { yydropLeftovers, yysettle, yystackLocation } from "../parser/choices.js";
import { yydrive } from "../parser/drive.js";
import { YY_GLR_LIMIT, YY_STARTS, YY_STATES } from "../parser/generated.js";
import { yyread } from "../parser/lookahead.js";
import { YY_EXHAUSTED, YY_FAILED, YY_SPLIT, YY_UNEXPECTED, YY_WAITING, type YYOutcome } from "../parser/outcomes.js";
import { yygiveUp } from "../parser/report-error.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import { yytraceLookahead } from "../parser/trace.js";
import { yyleaf } from "../parser/tree.js";
import { yystopsEarly } from "./doom.js";
import { yyshiftableOn, yyshiftableOnAnyStack } from "./expected.js";
import { yydecideInSplit } from "./fallback.js";
import { yyaddLeaf, yyisSingle, yyplainVertex, yyvertex, type YYSplit, type YYVertex } from "./graph.js";
import { YYLevel } from "./level.js";
import { yykeepLookahead } from "./past-tokens.js";

function yystartSplit(yy: YYParser): YYSplit {
  return {
    tops: [yyplainVertex(yy.state, yy.top)],
    lookaheads: [],
    before: yystackLocation(yy, yy.top, yy.top),
    steps: 0,
    patience: 100_000,
    hasDoomedEdge: false,
    endLevels: 0,
    unsettled: [],
    pending: [],
  };
}

/** Gives up all stacks but one, and cuts the plain stack down to where that one leaves it. */
function yychooseStack(yy: YYParser, split: YYSplit, top: YYVertex): void {
  let bottom = top;
  for (; bottom.level >= 0; bottom = bottom.edges![0]!.to) split.unsettled.push(bottom.edges![0]!);
  split.tops = [];
  yy.top = bottom.index;
  yy.state = bottom.state;
  yy.lowestTop = Math.min(yy.lowestTop, yy.top);
}

/** Makes one stack of the graph the plain stack again. */
function yyrejoin(yy: YYParser, split: YYSplit, top: YYVertex, isLenient: boolean): YYOutcome {
  yychooseStack(yy, split, top);
  yy.trace?.("Returning to deterministic operation");
  yy.loopGuard.forget(); // #if loopGuard
  return yysettle(yy, split, isLenient);
}

function yyshiftAll(yy: YYParser, split: YYSplit, shifts: readonly [YYVertex, number][]): void {
  const level = split.lookaheads.length;
  const { location } = split.lookaheads[level - 1]!;
  yytraceLookahead(yy, `Shifting, on ${shifts.length} stacks,`, yy.token); // #if trace
  yy.value = yyleaf(yy.token, yy.value, yy.tokenLocation && location); // #if tree
  const byState = new Map<number, YYVertex>();
  for (const [below, state] of shifts) {
    const vertex = byState.get(state) ?? yyvertex(state, level);
    byState.set(state, vertex);
    yyaddLeaf(vertex, below, yy.value, location);
  }
  if (yy.quiet > 0) yy.quiet--;
  yy.token = YY_NO_TOKEN;
  split.tops = [...byState.values()];
  split.steps += 6 + 8 * shifts.length;
}

/** Follows every action of a conflict, and goes on so until one stack is left, or none. */
function yyfollowStacks(yy: YYParser, split: YYSplit): YYOutcome {
  for (;;) {
    if (yy.token === YY_NO_TOKEN && yyread(yy) === YY_WAITING) return YY_WAITING;
    yydecideInSplit(yy, split); // #if fallback
    split.lookaheads.push(yykeepLookahead(yy));
    const level = new YYLevel(yy, split.tops, yy.token === 1 ? 2 : yy.token, split);
    const { shifts, vertices } = level;
    split.steps = YY_GLR_LIMIT - level.stepsLeft;
    if (split.steps > YY_GLR_LIMIT) {
      const cause = "the input is too ambiguous, or undecided for too long";
      return yygiveUp(yy, `memory exhausted: ${cause} (parse.glr-limit is ${YY_GLR_LIMIT})`, YY_EXHAUSTED);
    }
    // Only a grammar that shifts the end of the input again and again gets so far without accepting.
    split.endLevels = yy.token === 0 ? split.endLevels + 1 : 0;
    if (shifts.length === 0 || split.endLevels > 1e4) {
      // What was expected is known only while all the stacks are there. Then the last to die is the one to recover.
      const hasShifted = split.lookaheads.length > 1;
      yy.splitExpected = hasShifted ? yyshiftableOn(yy, split.tops, yy.top) : yyshiftableOnAnyStack(yy);
      return yyrejoin(yy, split, vertices[vertices.length - 1]!, true) || YY_UNEXPECTED;
    }
    if (yy.token !== 0 && yystopsEarly(yy, split, level)) return YY_FAILED; // #if stopsEarly
    yyshiftAll(yy, split, shifts);
    const { tops } = split;
    const accepting = tops.find(({ state }) => state >= YY_STATES && state < YY_STATES + YY_STARTS);
    if (accepting || (tops.length === 1 && yyisSingle(tops[0]!)))
      return yyrejoin(yy, split, accepting ?? tops[0]!, false);
  }
}

/** However a split ends, even by an exception, it leaves a plain stack. */
function yyparseSplit(yy: YYParser): YYOutcome {
  const split = yy.waitingSplit ?? yystartSplit(yy);
  let outcome = YY_FAILED;
  try {
    outcome = yyfollowStacks(yy, split);
    return outcome;
  } finally {
    yy.waitingSplit = outcome === YY_WAITING ? split : undefined;
    if (outcome !== YY_WAITING) {
      if (split.tops.length > 0) yychooseStack(yy, split, split.tops[0]!);
      yydropLeftovers(yy, split);
    }
  }
}

/** A push parser may have run out of tokens while it was split. */
export function yydriveOrSplit(yy: YYParser): YYOutcome {
  const outcome = yy.waitingSplit ? YY_SPLIT : yydrive(yy);
  return outcome === YY_SPLIT ? yyparseSplit(yy) : outcome;
}
