/** Settles an automaton's conflicts by Yacc's rules, and chooses default reductions. */
import { add, emptySet, has, intersects, members, remove, type BitSet } from "../support/bit-set.js";
import { ERROR, type Grammar, type RuleId, type SymbolId } from "../grammar/model.js";
import type { DefaultReductions, Settings } from "../grammar/settings.js";
import { hasChoice, transitionIndex, type Automaton, type State, type StateGraph, type StateId } from "./model.js";

/** A shift/reduce conflict that precedence settled. */
export interface Resolution {
  readonly rule: RuleId;
  readonly token: SymbolId;
  readonly outcome: "shift" | "reduce" | "error";
  /** Whether the levels were equal, so that associativity decided. */
  readonly byAssociativity: boolean;
}

/** A token with several actions even after precedence. The shift wins, else the first rule. */
export interface Conflict {
  readonly token: SymbolId;
  readonly hasShift: boolean;
  readonly rules: readonly RuleId[];
}

/** `targets` and `lookaheads` hold what precedence has left. */
export interface ParserState extends State {
  /** Its number in the automaton, which still has the states that precedence cut off. */
  readonly origin: StateId;
  /** One set for each reduction. Absent where the only action is a reduction that needs no token. */
  readonly lookaheads?: readonly BitSet[];
  /** The tokens that `%nonassoc` made errors. They beat every other action. */
  readonly errors: readonly SymbolId[];
  readonly resolutions: readonly Resolution[];
  readonly conflicts: readonly Conflict[];
  /** The reduction for all tokens that have no other action. */
  readonly defaultRule?: RuleId;
}

export interface Parser extends StateGraph<ParserState> {
  readonly automaton: Automaton;
  /** Of all states, also those cut off. */
  readonly resolutions: readonly Resolution[];
}

/** What precedence says of shifting `token` against reducing `rule`, if anything. */
export function comparePrecedence(grammar: Grammar, rule: RuleId, token: SymbolId): Resolution | undefined {
  const { precedenceToken } = grammar.rules[rule];
  const ofRule = precedenceToken === undefined ? undefined : grammar.symbols[precedenceToken].precedence;
  const ofToken = grammar.symbols[token].precedence;
  if (!ofRule || !ofToken) return undefined;
  if (ofRule.level !== ofToken.level) {
    return { rule, token, outcome: ofRule.level > ofToken.level ? "reduce" : "shift", byAssociativity: false };
  }
  if (ofToken.associativity === "precedence") return undefined;
  const outcome = ({ left: "reduce", right: "shift", nonassoc: "error" } as const)[ofToken.associativity];
  return { rule, token, outcome, byAssociativity: true };
}

/** Removes the losers from `shifts` and `lookaheads`, rule by rule in order. */
function applyPrecedence(
  grammar: Grammar,
  reductions: readonly RuleId[],
  lookaheads: BitSet[],
  shifts: BitSet,
): Resolution[] {
  const resolutions: Resolution[] = [];
  reductions.forEach((rule, index) => {
    if (!intersects(lookaheads[index], shifts)) return;
    const tokens = (lookaheads[index] = lookaheads[index].slice());
    for (const token of members(tokens.map((word, at) => word & shifts[at]))) {
      const resolution = comparePrecedence(grammar, rule, token);
      if (!resolution) continue;
      resolutions.push(resolution);
      if (resolution.outcome !== "shift") remove(shifts, token);
      if (resolution.outcome !== "reduce") remove(tokens, token);
    }
  });
  return resolutions;
}

export function findConflicts(
  reductions: readonly RuleId[],
  lookaheads: readonly BitSet[],
  shifts: BitSet,
): Conflict[] {
  const contested = shifts.map((taken, word) => {
    let twice = 0;
    for (const tokens of lookaheads) {
      twice |= taken & tokens[word];
      taken |= tokens[word];
    }
    return twice;
  });
  return members(contested).map((token) => ({
    token,
    hasShift: has(shifts, token),
    rules: reductions.filter((_, index) => has(lookaheads[index], token)),
  }));
}

/** For each reduction, the tokens on which the parser takes it. `blocked` holds the shifts and the errors. */
function winningTokens(lookaheads: readonly BitSet[], blocked: BitSet): BitSet[] {
  const taken = blocked.slice();
  return lookaheads.map((tokens) =>
    tokens.map((bits, word) => {
      const won = bits & ~taken[word];
      taken[word] |= bits;
      return won;
    }),
  );
}

