/** Thompson's construction, built from each pattern's end towards its start. */
import type { CharSet } from "./char-set.js";
import type { Pattern } from "./pattern.js";

/** Values of `label` that are no set. */
export const FORK = -1;
export const ACCEPT = -2;

/** A state of an automaton that is given whole: the rule that it accepts or 0, and each target with its characters. */
export interface GraphNode {
  readonly rule: number;
  readonly edges: readonly (readonly [number, CharSet])[];
}

export class Nfa {
  /** The distinct sets that states read. */
  readonly sets: CharSet[] = [];
  /** For each state: the index of the set that it reads, FORK or ACCEPT. */
  readonly label: number[] = [];
  readonly next: number[] = [];
  /** A fork's second way on. */
  readonly other: number[] = [];
  /** The number of the rule that each state is part of. */
  readonly rule: number[] = [];
  readonly #setIds = new Map<string, number>();
  readonly #knownSets = new Map<CharSet, number>();

  /** Adds the patterns one after another, read backwards if asked, and returns the first state. */
  add(rule: number, patterns: readonly Pattern[], isReversed: boolean = false): number {
    const state = (label: number, next: number, other: number = next): number => this.#state(rule, label, next, other);
    const chain = (parts: readonly Pattern[], next: number): number =>
      (isReversed ? parts : parts.toReversed()).reduce((rest, part) => build(part, rest), next);
    const build = (pattern: Pattern, next: number): number => {
      if (pattern.kind === "set") return state(this.#setId(pattern.set), next);
      if (pattern.kind === "sequence") return chain(pattern.parts, next);
      if (pattern.kind !== "repeat")
        return pattern.parts.map((part) => build(part, next)).reduce((a, b) => state(FORK, a, b));
      const { body, min, max } = pattern;
      let start = next;
      if (max === Infinity) {
        const loop = state(FORK, next);
        this.other[loop] = build(body, loop);
        start = min === 0 ? loop : this.other[loop];
      } else {
        for (let count = min; count < max; count++) start = state(FORK, build(body, start), next);
      }
      for (let count = max === Infinity ? 1 : 0; count < min; count++) start = build(body, start);
      return start;
    };
    return chain(patterns, state(ACCEPT, 0));
  }

  /**
   * Returns each node's state. Read backwards, the graph accepts at its first node. States that accept nothing count as
   * part of `owner`.
   */
  addGraph(nodes: readonly GraphNode[], owner: number, isReversed: boolean = false): number[] {
    const states = nodes.map(() => this.#state(owner, FORK, this.label.length, this.label.length));
    const branch = (node: number, to: number): void => {
      this.next[states[node]] = this.#state(owner, FORK, to, this.next[states[node]]);
    };
    nodes.forEach(({ rule, edges }, node) => {
      if (isReversed ? node === 0 : rule !== 0) branch(node, this.#state(rule || owner, ACCEPT, 0, 0));
      for (const [target, set] of edges) {
        const [from, to] = isReversed ? [target, node] : [node, target];
        branch(from, this.#state(owner, this.#setId(set), states[to], states[to]));
      }
    });
    return states;
  }

  #state(rule: number, label: number, next: number, other: number): number {
    this.label.push(label);
    this.next.push(next);
    this.other.push(other);
    return this.rule.push(rule) - 1;
  }

  #setId(set: CharSet): number {
    if (!this.#knownSets.has(set)) {
      const key = set.join();
      if (!this.#setIds.has(key)) this.#setIds.set(key, this.sets.push(set) - 1);
      this.#knownSets.set(set, this.#setIds.get(key)!);
    }
    return this.#knownSets.get(set)!;
  }
}
