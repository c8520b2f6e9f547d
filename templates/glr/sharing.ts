import type { YYEdge, YYReading } from "./graph.js";

/** The edges that several readings of a `%merge` use, and the lists among their values, which must not grow in place. */
export const yysharedParts = new WeakSet<object>();

export function yyignoreSharing(_readings: readonly YYReading[]): void {}

/** Looks at all that lies below the readings of the outermost merge, before any of their actions runs. */
export function yyfindSharedEdges(readings: readonly YYReading[]): void {
  const seen = new Set<YYEdge>();
  const left = [readings];
  for (let next = left.pop(); next; next = left.pop()) {
    for (const { children } of next) {
      for (const child of children) {
        if (seen.size === seen.add(child).size) yysharedParts.add(child);
        else if (!child.isDone) left.push(child.readings!);
      }
    }
  }
}

export function yyignoreValue(_edge: YYEdge | undefined): void {}

export function yyprotectSharedList(edge: YYEdge | undefined): void {
  if (edge && Array.isArray(edge.value) && yysharedParts.has(edge)) yysharedParts.add(edge.value);
}
