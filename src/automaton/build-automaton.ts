import type { Grammar } from "../grammar/model.js";
import type { TableType } from "../grammar/settings.js";
import { addLalrLookaheads } from "./lalr.js";
import { buildLr0 } from "./lr0.js";
import type { Automaton } from "./model.js";

/** Throws AutomatonTooLarge past the limits. */
export function buildAutomaton(grammar: Grammar, type: TableType): Automaton {
  void type;
  return addLalrLookaheads(buildLr0(grammar));
}
