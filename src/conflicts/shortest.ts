/**
 * Shortest examples, by the lookahead-sensitive paths of Isradisaikul and Myers (PLDI 2015, section 4). The search
 * runs from the conflict back to the start state, and so only has to remember whether the token is still owed.
 */
import { COMPLETE, type ItemId } from "../automaton/items.js";
import type { StateId } from "../automaton/model.js";
import type { SymbolId } from "../grammar/model.js";
import { UNREACHABLE, type BackwardGraph } from "./backward.js";
import { leaf, type Expansions } from "./derivations.js";
import type { Derivation } from "./model.js";
import { CostQueue, type Budget } from "./work.js";

export interface SearchContext {
  readonly backward: BackwardGraph;
  readonly expansions: Expansions;
  readonly token: SymbolId;
  readonly budget: Budget;
}

/** A rule that is under way at the conflict. */
interface Frame {
  readonly item: ItemId;
  /** How many symbols lie between the rule's start and the conflict. */
  readonly reach: number;
  /** Whether the token must come after the rule's end. */
  readonly owesToken: boolean;
}

export interface Spine {
  /** From the conflict's item out to an `$accept` rule. */
  readonly frames: readonly Frame[];
  /** The stack, from the conflict's state down to the start state. */
  readonly path: readonly StateId[];
}

interface Step {
  readonly state: StateId;
  readonly item: ItemId;
  readonly owesToken: boolean;
  readonly distance: number;
  readonly cost: number;
  readonly inner?: Step;
}

/** A symbol before the conflict costs as much as this many rules or later symbols. */
const PREFIX_COST = 4;

function spineOf({ backward }: SearchContext, last: Step): Spine {
  const steps: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.inner) steps.push(step);
  const frames: Frame[] = [];
  const path: StateId[] = [];
  for (const { state, item, owesToken, distance, inner } of steps.reverse()) {
    path[distance] = state;
    if (!inner || inner.distance === distance)
      frames.push({ item, owesToken, reach: distance + backward.graph.items.dot(item) });
  }
  return { frames, path };
}

/** The cheapest way to reach one of `starts` in `state` with the token next; along `path`, if one is given. */
export function findSpine(
  context: SearchContext,
  state: StateId,
  starts: readonly { readonly item: ItemId; readonly owesToken: boolean }[],
  path?: readonly StateId[],
): Spine | undefined {
  const { backward, expansions, token, budget } = context;
  const { grammar, items, states } = backward.graph;
  if (backward.depth[state] === UNREACHABLE) return undefined;
  let queue = new CostQueue<Step>();
  let isSettled = false;
  const offer = (step: Step): void => {
    const remaining = path ? path.length - 1 - step.distance : backward.depth[step.state];
    queue.push(step.cost + PREFIX_COST * remaining, step);
  };
  const restLength = (item: ItemId): number => grammar.rules[items.rule[item]].rhs.length - items.dot(item);
  for (const { item, owesToken } of starts) offer({ state, item, owesToken, distance: 0, cost: restLength(item) });
  const seen = new Set<number>();
  for (let inner = queue.pop(); inner && budget.left > 0; inner = queue.pop()) {
    const { state, item, owesToken, distance, cost } = inner;
    const { id, lhs } = grammar.rules[items.rule[item]];
    const isAtStart = item === items.first[id];
    // All rules of a nonterminal go on alike from their start.
    const subject = isAtStart ? items.first[grammar.rulesOf[lhs][0]] : item;
    const key = (subject * Math.max(states.length, path?.length ?? 0) + (path ? distance : state)) * 2 + +owesToken;
    if (seen.has(key)) continue;
    seen.add(key);
    // Once the token is there, any shortest way to the start will do, and no rival can be better.
    if (!path && !owesToken && !isSettled) {
      isSettled = true;
      queue = new CostQueue();
    }
    if (!isAtStart) {
      const earlier = path ? [path[distance + 1]] : backward.predecessors[state].slice(0, isSettled ? 1 : undefined);
      budget.spend(earlier.length);
      for (const state of earlier)
        offer({ state, item: item - 1, owesToken, distance: distance + 1, cost: cost + PREFIX_COST, inner });
    } else if (id < grammar.starts.length) {
      if (!owesToken) return spineOf(context, inner);
    } else {
      const parents = backward.itemsBefore(state, lhs);
      budget.spend(parents.length);
      for (const item of parents) {
        const outlook = owesToken ? expansions.outlook(item + 1, token) : "begins";
        if (outlook === "blocks") continue;
        offer({
          state,
          item,
          owesToken: outlook === "vanishes",
          distance,
          cost: cost + (isSettled ? 0 : restLength(item)),
          inner,
        });
      }
    }
  }
  return undefined;
}

