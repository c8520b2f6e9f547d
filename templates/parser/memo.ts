import { YY_STARTS, YY_STATES, YY_TOKENS, yyruleLength, yyruleSymbol } from "./generated.js";
import { yyactionOf, yygotoOf } from "./lookup.js";
import type { YYParser } from "./state.js";
import { yycanShiftFrom, yytrialStates } from "./trial.js";

/** Trials look at the memo, and add to it, once in each block of this many entries. */
const YY_MEMO_BLOCK = 32;

/** A state on top of the first `top` states of the stack. */
export type YYPoint = readonly [top: number, state: number];

/** What trials have found out about the lower part of a deep stack, so that each error need not go down it again. */
export class YYStackMemo {
  /** For each block of the stack, by a point in it and a token, the lowest point that the token leads to. */
  readonly landings: (Map<number, YYPoint> | undefined)[] = [];
  /** For a token, how many entries from the bottom up cannot take it. */
  readonly refusals = new Map<number, number>();
  /** No more entries than this have stayed in place since `refusals` was last used. */
  refusalsHoldFor = 0;

  /** Forgets what depends on entries that may have changed. */
  refresh(yy: YYParser): this {
    const valid = Math.max(0, Math.min(yy.lowestTop - 1, yy.intactTop));
    this.landings.length = Math.min(this.landings.length, Math.floor(valid / YY_MEMO_BLOCK));
    if (valid < this.refusalsHoldFor) this.refusalsHoldFor = valid;
    yy.lowestTop = 0x3fffffff;
    return this;
  }
}

/** The next point that a token leads to from this one, or nothing if it is shifted or refused on the way. */
function yynextPoint(states: Int32Array, [top, state]: YYPoint, token: number): YYPoint | undefined {
  // More steps than this at one height are a cycle, which the trial itself deals with.
  for (let pushed = 0, steps = 0; steps < 1000; steps++) {
    const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
    if (action >= 0 || -action < YY_STARTS) break;
    yytrialStates[pushed] = state;
    pushed += 1 - yyruleLength[-action]!;
    const under = pushed > 0 ? yytrialStates[pushed - 1]! : states[top + pushed - 1]!;
    state = yygotoOf(under, yyruleSymbol[-action]!);
    if (pushed < 0) return [top + pushed, state];
  }
  return undefined;
}

/** The lowest point to which the reductions that a token sets off take the stack. */
export function yylandingOf(yy: YYParser, start: YYPoint, token: number): YYPoint {
  const { landings } = yy.memo.refresh(yy);
  const passed: [Map<number, YYPoint>, number][] = [];
  let point = start;
  for (let next; (next = yynextPoint(yy.states, point, token)); point = next) {
    const block = Math.floor(next[0] / YY_MEMO_BLOCK);
    if (block === Math.floor(point[0] / YY_MEMO_BLOCK) || (block + 1) * YY_MEMO_BLOCK > yy.intactTop) continue;
    const inBlock = (landings[block] ??= new Map<number, YYPoint>());
    const key = (next[1] * YY_TOKENS + token) * YY_MEMO_BLOCK + (next[0] % YY_MEMO_BLOCK);
    const known = inBlock.get(key);
    if (known) next = known;
    else passed.push([inBlock, key]);
  }
  for (const [known, key] of passed) known.set(key, point);
  return point;
}

export function yycanShiftFromLanding(yy: YYParser, top: number, state: number, token: number): boolean {
  if (top > 2 * YY_MEMO_BLOCK) [top, state] = yylandingOf(yy, [top, state], token);
  return yycanShiftFrom(yy, top, state, token);
}

/** The highest entry of the stack that can take a token, or -1. */
export function yyhighestFor(yy: YYParser, token: number, takes: (top: number, state: number) => boolean): number {
  const { refusals, refusalsHoldFor: valid } = yy.memo.refresh(yy);
  for (const [each, count] of refusals) if (count > valid) refusals.set(each, valid);
  yy.memo.refusalsHoldFor = 0x3fffffff;
  for (let top = yy.top; top >= (refusals.get(token) ?? 0) || top === yy.top; top--) {
    if (takes(top, top === yy.top ? yy.state : yy.states[top]!)) return top;
  }
  refusals.set(token, Math.min(yy.top, yy.intactTop));
  return -1;
}
