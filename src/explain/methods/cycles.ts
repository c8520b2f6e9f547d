import { components } from "../../support/digraph.js";

/** A shortest cycle through the lowest node that is on any, with that node at both ends. */
export function findCycle(edges: readonly (readonly number[])[]): number[] | undefined {
  const { component } = components(edges, edges.length);
  const start = edges.findIndex((targets, node) => targets.some((target) => component[target] === component[node]));
  if (start < 0) return undefined;
  const cameFrom = new Map(edges[start].map((target) => [target, start]));
  for (const [node] of cameFrom)
    for (const target of edges[node]) if (!cameFrom.has(target)) cameFrom.set(target, node);
  const cycle = [start];
  do cycle.push(cameFrom.get(cycle.at(-1)!)!);
  while (cycle.at(-1) !== start);
  return cycle.reverse();
}
