import { addAll, type BitSet } from "./bit-set.js";

/** The successors of each node. */
export type Edges = readonly (readonly number[] | undefined)[];

/**
 * Tarjan's strongly connected components, without recursion. Gives the nodes in an order where components are
 * contiguous and follow all that they reach, and each node's component as the index of its first node in that order.
 */
export function components(edges: Edges, nodeCount: number): { order: Int32Array; component: Int32Array } {
  const order = new Int32Array(nodeCount);
  const component = new Int32Array(nodeCount).fill(-1);
  const depth = new Int32Array(nodeCount);
  const lowest = new Int32Array(nodeCount);
  const nextEdge = new Int32Array(nodeCount);
  const open: number[] = [];
  const path: number[] = [];
  let placed = 0;
  for (let root = 0; root < nodeCount; root++) {
    if (depth[root] === 0) path.push(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (depth[node] === 0) depth[node] = lowest[node] = open.push(node);
      const successors = edges[node];
      if (successors !== undefined && nextEdge[node] < successors.length) {
        const next = successors[nextEdge[node]];
        if (depth[next] === 0) {
          path.push(next);
          continue;
        }
        if (component[next] < 0) lowest[node] = Math.min(lowest[node], lowest[next]);
        nextEdge[node]++;
        continue;
      }
      path.pop();
      if (lowest[node] < depth[node]) continue;
      const first = placed;
      while (open.length >= depth[node]) component[(order[placed++] = open.pop()!)] = first;
    }
  }
  return { order, component };
}

/** Adds to each node's set the sets of all nodes that it reaches (DeRemer and Pennello 1982, "Digraph"). */
export function propagate(sets: readonly BitSet[], edges: Edges): void {
  const { order, component } = components(edges, sets.length);
  for (let first = 0, end = 0; first < order.length; first = end) {
    const shared = sets[order[first]];
    for (; end < order.length && component[order[end]] === first; end++) {
      if (end > first) addAll(shared, sets[order[end]]);
      const successors = edges[order[end]];
      if (successors === undefined) continue;
      for (let index = 0; index < successors.length; index++) addAll(shared, sets[successors[index]]);
    }
    for (let member = first + 1; member < end; member++) sets[order[member]].set(shared);
  }
}