/** The index of the frame whose rule yields the token. */
function supplierOf({ frames }: Spine): number {
  return frames.findIndex(({ owesToken }) => !owesToken);
}

/** Wraps `core`, which stands for the spine's first frame, in the frames up to `last`. */
export function enclose(context: SearchContext, spine: Spine, core: Derivation, last = supplierOf(spine)): Derivation {
  const { backward, expansions, token } = context;
  const { grammar, items } = backward.graph;
  let tree = core;
  for (let index = 1; index <= last; index++) {
    const { item } = spine.frames[index];
    const { id, lhs, rhs } = grammar.rules[items.rule[item]];
    const rest = rhs.slice(items.dot(item) + 1);
    const after = spine.frames[index - 1].owesToken
      ? expansions.expose(rest, expansions.leading(token))
      : rest.map(leaf);
    tree = { symbol: lhs, rule: id, children: [...rhs.slice(0, items.dot(item)).map(leaf), tree, ...after] };
  }
  return tree;
}

function derivationOf(context: SearchContext, spine: Spine, last?: number): Derivation {
  const { grammar, items } = context.backward.graph;
  const { item } = spine.frames[0];
  const { id, lhs, rhs } = grammar.rules[items.rule[item]];
  const children = rhs.map((symbol): Derivation | "dot" => leaf(symbol)).toSpliced(items.dot(item), 0, "dot");
  return enclose(context, spine, { symbol: lhs, rule: id, children }, last);
}

/** The innermost frames of two spines on one path that hold the token and derive one nonterminal from one place. */
function commonRoot({ backward }: SearchContext, first: Spine, second: Spine): [number, number] {
  const { grammar, items } = backward.graph;
  const placeOf = ({ item, reach }: Frame): number =>
    reach * grammar.symbols.length + grammar.rules[items.rule[item]].lhs;
  const places = new Map<number, number>();
  for (let index = first.frames.length - 1; index >= supplierOf(first); index--)
    places.set(placeOf(first.frames[index]), index);
  const index = second.frames.findIndex((frame) => !frame.owesToken && places.has(placeOf(frame)));
  return [places.get(placeOf(second.frames[index]))!, index];
}

export interface ShortestExample {
  readonly winner: ItemId;
  readonly derivations: readonly [Derivation, Derivation];
  /** Whether one stack allows both actions on the token, so that no kind of LR(1) table avoids the conflict. */
  readonly sharesPrefix: boolean;
  /** The item whose dot is before the part that yields the token after the losing reduction. */
  readonly follower: ItemId;
}

export function findShortest(
  context: SearchContext,
  state: StateId,
  winners: readonly ItemId[],
  loser: ItemId,
): ShortestExample | undefined {
  const { next } = context.backward.graph.items;
  const search = (starts: readonly ItemId[], path?: readonly StateId[]): Spine | undefined =>
    findSpine(
      context,
      state,
      starts.map((item) => ({ item, owesToken: next[item] === COMPLETE })),
      path,
    );
  let second = search([loser]);
  if (!second) return undefined;
  let first = search(winners, second.path);
  let sharesPrefix = true;
  if (!first) {
    first = search(winners);
    if (!first) return undefined;
    const alongFirst = search([loser], first.path);
    sharesPrefix = alongFirst !== undefined;
    second = alongFirst ?? second;
  }
  const roots = sharesPrefix ? commonRoot(context, first, second) : [];
  return {
    winner: first.frames[0].item,
    derivations: [derivationOf(context, first, roots[0]), derivationOf(context, second, roots[1])],
    sharesPrefix,
    follower: second.frames[supplierOf(second)].item + 1,
  };
}
