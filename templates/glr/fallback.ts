import { yyfallBackTo, yyfirstFitting } from "../parser/fallback.js";
import { yyfallbackOf } from "../parser/generated.js";
import type { YYParser } from "../parser/state.js";
import { yycanShiftOnAny, yyrefreshVerdicts, yyverdictsInBlock } from "./expected.js";
import { yyplainVertex, type YYSplit, type YYVertex } from "./graph.js";

/** A token may be tried at every level of a long split. What lies below a vertex of an earlier level never changes. */
const yyvertexVerdicts = new WeakMap<YYVertex, Map<number, boolean>>();

export function yyverdictsInGraph(yy: YYParser, vertex: YYVertex): Map<number, boolean> {
  if (vertex.level < 0) return yyverdictsInBlock(yy, vertex);
  if (!yyvertexVerdicts.has(vertex)) yyvertexVerdicts.set(vertex, new Map());
  return yyvertexVerdicts.get(vertex)!;
}

/** Whether a token would be shifted from the plain stack, by any of the actions of the conflicts on its way. */
export function yycanShiftAnyWay(yy: YYParser, top: number, state: number, token: number): boolean {
  yyrefreshVerdicts(yy, top);
  return yycanShiftOnAny(yy, [yyplainVertex(state, top)], top, token);
}

/** All the stacks get the same token, so it falls back only if none can take it. The first was decided before the split. */
export function yydecideInSplit(yy: YYParser, { tops, lookaheads }: YYSplit): void {
  if (yyfallbackOf[yy.token] === 0 || lookaheads.length === 0) return;
  yyrefreshVerdicts(yy, yy.top);
  const fits = (token: number): boolean => yycanShiftOnAny(yy, tops, yy.top + tops[0]!.level, token);
  yyfallBackTo(yy, yyfirstFitting(yy.token, fits));
}
