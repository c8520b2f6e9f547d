import { yyverdictsAt } from "../parser/choices.js";
import { YY_TOKENS } from "../parser/generated.js";
import { yyswapPoppedStates } from "../parser/stack.js";
import type { YYParser } from "../parser/state.js";
import { yytokensWhere } from "../parser/trial.js";
import { yyaddLeaf, yyheightOf, yyplainVertex, yyvertex, type YYVertex } from "./graph.js";
import { YYLevel } from "./level.js";

// A token can reduce the whole of a deep stack, at every error. So trials go down the plain stack a block at a time,
// and what they find at the top of each block is kept until the stack changes there.

const YY_BLOCK = 64;

function yyblockOf(index: number): number {
  return Math.floor(index / YY_BLOCK);
}

export function yyverdictsInBlock({ blockVerdicts }: YYParser, { index }: YYVertex): Map<number, boolean> {
  while (blockVerdicts.length <= yyblockOf(index)) blockVerdicts.push(new Map());
  return blockVerdicts[yyblockOf(index)]!;
}

/** Whether some stack would get to shift `token`. What is found is kept for the blocks below the height `top`. */
export function yycanShiftOnAny(yy: YYParser, tops: readonly YYVertex[], top: number, token: number): boolean {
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
    const [below, state] = exit;
    const index = yyheightOf(yy, below);
    const verdicts = yyverdictsAt(yy, below);
    const key = (state * YY_TOKENS + token) * YY_BLOCK + (index % YY_BLOCK);
    canShift = verdicts.get(key) === true;
    if (verdicts.has(key)) continue;
    const vertex = yyvertex(state, below.level + 1);
    yyaddLeaf(vertex, below, undefined, undefined);
    const { exits, shifts } = tryOn([vertex], index);
    open.push({ exits, verdicts, key });
    canShift = shifts.length > 0;
  }
  return canShift;
}

/** Forgets what depends on entries of the plain stack that may have changed. */
export function yyrefreshVerdicts(yy: YYParser, top: number): void {
  // A shift writes one entry below the height at which the next token is read.
  const unchanged = Math.max(0, Math.min(yy.lowestTop, yy.intactTop) - 1);
  yy.blockVerdicts.length = Math.min(yy.blockVerdicts.length, yyblockOf(unchanged));
  yy.lowestTop = top;
}

export function yyshiftableOn(yy: YYParser, tops: readonly YYVertex[], top: number): number[] {
  yyrefreshVerdicts(yy, top);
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
