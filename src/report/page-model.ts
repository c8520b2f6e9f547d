/** The data that the HTML report embeds. The page's script shares these types, so this file imports nothing. */

/** An index into `ReportData.lists`. */
export type ListId = number;
export type PageItem = readonly [rule: number, dot: number];

export interface PageSymbol {
  readonly name: string;
  /** Where an alias hides it. */
  readonly identifier?: string;
  /** Its kind, code, type and precedence, in words. */
  readonly facts: string;
  readonly remark?: "useless in grammar" | "unused";
}

export interface PageRule {
  readonly lhs: number;
  readonly rhs: readonly number[];
  readonly line: number;
  readonly precedenceToken?: number;
  readonly remark?: "useless in grammar" | "useless due to conflicts";
}

export interface PageState {
  /** That of all transitions into it. */
  readonly symbol: number;
  readonly kernel: readonly PageItem[];
  /** States. */
  readonly shifts: ListId;
  readonly gotos: ListId;
  /** The lists hold tokens. */
  readonly reductions: readonly (readonly [rule: number, won: ListId, lost: ListId])[];
  readonly defaultRule?: number;
  readonly errors: ListId;
  /** `outcome` is an index into `ReportData.outcomes`. */
  readonly solved: readonly (readonly [rule: number, token: number, outcome: number])[];
}

export interface PageDerivation {
  readonly symbol: number;
  readonly rule?: number;
  readonly children?: readonly (PageDerivation | "dot")[];
}

export interface PageConflict {
  readonly state: number;
  readonly token: number;
  readonly kind: "shift/reduce" | "reduce/reduce";
  /** The winner, then the loser. */
  readonly items: readonly PageItem[];
  readonly derivations?: readonly PageDerivation[];
  readonly isUnifying: boolean;
  readonly ignoresPrecedence?: boolean;
  readonly advice: string;
}

export interface ReportData {
  readonly fileName: string;
  readonly tableType: string;
  readonly tokenCount: number;
  /** How many of the first rules accept. */
  readonly startCount: number;
  readonly symbols: readonly PageSymbol[];
  readonly rules: readonly PageRule[];
  readonly states: readonly PageState[];
  readonly counts: { readonly shiftReduce: number; readonly reduceReduce: number };
  readonly conflicts: readonly PageConflict[];
  /** Each distinct list of numbers once, as the steps from one number to the next, which have fewer digits. */
  readonly lists: readonly (readonly number[])[];
  /** What precedence decided, and why. */
  readonly outcomes: readonly string[];
}
