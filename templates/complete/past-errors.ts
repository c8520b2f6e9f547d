import { YY_STATES } from "../parser/generated.js";
import { yyactionOf } from "../parser/lookup.js";
import { yytokensWhere } from "../parser/trial.js";
import { YY_RECOVERY_STEPS, yyreadValid, type YYPrefix, type YYProgress } from "./prefix.js";
import { yypastByRepair } from "./past-repairs.js";
import { yyshifted, yystacksAfter, type YYStackNode, type YYStacks } from "./stacks.js";

/** How far a guess looks: along the input, and down the stack. */
const YY_GUESS_WINDOW = 30;
const YY_GUESS_DEPTH = 100;

/** Pops to a state that can shift `error`, and shifts it. */
function yystacksAfterError(prefix: YYPrefix, tops: YYStacks): YYStacks {
  const reduced = yystacksAfter(prefix, tops, 1);
  if (reduced.length > 0) return reduced;
  for (let node = tops[0]; node; node = node.under[0], prefix.steps++) {
    const action = node.state < YY_STATES ? yyactionOf(node.state, 1) : 0;
    if (action > 0) return yyshifted([[node, action]]);
  }
  return [];
}

/** As the parser does, drops tokens until one fits after `error`. That fails if the cursor comes first. */
function yypastByErrorRule(prefix: YYPrefix, from: YYProgress): YYProgress | undefined {
  const tops = prefix.unsynchronized ? [] : yystacksAfterError(prefix, from.tops);
  if (tops.length === 0) return undefined;
  for (let { count } = from; count < prefix.tokens.length; count++) {
    const next = yyreadValid(prefix, { tops, count }, count + 1);
    if (next.count > count) return next;
  }
  prefix.unsynchronized = tops;
  return undefined;
}

/** Inserts a token, pops the stack, drops the token or replaces it: the first of those that get furthest. */
function yypastByGuess(prefix: YYPrefix, { tops, count }: YYProgress): YYProgress {
  const inserted = yytokensWhere((token) => token !== 0)
    .map((token) => yystacksAfter(prefix, tops, token))
    .filter((stacks) => stacks.length > 0);
  const popped: YYStackNode[] = [];
  for (let node = tops[0]!.under[0]; node && popped.length < YY_GUESS_DEPTH; node = node.under[0]) popped.push(node);
  const guesses = [
    ...[...inserted, ...popped.map((node) => [node]), [prefix.bottom]].map((stacks) => ({ tops: stacks, count })),
    ...[tops, ...inserted].map((stacks) => ({ tops: stacks, count: count + 1 })),
  ];
  const goal = Math.min(prefix.tokens.length, count + YY_GUESS_WINDOW);
  let [best, furthest] = [guesses[0]!, count];
  for (const guess of guesses) {
    const reached = furthest < goal ? yyreadValid(prefix, guess, goal).count : 0;
    if (reached > furthest) [best, furthest] = [guess, reached];
  }
  return yyreadValid(prefix, best, count + 1);
}

/** Uses up at least the unexpected token. Garbage that has cost too much is just dropped. */
function yypastError(prefix: YYPrefix, from: YYProgress): YYProgress {
  if (prefix.recoveryStepsLeft <= 0) return { tops: from.tops, count: from.count + 1 };
  const { steps } = prefix;
  let past: YYProgress | undefined;
  past ??= yypastByRepair(prefix, from); // #if repair
  past ??= yypastByErrorRule(prefix, from) ?? yypastByGuess(prefix, from);
  prefix.recoveryStepsLeft -= prefix.steps - steps;
  return past;
}

/** Reads on, whatever the errors, until at least `goal` tokens are used up. */
export function yyreadPastErrors(prefix: YYPrefix, progress: YYProgress, goal: number): YYProgress {
  while (progress.count < goal) {
    prefix.stepsAllowed += 500;
    prefix.recoveryStepsLeft += 10;
    // The last tokens matter most, so no garbage before them may use up their share.
    if (prefix.tokens.length - progress.count === 100) prefix.recoveryStepsLeft = YY_RECOVERY_STEPS;
    const next = yyreadValid(prefix, progress, progress.count + 1);
    progress = next.count > progress.count ? next : yypastError(prefix, progress);
  }
  return progress;
}
