import { yyareMerged } from "../parser/choices.js";
import { yyruleRegroups } from "../parser/generated.js";
import { YY_FAILED } from "../parser/outcomes.js";
import type { YYParser } from "../parser/state.js";
import { yyreportAmbiguity } from "./ambiguity.js";
import type { YYEdge, YYReading, YYSplit, YYVertex } from "./graph.js";
import { yyactionsOf, type YYLevel } from "./level.js";
import { yychoose, yyreadingsOf } from "./readings.js";

// Sees that every stack holds an ambiguity that nothing will settle, so that the rest of the input need not be read.

function yyisDoomed(edge: YYEdge, { hasDoomedEdge }: YYSplit): boolean {
  const all = edge.readings!;
  const hasDoomedChild = ({ children }: YYReading): boolean => children.some(({ isDoomed }) => isDoomed);
  const areMerged = all.length === 1 || all.every(({ rule }) => yyareMerged(all[0]!.rule, rule));
  if (areMerged) return hasDoomedEdge && all.some(hasDoomedChild);
  const { chosen, isAmbiguous } = yychoose(yyreadingsOf(edge));
  return isAmbiguous || chosen.some(hasDoomedChild);
}

/** What depends on something later in the level may stay unmarked, which only puts off the stop. */
function yymarkDoomed(split: YYSplit, { derived, vertices }: YYLevel): void {
  const { tops, lookaheads } = split;
  const mark = (edge: YYEdge, isDoomed: boolean): void => {
    edge.isDoomed = isDoomed;
    if (isDoomed) split.hasDoomedEdge = true;
  };
  for (const { level, edges } of tops) {
    if (level < 0) continue;
    // To shift where such a rule could be reduced gives `a + (b + c)`, which can always be read as `(a + b) + c` too.
    const regroups = (action: number): boolean => action < 0 && yyruleRegroups[-action] !== 0;
    for (const edge of edges!) mark(edge, yyactionsOf(edge.to.state, lookaheads[level - 1]!.token).some(regroups));
  }
  for (const edge of derived) mark(edge, yyisDoomed(edge, split));
  for (const vertex of vertices)
    vertex.isDoomed = vertex.level >= 0 && vertex.edges!.every(({ isDoomed, to }) => isDoomed || to.isDoomed);
}

/** Reports an ambiguity and returns true, if the split has grown costly and no stack can give a result. */
export function yystopsEarly(yy: YYParser, split: YYSplit, level: YYLevel): boolean {
  yymarkDoomed(split, level);
  if (split.steps < split.patience || !split.tops.every(({ isDoomed }) => isDoomed)) return false;
  split.patience = split.steps * 2;
  const reached = new Set<YYEdge | YYVertex>(split.tops);
  for (const part of reached) {
    if (!("to" in part)) {
      for (const edge of part.isDoomed ? part.edges! : []) reached.add(edge.isDoomed ? edge : edge.to);
    } else if (part.readings) {
      const { chosen, isAmbiguous } = yychoose(yyreadingsOf(part));
      if (isAmbiguous) return yyreportAmbiguity(yy, split, part, chosen) === YY_FAILED;
      for (const { children } of chosen) for (const child of children) if (child.isDoomed) reached.add(child);
    }
  }
  return false;
}
