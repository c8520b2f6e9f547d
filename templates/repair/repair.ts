import { yyvisible } from "../common/describe.js";
import { yydropLookahead } from "../parser/choices.js";
import { yytokenNames } from "../parser/generated.js";
import { yydefaultMessage } from "../parser/messages.js";
import { YY_GO_ON, YY_UNEXPECTED, YY_WAITING, type YYOutcome } from "../parser/outcomes.js";
import type { YYRepairStep } from "../parser/parse-error.js";
import { yyreportUnexpected } from "../parser/report-error.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import { yycomplete, yyshortestCompletion } from "./complete.js";
import { yyresynchronize } from "./resynchronize.js";
import { YYTrialStacks, YY_DELETE, YY_KEEP, YY_REPAIR_WINDOW, yyfindRepairs } from "./search.js";
import { yyinserted, yyreadAhead, yytake, type YYHeldToken } from "./token-queue.js";

/** Steps of the search. A parse starts with this many, and earns more with each error, so that junk is given up on. */
const YY_REPAIR_WORK = 2e7;

function yyapply(yy: YYParser, input: YYHeldToken[], edits: number[]): void {
  const repaired: YYHeldToken[] = [];
  for (const edit of edits) {
    if (edit !== YY_DELETE) {
      repaired.push(edit === YY_KEEP ? input.shift()! : yyinserted(yy, edit));
    } else {
      yytake(yy, input.shift()!);
      yydropLookahead(yy);
    }
  }
  yy.token = YY_NO_TOKEN;
  yy.queue.splice(0, Infinity, ...repaired, ...input);
}

/** Reads until the queue holds `count` tokens or the end of the input. Returns false if they have not been pushed yet. */
function yyfillQueue(yy: YYParser, count: number): boolean {
  while (yy.queue.length < count && (yy.queue[yy.queue.length - 1] ?? yy.held!).token !== 0) {
    if (!yyreadAhead(yy)) return false;
  }
  return true;
}

/** Reports the error with its repairs, and makes the best. The token stays unexpected if there is none. */
export function yyrepair(yy: YYParser): YYOutcome {
  // #if push
  if (!yyfillQueue(yy, YY_REPAIR_WINDOW)) {
    yy.resume = yyresynchronize;
    return YY_WAITING;
  }
  // #end
  const first = yy.held!;
  const heldAt = (position: number): YYHeldToken => {
    yyfillQueue(yy, position);
    return position === 0 ? first : (yy.queue[Math.min(position, yy.queue.length) - 1] ?? first);
  };
  const stacks = new YYTrialStacks(yy);
  // The lexer's `error` is no token to shift.
  const tokenAt = (position: number): number => (heldAt(position).token === 1 ? 2 : heldAt(position).token);
  const repairs = yyfindRepairs(stacks, tokenAt, Math.max(1e5, YY_REPAIR_WORK - yy.repairWork));
  yy.repairWork = Math.max(0, Math.min(YY_REPAIR_WORK, yy.repairWork + stacks.work / 2 - 1e5));

  const completion = repairs.length === 0 && yy.token === 0 ? yyshortestCompletion(yy) : undefined;
  const isCompleted = completion?.top === yy.top && completion.tokens.length > 0;
  yy.foundRepairs = (isCompleted ? [completion.tokens] : repairs.slice(0, 10)).map((edits) => {
    let position = 0;
    return edits.map((edit): YYRepairStep => ({
      kind: edit >= 0 ? "insert" : edit === YY_DELETE ? "delete" : "keep",
      token: edit >= 0 ? yytokenNames[edit]! : heldAt(position++).name,
    }));
  });
  if (yy.token !== 1) yyreportUnexpected(yy);
  if (isCompleted) return yycomplete(yy, completion);
  if (!repairs[0]) return YY_UNEXPECTED;
  yyapply(yy, [first, ...yy.queue], repairs[0]);
  return YY_GO_ON;
}

export function yyrepairMessage(yy: YYParser, tokens: number[]): string {
  const spellStep = ({ kind, token }: YYRepairStep): string => `${kind} \`${yyvisible(token)}\``;
  const spell = (steps: YYRepairStep[]): string =>
    steps.slice(0, 12).map(spellStep).join(", ") + (steps.length > 12 ? ` and ${steps.length - 12} more` : "");
  const ways = yy.foundRepairs.slice(0, 3).map(spell);
  return yydefaultMessage(yy, tokens) + (ways.length > 0 ? `; ${ways.join(", or ")}` : "");
}
