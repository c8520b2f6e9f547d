/** Collects a parser's steps and trees, within bounds. */
import { END, type RuleId, type SymbolId } from "../../grammar/model.js";
import { formatCount } from "../../source/limits.js";
import type { Step, Trace, TreeNode } from "./model.js";
import type { Subject } from "./subject.js";
import { someOf } from "./wording.js";

export const TRACE_LIMITS = { tokens: 1_000, stepsRun: 200_000, stepsKept: 500, forms: 200 } as const;

type Order = NonNullable<Trace["derivation"]>["order"];

export class Recorder {
  readonly #subject: Subject;
  readonly #tokens: readonly SymbolId[];
  readonly #steps: Step[] = [];
  readonly #nodes: TreeNode[] = [];
  readonly #shared = new Map<string, number>();
  #stepCount = 0;
  /** How many nodes the kept steps need. */
  #nodesShown = 0;

  constructor(subject: Subject, tokens: readonly SymbolId[]) {
    this.#subject = subject;
    this.#tokens = tokens;
  }

  get canGoOn(): boolean {
    return this.#stepCount < TRACE_LIMITS.stepsRun;
  }

  tokenAt(position: number): SymbolId {
    return this.#tokens[position] ?? END;
  }

  /** The position after reading a token. A rule may read the end, which stays. */
  after(position: number): number {
    return Math.min(position + 1, this.#tokens.length);
  }

  /** `describe` is called at once, but only if the step is kept. */
  step(position: number, describe: () => Omit<Step, "input">): void {
    if (this.#stepCount++ >= TRACE_LIMITS.stepsKept) return;
    this.#steps.push({ ...describe(), input: this.#subject.spell([...this.#tokens.slice(position), END]) });
    this.#nodesShown = this.#nodes.length;
  }

  node(symbol: SymbolId, children?: readonly number[]): number {
    return this.#nodes.push({ symbol: this.#subject.names[symbol], ...(children && { children }) }) - 1;
  }

  /** The tree so far of a leftmost derivation. A missing rule leaves its nonterminal unexpanded. */
  treeOf(expansions: readonly (RuleId | undefined)[]): number {
    const { grammar, start } = this.#subject;
    const preorder: [SymbolId, number | undefined][] = [];
    for (let pending = [start], next = 0; pending.length > 0;) {
      const symbol = pending.pop()!;
      const rule = this.#subject.isToken(symbol) ? undefined : expansions[next++];
      const rhs = rule === undefined ? undefined : grammar.rules[rule].rhs;
      preorder.push([symbol, rhs?.length]);
      for (const each of rhs?.toReversed() ?? []) pending.push(each);
    }
    const built: number[] = [];
    for (const [place, [symbol, arity]] of [...preorder.entries()].reverse()) {
      const children = arity === undefined ? undefined : built.splice(built.length - arity).reverse();
      const key = `${place} ${symbol} ${children?.join() ?? "leaf"}`;
      if (!this.#shared.has(key)) this.#shared.set(key, this.node(symbol, children));
      built.push(this.#shared.get(key)!);
    }
    return built[0];
  }

  /** As in `* (token 3)`. */
  place(position: number): string {
    if (position >= this.#tokens.length) return "the end of the input";
    return `${this.#subject.names[this.#tokens[position]]} (token ${position + 1})`;
  }

  unexpected(position: number, expected: readonly SymbolId[]): string {
    const wanted = expected.length === 0 ? "" : `; expected ${someOf(this.#subject.spell(expected), 12, " or ")}`;
    return `Syntax error at ${this.place(position)}${wanted}.`;
  }

  end(outcome: Trace["outcome"], message: string): Trace {
    return {
      tokens: this.#subject.spell(this.#tokens),
      outcome,
      message,
      steps: this.#steps,
      stepCount: this.#stepCount,
      nodes: outcome === "accepted" ? this.#nodes : this.#nodes.slice(0, this.#nodesShown),
    };
  }

  stop(cause: string): Trace {
    return this.end("stopped", `Stopped after ${formatCount(this.#stepCount)} steps: ${cause}.`);
  }

  accept(tree: number, order?: Order): Trace {
    const derivation = order && { order, forms: this.#derive(tree, order) };
    return { ...this.end("accepted", "The input is accepted."), tree, ...(derivation && { derivation }) };
  }

  #derive(tree: number, order: Order): string[][] {
    const forms: string[][] = [];
    const isInner = (node: number): boolean => this.#nodes[node].children !== undefined;
    for (let form = [tree]; forms.length < TRACE_LIMITS.forms;) {
      forms.push(form.map((node) => this.#nodes[node].symbol));
      const at = order === "leftmost" ? form.findIndex(isInner) : form.findLastIndex(isInner);
      if (at < 0) break;
      form = [...form.slice(0, at), ...this.#nodes[form[at]].children!, ...form.slice(at + 1)];
    }
    return forms;
  }
}
