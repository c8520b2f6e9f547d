/** The moves of the search for unifying examples, and the derivations that a series of them builds. */
import type { ItemId } from "../automaton/items.js";
import { successor, type StateGraph, type StateId } from "../automaton/model.js";
import type { RuleId, SymbolId } from "../grammar/model.js";
import type { Derivation } from "./model.js";
import type { SearchContext } from "./shortest.js";

export type Side = 0 | 1;

export type Move =
  /** Makes a side's derivation the child of a rule, at the item's dot. A side's first is the conflict's own item. */
  | { readonly kind: "enclose"; readonly side: Side; readonly item: ItemId }
  /** These three settle the first pending symbol. "match" does so on both sides. */
  | { readonly kind: "expand"; readonly side: Side; readonly rule: RuleId }
  | { readonly kind: "erase"; readonly side: Side }
  | { readonly kind: "match" };

interface Draft {
  symbol: SymbolId;
  rule?: RuleId;
  children?: readonly (Derivation | "dot")[];
}

/** What is still pending after the last move is erased. */
export function replay({ backward, expansions, token }: SearchContext, moves: readonly Move[], side: Side): Derivation {
  const { grammar, items } = backward.graph;
  const draftsOf = (rule: RuleId): Draft[] => grammar.rules[rule].rhs.map((symbol) => ({ symbol }));
  const erase = (draft: Draft): Draft => Object.assign(draft, expansions.empty.get(draft.symbol));
  const pending: Draft[] = [];
  let root: Derivation | undefined;
  let hasToken = false;
  for (const move of moves) {
    if (move.kind === "match") {
      const draft = pending.shift()!;
      if (!hasToken) Object.assign(draft, expansions.leading(token).get(draft.symbol));
      hasToken = true;
    } else if (move.side !== side) {
      continue;
    } else if (move.kind === "erase") {
      erase(pending.shift()!);
    } else if (move.kind === "expand") {
      const children = draftsOf(move.rule);
      Object.assign(pending.shift()!, { rule: move.rule, children });
      pending.unshift(...children);
    } else {
      const rule = items.rule[move.item];
      const dot = items.dot(move.item);
      const drafts = draftsOf(rule);
      const after = drafts.slice(root ? dot + 1 : dot);
      root = { symbol: grammar.rules[rule].lhs, rule, children: [...drafts.slice(0, dot), root ?? "dot", ...after] };
      pending.push(...after);
    }
  }
  pending.forEach(erase);
  return root!;
}

/** Whether precedence has left every transition that parsing the derivation from `state` takes. */
export function canParse(graph: StateGraph, state: StateId, { children = [] }: Derivation): boolean {
  let current: StateId | undefined = state;
  for (const child of children) {
    if (child === "dot") continue;
    if (!canParse(graph, current, child)) return false;
    current = successor(graph, current, child.symbol);
    if (current === undefined) return false;
  }
  return true;
}
