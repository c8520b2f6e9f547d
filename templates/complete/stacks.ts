import { yyactionsOf } from "../glr/level.js";
import { yyfirstFitting } from "../parser/fallback.js";
import { YY_CONFLICTS, YY_STATES, yydefaultGoto, yyruleLength, yyruleSymbol } from "../parser/generated.js";
import { yyactionOf, yygotoOf } from "../parser/lookup.js";

// Completion runs the parser's tables on stacks of its own, which have no values and never change. So no action can
// run, and any token can be tried on any stack.

export interface YYStackNode {
  readonly state: number;
  /** How many tokens lie under it. */
  readonly level: number;
  /** There are several only where a GLR parser's stacks have joined. */
  readonly under: YYStackNode[];
  /** Pairs of a token and a nonterminal reduced onto this node, that are known to lead to no shift. */
  deadEnds: Set<number> | undefined;
}

export type YYStacks = readonly YYStackNode[];

/** A stack that takes a token, and the state that this leads to. */
export type YYShift = readonly [from: YYStackNode, state: number];

export interface YYEffort {
  steps: number;
  /** Past this many steps, only the winner of each conflict is followed. */
  stepsAllowed: number;
}

export function yystackNode(state: number, level: number, under: YYStackNode[]): YYStackNode {
  return { state, level, under, deadEnds: undefined };
}

/**
 * Makes all the reductions that a token sets off. A task takes some more symbols off a node and then goes to a
 * nonterminal. Each is done once for each edge, so that cycles end and ambiguity stays cubic.
 */
function yyshiftsInGraph(effort: YYEffort, tops: YYStacks, token: number): YYShift[] {
  const breadth = effort.steps > effort.stepsAllowed ? 1 : Infinity;
  const symbols = yydefaultGoto.length;
  const shifts: YYShift[] = [];
  const made = new Map<number, YYStackNode>();
  const tasksOf = new Map<YYStackNode, Set<number>>();
  const tasks: [YYStackNode, number][] = [];
  const plan = (node: YYStackNode, task: number): void => {
    const known = tasksOf.get(node) ?? new Set<number>();
    effort.steps += 4;
    if (known.has(task) || (task < symbols && node.deadEnds?.has(token * symbols + task))) return;
    tasksOf.set(node, known.add(task));
    tasks.push([node, task]);
  };
  const act = (node: YYStackNode): void => {
    for (const action of yyactionsOf(node.state, token).slice(0, breadth)) {
      if (action > 0) shifts.push([node, action]);
      else plan(node, yyruleLength[-action]! * symbols + yyruleSymbol[-action]!);
    }
  };
  tops.slice(0, breadth).forEach(act);
  for (const [node, task] of tasks) {
    if (task >= symbols) {
      for (const under of node.under.slice(0, breadth)) plan(under, task - symbols);
      continue;
    }
    const state = yygotoOf(node.state, task);
    const above = made.get(state) ?? yystackNode(state, tops[0]!.level, []);
    made.set(state, above);
    if (above.under.push(node) === 1) act(above);
    else for (const done of tasksOf.get(above) ?? []) if (done >= symbols) plan(node, done - symbols);
  }
  // A few notes on the way keep each wrong token from going down a deep stack again.
  const gotos = shifts.length > 0 ? [] : tasks.filter(([, task]) => task < symbols);
  for (const [node, task] of gotos.filter((_, index) => index % 32 === 31))
    (node.deadEnds ??= new Set()).add(token * symbols + task);
  return shifts;
}

/** The stacks that get to shift a token. Most tokens need only a few plain steps on one stack. */
export function yyshiftsOf(effort: YYEffort, tops: YYStacks, token: number): YYShift[] {
  if (tops.length > 1) return yyshiftsInGraph(effort, tops, token);
  let top = tops[0]!;
  for (const last = effort.steps + 64; effort.steps++ < last;) {
    const action = top.state < YY_STATES ? yyactionOf(top.state, token) : YY_STATES - top.state;
    if (action >= YY_CONFLICTS) break;
    if (action >= 0) return action > 0 ? [[top, action]] : [];
    let base = top;
    let length = yyruleLength[-action]!;
    for (; length > 0 && base.under.length === 1; length--) base = base.under[0]!;
    if (length > 0) break;
    top = yystackNode(yygotoOf(base.state, yyruleSymbol[-action]!), top.level, [base]);
  }
  return yyshiftsInGraph(effort, [top], token);
}

/** What a token of the input is taken as, itself or a fallback, and its shifts as that. */
export function yyshiftsOfInput(effort: YYEffort, tops: YYStacks, token: number): [number, YYShift[]] {
  let shifts: YYShift[] = [];
  const takenAs = yyfirstFitting(token, (each) => (shifts = yyshiftsOf(effort, tops, each)).length > 0);
  return [takenAs, shifts];
}

export function yyshifted(shifts: readonly YYShift[]): YYStacks {
  const tops: YYStackNode[] = [];
  for (const [from, state] of shifts) {
    const joined = tops.find((top) => top.state === state);
    if (joined) joined.under.push(from);
    else tops.push(yystackNode(state, from.level + 1, [from]));
  }
  return tops;
}

/** None if the token cannot come. */
export function yystacksAfter(effort: YYEffort, tops: YYStacks, token: number): YYStacks {
  return yyshifted(yyshiftsOfInput(effort, tops, token)[1]);
}
