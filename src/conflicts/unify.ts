/**
 * Searches for one string that has a derivation for each action, after Isradisaikul and Myers (PLDI 2015, section 5).
 * Two derivations grow outwards from the conflict. To the left they share a stack. To the right each has a list of
 * pending symbols, which are expanded until they match. They unify once both are whole and of one nonterminal.
 */
import type { ItemId } from "../automaton/items.js";
import type { StateId } from "../automaton/model.js";
import { has, intersects, type BitSet } from "../support/bit-set.js";
import type { SymbolId } from "../grammar/model.js";
import type { BackwardGraph } from "./backward.js";
import { isReadable, type Expansions } from "./derivations.js";
import type { Derivation } from "./model.js";
import { canParse, replay, type Move, type Side } from "./moves.js";
import { enclose, findSpine, type SearchContext } from "./shortest.js";
import { StateSets, type StateSet } from "./state-sets.js";
import { CostQueue, type Budget } from "./work.js";

/** One of the two derivations. */
interface Half {
  readonly root: SymbolId;
  /** How many symbols of the root's rule lie to the left of the shared stack. */
  readonly unread: number;
  /** A character for each symbol, so that lists are cheap to join and to compare. */
  readonly pending: string;
}

interface Configuration {
  readonly halves: readonly [Half, Half];
  readonly states: StateSet;
  /** Whether the conflict's token has been matched. */
  readonly hasToken: boolean;
  readonly cost: number;
  readonly move?: Move;
  readonly previous?: Configuration;
}

export interface UnifyingExample {
  readonly winner: ItemId;
  readonly derivations: readonly [Derivation, Derivation];
}

const SIDES = [0, 1] as const;
const LONGEST_PENDING = 60;
const COST = { symbol: 1, rule: 1, imbalance: 1, expandingEquals: 4 } as const;

/** What the searches in one parser share. */
export class Unifier {
  readonly backward: BackwardGraph;
  readonly expansions: Expansions;
  readonly sets: StateSets;
  readonly first: { readonly ofSymbol: readonly BitSet[]; readonly ofRule: readonly BitSet[] };
  /** Each rule's right side, as pending symbols. */
  readonly bodies: readonly string[];

  constructor(backward: BackwardGraph, expansions: Expansions) {
    this.backward = backward;
    this.expansions = expansions;
    this.sets = new StateSets(backward);
    this.first = expansions.firstSets();
    this.bodies = backward.graph.grammar.rules.map(({ rhs }) => rhs.map((id) => String.fromCharCode(id)).join(""));
  }

  find(
    state: StateId,
    token: SymbolId,
    winners: readonly ItemId[],
    loser: ItemId,
    budget: Budget,
  ): UnifyingExample | undefined {
    const { backward, expansions } = this;
    return new Search(this, { backward, expansions, token, budget }).run(state, winners, loser);
  }
}

class Search {
  readonly #shared: Unifier;
  readonly #context: SearchContext;
  readonly #queue = new CostQueue<Configuration>();
  readonly #seen = new Set<string>();

  constructor(shared: Unifier, context: SearchContext) {
    this.#shared = shared;
    this.#context = context;
  }

  run(state: StateId, winners: readonly ItemId[], loser: ItemId): UnifyingExample | undefined {
    const states = this.#shared.sets.of([state]);
    for (const item of winners) {
      const halves = [this.#halfAt(item, 0, ""), this.#halfAt(loser, 0, "")] as const;
      this.#offer({ halves, states, hasToken: false, cost: 0, move: { kind: "enclose", side: 0, item } });
    }
    for (let from = this.#queue.pop(); from && this.#context.budget.left > 0; from = this.#queue.pop()) {
      const [a, b] = from.halves;
      const key = `${String.fromCharCode(a.root, a.unread, b.root, b.unread, +from.hasToken, a.pending.length, b.pending.length)}${a.pending}${b.pending}${from.states.id}`;
      if (this.#isUnified(from)) {
        const example = this.#finish(from, loser);
        if (example) return example;
      }
      if (this.#seen.has(key)) continue;
      this.#seen.add(key);
      if (a.pending !== "" && b.pending !== "") this.#growRight(from);
      else this.#growLeft(from);
    }
    return undefined;
  }

  /** `skipped` symbols after the item's dot are derived already. */
  #halfAt(item: ItemId, skipped: number, pending: string): Half {
    const { grammar, items } = this.#context.backward.graph;
    const rule = items.rule[item];
    const unread = items.dot(item);
    return {
      root: grammar.rules[rule].lhs,
      unread,
      pending: pending + this.#shared.bodies[rule].slice(unread + skipped),
    };
  }

  #offer(next: Configuration): void {
    const [a, b] = next.halves;
    this.#context.budget.spend(1);
    const longest = Math.max(a.pending.length, b.pending.length);
    if (longest > LONGEST_PENDING) return;
    const symbols = longest + Math.max(a.unread, b.unread);
    const imbalance = Math.abs(a.pending.length - b.pending.length);
    this.#queue.push(next.cost + COST.symbol * symbols + COST.imbalance * imbalance, next);
  }

