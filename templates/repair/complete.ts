import { yydropLookahead } from "../parser/choices.js";
import { YY_STATES, yyexits, yyfirstExit, yyruleLength, yyruleSymbol } from "../parser/generated.js";
import { yygotoOf } from "../parser/lookup.js";
import { YY_FAILED, YY_GO_ON, type YYOutcome } from "../parser/outcomes.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import { yypopTo } from "./resynchronize.js";

// `yyexits` lists the ways to leave each state: the rule's left side, how many symbols of it are on the stack, and a
// count of the tokens that finish it, followed by those. A left side of 0 accepts.

/** A state at some height of the stack, and the cheapest known way to get there. */
interface YYWay {
  readonly cost: number;
  /** The entry of the real stack that it starts from. */
  readonly start: number;
  readonly from: YYWay | undefined;
  /** Where in `yyexits` its last step is. */
  readonly exit: number;
}

export interface YYCompletion {
  /** The entry of the stack to pop to. */
  readonly top: number;
  readonly tokens: number[];
}

/** Dropping a symbol of the input is dearer than any number of tokens. */
const YY_POP_COST = 2 ** 28;

function yytokensOnWay(last: YYWay): number[] {
  const steps: number[][] = [];
  for (let way = last; way.from; way = way.from) {
    if (way.exit >= 0) steps.push(Array.from(yyexits.subarray(way.exit + 3, way.exit + 3 + yyexits[way.exit + 2]!)));
  }
  return steps.reverse().flat();
}

/** The fewest tokens that end the input, from the highest entry of the stack that has any. */
export function yyshortestCompletion(yy: YYParser): YYCompletion | undefined {
  const ways = new Map<number, Map<number, YYWay>>();
  let best: YYWay | undefined;
  const reach = (top: number, state: number, way: YYWay): void => {
    const level = ways.get(top) ?? new Map<number, YYWay>();
    if (way.cost >= (level.get(state)?.cost ?? Infinity)) return;
    // A state that is put in again is visited again.
    level.delete(state);
    ways.set(top, level.set(state, way));
  };
  for (let top = yy.top; top >= 0; top--) {
    const cost = (yy.top - top) * YY_POP_COST;
    reach(top, top === yy.top ? yy.state : yy.states[top]!, { cost, start: top, from: undefined, exit: -1 });
    for (const [state, from] of ways.get(top)!) {
      const leave = (symbol: number, length: number, count: number, exit: number): void => {
        const way = { cost: from.cost + count, start: from.start, from, exit };
        if (symbol !== 0) reach(top - length + 1, yygotoOf(yy.states[top - length]!, symbol), way);
        else if (!best || way.cost < best.cost) best = way;
      };
      if (state >= YY_STATES) leave(yyruleSymbol[state - YY_STATES]!, yyruleLength[state - YY_STATES]!, 0, -1);
      for (let at = yyfirstExit[state] ?? 0; at < (yyfirstExit[state + 1] ?? 0); at += 3 + yyexits[at + 2]!)
        leave(yyexits[at]!, yyexits[at + 1]!, yyexits[at + 2]!, at);
    }
    ways.delete(top);
  }
  return best && { top: best.start, tokens: yytokensOnWay(best) };
}

/** Finishes an input that ends too early. Precedence or an action may refuse a completion, so it gets a few tries. */
export function yycomplete(yy: YYParser, completion = yyshortestCompletion(yy)): YYOutcome {
  if (!completion || ++yy.completions > 3) return YY_FAILED;
  if (yy.token === 0) yy.queue.unshift(yy.held!);
  else yydropLookahead(yy);
  yy.token = YY_NO_TOKEN;
  yy.completion = completion.tokens.reverse();
  yypopTo(yy, completion.top);
  return YY_GO_ON;
}
