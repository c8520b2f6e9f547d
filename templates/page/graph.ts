/** Draws boxes and arrows that a layout has placed. */
import { svg } from "./dom.js";
import { drawing, shape, textWidth } from "./drawing.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface GraphNode {
  readonly title: string;
  readonly lines?: readonly string[];
  /** The lines from this one on are drawn faintly. */
  readonly faintFrom?: number;
  /** For a layout that could not measure the text itself. */
  readonly size?: Size;
  /** Classes of the style sheet, such as "current" or "marked". */
  readonly kind?: string;
  readonly href?: string;
  readonly tooltip?: string;
}

/** The point is its centre. */
export interface PlacedNode extends GraphNode, Point {}

export interface PlacedEdge {
  /** It runs from the first to the last, and bends towards those between. */
  readonly points: readonly Point[];
  /** The point is its centre. */
  readonly label?: Point & { readonly text: string };
  /** Classes of the style sheet, such as "dashed" or "marked". */
  readonly kind?: string;
}

export interface PlacedGraph extends Size {
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly PlacedEdge[];
}

const LINE = 18;
const PADDING = 10;

export function nodeSize({ title, lines = [], size }: GraphNode): Size {
  if (size) return size;
  const widest = [title, ...lines].reduce((most, line) => Math.max(most, textWidth(line)), 0);
  return { width: widest + 2 * PADDING, height: (lines.length + 1) * LINE + PADDING };
}

function drawNode(node: PlacedNode): SVGElement {
  const { width, height } = nodeSize(node);
  const [x, y] = [node.x - width / 2, node.y - height / 2];
  const kindOfLine = (index: number): string | undefined =>
    index === 0 ? "heading" : index > (node.faintFrom ?? Infinity) ? "faint" : undefined;
  return shape(
    node.href,
    `node ${node.kind ?? ""}`,
    node.tooltip !== undefined && svg("title", {}, node.tooltip),
    svg("rect", { x, y, width, height, rx: 7 }),
    [node.title, ...(node.lines ?? [])].map((line, index) =>
      svg("text", { x: x + PADDING, y: y + (index + 1) * LINE, class: kindOfLine(index) }, line),
    ),
  );
}

function drawEdge({ points, label, kind = "" }: PlacedEdge): SVGElement {
  const [before, tip] = points.slice(-2);
  const bends = points.slice(1, -1).map(({ x, y }, index) => {
    const next = points[index + 2];
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return shape(
    undefined,
    `edge ${kind}`,
    svg("path", { d: `M${points[0].x} ${points[0].y}${bends.join("")}L${tip.x} ${tip.y}` }),
    svg("polygon", { points: "0,0 -8,-3.5 -8,3.5", transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` }),
    label && svg("text", { x: label.x, y: label.y + 4, "text-anchor": "middle" }, label.text),
  );
}

export function drawGraph({ width, height, nodes, edges }: PlacedGraph, label: string): HTMLElement {
  return drawing(label, width, height, [edges.map(drawEdge), nodes.map(drawNode)]);
}