  #change(
    previous: Configuration,
    move: Move & { side: Side },
    half: Half,
    cost: number,
    states = previous.states,
  ): void {
    const { halves, hasToken } = previous;
    if (!hasToken && !this.#allowsToken(half.pending)) return;
    const changed = move.side === 0 ? ([half, halves[1]] as const) : ([halves[0], half] as const);
    this.#offer({ halves: changed, states, hasToken, cost: previous.cost + cost, move, previous });
  }

  #allowsToken(pending: string): boolean {
    for (let index = 0; index < pending.length; index++) {
      const symbol = pending.charCodeAt(index);
      if (has(this.#shared.first.ofSymbol[symbol], this.#context.token)) return true;
      if (!this.#context.expansions.empty.has(symbol)) return false;
    }
    return true;
  }

  #canVanish({ pending }: Half): boolean {
    for (let index = 0; index < pending.length; index++)
      if (!this.#context.expansions.empty.has(pending.charCodeAt(index))) return false;
    return true;
  }

  #isUnified({ halves: [a, b] }: Configuration): boolean {
    return a.root === b.root && a.unread === 0 && b.unread === 0 && this.#canVanish(a) && this.#canVanish(b);
  }

  /** Steps down the stack while both rules reach further, then puts a finished one inside another. */
  #growLeft(previous: Configuration): void {
    const { sets } = this.#shared;
    const { budget } = this.#context;
    const { halves, states, hasToken } = previous;
    if (halves[0].unread > 0 && halves[1].unread > 0) {
      const shorter = ({ root, unread, pending }: Half): Half => ({ root, unread: unread - 1, pending });
      const cost = previous.cost + COST.symbol;
      const earlier = sets.earlier(states, budget);
      this.#offer({ halves: [shorter(halves[0]), shorter(halves[1])], states: earlier, hasToken, cost, previous });
      return;
    }
    for (const side of SIDES) {
      const half = halves[side];
      // The other side has to grow anyway to match these symbols, so it goes first.
      if (half.unread > 0 || (halves[1 - side].unread === 0 && !this.#canVanish(half))) continue;
      for (const [item, holders] of sets.parents(states, half.root, budget))
        this.#change(
          previous,
          { kind: "enclose", side, item },
          this.#halfAt(item, 1, half.pending),
          COST.rule,
          holders,
        );
    }
  }

  /** Matches the first pending symbols, or rewrites one of them towards the other. */
  #growRight(previous: Configuration): void {
    const { first, bodies } = this.#shared;
    const { backward, expansions, token } = this.#context;
    const { halves, states, hasToken } = previous;
    const heads = halves.map(({ pending }) => pending.charCodeAt(0));
    const rests = halves.map(({ root, unread, pending }): Half => ({ root, unread, pending: pending.slice(1) }));
    const canMatch = hasToken || heads.every((head) => has(first.ofSymbol[head], token));
    const areEqual = heads[0] === heads[1];
    if (areEqual && canMatch) {
      const cost = previous.cost + COST.symbol;
      this.#offer({ halves: [rests[0], rests[1]], states, hasToken: true, cost, move: { kind: "match" }, previous });
    }
    for (const side of SIDES) {
      const { root, unread, pending } = rests[side];
      if (expansions.empty.has(heads[side])) this.#change(previous, { kind: "erase", side }, rests[side], 0);
      if (!canMatch) continue;
      const wanted = first.ofSymbol[heads[1 - side]];
      const cost = areEqual ? COST.expandingEquals : COST.rule;
      const rules = backward.graph.grammar.rulesOf[heads[side]];
      this.#context.budget.spend(rules.length / 16);
      for (const rule of rules) {
        if (hasToken ? intersects(first.ofRule[rule], wanted) : has(first.ofRule[rule], token))
          this.#change(
            previous,
            { kind: "expand", side, rule },
            { root, unread, pending: bodies[rule] + pending },
            cost,
          );
      }
    }
  }

  #finish(last: Configuration, loser: ItemId): UnifyingExample | undefined {
    const context = this.#context;
    const { graph } = context.backward;
    const moves: Move[] = [];
    for (let at: Configuration | undefined = last; at; at = at.previous) if (at.move) moves.push(at.move);
    const { item: winner } = moves.at(-1) as Move & { kind: "enclose" };
    moves.push({ kind: "enclose", side: 1, item: loser });
    moves.reverse();
    context.budget.spend(moves.length + last.states.members.length);
    const trees = SIDES.map((side) => replay(context, moves, side));
    if (!trees.every(isReadable)) return undefined;
    for (const state of last.states.members) {
      if (!trees.every((tree) => canParse(graph, state, tree))) continue;
      if (last.hasToken) return { winner, derivations: [trees[0], trees[1]] };
      // The two met before the token, so any context that brings it serves both.
      const spine = findSpine(context, state, [{ item: graph.items.first[trees[0].rule!], owesToken: true }]);
      if (!spine) continue;
      const [a, b] = trees.map((tree) => enclose(context, spine, tree));
      const start = spine.path[spine.frames.find(({ owesToken }) => !owesToken)!.reach];
      if (isReadable(a) && isReadable(b) && canParse(graph, start, a)) return { winner, derivations: [a, b] };
    }
    return undefined;
  }
}
