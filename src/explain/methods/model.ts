/**
 * What `explain(grammar, options)` in explain.ts gives, and `--format json` prints. Symbols go by name, and `$` is the
 * end of the input. A character token loses its quotes unless that would be ambiguous, so names are distinct.
 */

export const METHODS = ["lr0", "slr", "lalr", "lr1", "ll1", "rd", "op"] as const;
export type Method = (typeof METHODS)[number];
export type LrMethod = Extract<Method, "lr0" | "slr" | "lalr" | "lr1">;

export const METHOD_TITLES: Readonly<Record<Method, string>> = {
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  lr1: "LR(1)",
  ll1: "LL(1)",
  rd: "recursive descent",
  op: "operator precedence",
};

export interface ExplainOptions {
  /** Without one, every method gets a verdict and no more. */
  readonly method?: Method;
  /** The input to trace, as symbol numbers, without the end. */
  readonly tokens?: readonly number[];
  /** Said before the notes that `explain` adds. */
  readonly notes?: readonly string[];
}

export interface Explanation {
  readonly file: string;
  readonly method?: Method;
  readonly notes: readonly string[];
  readonly grammar: NamedGrammar;
  readonly sets: readonly SymbolSets[];
  /** Of the method, or of all. */
  readonly verdicts: readonly Verdict[];
  readonly lr?: LrTables;
  /** In place of `lr` when the automaton is too large to list. */
  readonly lrSummary?: LrSummary;
  readonly ll1?: PredictiveTable;
  readonly op?: OperatorTables;
  readonly trace?: Trace;
}

export interface NamedRule {
  readonly lhs: string;
  readonly rhs: readonly string[];
}

export interface NamedGrammar {
  readonly start: string;
  /** Those that the rules use, then `$`. */
  readonly tokens: readonly string[];
  readonly nonterminals: readonly string[];
  /** A rule's number is its index. Rule 0 is the added `S' → S`. */
  readonly rules: readonly NamedRule[];
}

export interface SymbolSets {
  readonly symbol: string;
  readonly nullable: boolean;
  readonly first: readonly string[];
  readonly follow: readonly string[];
}

export interface Verdict {
  readonly method: Method;
  /** "precedence": only thanks to precedence declarations. "unknown": the grammar is too large to tell. */
  readonly fits: "yes" | "precedence" | "no" | "unknown";
  readonly reason: string;
}

export interface LrItem {
  readonly rule: number;
  readonly dot: number;
  readonly isKernel: boolean;
  /** Of every item for LALR(1) and LR(1), and of complete items for SLR(1). */
  readonly lookaheads?: readonly string[];
}

export interface LrState {
  readonly number: number;
  readonly items: readonly LrItem[];
  readonly transitions: readonly { readonly symbol: string; readonly target: number }[];
  /** By token: `s5`, `r2` or `acc`. Several are a conflict, and the parser takes the first. */
  readonly action: Readonly<Record<string, readonly string[]>>;
  readonly goto: Readonly<Record<string, number>>;
  /** For LALR(1), the LR(1) states with this core, unless there are too many to build. */
  readonly mergedFrom?: readonly number[];
}

export interface LrConflict {
  readonly state: number;
  readonly token: string;
  readonly kind: "shift/reduce" | "reduce/reduce";
  /** All that compete, before precedence. */
  readonly actions: readonly string[];
  /** An action, or `error`. */
  readonly chosen: string;
  /** Whether precedence left at most one action. */
  readonly isSettled: boolean;
  readonly reason: string;
}

export interface LrTables {
  readonly states: readonly LrState[];
  readonly conflicts: readonly LrConflict[];
}

export interface LrSummary {
  readonly stateCount: number;
  readonly conflictCount: number;
  /** The first ones, those that precedence leaves before those that it settles. */
  readonly conflicts: readonly LrConflict[];
}

export interface PredictiveConflict {
  readonly nonterminal: string;
  readonly token: string;
  readonly kind: "FIRST/FIRST" | "FIRST/FOLLOW";
  readonly rules: readonly number[];
}

export interface Rewrite {
  /** What was done, in order. */
  readonly changes: readonly string[];
  /** A `.y` file; absent when it would be too large. */
  readonly text?: string;
  readonly isLl1: boolean;
}

