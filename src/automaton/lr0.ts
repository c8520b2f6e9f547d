import { emptySet } from "../support/bit-set.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/model.js";
import { COMPLETE, Items, type ItemId } from "./items.js";
import type { State, StateGraph, StateId } from "./model.js";
import { SizeGuard } from "./size-guard.js";

const NONE = -1;

/** Numbers kernels in the order in which they are first seen. */
class KernelTable {
  readonly kernels: ItemId[][] = [];
  readonly symbols: SymbolId[] = [];
  /** Most transitions lead to a kernel of one item, which needs no hashing. */
  readonly #bySingleItem: Int32Array;
  readonly #byHash = new Map<number, StateId[]>();

  constructor(itemCount: number) {
    this.#bySingleItem = new Int32Array(itemCount).fill(NONE);
  }

  add(kernel: ItemId[], symbol: SymbolId): StateId {
    this.symbols.push(symbol);
    return this.kernels.push(kernel) - 1;
  }

  /** The state whose kernel is the list that starts at `head` and goes on through `link`, with its dots moved. */
  intern(head: ItemId, link: Int32Array, symbol: SymbolId): StateId {
    if (link[head] === NONE) {
      const known = this.#bySingleItem[head];
      return known === NONE ? (this.#bySingleItem[head] = this.add([head + 1], symbol)) : known;
    }
    const kernel: ItemId[] = [];
    let hash = 0;
    for (let item = head; item !== NONE; item = link[item]) {
      kernel.push(item + 1);
      const mixed = Math.imul(item + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
    }
    sortAscending(kernel);
    const candidates = this.#byHash.get(hash) ?? [];
    for (const state of candidates) if (sameItems(this.kernels[state], kernel)) return state;
    const state = this.add(kernel, symbol);
    this.#byHash.set(hash, [...candidates, state]);
    return state;
  }
}

function sortAscending(list: number[]): void {
  if (list.length > 32) return void list.sort((a, b) => a - b);
  for (let index = 1; index < list.length; index++) {
    const value = list[index];
    let hole = index;
    for (; hole > 0 && list[hole - 1] > value; hole--) list[hole] = list[hole - 1];
    list[hole] = value;
  }
}

function sameItems(a: readonly ItemId[], b: readonly ItemId[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The LR(0) automaton, numbered breadth first with successors in symbol order. */
export function buildLr0(grammar: Grammar): StateGraph {
  const items = new Items(grammar);
  const guard = new SizeGuard();
  const table = new KernelTable(items.next.length);
  table.add(
    grammar.starts.map((_, rule) => items.first[rule]),
    0,
  );

  // The items of a closure that have the same symbol after the dot form a linked list.
  const head = new Int32Array(grammar.symbols.length).fill(NONE);
  const link = new Int32Array(items.next.length);
  const present = emptySet(grammar.symbols.length);

  const expand = (kernel: readonly ItemId[]): State => {
    const closure = items.unsortedClosure(kernel);
    guard.grow(closure.length);
    const reductions: RuleId[] = [];
    let count = 0;
    for (let index = closure.length - 1; index >= 0; index--) {
      const item = closure[index];
      const symbol = items.next[item];
      if (symbol === COMPLETE) {
        reductions.push(items.rule[item]);
        continue;
      }
      if (head[symbol] === NONE) count++;
      present[symbol >>> 5] |= 1 << symbol;
      link[item] = head[symbol];
      head[symbol] = item;
    }
    sortAscending(reductions);
    const targets = new Int32Array(count);
    for (let word = 0, done = 0; done < count; word++) {
      for (let bits = present[word]; bits !== 0; bits &= bits - 1) {
        const symbol = word * 32 + 31 - Math.clz32(bits & -bits);
        targets[done++] = table.intern(head[symbol], link, symbol);
        head[symbol] = NONE;
      }
      present[word] = 0;
    }
    return { kernel, targets, reductions };
  };

  const states: State[] = [];
  while (states.length < table.kernels.length) {
    states.push(expand(table.kernels[states.length]));
    guard.checkStates(table.kernels.length);
  }
  return { grammar, items, states, symbolOf: Int32Array.from(table.symbols) };
}
