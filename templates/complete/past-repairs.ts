import { YYTrialStacks, YY_DELETE, YY_DONE, YY_KEEP, yyfindRepairs } from "../repair/search.js";
import { yyreadValid, type YYPrefix, type YYProgress } from "./prefix.js";
import { yystacksAfter } from "./stacks.js";

/** The input does not end at the cursor, so a repair that gets there has worked. */
class YYOpenEndedStacks extends YYTrialStacks {
  override after(stack: number, token: number): number {
    return token === 0 ? YY_DONE : super.after(stack, token);
  }
}

/** Makes the repair that the parser's own search ranks first. */
export function yypastByRepair(prefix: YYPrefix, from: YYProgress): YYProgress | undefined {
  const { parser, tokens } = prefix;
  const states: number[] = [];
  for (let node = from.tops[0]; node; node = node.under[0]) states.push(node.state);
  parser.state = states[0]!;
  parser.top = states.length - 1;
  parser.states = Int32Array.from(states.reverse());
  const stacks = new YYOpenEndedStacks(parser);
  const [edits] = yyfindRepairs(stacks, (position) => tokens[from.count + position] ?? 0, prefix.recoveryStepsLeft / 2);
  prefix.steps += states.length + stacks.work;
  if (!edits) return undefined;
  let { tops, count } = from;
  for (const edit of edits) {
    if (edit !== YY_DELETE) tops = yystacksAfter(prefix, tops, edit === YY_KEEP ? tokens[count]! : edit);
    if (edit < 0) count++;
  }
  return yyreadValid(prefix, { tops, count }, from.count + 1);
}
