import type { ItemId } from "../automaton/items.js";
import type { StateId } from "../automaton/model.js";
import type { RuleId, SymbolId } from "../grammar/model.js";

/** A symbol, expanded by `rule` if it has one. "dot" marks the point of the conflict among the children. */
export interface Derivation {
  readonly symbol: SymbolId;
  readonly rule?: RuleId;
  readonly children?: readonly (Derivation | "dot")[];
}

export type Cause =
  "merging" | "weak-tables" | "mid-rule" | "dangling" | "precedence" | "empty-rule" | "ambiguity" | "lookahead";

/** Two actions that compete for one token in one state, and an example of each. */
export interface Explanation {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly kind: "shift/reduce" | "reduce/reduce";
  /** The item of the action that wins (the shift, else the state's first reduction), then the reduction that loses. */
  readonly items: readonly [ItemId, ItemId];
  /** For each item. Absent if the work allowed for a grammar ran out. */
  readonly derivations?: readonly [Derivation, Derivation];
  /** Whether both derive the same symbols from the same nonterminal, which proves the grammar ambiguous. */
  readonly isUnifying: boolean;
  /** Whether the example needs a transition that precedence removed, as no other leads to the conflict. */
  readonly ignoresPrecedence?: boolean;
  readonly cause: Cause;
  /** The likely cause and fix, in a sentence. */
  readonly advice: string;
}

/** What is known of a conflict before its cause is judged. */
export type Finding = Omit<Explanation, "cause" | "advice">;
