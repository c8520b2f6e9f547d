import type { Grammar } from "../grammar/model.js";
import { addLalrLookaheads } from "./lalr.js";
import { buildLr0 } from "./lr0.js";
import type { Automaton } from "./model.js";

/** Throws AutomatonTooLarge past the limits. */
export function buildAutomaton(grammar: Grammar): Automaton {
  return addLalrLookaheads(buildLr0(grammar));
}
