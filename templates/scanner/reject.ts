import { yyfirstState } from "./choices.js";
import { yyacceptedRule, yyrunnersUp, yyrunnersUpAt } from "./generated.js";
import { yystep } from "./match.js";
import type { YYScanner } from "./scanner.js";

/** The matches at one place that `REJECT` has yet to try. */
export class YYRejections {
  isPending = false;
  keepsText = false;
  /** The best match: where it ran, with any trailing context, in which text, and from which state. */
  bestFrom = 0;
  bestTo = 0;
  bestText = 0;
  bestState = 0;
  /** Pairs of an end and a rule, the next best last. They are listed at the first `REJECT`. */
  untried: number[] | undefined = undefined;
}

function yylistMatches({ input }: YYScanner, { bestFrom, bestTo, bestState }: YYRejections): number[] {
  const matches: number[] = [];
  for (let at = bestFrom, state = bestState; at < bestTo;) {
    const codePoint = input.codePointAt(at)!;
    state = yystep(state, codePoint);
    at += codePoint > 0xffff ? 2 : 1;
    for (let index = yyrunnersUpAt[state + 1]! - 1; index >= yyrunnersUpAt[state]!; index--)
      matches.push(at, yyrunnersUp[index]!);
    if (yyacceptedRule[state] !== 0 && at < bestTo) matches.push(at, yyacceptedRule[state]!);
  }
  return matches;
}

/** `REJECT`: the loop comes round to the same place, and takes the next best match there. */
export function yyreject(yy: YYScanner): void {
  const { rejections } = yy;
  if (rejections.bestText !== yy.textsRead) throw new Error("REJECT cannot follow a change of text or buffer");
  rejections.untried ??= yylistMatches(yy, rejections);
  rejections.isPending = true;
  rejections.keepsText = yy.keptStart !== undefined;
  yy.keptStart = yy.start;
  yy.at = rejections.bestFrom;
  yy.stalls--;
}

/** `rule` has matched from `from` to `yy.at`, unless a match was rejected there. Rule 0 means that none is left. */
export function yyruleOrNextBest(yy: YYScanner, rule: number, from: number): number {
  const { rejections } = yy;
  if (!rejections.isPending) {
    rejections.untried = undefined;
    rejections.bestFrom = from;
    rejections.bestTo = yy.at;
    rejections.bestText = yy.textsRead;
    rejections.bestState = yyfirstState(yy);
    return rule;
  }
  rejections.isPending = false;
  if (rejections.keepsText) yy.keptStart = yy.start;
  const next = rejections.untried!.pop() ?? 0;
  yy.at = rejections.untried!.pop() ?? from;
  return next;
}
