import type { YYLocation } from "../common/token-types.js";
import { yystackLocation } from "../parser/choices.js";
import { YY_CONFLICTS, YY_STATES, yyconflictActions, yyruleLength, yyruleSymbol } from "../parser/generated.js";
import { yyactionOf, yygotoOf } from "../parser/lookup.js";
import type { YYParser } from "../parser/state.js";
import { yyholds } from "./predicates.js";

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
}

/** A symbol between two vertices: a token or an entry of the plain stack, which has a value, or ways to derive it. */
export interface YYEdge {
  readonly to: YYVertex;
  readonly state: number;
  readonly level: number;
  readonly symbol: number;
  /** Counts up as edges and splits are made. */
  readonly time: number;
  readings: YYReading[] | undefined;
  /** Whether `value` and `location` are known. */
  isDone: boolean;
  value: unknown;
  location: YYLocation | undefined;
  /** When the stack that first derived it split off, and the same leaving out its own level. They order readings. */
  readonly split: number;
  readonly earlierSplit: number;
}

export interface YYReading {
  readonly rule: number;
  readonly children: readonly YYEdge[];
  readonly split: number;
  readonly earlierSplit: number;
}

export function yyplainVertex(state: number, index: number): YYVertex {
  return { state, level: -1, index, edges: undefined, isSingle: true };
}

export function yyleafEdge(
  to: YYVertex,
  { state, level }: YYVertex,
  value: unknown,
  location: YYLocation | undefined,
): YYEdge {
  return {
    to,
    state,
    level,
    symbol: -1,
    time: 0,
    readings: undefined,
    isDone: true,
    value,
    location,
    split: 0,
    earlierSplit: 0,
  };
}

/** Entries of the plain stack become vertices only when a reduction reaches them. */
export function yyedgesOf(yy: YYParser, vertex: YYVertex): YYEdge[] {
  if (vertex.edges) return vertex.edges;
  const { index } = vertex;
  const [value, location] = [yy.values[index], yystackLocation(yy, index, index)];
  return (vertex.edges =
    index === 0 ? [] : [yyleafEdge(yyplainVertex(yy.states[index - 1]!, index - 1), vertex, value, location)]);
}

/** The winner of a conflict comes first. */
function yyactionsOf(state: number, token: number): number[] {
  const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
  if (action < YY_CONFLICTS) return action === 0 ? [] : [action];
  const start = action - YY_CONFLICTS;
  return Array.from(yyconflictActions.subarray(start, yyconflictActions.indexOf(0, start)));
}

/** All that the stacks do on one token, up to shifting it. */
export class YYLevel {
  /** Each vertex that can shift the token, and the state that it would shift to. */
  readonly shifts: [YYVertex, number][] = [];
  readonly vertices: YYVertex[];
  private readonly yy: YYParser;
  private readonly level: number;
  private readonly byState = new Map<number, YYVertex>();
  private readonly edgesByEnds = new Map<YYVertex, Map<YYVertex, YYEdge>>();
  /** The reductions of the vertices visited so far, with when they split off, or 0. */
  private readonly reductions: [YYVertex, number, number][] = [];
  private readonly newEdges: [YYEdge, number][] = [];
  private readonly isTrial: boolean;

  /** A trial runs no predicate. No reduction leads to a state that a token leads to, so `tops` are left as they are. */
  constructor(yy: YYParser, tops: readonly YYVertex[], token: number, isTrial: boolean) {
    this.yy = yy;
    this.level = Math.max(0, tops[0]!.level);
    this.vertices = [...tops];
    this.isTrial = isTrial;
    for (const vertex of this.vertices) {
      yyactionsOf(vertex.state, token).forEach((action, choice) => {
        if (action > 0) return this.shifts.push([vertex, action]);
        const split = choice === 0 ? 0 : ++yy.time;
        this.reductions.push([vertex, -action, split]);
        return this.walk(vertex, -action, split, [], undefined, yy.time);
      });
      // An edge added to a vertex that was visited opens new paths for the reductions already done.
      for (const [edge, count] of this.newEdges) {
        for (let index = 0; index < count; index++) this.walk(...this.reductions[index]!, [], edge, edge.time);
      }
      this.newEdges.length = 0;
    }
  }

  /** Reduces along each path whose edges are no later than `time`, and that takes `required` if that is given. */
  private walk(
    vertex: YYVertex,
    rule: number,
    split: number,
    path: YYEdge[],
    required: YYEdge | undefined,
    time: number,
  ): void {
    if (path.length === yyruleLength[rule])
      return required ? undefined : this.reduce(vertex, rule, split, [...path].reverse());
    if (required && vertex.level !== this.level) return;
    for (const edge of yyedgesOf(this.yy, vertex)) {
      if (edge.time > time) break;
      if (required && edge !== required && edge.to.level !== this.level) continue;
      path.push(edge);
      this.walk(edge.to, rule, split, path, edge === required ? undefined : required, time);
      path.pop();
    }
  }

  private reduce(below: YYVertex, rule: number, ownSplit: number, children: YYEdge[]): void {
    const { yy, level } = this;
    if (!this.isTrial && !yyholds(yy, rule, below, children)) return; // #if predicates
    let split = ownSplit;
    let earlierSplit = 0;
    for (const child of children) {
      split = Math.max(split, child.split);
      earlierSplit = Math.max(earlierSplit, child.level === level ? child.earlierSplit : child.split);
    }
    const reading = { rule, children, split, earlierSplit };
    const state = yygotoOf(below.state, yyruleSymbol[rule]!);
    const known = this.byState.get(state);
    const vertex = known ?? { state, level, index: -1, edges: [], isSingle: undefined };
    if (!known) {
      this.byState.set(state, vertex);
      this.edgesByEnds.set(vertex, new Map());
      this.vertices.push(vertex);
    }
    const shared = this.edgesByEnds.get(vertex)!.get(below);
    if (shared) return void (this.isTrial || shared.readings!.push(reading));
    const edge = {
      to: below,
      state,
      level,
      symbol: yyruleSymbol[rule]!,
      time: ++yy.time,
      readings: [reading],
      isDone: false,
      value: undefined,
      location: undefined,
      split,
      earlierSplit,
    };
    vertex.edges!.push(edge);
    this.edgesByEnds.get(vertex)!.set(below, edge);
    if (known) this.newEdges.push([edge, this.reductions.length]);
  }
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
