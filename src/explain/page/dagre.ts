/** The part of dagre that is used here. Its own declarations import without extensions, so they resolve to nothing. */
import { createRequire } from "node:module";
import type { Point, Size } from "./model.js";

interface EdgeKey {
  readonly v: string;
  readonly w: string;
  readonly name: string;
}

interface Graph {
  setGraph(options: Readonly<Record<string, string | number>>): void;
  setNode(name: string, size: Size): void;
  setEdge(key: EdgeKey, label: Size & { labelpos: "l" | "c" | "r" }): void;
  graph(): Size;
  node(name: string): Point;
  /** The label's place, and the path. */
  edge(key: EdgeKey): Partial<Point> & { points: Point[] };
}

interface Dagre {
  readonly Graph: new (options: { multigraph: boolean }) => Graph;
  layout(graph: Graph): void;
}

export function loadDagre(): Dagre {
  return createRequire(import.meta.url)("@dagrejs/dagre") as Dagre;
}
