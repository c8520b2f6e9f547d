/** Places the boxes and arrows of a directed graph, from left to right. */
import { loadDagre } from "./dagre.js";
import type { Layout, Point, Size } from "./model.js";
import { route, type Box, type Link } from "./routes.js";

export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly label: Size;
}

const MARGIN = 6;
const LOOP = 18;

function rounded({ x = 0, y = 0 }: Partial<Point>): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

/** An arch on top of a box, since dagre leaves room for a loop but does not join it to its box. */
function loopOn({ x, y, height }: Box, label: Size): Layout["edges"][number] {
  const top = y - height / 2;
  const right = x + LOOP / 2;
  const left = right - 1.5 * LOOP;
  const points = [
    { x: right, y: top },
    { x: right, y: top - LOOP },
    { x: left, y: top - LOOP },
    { x: left, y: top },
  ];
  return { points, label: { x: right + 2 + label.width / 2, y: top - LOOP / 2 - 2 } };
}

/** How many arrows lead from box 0 to each box. */
function depthsOf(arrows: readonly Arrow[]): Map<number, number> {
  const depths = new Map([[0, 0]]);
  for (const [box, depth] of depths)
    for (const { from, to } of arrows) if (from === box && !depths.has(to)) depths.set(to, depth + 1);
  return depths;
}

export function layOut(boxes: readonly Size[], arrows: readonly Arrow[]): Layout {
  const dagre = loadDagre();
  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({
    rankdir: "LR",
    nodesep: LOOP + 8,
    edgesep: 6,
    ranksep: 90,
    marginx: MARGIN,
    marginy: LOOP + MARGIN,
  });
  boxes.forEach((box, index) => graph.setNode(`${index}`, { ...box }));
  // Dagre would break cycles depth first, which strings the boxes out in a long row.
  const depths = depthsOf(arrows);
  const isBackward = ({ from, to }: Arrow): boolean => depths.get(to)! < depths.get(from)!;
  const keys = arrows.map((arrow, index) => {
    const [v, w] = isBackward(arrow) ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
    const key = { v: `${v}`, w: `${w}`, name: `${index}` };
    if (v !== w) graph.setEdge(key, { ...arrow.label, labelpos: "c" });
    return key;
  });
  dagre.layout(graph);

  const nodes = boxes.map((box, index) => ({ ...box, ...rounded(graph.node(`${index}`)) }));
  const links = new Map<Arrow, Link>();
  for (const [index, arrow] of arrows.entries()) {
    if (arrow.from === arrow.to) continue;
    const edge = graph.edge(keys[index]);
    const [left, right] = [nodes[arrow.from], nodes[arrow.to]].sort((a, b) => a.x - b.x);
    const through = edge.points
      .slice(1, -1)
      .map(rounded)
      .sort((a, b) => a.x - b.x);
    links.set(arrow, { left, right, through, label: { ...arrow.label, ...rounded(edge) } });
  }
  const routes = route(nodes, [...links.values()]);
  const edges = arrows.map((arrow) => {
    const link = links.get(arrow);
    if (!link) return loopOn(nodes[arrow.from], arrow.label);
    const points = routes.get(link)!;
    return { points: link.left === nodes[arrow.from] ? points : points.reverse(), label: rounded(link.label) };
  });
  const { width, height } = graph.graph();
  return { width: Math.ceil(width), height: Math.ceil(height), nodes, edges };
}
