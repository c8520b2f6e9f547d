import { yyruleTests } from "../parser/generated.js";
import { yynewLocations, yyplace, yyspan } from "../parser/locations.js";
import { YY_GO_ON } from "../parser/outcomes.js";
import type { YYParser } from "../parser/state.js";
import { yyedgesOf, type YYEdge, type YYSplit, type YYVertex } from "./graph.js";
import { yyactAt } from "./past-tokens.js";
import { yyspanOfEdge } from "./spans.js";

/** A predicate runs at once, even while actions wait. So it sees the values of tokens, but not of what is deferred. */
export function yyholds(
  yy: YYParser,
  split: YYSplit,
  rule: number,
  below: YYVertex,
  children: readonly YYEdge[],
): boolean {
  if (yyruleTests[rule] === 0) return true;
  const context: YYEdge[] = [];
  for (let edge = yyedgesOf(yy, below)[0]; edge && context.length < 64; edge = yyedgesOf(yy, edge.to)[0])
    context.push(edge);
  const base = context.length + 1;
  const edges = [...context.reverse(), ...children];
  const values = [yy.values[0], ...edges.map(({ value }) => value)];
  const { locations } = yy;
  // #if locations
  yy.locations = yynewLocations(values.length + 1);
  yyplace(yy.locations, 0, yyspan(locations, 0, 0));
  edges.forEach((edge, index) => yyplace(yy.locations, index + 1, yyspanOfEdge(split, edge)));
  yyplace(yy.locations, values.length);
  // #end
  try {
    return yyactAt(yy, split.lookaheads[split.lookaheads.length - 1]!, false, rule, values, base) === YY_GO_ON;
  } finally {
    yy.locations = locations;
  }
}
