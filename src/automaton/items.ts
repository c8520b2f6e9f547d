import type { Grammar, RuleId, SymbolId } from "../grammar/model.js";

/** A rule with a dot in it. The items of a rule are consecutive, so `item + 1` moves the dot. */
export type ItemId = number;

export const COMPLETE: SymbolId = -1;

export class Items {
  /** The symbol after each item's dot, or COMPLETE. */
  readonly next: Int32Array;
  readonly rule: Int32Array;
  /** Each rule's item with the dot at the start. */
  readonly first: Int32Array;
  readonly #grammar: Grammar;
  readonly #seen: Int32Array;
  readonly #scratch: Int32Array;
  #round = 0;

  constructor(grammar: Grammar) {
    const count = grammar.rules.reduce((sum, rule) => sum + rule.rhs.length + 1, 0);
    this.next = new Int32Array(count).fill(COMPLETE);
    this.rule = new Int32Array(count);
    this.first = new Int32Array(grammar.rules.length);
    let item = 0;
    for (const { id, rhs } of grammar.rules) {
      this.first[id] = item;
      this.next.set(rhs, item);
      this.rule.fill(id, item, (item += rhs.length + 1));
    }
    this.#grammar = grammar;
    this.#seen = new Int32Array(grammar.symbols.length);
    this.#scratch = new Int32Array(count);
  }

  dot(item: ItemId): number {
    return item - this.first[this.rule[item]];
  }

  /** The kernel, then the first item of each rule that it predicts, in no order. Valid until the next call. */
  unsortedClosure(kernel: ArrayLike<ItemId>): Int32Array {
    const { tokenCount, rulesOf } = this.#grammar;
    const { next, first } = this;
    const closure = this.#scratch;
    const seen = this.#seen;
    const round = ++this.#round;
    let size = 0;
    for (; size < kernel.length; size++) closure[size] = kernel[size];
    for (let index = 0; index < size; index++) {
      const symbol = next[closure[index]];
      if (symbol < tokenCount || seen[symbol] === round) continue;
      seen[symbol] = round;
      const rules: readonly RuleId[] = rulesOf[symbol];
      for (let each = 0; each < rules.length; each++) closure[size++] = first[rules[each]];
    }
    return closure.subarray(0, size);
  }

  /** In ascending order. */
  closure(kernel: ArrayLike<ItemId>): Int32Array {
    return this.unsortedClosure(kernel).slice().sort();
  }
}