export interface PredictiveTable {
  /** The rules to expand, by nonterminal and token. */
  readonly table: Readonly<Record<string, Readonly<Record<string, readonly number[]>>>>;
  readonly conflicts: readonly PredictiveConflict[];
  /** For a grammar that is not LL(1). */
  readonly rewrite?: Rewrite;
}

export type Relation = "<" | "=" | ">";

export interface OperatorTables {
  readonly sets: readonly {
    readonly symbol: string;
    readonly firstop: readonly string[];
    readonly lastop: readonly string[];
  }[];
  /** By left and right token. Several are a conflict. */
  readonly relations: Readonly<Record<string, Readonly<Record<string, readonly Relation[]>>>>;
  readonly conflicts: readonly {
    readonly left: string;
    readonly right: string;
    readonly relations: readonly Relation[];
    /** What precedence declarations made of it. */
    readonly chosen?: Relation | "error";
  }[];
  readonly functions?: { readonly f: Readonly<Record<string, number>>; readonly g: Readonly<Record<string, number>> };
  /** Forbids the functions, as in `f(a) > g(b) = f(c) > g(d) > f(a)`. */
  readonly cycle?: string;
}

/** Nodes never change, and steps share them. No node is twice in one forest. */
export interface TreeNode {
  readonly symbol: string;
  /** Indices into `Trace.nodes`. Empty for an empty rule; absent for a token, or a nonterminal not yet expanded. */
  readonly children?: readonly number[];
}

/** The parser's situation, and what it then does. */
export interface Step {
  /** Symbols, bottom first. For top-down methods, the predicted ones. */
  readonly stack: readonly string[];
  /** For LR methods, bottom first; one more than `stack`. */
  readonly states?: readonly number[];
  /** What remains, ending in `$`. */
  readonly input: readonly string[];
  readonly kind: "shift" | "reduce" | "expand" | "match" | "backtrack" | "error" | "accept";
  /** In words. */
  readonly action: string;
  readonly rule?: number;
  /** The top of the stack that is reduced: the handle, or the leftmost prime phrase. */
  readonly handle?: readonly string[];
  /** For operator precedence, between the topmost token and the next. */
  readonly relation?: Relation;
  /** The roots of the partial parse forest before the action, as indices into `Trace.nodes`. */
  readonly forest: readonly number[];
}

export interface Trace {
  readonly tokens: readonly string[];
  /** "stopped": the bound on steps was reached. "inapplicable": the method cannot run on this grammar. */
  readonly outcome: "accepted" | "refused" | "stopped" | "inapplicable";
  /** A sentence about the outcome. */
  readonly message: string;
  /** The first steps, of `stepCount`. */
  readonly steps: readonly Step[];
  readonly stepCount: number;
  readonly nodes: readonly TreeNode[];
  /** The root of an accepted input's tree. */
  readonly tree?: number;
  /** Sentential forms from the start symbol on; only the first of a very long derivation. */
  readonly derivation?: { readonly order: "leftmost" | "rightmost"; readonly forms: readonly (readonly string[])[] };
}

export type Block =
  | { readonly kind: "paragraph"; readonly text: string }
  | { readonly kind: "preformatted"; readonly text: string; readonly language?: string }
  | {
      readonly kind: "table";
      readonly head: readonly string[];
      readonly rows: readonly (readonly string[])[];
      /** Cells with a conflict. Their text shows it too. */
      readonly marked?: readonly (readonly [row: number, column: number])[];
    };

/** What `sectionsOf(explanation)` in sections.ts gives, for every format that people read. All text is plain. */
export interface Section {
  /** Distinct; lets a page put a drawing in a section's place. */
  readonly id:
    | "grammar"
    | "sets"
    | "verdicts"
    | "items"
    | "merges"
    | "table"
    | "conflicts"
    | "rewrite"
    | "operators"
    | "functions"
    | "trace"
    | "derivation"
    | "tree";
  readonly heading: string;
  readonly blocks: readonly Block[];
}

/** `E → E + T`, with a dot before position `dot` if one is given. */
export function ruleString({ lhs, rhs }: NamedRule, dot?: number): string {
  const words = dot === undefined ? rhs : rhs.toSpliced(dot, 0, "•");
  return `${lhs} → ${words.join(" ") || "ε"}`;
}
