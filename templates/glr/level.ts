import {
  YY_CONFLICTS,
  YY_GLR_LIMIT,
  YY_STATES,
  yyconflictActions,
  yyruleLength,
  yyruleSymbol,
} from "../parser/generated.js";
import { yyactionOf, yygotoOf } from "../parser/lookup.js";
import type { YYParser } from "../parser/state.js";
import { yyaddEdge, yyedgesOf, yyheightOf, yyvertex, type YYEdge, type YYSplit, type YYVertex } from "./graph.js";
import { yysawToken } from "./past-tokens.js";
import { yyholds } from "./predicates.js";
import { yyemptySpan } from "./spans.js";

/** The winner of a conflict comes first. */
export function yyactionsOf(state: number, token: number): number[] {
  const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
  if (action < YY_CONFLICTS) return action === 0 ? [] : [action];
  const start = action - YY_CONFLICTS;
  return Array.from(yyconflictActions.subarray(start, yyconflictActions.indexOf(0, start)));
}

/** A rule to reduce from a vertex, and when its stack split off, or 0. */
interface YYReduction {
  readonly top: YYVertex;
  readonly rule: number;
  readonly split: number;
}

/** All that the stacks do on one token, up to shifting it. */
export class YYLevel {
  /** Each vertex that can shift the token, and the state that it would shift to. */
  readonly shifts: [YYVertex, number][] = [];
  readonly vertices: YYVertex[];
  /** The edges that reductions made, in order. */
  readonly derived: YYEdge[] = [];
  /** In a trial, the stacks that went below its floor: a vertex, and the state on top of that. */
  readonly exits: [YYVertex, number][] = [];
  /** The steps that it may still take. Below 0, it has stopped short. */
  stepsLeft: number;
  private readonly yy: YYParser;
  private readonly whole: YYSplit | undefined;
  private readonly floor: number;
  private readonly level: number;
  private readonly byState = new Map<number, YYVertex>();
  private readonly edgesByEnds = new Map<YYVertex, Map<YYVertex, YYEdge>>();
  /** The edges that span no token. */
  private readonly emptyEdges: YYEdge[] = [];
  /** Those of the vertices visited so far. */
  private readonly reductions: YYReduction[] = [];
  private readonly newEdges: [YYEdge, number][] = [];
  /** In a trial, how walks have come to each fork. */
  private forksSeen: Map<YYVertex, Set<number>> | undefined = undefined;

  /** Without `whole` it is a trial, which runs no predicate and stops at a shift. `tops` are left as they are. */
  constructor(yy: YYParser, tops: readonly YYVertex[], token: number, whole: YYSplit | undefined, floor = 0) {
    this.yy = yy;
    this.whole = whole;
    this.floor = floor;
    this.level = Math.max(0, tops[0]!.level);
    this.vertices = [...tops];
    this.stepsLeft = whole ? YY_GLR_LIMIT - whole.steps : 1e9;
    for (const top of this.vertices) {
      yyactionsOf(top.state, token).forEach((action, choice) => {
        if (action > 0) return this.shifts.push([top, action]);
        const reduction = { top, rule: -action, split: choice === 0 ? 0 : ++yy.time };
        this.reductions.push(reduction);
        return this.walk(reduction, top, [], yy.time);
      });
      if (!whole && this.shifts.length > 0) return;
      // An edge added to a vertex that was visited opens new paths for the reductions already done.
      for (const [edge, count] of this.newEdges) {
        for (let index = 0; index < count; index++)
          this.walkThrough(this.reductions[index]!, this.reductions[index]!.top, [], edge);
      }
      this.newEdges.length = 0;
    }
  }

  /** Reduces along each path whose edges are no later than `time`. */
  private walk(reduction: YYReduction, vertex: YYVertex, path: YYEdge[], time: number): void {
    const { rule } = reduction;
    if (path.length === yyruleLength[rule]) return this.reduce(reduction, vertex, path.slice().reverse());
    if (!vertex.edges) this.stepsLeft -= 6;
    const edges = yyedgesOf(this.yy, vertex);
    if (!this.whole && edges.length > 1 && vertex.level < this.level && this.wasSeen(vertex, rule, path.length)) return;
    for (const edge of edges) {
      if (edge.time > time || --this.stepsLeft < 0) break;
      path.push(edge);
      this.walk(reduction, edge.to, path, time);
      path.pop();
    }
  }

  /** The same for the paths that take `required`. Only empty edges lead to it, so no others are looked at. */
  private walkThrough(reduction: YYReduction, vertex: YYVertex, path: YYEdge[], required: YYEdge): void {
    if (path.length === yyruleLength[reduction.rule] || this.byState.get(vertex.state) !== vertex) return;
    for (const edge of this.emptyEdges) {
      if (edge.state !== vertex.state || edge.time >= required.time || --this.stepsLeft < 0) continue;
      path.push(edge);
      this.walkThrough(reduction, edge.to, path, required);
      path.pop();
    }
    if (required.state !== vertex.state || --this.stepsLeft < 0) return;
    path.push(required);
    this.walk(reduction, required.to, path, required.time);
    path.pop();
  }

  /** A trial needs only the ends of paths, so one way to a fork is as good as another. */
  private wasSeen(vertex: YYVertex, rule: number, depth: number): boolean {
    const forks = (this.forksSeen = this.forksSeen ?? new Map<YYVertex, Set<number>>());
    const ways = forks.get(vertex) ?? new Set<number>();
    const { size } = ways;
    forks.set(vertex, ways.add(depth * yyruleLength.length + rule));
    return ways.size === size;
  }

  private reduce({ rule, split: ownSplit }: YYReduction, below: YYVertex, children: YYEdge[]): void {
    const { yy, level, whole } = this;
    const state = yygotoOf(below.state, yyruleSymbol[rule]!);
    if (!whole && below.level < level && yyheightOf(yy, below) < this.floor)
      return void this.exits.push([below, state]);
    this.stepsLeft -= 3 + (children.length >> 2);
    if (whole && !yyholds(yy, whole, rule, below, children)) return; // #if predicates
    let split = ownSplit;
    let earlierSplit = 0;
    for (const child of children) {
      split = Math.max(split, child.split);
      earlierSplit = Math.max(earlierSplit, child.level === level ? child.earlierSplit : child.split);
    }
    const reading = { rule, children, split, earlierSplit };
    const known = this.byState.get(state);
    const vertex = known ?? yyvertex(state, level);
    if (!known) {
      this.byState.set(state, vertex);
      this.edgesByEnds.set(vertex, new Map());
      this.vertices.push(vertex);
    }
    const shared = this.edgesByEnds.get(vertex)!.get(below);
    if (shared) return void (whole && shared.readings!.push(reading));
    const edge = {
      to: below,
      state,
      level,
      time: ++yy.time,
      readings: [reading],
      isDone: false,
      value: undefined,
      location: children.length > 0 ? children[0]!.location : whole && yyemptySpan(whole, level),
      split,
      earlierSplit,
      sawToken: yysawToken(level, below, children),
      isDoomed: false,
    };
    this.stepsLeft -= children.length > 0 ? 4 : 10;
    yyaddEdge(vertex, edge);
    this.edgesByEnds.get(vertex)!.set(below, edge);
    this.derived.push(edge);
    if (below.level === level) this.emptyEdges.push(edge);
    if (known) this.newEdges.push([edge, this.reductions.length]);
  }
}
