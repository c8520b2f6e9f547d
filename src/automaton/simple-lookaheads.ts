/** The two constructions that are weaker than LALR(1), and that courses teach first. */
import { add, emptySet } from "../support/bit-set.js";
import { followSets } from "../grammar/first-follow.js";
import { isSelector } from "../grammar/model.js";
import type { Automaton, StateGraph } from "./model.js";

/** LR(0): a complete rule is reduced on every token that the grammar uses. */
export function addAllLookaheads(graph: StateGraph): Automaton {
  const { grammar, states } = graph;
  const tokens = emptySet(grammar.tokenCount);
  for (const { rhs } of grammar.rules)
    for (const symbol of rhs) if (symbol < grammar.tokenCount && !isSelector(grammar, symbol)) add(tokens, symbol);
  return { ...graph, lookaheads: states.map(({ reductions }) => reductions.map(() => tokens)) };
}

/** SLR(1): on the tokens that can follow its left side anywhere. */
export function addFollowLookaheads(graph: StateGraph): Automaton {
  const { grammar, states } = graph;
  const follow = followSets(grammar);
  return {
    ...graph,
    lookaheads: states.map(({ reductions }) => reductions.map((rule) => follow[grammar.rules[rule].lhs])),
  };
}
