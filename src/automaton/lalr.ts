/**
 * LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982), whose
 * names for the relations are kept. It works on any state graph, so also on one whose states have been split.
 */
import { nullableSymbols } from "../grammar/analysis.js";
import { add, addAll, emptySets, wordsFor, type BitSet } from "../support/bit-set.js";
import { propagate } from "../support/digraph.js";
import type { RuleId } from "../grammar/model.js";
import { Gotos, type GotoId } from "./gotos.js";
import {
  hasChoice,
  kernelIndex,
  transitionIndex,
  type Automaton,
  type State,
  type StateGraph,
  type StateId,
} from "./model.js";
import { SizeGuard } from "./size-guard.js";

/** Read(p, A): the tokens that can be shifted after the goto, looking through nullable nonterminals. */
export function readSets(graph: StateGraph, gotos: Gotos, nullable: readonly boolean[]): BitSet[] {
  const { grammar, states, symbolOf } = graph;
  // Read depends on the goto's target alone, so it is worked out once for each state.
  const byState = emptySets(states.length, grammar.tokenCount);
  const reads: StateId[][] = [];
  states.forEach(({ targets }, state) => {
    if (symbolOf[state] < grammar.tokenCount) return;
    for (let index = 0; index < targets.length; index++) {
      const symbol = symbolOf[targets[index]];
      if (symbol < grammar.tokenCount) add(byState[state], symbol);
      else if (nullable[symbol]) (reads[state] ??= []).push(targets[index]);
    }
  });
  propagate(byState, reads);
  const sets = emptySets(gotos.count, grammar.tokenCount);
  sets.forEach((set, goto) => set.set(byState[gotos.to[goto]]));
  return sets;
}

/** Calls `visit` for each goto and each rule of its nonterminal, with the states that the rule passes through. */
function walkRules(
  graph: StateGraph,
  gotos: Gotos,
  rulesOf: readonly (readonly RuleId[])[],
  visit: (goto: GotoId, rule: RuleId, path: Int32Array) => void,
): void {
  const { grammar, states, symbolOf } = graph;
  const path = new Int32Array(grammar.rules.reduce((longest, { rhs }) => Math.max(longest, rhs.length), 0) + 1);
  // Most rules are one symbol long, so the first step is looked up rather than searched for.
  const firstStep = new Int32Array(grammar.symbols.length);
  for (let goto = 0; goto < gotos.count; goto++) {
    const origin = gotos.from[goto];
    if (goto === gotos.firstOf[origin]) {
      const { targets } = states[origin];
      for (let index = 0; index < targets.length; index++) firstStep[symbolOf[targets[index]]] = targets[index];
      path[0] = origin;
    }
    const rules = rulesOf[symbolOf[gotos.to[goto]]];
    for (let index = 0; index < rules.length; index++) {
      const { rhs } = grammar.rules[rules[index]];
      if (rhs.length > 0) path[1] = firstStep[rhs[0]];
      for (let step = 1; step < rhs.length; step++) {
        const { targets } = states[path[step]];
        path[step + 1] = targets[transitionIndex(targets, symbolOf, rhs[step])];
      }
      visit(goto, rules[index], path);
    }
  }
}

/** Follow(p, A): the tokens that can come after each goto. */
export function followSets(graph: StateGraph, gotos: Gotos): BitSet[] {
  const { grammar } = graph;
  const nullable = nullableSymbols(grammar);
  const follow = readSets(graph, gotos, nullable);
  const includes = new Array<GotoId[] | undefined>(gotos.count).fill(undefined);
  const endingInNonterminal = grammar.rulesOf.map((rules) =>
    rules.filter((rule) => (grammar.rules[rule].rhs.at(-1) ?? 0) >= grammar.tokenCount),
  );
  walkRules(graph, gotos, endingInNonterminal, (goto, rule, path) => {
    const { rhs } = grammar.rules[rule];
    for (let step = rhs.length - 1; step >= 0 && rhs[step] >= grammar.tokenCount; step--) {
      (includes[gotos.find(path[step], rhs[step])] ??= []).push(goto);
      if (!nullable[rhs[step]]) break;
    }
  });
  propagate(follow, includes);
  return follow;
}

/** Empty token sets for each state, if the limits leave room for them beside the follow sets. */
function setsByState({ grammar, states }: StateGraph, gotos: Gotos, countOf: (state: State) => number): BitSet[][] {
  const total = states.reduce((sum, state) => sum + countOf(state), 0);
  new SizeGuard().grow((states.length + gotos.count + total) * wordsFor(grammar.tokenCount));
  const sets = emptySets(total, grammar.tokenCount);
  let taken = 0;
  return states.map((state) => sets.slice(taken, (taken += countOf(state))));
}

/** Unless `isComplete`, a reduction that is its state's only action may be left without lookaheads, which is much quicker. */
export function addLalrLookaheads(graph: StateGraph, isComplete: boolean = true): Automaton {
  const { grammar, states } = graph;
  const gotos = new Gotos(graph);
  const lookaheads = setsByState(graph, gotos, ({ reductions }) => reductions.length);
  const follow = followSets(graph, gotos);
  const contested = new Set(states.flatMap((state) => (isComplete || hasChoice(graph, state) ? state.reductions : [])));
  const rulesOf = grammar.rulesOf.map((rules) => rules.filter((rule) => contested.has(rule)));
  // The lookback relation is never stored: each of its edges is used as it is found.
  walkRules(graph, gotos, rulesOf, (goto, rule, path) => {
    const state = path[grammar.rules[rule].rhs.length];
    addAll(lookaheads[state][states[state].reductions.indexOf(rule)], follow[goto]);
  });
  return { ...graph, lookaheads };
}

/** For each state, the LALR(1) lookaheads of each kernel item. */
export function lalrKernelLookaheads(graph: StateGraph): BitSet[][] {
  const { grammar, items, states } = graph;
  const gotos = new Gotos(graph);
  const lookaheads = setsByState(graph, gotos, ({ kernel }) => kernel.length);
  const follow = followSets(graph, gotos);
  walkRules(graph, gotos, grammar.rulesOf, (goto, rule, path) => {
    for (let dot = grammar.rules[rule].rhs.length; dot > 0; dot--)
      addAll(lookaheads[path[dot]][kernelIndex(states[path[dot]].kernel, items.first[rule] + dot)], follow[goto]);
  });
  return lookaheads;
}
