/** Draws a tree with its leaves in one row at the bottom, where they read as a sentence. */
import { svg } from "./dom.js";
import { drawing, shape, textWidth } from "./drawing.js";

export interface TreeNode {
  readonly label: string;
  /** Classes of the style sheet, such as "token" or "marked". */
  readonly kind?: string;
  readonly href?: string;
  readonly tooltip?: string;
  /** Whether it is only a mark among the leaves, with no line to its parent. */
  readonly isDetached?: boolean;
  readonly children?: readonly TreeNode[];
}

interface Sized {
  readonly node: TreeNode;
  readonly children: readonly Sized[];
  readonly box: number;
  readonly childrenWidth: number;
  readonly width: number;
  /** Leaves have 0. */
  readonly level: number;
}

const ROW = 42;
const BOX = 24;
const GAP = 8;

function measure(node: TreeNode): Sized {
  const children = (node.children ?? []).map(measure);
  const box = textWidth(node.label) + 14;
  const childrenWidth = children.reduce((sum, { width }) => sum + width, 0);
  const level = children.reduce((most, child) => Math.max(most, child.level + 1), 0);
  return { node, children, box, childrenWidth, width: Math.max(box + GAP, childrenWidth), level };
}

export function drawTree(root: TreeNode, label: string): HTMLElement {
  return drawForest([root], label);
}

export function drawForest(roots: readonly TreeNode[], label: string): HTMLElement {
  const trees = roots.map(measure);
  const topLevel = trees.reduce((most, { level }) => Math.max(most, level), 0);
  const lines: SVGElement[] = [];
  const boxes: SVGElement[] = [];
  const topOf = (level: number): number => (topLevel - level) * ROW + 2;

  /** Gives the middle of the node's box. */
  const place = ({ node, children, box, childrenWidth, width, level }: Sized, left: number): number => {
    let next = left + (width - childrenWidth) / 2;
    const ends = children
      .map((child) => ({ child, x: place(child, (next += child.width) - child.width) }))
      .filter(({ child }) => !child.node.isDetached);
    const middle = ends.length === 0 ? left + width / 2 : (ends[0].x + ends.at(-1)!.x) / 2;
    // Standing right above a child that is near the middle spares its line a kink.
    const wanted = ends.find((end) => Math.abs(end.x - middle) < BOX)?.x ?? middle;
    const x = Math.min(Math.max(wanted, left + (box + GAP) / 2), left + width - (box + GAP) / 2);
    const y = topOf(level);
    for (const end of ends) {
      const isBelow = Math.abs(end.x - x) < box / 2 - 4;
      const from = isBelow && ends.length === 1 ? end.x : x;
      const d = `M${from} ${y + BOX}v${(ROW - BOX) / 2}H${end.x}V${topOf(end.child.level)}`;
      lines.push(svg("path", { class: "branch", d }));
    }
    boxes.push(
      shape(
        node.href,
        `node ${node.kind ?? ""}`,
        node.tooltip !== undefined && svg("title", {}, node.tooltip),
        svg("rect", { x: x - box / 2, y, width: box, height: BOX, rx: 6 }),
        svg("text", { x, y: y + 16.5, "text-anchor": "middle" }, node.label),
      ),
    );
    return x;
  };
  let right = 0;
  for (const tree of trees) place(tree, (right += tree.width) - tree.width);
  return drawing(label, right, topOf(0) + BOX + 2, [lines, boxes]);
}
