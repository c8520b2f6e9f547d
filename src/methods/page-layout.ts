/** Places the boxes and arrows of a directed graph, from left to right. */
import { createRequire } from "node:module";
import type * as Dagre from "@dagrejs/dagre";
import type { Layout, Point, Size } from "./page-model.js";

/** No two have the same ends. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly label: Size;
}

const MARGIN = 6;
const LOOP = 22;

function rounded({ x = 0, y = 0 }: Partial<Point>): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

/** An arch on top of a box, since dagre leaves room for a loop but does not join it to its box. */
function loopOn({ x, y, height }: Point & Size, label: Size): Layout["edges"][number] {
  const top = y - height / 2;
  const [left, right] = [x - LOOP, x + LOOP / 2];
  const points = [
    { x: right, y: top },
    { x: right, y: top - LOOP },
    { x: left, y: top - LOOP },
    { x: left, y: top },
  ];
  return { points, label: { x: right + 2 + label.width / 2, y: top - LOOP / 2 - 3 } };
}

export function layOut(boxes: readonly Size[], arrows: readonly Arrow[]): Layout {
  const dagre = createRequire(import.meta.url)("@dagrejs/dagre") as typeof Dagre;
  const graph = new dagre.Graph();
  graph.setGraph({
    rankdir: "LR",
    nodesep: LOOP + 8,
    edgesep: 8,
    ranksep: 30,
    marginx: MARGIN,
    marginy: LOOP + MARGIN,
  });
  boxes.forEach((box, index) => graph.setNode(`${index}`, { ...box }));
  for (const { from, to, label } of arrows)
    if (from !== to) graph.setEdge(`${from}`, `${to}`, { ...label, labelpos: "c" });
  dagre.layout(graph);

  const nodes = boxes.map((box, index) => ({ ...box, ...rounded(graph.node(`${index}`)) }));
  const edges = arrows.map(({ from, to, label }) => {
    if (from === to) return loopOn(nodes[from], label);
    const edge: Dagre.EdgeLabel = graph.edge(`${from}`, `${to}`);
    return { points: edge.points!.map(rounded), label: rounded(edge) };
  });
  const { width, height } = graph.graph() as Size;
  return { width: Math.ceil(width), height: Math.ceil(height), nodes, edges };
}
