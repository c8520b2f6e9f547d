import { yyact } from "../parser/choices.js";
import { yyruleTests } from "../parser/generated.js";
import { YY_GO_ON } from "../parser/outcomes.js";
import type { YYParser } from "../parser/state.js";
import { yyedgesOf, type YYEdge, type YYVertex } from "./graph.js";

/** A predicate runs at once, even while actions wait. So it sees the values of tokens, but not of what is deferred. */
export function yyholds(yy: YYParser, rule: number, below: YYVertex, children: readonly YYEdge[]): boolean {
  if (yyruleTests[rule] === 0) return true;
  const values = children.map(({ value }) => value);
  for (let edge = yyedgesOf(yy, below)[0]; edge && values.length < 64; edge = yyedgesOf(yy, edge.to)[0])
    values.unshift(edge.value);
  return yyact(yy, rule, values, values.length - children.length) === YY_GO_ON;
}
