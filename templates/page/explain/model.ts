/** The page's data, and what a step of the trace uses. */
import type { Step } from "../../../src/explain/methods/model.js";
import type { ExplainData } from "../../../src/explain/page/model.js";
import { pageData } from "../shell.js";

export const data = pageData<ExplainData>();

const tokens = new Set(data.tokens);

export function kindOf(symbol: string): "token" | "nonterminal" {
  return tokens.has(symbol) ? "token" : "nonterminal";
}

export type Transition = readonly [from: number, symbol: string];
export type Cell = readonly [row: string, column: string];

/** A shift's transition, or the one from the state that a reduction uncovers. */
export function transitionOf({ kind, states, input, rule, handle = [] }: Step): Transition | undefined {
  if (states && kind === "shift") return [states.at(-1)!, input[0]];
  if (states && kind === "reduce") return [states.at(-1 - handle.length)!, data.rules[rule!].lhs];
  return undefined;
}

/** The cell that decides the step, and then the GOTO cell of a reduction. */
export function cellsOf(step: Step): Cell[] {
  const { states, stack, input, kind } = step;
  if (states) {
    const action: Cell = [`${states.at(-1)}`, input[0]];
    if (kind !== "reduce") return [action];
    const [from, symbol] = transitionOf(step)!;
    return [action, [`${from}`, symbol]];
  }
  const row = data.isTopDown ? stack.at(-1) : stack.filter((symbol) => tokens.has(symbol)).at(-1);
  return [[row ?? "$", input[0]]];
}
