import type { YYLocation } from "../common/token-types.js";
import { yyendOf } from "../parser/locations.js";
import type { YYEdge, YYSplit } from "./graph.js";

/** Where an empty symbol sits: at the end of what is before it or, if that is not known, at the lookahead. */
export function yyemptySpan({ before, lookaheads }: YYSplit, level: number): YYLocation | undefined {
  const last = level > 0 ? lookaheads[level - 1]!.location : before;
  if (last) return yyendOf(last);
  const next = lookaheads[level]!.location;
  return next && { ...next, last_line: next.first_line, last_column: next.first_column, end: next.start };
}

/** An edge's `@$` before any action. Where the plain stack keeps no locations, it starts no earlier than the split. */
export function yyspanOfEdge({ before, lookaheads }: YYSplit, edge: YYEdge): YYLocation | undefined {
  if (!edge.readings) return edge.location;
  const first = edge.location ?? lookaheads[0]!.location;
  const last = edge.level > 0 ? lookaheads[edge.level - 1]!.location : before;
  if (!first || !last) return first ?? last;
  return { ...first, last_line: last.last_line, last_column: last.last_column, end: last.end };
}
