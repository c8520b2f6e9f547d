import { yyhandleError } from "./choices.js";
import { YY_TOKENS } from "./generated.js";
import { YY_FAILED, type YYOutcome } from "./outcomes.js";
import { yygiveUp } from "./report-error.js";
import type { YYParser } from "./state.js";

export const YY_ENDLESS = "the grammar makes the parser reduce in an endless cycle";

/** Notes the top two entries of a stack. Returns whether they were on top before, and have not been popped since. */
export function yyrepeats(marks: number[], height: number, under: number, top: number): boolean {
  while (marks.length > 0 && marks[marks.length - 3]! > height) marks.length -= 3;
  for (let at = 0; at < marks.length; at += 3) if (marks[at + 1] === under && marks[at + 2] === top) return true;
  marks.push(height, under, top);
  return false;
}

/** Sees the parser reduce in a cycle, which a symbol that derives itself can bring about. */
export class YYLoopGuard {
  private readonly marks: number[] = [];
  private tokensSeen = 0;
  private endsShifted = 0;

  forget(): void {
    this.marks.length = 0;
  }

  /** A lexer may go on after an end of input, but not after a hundred in a row. */
  noteShift(yy: YYParser): void {
    this.catchUp(yy);
    if (yy.token !== 0 || ++this.endsShifted < 100) this.forget();
  }

  isLooping(yy: YYParser, top: number, state: number): boolean {
    this.catchUp(yy);
    return yyrepeats(this.marks, top, yy.states[top - 1]!, state);
  }

  private catchUp({ tokensRead }: YYParser): void {
    if (tokensRead !== this.tokensSeen) this.marks.length = this.endsShifted = 0;
    this.tokensSeen = tokensRead;
  }
}

/** Sees the parser come back to one error without using up a token, as `yyerrok` and `YYERROR` allow. */
export class YYStallGuard {
  private readonly marks: number[] = [];
  private tokensUsed = 0;
  private tries = 0;

  /** It gets a hundred tries, since an action may count them and then do something else. */
  isStalled(yy: YYParser): boolean {
    const used = yy.tokensRead - (yy.token > 0 ? 1 : 0);
    if (used !== this.tokensUsed) this.marks.length = this.tries = 0;
    this.tokensUsed = used;
    const situation = (yy.state * 4 + yy.quiet) * (YY_TOKENS + 1) + yy.token;
    return yyrepeats(this.marks, yy.top, yy.states[yy.top - 1] ?? -1, situation) && ++this.tries >= 100;
  }
}

export function yyguardedRecovery(yy: YYParser, outcome: YYOutcome): YYOutcome {
  if (yy.stallGuard.isStalled(yy)) return yygiveUp(yy, "error recovery makes no progress", YY_FAILED);
  return yyhandleError(yy, outcome);
}
