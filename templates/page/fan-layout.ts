/** Places a node between a column of nodes that lead to it and a column that it leads to. */
import { textWidth } from "./drawing.js";
import { nodeSize, type GraphNode, type PlacedEdge, type PlacedGraph, type PlacedNode } from "./graph.js";

/** A node that has only a title, and the edge that joins it to the middle. */
export interface Spoke {
  readonly node: GraphNode;
  readonly label?: string;
  readonly kind?: string;
}

const ROW = 36;
const CURVE = 70;
const MARGIN = 2;
const MOST_SPOKES = 12;

/** The first spokes, and a count of the rest. */
export function capped(spokes: readonly Spoke[]): readonly Spoke[] {
  if (spokes.length <= MOST_SPOKES) return spokes;
  const title = `${spokes.length - MOST_SPOKES + 1} more`;
  return [...spokes.slice(0, MOST_SPOKES - 1), { node: { title, kind: "plain" } }];
}

function widest(widths: readonly number[]): number {
  return widths.reduce((a, b) => Math.max(a, b), 0);
}

function measure(spokes: readonly Spoke[]): { boxes: number; labels: number; width: number } {
  const boxes = widest(spokes.map(({ node }) => nodeSize(node).width));
  const labels = widest(spokes.map(({ label = "" }) => textWidth(label))) + 24;
  return { boxes, labels, width: spokes.length === 0 ? 0 : boxes + labels + CURVE };
}

export function fanLayout(incoming: readonly Spoke[], middle: GraphNode, outgoing: readonly Spoke[]): PlacedGraph {
  const size = nodeSize(middle);
  const height = Math.max(size.height, incoming.length * ROW, outgoing.length * ROW) + 2 * MARGIN + 8;
  const centre = { x: MARGIN + measure(incoming).width + size.width / 2, y: height / 2 };
  const nodes: PlacedNode[] = [{ ...middle, ...centre }];
  const edges: PlacedEdge[] = [];

  const placeColumn = (spokes: readonly Spoke[], side: 1 | -1): void => {
    const { labels } = measure(spokes);
    const at = (distance: number): number => centre.x + side * (size.width / 2 + distance);
    spokes.forEach(({ node, label, kind }, index) => {
      const y = centre.y + (index - (spokes.length - 1) / 2) * ROW;
      nodes.push({ ...node, x: at(CURVE + labels + nodeSize(node).width / 2), y });
      const points = [
        { x: at(0), y: centre.y },
        { x: at(CURVE * 0.45), y: centre.y },
        { x: at(CURVE * 0.55), y },
        { x: at(CURVE * 1.2), y },
        { x: at(CURVE + labels), y },
      ];
      edges.push({
        points: side === 1 ? points : points.reverse(),
        label: label === undefined ? undefined : { text: label, x: at(CURVE + labels / 2 - 4), y: y - 10 },
        kind,
      });
    });
  };
  placeColumn(incoming, -1);
  placeColumn(outgoing, 1);
  return { width: centre.x + size.width / 2 + measure(outgoing).width + MARGIN, height, nodes, edges };
}
