/** Draws a tree as lines of text. It does not recurse, since the tree of a long list is as deep as the list is long. */

export interface Margins {
  /** What stands before the node's label. */
  readonly lead: string;
  /** What the lines of its children start with. */
  readonly indent: string;
}

export interface TreeView<Node> {
  /** Called once for each line, from the top. */
  describe(node: Node): { readonly label: string; readonly children: readonly Node[] };
  /** Shortens the margins of a deep node, which would otherwise fill the page with a triangle of spaces. */
  shorten(margins: Margins, depth: number): Margins;
}

export function treeLines<Node>(root: Node, view: TreeView<Node>): string[] {
  const lines: string[] = [];
  const pending = [{ node: root, margins: { lead: "", indent: "" }, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, margins, depth } = next;
    const { lead, indent } = view.shorten(margins, depth);
    const { label, children } = view.describe(node);
    lines.push(lead + label);
    for (let index = children.length - 1; index >= 0; index--) {
      const [branch, trunk] = index === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      pending.push({
        node: children[index],
        margins: { lead: indent + branch, indent: indent + trunk },
        depth: depth + 1,
      });
    }
  }
  return lines;
}

/** The columns that each level adds to a margin. */
export const LEVEL_WIDTH = 3;
