import { YY_TOKENS } from "../parser/generated.js";
import { yyswapPoppedStates } from "../parser/stack.js";
import type { YYParser } from "../parser/state.js";
import { yytokensWhere } from "../parser/trial.js";
import { yyaddLeaf, yyplainVertex, yyvertex, type YYVertex } from "./graph.js";
import { YYLevel } from "./level.js";

// A token can reduce the whole of a deep stack, at every error. So trials go down the plain stack a block at a time,
// and what they find at the top of each block is kept until the stack changes there.

const YY_BLOCK = 64;

function yyblockOf(index: number): number {
  return Math.floor(index / YY_BLOCK);
}

/** Whether some stack would get to shift `token`. The plain stack has `top` states under these. */
function yycanShiftOnAny(yy: YYParser, tops: readonly YYVertex[], top: number, token: number): boolean {
  const tryOn = (from: readonly YYVertex[], index: number): YYLevel =>
    new YYLevel(yy, from, token, undefined, yyblockOf(index) * YY_BLOCK);
  const first = tryOn(tops, top);
  const open = [{ exits: first.exits, verdicts: new Map<number, boolean>(), key: 0 }];
  let canShift = first.shifts.length > 0;
  while (open.length > 0) {
    const trial = open[open.length - 1]!;
    const exit = canShift ? undefined : trial.exits.pop();
    if (!exit) {
      open.pop()!.verdicts.set(trial.key, canShift);
      continue;
    }
    const [index, state] = exit;
    while (yy.blockVerdicts.length <= yyblockOf(index)) yy.blockVerdicts.push(new Map());
    const verdicts = yy.blockVerdicts[yyblockOf(index)]!;
    const key = (state * YY_TOKENS + token) * YY_BLOCK + (index % YY_BLOCK);
    canShift = verdicts.get(key) === true;
    if (verdicts.has(key)) continue;
    const vertex = yyvertex(state, 0);
    yyaddLeaf(vertex, yyplainVertex(yy.states[index]!, index), undefined, undefined);
    const { exits, shifts } = tryOn([vertex], index);
    open.push({ exits, verdicts, key });
    canShift = shifts.length > 0;
  }
  return canShift;
}

export function yyshiftableOn(yy: YYParser, tops: readonly YYVertex[], top: number): number[] {
  // A shift writes one entry below the height at which the next token is read.
  const unchanged = Math.max(0, Math.min(yy.lowestTop, yy.intactTop) - 1);
  yy.blockVerdicts.length = Math.min(yy.blockVerdicts.length, yyblockOf(unchanged));
  yy.lowestTop = top;
  return yytokensWhere((token) => yycanShiftOnAny(yy, tops, top, token));
}

/** The tokens that some stack would get to shift, from where the lookahead was read. */
export function yyshiftableOnAnyStack(yy: YYParser): number[] {
  if (yy.splitExpected) return yy.splitExpected;
  yyswapPoppedStates(yy);
  const tokens = yyshiftableOn(yy, [yyplainVertex(yy.readState, yy.readTop)], yy.readTop);
  yyswapPoppedStates(yy);
  return tokens;
}
