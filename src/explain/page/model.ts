/** What the explain page's script is given. It imports these types, and no code, from `src`. */
import type { Section, Trace, Verdict } from "../methods/model.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Points are centres. Nodes and edges are in the order in which the layout was given them. */
export interface Layout extends Size {
  readonly nodes: readonly (Point & Size)[];
  readonly edges: readonly { readonly points: readonly Point[]; readonly label: Point }[];
}

export interface PageState {
  /** The kernel comes first. */
  readonly items: readonly string[];
  readonly kernelSize: number;
  readonly transitions: readonly (readonly [symbol: string, target: number])[];
  readonly hasConflict: boolean;
}

/** The whole of a small automaton. Its edges are the states' transitions, in order. */
export interface Diagram {
  /** For each state, the items that fit in its box. */
  readonly lines: readonly (readonly string[])[];
  readonly layout: Layout;
}

/** An ACTION and GOTO table, a predictive table or a matrix of relations. */
export interface Grid {
  readonly title: string;
  readonly legend: string;
  readonly columns: readonly string[];
  readonly rows: readonly GridRow[];
}

export interface GridRow {
  readonly name: string;
  readonly cells: readonly GridCell[];
}

export interface GridCell {
  readonly column: string;
  /** Several are a conflict. */
  readonly entries: readonly string[];
  /** Whether precedence settled a conflict here. */
  readonly isSettled?: boolean;
}

export interface ExplainData {
  readonly file: string;
  /** Absent without a method. */
  readonly methodTitle?: string;
  readonly isTopDown: boolean;
  readonly notes: readonly string[];
  readonly verdicts: readonly (Verdict & { readonly title: string })[];
  readonly tokens: readonly string[];
  readonly rules: readonly { readonly lhs: string; readonly text: string }[];
  /** Those that the page has no better way to show. */
  readonly sections: readonly Section[];
  readonly grid?: Grid;
  readonly states?: readonly PageState[];
  readonly diagram?: Diagram;
  readonly trace?: Trace;
}
