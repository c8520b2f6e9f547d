import { yydestructor, yystateSymbol } from "../parser/generated.js";
import type { YYParser } from "../parser/state.js";
import type { YYEdge, YYSplit } from "./graph.js";

export function yyforgetLeftovers(_yy: YYParser, _split: YYSplit): void {}

/** Destroys the values that never got to the plain stack. All readings have the same tokens, so one is enough. */
export function yydiscardLeftovers(yy: YYParser, { unsettled, pending }: YYSplit): void {
  const left = [...unsettled].reverse();
  const discarded = new Set<YYEdge>();
  const discard = (edge: YYEdge): void => {
    if (!discarded.has(edge)) yydestructor(yy, yystateSymbol[edge.state]!, edge.value, edge.location);
    discarded.add(edge);
  };
  for (let edge = left.pop(); edge; edge = left.pop()) {
    if (edge.isDone) discard(edge);
    else for (const child of edge.readings![0]!.children) left.push(child);
  }
  for (const { edge, hasValue } of pending.reverse()) if (hasValue) discard(edge);
}