/** The tokens that a state shifts or refuses outright. */
export function blockedTokens(
  { grammar, symbolOf }: StateGraph,
  targets: Int32Array,
  errors: readonly SymbolId[],
): BitSet {
  const tokens = emptySet(grammar.tokenCount);
  const shiftCount = transitionIndex(targets, symbolOf, grammar.tokenCount);
  for (let index = 0; index < shiftCount; index++) add(tokens, symbolOf[targets[index]]);
  for (const token of errors) add(tokens, token);
  return tokens;
}

/** For each of the state's reductions, the tokens on which the parser takes it, the default reduction aside. */
export function reducingTokens(parser: Parser, { lookaheads = [], targets, errors }: ParserState): BitSet[] {
  return lookaheads.length === 0 ? [] : winningTokens(lookaheads, blockedTokens(parser, targets, errors));
}

export function mostUsedRule(reductions: readonly RuleId[], won: readonly BitSet[]): RuleId | undefined {
  if (won.length === 1) return won[0].some((word) => word !== 0) ? reductions[0] : undefined;
  const counts = won.map((tokens) => members(tokens).length);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return most === 0 ? undefined : reductions[counts.indexOf(most)];
}

const NOTHING: readonly never[] = [];

function resolveState(automaton: Automaton, origin: StateId, policy: DefaultReductions): ParserState {
  const { grammar, symbolOf } = automaton;
  const { kernel, targets, reductions } = automaton.states[origin];
  const needsToken =
    hasChoice(automaton, automaton.states[origin]) ||
    (policy === "accepting" && reductions[0] >= grammar.starts.length);
  if (!needsToken) {
    return {
      kernel,
      targets,
      reductions,
      origin,
      lookaheads: undefined,
      errors: NOTHING,
      resolutions: NOTHING,
      conflicts: NOTHING,
      defaultRule: reductions.at(0),
    };
  }
  const shifts = blockedTokens(automaton, targets, NOTHING);
  const lookaheads = [...automaton.lookaheads[origin]];
  const resolutions = applyPrecedence(grammar, reductions, lookaheads, shifts);
  const errors = resolutions.filter(({ outcome }) => outcome === "error").map(({ token }) => token);
  const conflicts = findConflicts(reductions, lookaheads, shifts);
  const isKept = (target: StateId): boolean => symbolOf[target] >= grammar.tokenCount || has(shifts, symbolOf[target]);
  const keptTargets = resolutions.length === 0 ? targets : targets.filter(isKept);
  // A default reduction would leave the state before it could shift `error`.
  const takesDefault = policy === "most" && !has(shifts, ERROR);
  for (const token of errors) add(shifts, token);
  const defaultRule = takesDefault ? mostUsedRule(reductions, winningTokens(lookaheads, shifts)) : undefined;
  return { kernel, targets: keptTargets, reductions, origin, lookaheads, errors, resolutions, conflicts, defaultRule };
}

function withoutUnreachable(states: readonly ParserState[]): readonly ParserState[] {
  const isReached = new Uint8Array(states.length);
  const reached: StateId[] = [0];
  if (states.every(({ resolutions }) => resolutions.length === 0)) return states;
  for (const state of reached) {
    const { targets } = states[state];
    for (let index = 0; index < targets.length; index++) {
      if (isReached[targets[index]] === 0) reached.push(targets[index]);
      isReached[targets[index]] = 1;
    }
  }
  if (reached.length === states.length) return states;
  const kept = states.filter(({ origin }) => origin === 0 || isReached[origin] === 1);
  const renumbered = new Int32Array(states.length);
  kept.forEach(({ origin }, state) => (renumbered[origin] = state));
  return kept.map((state) => ({ ...state, targets: state.targets.map((target) => renumbered[target]) }));
}

export function resolveConflicts(
  automaton: Automaton,
  settings: Pick<Settings, "defaultReductions" | "keepsUnreachableStates">,
): Parser {
  const all = automaton.states.map((_, state) => resolveState(automaton, state, settings.defaultReductions));
  const states = settings.keepsUnreachableStates ? all : withoutUnreachable(all);
  return {
    grammar: automaton.grammar,
    items: automaton.items,
    states,
    symbolOf: Int32Array.from(states, ({ origin }) => automaton.symbolOf[origin]),
    automaton,
    resolutions: all.flatMap(({ resolutions }) => resolutions),
  };
}
