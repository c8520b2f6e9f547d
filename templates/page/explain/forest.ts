/** Draws the parse tree, or as much of it as a step has built. */
import type { Step, Trace } from "../../../src/explain/methods/model.js";
import { shortened } from "../drawing.js";
import { drawForest, type TreeNode } from "../tree.js";
import { data, kindOf } from "./model.js";
import { fitted, reveal } from "./panes.js";

const MOST_NODES = 1500;
const MOST_LEVELS = 100;

/** How many levels from the roots down can be drawn. */
function levelsWithin({ nodes }: Trace, roots: readonly number[]): number {
  let [levels, count] = [0, 0];
  for (let level = roots; level.length > 0 && levels < MOST_LEVELS; levels++) {
    if ((count += level.length) > MOST_NODES) break;
    level = level.flatMap((node) => nodes[node].children ?? []);
  }
  return Math.max(levels, 1);
}

function draw(trace: Trace, roots: readonly number[], marks: ReadonlyMap<number, string>, label: string): HTMLElement {
  const convert = (node: number, levels: number): TreeNode => {
    const { symbol, children } = trace.nodes[node];
    const own = { label: shortened(symbol, 40), kind: `${kindOf(symbol)} ${marks.get(node) ?? ""}` };
    if (!children) return own;
    if (children.length === 0) return { ...own, children: [{ label: "ε", kind: "plain" }] };
    if (levels === 1) return { ...own, children: [{ label: "…", kind: "plain", tooltip: "Too large to draw" }] };
    return { ...own, children: children.map((child) => convert(child, levels - 1)) };
  };
  const levels = levelsWithin(trace, roots);
  const trees = roots.map((root) => convert(root, levels));
  return fitted(drawForest(trees, label));
}

/** The last `count` leaves, from the right. */
function lastLeaves({ nodes }: Trace, roots: readonly number[], count: number): number[] {
  const leaves: number[] = [];
  for (const waiting = [...roots]; waiting.length > 0 && leaves.length < count;) {
    const node = waiting.pop()!;
    if (nodes[node].children) waiting.push(...nodes[node].children);
    else leaves.push(node);
  }
  return leaves;
}

/** Bottom up, the handle's trees are the last. Top down, the symbols on the stack are the last leaves. */
function marksOf(trace: Trace, { forest, handle = [], stack }: Step): Map<number, string> {
  if (!data.isTopDown) return new Map(forest.slice(forest.length - handle.length).map((node) => [node, "handle"]));
  const predicted = lastLeaves(trace, forest, stack.filter((symbol) => symbol !== "$").length);
  return new Map(predicted.map((node, index) => [node, index === predicted.length - 1 ? "handle" : "predicted"]));
}

export function drawStepForest(trace: Trace, step: Step): HTMLElement {
  return draw(trace, step.forest, marksOf(trace, step), "The forest so far");
}

export function drawParseTree(trace: Trace, root: number): HTMLElement {
  const pane = draw(trace, [root], new Map(), "The parse tree");
  // The root is drawn last, and in a wide tree it may be far to the right.
  queueMicrotask(() => reveal(pane.querySelector(".node:last-child")));
  return pane;
}
