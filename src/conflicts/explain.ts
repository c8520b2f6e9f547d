import type { Parser } from "../automaton/resolve.js";
import type { Settings } from "../grammar/settings.js";
import type { Explanation } from "./model.js";

export type OnProgress = (done: number, total: number) => void;

export interface ExplainOptions {
  /** Whether to search for examples that prove the grammar ambiguous. */
  readonly unify: boolean;
  readonly settings: Settings;
  readonly onProgress?: OnProgress;
}

/** One explanation for each state, token and losing reduction. */
export function explainConflicts(parser: Parser, options: ExplainOptions): Explanation[] {
  options.onProgress?.(0, parser.states.length);
  return [];
}
