import type { YYLocation } from "../common/token-types.js";
import { yystackLocation } from "../parser/choices.js";
import type { YYParser } from "../parser/state.js";
import type { YYPending } from "./evaluate.js";
import type { YYPastToken } from "./past-tokens.js";

// Where the tables allow several actions, the stack becomes a graph (Tomita, with Nozohoor-Farshi's care for empty
// rules). Stacks that reach one state at one token share a vertex, so the work is polynomial.

export interface YYVertex {
  readonly state: number;
  /** How many tokens were shifted before it since the stack split, or -1 for an entry of the plain stack. */
  readonly level: number;
  /** The index of that entry. */
  readonly index: number;
  edges: YYEdge[] | undefined;
  /** Whether just one stack lies below it. Worked out once its level is complete. */
  isSingle: boolean | undefined;
  /** Whether each stack below it has a doomed edge. */
  isDoomed: boolean;
}

/** A symbol between two vertices: a token or an entry of the plain stack, which has a value, or ways to derive it. */
export interface YYEdge {
  readonly to: YYVertex;
  readonly state: number;
  readonly level: number;
  /** Counts up as edges and splits are made. */
  readonly time: number;
  readings: YYReading[] | undefined;
  /** Whether `value` is known. Until then, `location` has only the right start. */
  isDone: boolean;
  value: unknown;
  location: YYLocation | undefined;
  /** When the stack that first derived it split off, and the same leaving out its own level. They order readings. */
  readonly split: number;
  readonly earlierSplit: number;
  /** Whether that stack had needed the lookahead by then. */
  readonly sawToken: boolean;
  /** Whether a parse that uses it can only end in an ambiguity. */
  isDoomed: boolean;
}

export interface YYReading {
  readonly rule: number;
  readonly children: readonly YYEdge[];
  readonly split: number;
  readonly earlierSplit: number;
}

/** A parse from where its stack splits until there is one again. */
export interface YYSplit {
  /** The tops of the stacks, as they were when the lookahead was read. None once one stack is chosen. */
  tops: YYVertex[];
  /** The lookahead of each level. */
  readonly lookaheads: YYPastToken[];
  /** The location of the top of the plain stack. */
  readonly before: YYLocation | undefined;
  /** The work so far, which also bounds the size of the graph: a step adds no more than about 40 bytes. */
  steps: number;
  /** How many steps must be done before the parse may stop early. */
  patience: number;
  hasDoomedEdge: boolean;
  /** How often in a row the end of the input was shifted. */
  endLevels: number;
  /** What the chosen stack has to the right of the plain stack, the leftmost last. */
  readonly unsettled: YYEdge[];
  /** The edges whose actions are being run, the innermost last. */
  readonly pending: YYPending[];
}

export function yyvertex(state: number, level: number): YYVertex {
  return { state, level, index: -1, edges: undefined, isSingle: undefined, isDoomed: false };
}

export function yyplainVertex(state: number, index: number): YYVertex {
  return { state, level: -1, index, edges: undefined, isSingle: true, isDoomed: false };
}

/** A vertex's index in the plain stack, or as far above the top of that as its level says. */
export function yyheightOf(yy: YYParser, { level, index }: YYVertex): number {
  return level < 0 ? index : yy.top + level;
}

/** Most vertices have one edge, and an array that is pushed to takes room for seventeen. */
export function yyaddEdge(vertex: YYVertex, edge: YYEdge): void {
  if (vertex.edges) vertex.edges.push(edge);
  else vertex.edges = [edge];
}

export function yyaddLeaf(vertex: YYVertex, to: YYVertex, value: unknown, location: YYLocation | undefined): void {
  yyaddEdge(vertex, {
    to,
    state: vertex.state,
    level: vertex.level,
    time: 0,
    readings: undefined,
    isDone: true,
    value,
    location,
    split: 0,
    earlierSplit: 0,
    sawToken: false,
    isDoomed: false,
  });
}

/** Entries of the plain stack become vertices only when a reduction reaches them. */
export function yyedgesOf(yy: YYParser, vertex: YYVertex): YYEdge[] {
  const { edges, index } = vertex;
  if (edges || index === 0) return edges ?? [];
  const below = yyplainVertex(yy.states[index - 1]!, index - 1);
  yyaddLeaf(vertex, below, yy.values[index], yystackLocation(yy, index, index));
  return vertex.edges!;
}

/** Whether just one stack lies below a vertex. */
export function yyisSingle(top: YYVertex): boolean {
  const path: YYVertex[] = [];
  let vertex = top;
  for (; vertex.isSingle === undefined; vertex = vertex.edges![0]!.to) {
    // This also ends the walk on a cycle of empty rules.
    vertex.isSingle = false;
    if (vertex.edges!.length > 1) break;
    path.push(vertex);
  }
  for (const each of path) each.isSingle = vertex.isSingle;
  return top.isSingle!;
}
