import type { YYParser } from "../parser/state.js";
import { yystackNode, yystacksAfter, type YYEffort, type YYStackNode, type YYStacks } from "./stacks.js";

/** The steps that completion may take for an ambiguity, and for errors, before each token has to earn more. */
export const YY_AMBIGUITY_STEPS = 1e7;
export const YY_RECOVERY_STEPS = 1e6;

/** The reading of the tokens before the cursor. */
export interface YYPrefix extends YYEffort {
  /** It never runs. */
  readonly parser: YYParser;
  readonly tokens: readonly number[];
  readonly bottom: YYStackNode;
  recoveryStepsLeft: number;
  /** The stacks that have shifted `error`, if no token from there to the cursor fits them. */
  unsynchronized: YYStacks | undefined;
}

export interface YYProgress {
  readonly tops: YYStacks;
  /** How many tokens are used up. */
  readonly count: number;
}

export function yyprefixOf(parser: YYParser, tokens: readonly number[]): YYPrefix {
  return {
    parser,
    tokens,
    bottom: yystackNode(parser.state, 0, []),
    steps: 0,
    stepsAllowed: YY_AMBIGUITY_STEPS,
    recoveryStepsLeft: YY_RECOVERY_STEPS,
    unsynchronized: undefined,
  };
}

/** Reads on until `goal` tokens are used up, or the next is an error. */
export function yyreadValid(prefix: YYPrefix, { tops, count }: YYProgress, goal: number): YYProgress {
  for (; count < goal; count++) {
    const next = yystacksAfter(prefix, tops, prefix.tokens[count]!);
    if (next.length === 0) break;
    tops = next;
  }
  return { tops, count };
}
