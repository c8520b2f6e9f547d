import type { Grammar } from "../grammar/model.js";
import type { TableType } from "../grammar/settings.js";
import { buildCanonical } from "./canonical.js";
import { buildIelr } from "./ielr.js";
import { addLalrLookaheads } from "./lalr.js";
import { buildLr0 } from "./lr0.js";
import type { Automaton, StateGraph } from "./model.js";
import { addAllLookaheads, addFollowLookaheads } from "./simple-lookaheads.js";

const CONSTRUCTIONS: Record<TableType, (lr0: StateGraph, isComplete: boolean) => Automaton> = {
  lr0: addAllLookaheads,
  slr: addFollowLookaheads,
  lalr: addLalrLookaheads,
  ielr: buildIelr,
  "canonical-lr": (lr0) => buildCanonical(lr0),
};

/** Throws AutomatonTooLarge past the limits. Unless `isComplete`, only states with a choice need get lookaheads. */
export function buildAutomaton(grammar: Grammar, type: TableType, isComplete: boolean = true): Automaton {
  return CONSTRUCTIONS[type](buildLr0(grammar), isComplete);
}
