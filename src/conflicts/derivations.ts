/** The smallest derivations that erase a symbol or make it begin with a token, and ways to read derivations. */
import { COMPLETE, type ItemId, type Items } from "../automaton/items.js";
import { addAll, emptySets, type BitSet } from "../support/bit-set.js";
import { firstSets } from "../grammar/first-follow.js";
import type { Grammar, Rule, SymbolId } from "../grammar/model.js";
import type { Derivation } from "./model.js";
import { CostQueue, remembered } from "./work.js";

/** No one could read a larger derivation, and code that walks one may recurse. */
const MOST_NODES = 500;

export function isReadable(derivation: Derivation): boolean {
  const nodes: (Derivation | "dot")[] = [derivation];
  for (const node of nodes) {
    if (node === "dot") continue;
    if (nodes.length + (node.children?.length ?? 0) > MOST_NODES) return false;
    nodes.push(...(node.children ?? []));
  }
  return true;
}

export function leavesOf(node: Derivation | "dot"): (SymbolId | "dot")[] {
  return node === "dot" ? [node] : (node.children?.flatMap(leavesOf) ?? [node.symbol]);
}

export function leaf(symbol: SymbolId): Derivation {
  return { symbol };
}

function emptyDerivations(grammar: Grammar): Map<SymbolId, Derivation> {
  const found = new Map<SymbolId, Derivation>();
  const missing = grammar.rules.map(({ rhs }) => rhs.length);
  const users = grammar.symbols.map((): Rule[] => []);
  for (const rule of grammar.rules) for (const symbol of rule.rhs) users[symbol].push(rule);
  const ready = grammar.rules.filter(({ rhs }) => rhs.length === 0);
  for (const { id, lhs, rhs } of ready) {
    if (found.has(lhs)) continue;
    found.set(lhs, { symbol: lhs, rule: id, children: rhs.map((symbol) => found.get(symbol)!) });
    for (const user of users[lhs]) if (--missing[user.id] === 0) ready.push(user);
  }
  return found;
}

export class Expansions {
  /** For each nullable symbol, a derivation of nothing. */
  readonly empty: ReadonlyMap<SymbolId, Derivation>;
  readonly #grammar: Grammar;
  readonly #items: Items;
  /** For each symbol, the items where it follows the dot and only nullable symbols precede. */
  readonly #corners: ItemId[][];
  readonly #leading = new Map<SymbolId, Map<SymbolId, Derivation>>();

  constructor(grammar: Grammar, items: Items) {
    this.#grammar = grammar;
    this.#items = items;
    this.empty = emptyDerivations(grammar);
    this.#corners = grammar.symbols.map(() => []);
    for (const { id } of grammar.rules) {
      for (let item = items.first[id]; items.next[item] !== COMPLETE; item++) {
        this.#corners[items.next[item]].push(item);
        if (!this.empty.has(items.next[item])) break;
      }
    }
  }

  /** For each symbol that can begin with the token, a short derivation that does. */
  leading(token: SymbolId): ReadonlyMap<SymbolId, Derivation> {
    return remembered(this.#leading, token, () => {
      const found = new Map<SymbolId, Derivation>();
      const queue = new CostQueue<{ cost: number; symbol: SymbolId; rule?: Rule }>();
      queue.push(0, { cost: 0, symbol: token });
      for (let entry = queue.pop(); entry; entry = queue.pop()) {
        const { symbol, rule } = entry;
        if (found.has(symbol)) continue;
        found.set(symbol, rule ? { symbol, rule: rule.id, children: this.expose(rule.rhs, found) } : leaf(symbol));
        for (const item of this.#corners[symbol]) {
          const user = this.#grammar.rules[this.#items.rule[item]];
          const cost = entry.cost + user.rhs.length;
          if (!found.has(user.lhs)) queue.push(cost, { cost, symbol: user.lhs, rule: user });
        }
      }
      return found;
    });
  }

  /** Erases symbols up to the first that `leading` can expand, and expands that one. */
  expose(symbols: readonly SymbolId[], leading: ReadonlyMap<SymbolId, Derivation>): Derivation[] {
    let isExposed = false;
    return symbols.map((symbol) => {
      if (isExposed) return leaf(symbol);
      isExposed = leading.has(symbol);
      return leading.get(symbol) ?? this.empty.get(symbol)!;
    });
  }

  /** Whether what follows the dot can begin with the token, else whether it can at least vanish. */
  outlook(item: ItemId, token: SymbolId): "begins" | "vanishes" | "blocks" {
    const leading = this.leading(token);
    for (const { next } = this.#items; next[item] !== COMPLETE; item++) {
      if (leading.has(next[item])) return "begins";
      if (!this.empty.has(next[item])) return "blocks";
    }
    return "vanishes";
  }

  /** The tokens that each symbol, and each rule, can begin with. */
  firstSets(): { ofSymbol: BitSet[]; ofRule: BitSet[] } {
    const { rules, tokenCount } = this.#grammar;
    const ofSymbol = firstSets(this.#grammar);
    const ofRule = emptySets(rules.length, tokenCount);
    this.#corners.forEach((items, symbol) => {
      for (const item of items) addAll(ofRule[this.#items.rule[item]], ofSymbol[symbol]);
    });
    return { ofSymbol, ofRule };
  }
}
