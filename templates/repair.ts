import { yydiscardLookahead, yypop } from "./discard.js";
import { yycodeOfToken, yyinsertedValue, yytokenNames } from "./generated.js";
import { yyactionOf, yycanShift } from "./lookup.js";
import type { YYRepairStep } from "./parse-error.js";
import { YY_FAILED, YY_GO_ON, YY_NO_TOKEN, YY_WAITING, type YYOutcome, type YYParser } from "./parser-state.js";
import { yyrecover } from "./recover.js";
import { YY_DELETE, YY_KEEP, YY_REPAIR_WINDOW, yyfindRepairs, YYTrialStacks } from "./repair-search.js";
import { yyreportUnexpected } from "./report-error.js";
import { yyhold, yyreadAhead, yytake, type YYHeldToken } from "./token-queue.js";

function yydrop(yy: YYParser): void {
  yydiscardLookahead(yy); // #if discards
  yy.token = YY_NO_TOKEN;
}

/** Panic mode: drops tokens until one suits some state on the stack, and pops to that state. */
function yypanic(yy: YYParser): YYOutcome {
  const hopeless = new Set<number>();
  for (;;) {
    for (let top = hopeless.has(yy.token) || yy.token === 1 ? -1 : yy.top; top >= 0; top--) {
      if (!yycanShift(yy.states, top, top === yy.top ? yy.state : yy.states[top]!, yy.token)) continue;
      while (yy.top > top) yypop(yy); // #if discards
      if (yy.top > top) yy.state = yy.states[(yy.top = top)]!; // #if !discards
      yy.readTop = yy.top;
      yy.readState = yy.state;
      yy.overwrittenSize = 0; // #if emptyRules
      yy.reductionMarks.length = 0; // #if loopGuard
      return YY_GO_ON;
    }
    if (yy.token === 0) return YY_FAILED;
    hopeless.add(yy.token);
    // #if push
    yy.isPanicking = yy.queue.length === 0 && !yyreadAhead(yy);
    if (yy.isPanicking) return YY_WAITING;
    // #end
    yydrop(yy);
    if (yy.queue.length === 0) yyreadAhead(yy);
    yytake(yy, yy.queue.shift()!);
  }
}

// #if repair
/** Steps of the search. A parse starts with this many, and earns more with each error, so that junk is given up on. */
const YY_REPAIR_WORK = 2e7;

function yyapply(yy: YYParser, input: YYHeldToken[], edits: number[]): void {
  const repaired: YYHeldToken[] = [];
  for (const edit of edits) {
    if (edit === YY_KEEP) repaired.push(input.shift()!);
    else if (edit >= 0)
      repaired.push({
        token: edit,
        code: yycodeOfToken[edit]!,
        name: yytokenNames[edit]!,
        value: yyinsertedValue(yy, edit),
        location: undefined,
      });
    else {
      yytake(yy, input.shift()!);
      yydrop(yy);
    }
  }
  yy.token = YY_NO_TOKEN;
  yy.queue.splice(0, Infinity, ...repaired, ...input);
}

/** Reports the error with its repairs, and makes the best. Returns false if there is none. */
function yyrepair(yy: YYParser): boolean {
  const first = yy.held!;
  const heldAt = (position: number): YYHeldToken => {
    while (yy.queue.length < position && (yy.queue[yy.queue.length - 1] ?? first).token !== 0) yyreadAhead(yy);
    return position === 0 ? first : (yy.queue[Math.min(position, yy.queue.length) - 1] ?? first);
  };
  const stacks = new YYTrialStacks(yy.states, yy.top, yy.state);
  // The lexer's `error` is no token to shift.
  const tokenAt = (position: number): number => (heldAt(position).token === 1 ? 2 : heldAt(position).token);
  const repairs = yyfindRepairs(stacks, tokenAt, Math.max(1e5, YY_REPAIR_WORK - yy.repairWork));
  yy.repairWork = Math.max(0, Math.min(YY_REPAIR_WORK, yy.repairWork + stacks.work / 2 - 1e5));

  const described = repairs.slice(0, 10).map((edits) => {
    let position = 0;
    return edits.map((edit): YYRepairStep => ({
      kind: edit >= 0 ? "insert" : edit === YY_DELETE ? "delete" : "keep",
      token: edit >= 0 ? yytokenNames[edit]! : heldAt(position++).name,
    }));
  });
  if (yy.token !== 1) yyreportUnexpected(yy, described);
  if (repairs[0]) yyapply(yy, [first, ...yy.queue], repairs[0]);
  return repairs.length > 0;
}
// #end

/** Deals with an unexpected token: by a repair if there is one, else by the grammar's `error` rules or in panic mode. */
export function yyresynchronize(yy: YYParser): YYOutcome {
  if (yy.isPanicking) return yypanic(yy); // #if push
  if (yy.quiet === 3) return yyrecover(yy); // #if errorRules
  yy.held ??= yyhold(yy, yy.code);
  // #if repair && push
  while (yy.queue.length < YY_REPAIR_WINDOW && (yy.queue[yy.queue.length - 1] ?? yy.held).token !== 0) {
    if (!yyreadAhead(yy)) return YY_WAITING;
  }
  // #end
  if (yyrepair(yy)) return YY_GO_ON; // #if repair
  if (yy.token !== 1) yyreportUnexpected(yy); // #if !repair
  // #if errorRules
  for (let top = yy.top; top >= 0; top--)
    if (yyactionOf(top === yy.top ? yy.state : yy.states[top]!, 1) > 0) return yyrecover(yy);
  // #end
  return yypanic(yy);
}
