import { formatCount } from "../../source/limits.js";
import { displayWidth, padEnd } from "../../source/width.js";
import { listTable, matrix, paragraph } from "./blocks.js";
import {
  ruleString,
  type Block,
  type LrConflict,
  type LrItem,
  type LrState,
  type LrSummary,
  type LrTables,
  type NamedGrammar,
  type Section,
} from "../methods/model.js";
import { someOf } from "../methods/wording.js";

/** Past either, only the kernels of states with conflicts are shown. */
const MOST_SHOWN = { states: 100, items: 1_000 };
const CONFLICTED_STATES_SHOWN = 10;

export function itemLines({ rules }: NamedGrammar, items: readonly LrItem[]): string[] {
  const texts = items.map(({ rule, dot }) => ruleString(rules[rule], dot));
  const width = texts.reduce((most, text) => Math.max(most, displayWidth(text)), 0);
  return items.map(({ lookaheads }, at) =>
    lookaheads ? `${padEnd(texts[at], width)}  [${someOf(lookaheads)}]` : texts[at],
  );
}

function stateText(grammar: NamedGrammar, { number, items, transitions }: LrState): string {
  const moves = transitions.map(({ symbol, target }) => `${symbol} to ${target}`);
  const lines = [...itemLines(grammar, items), ...(moves.length > 0 ? [`on ${someOf(moves, 12, ", ")}`] : [])];
  return [`State ${number}`, ...lines].join("\n  ");
}

function itemBlocks(grammar: NamedGrammar, { states, conflicts }: LrTables): Block[] {
  const show = (some: readonly LrState[]): Block[] =>
    some.length === 0
      ? []
      : [{ kind: "preformatted", text: some.map((each) => stateText(grammar, each)).join("\n\n") }];
  if (states.length <= MOST_SHOWN.states && states.flatMap(({ items }) => items).length <= MOST_SHOWN.items)
    return show(states);
  const conflicted = [...new Set(conflicts.filter(({ isSettled }) => !isSettled).map(({ state }) => states[state]))];
  const kernels = conflicted
    .slice(0, CONFLICTED_STATES_SHOWN)
    .map((state) => ({ ...state, items: state.items.filter(({ isKernel }) => isKernel) }));
  const sequel = kernels.length > 0 ? " These are the kernels of the first with conflicts." : "";
  return [
    paragraph(`There are ${formatCount(states.length)} states; --format json has them.${sequel}`),
    ...show(kernels),
  ];
}

function mergeSections(states: readonly LrState[]): Section[] {
  if (!states[0].mergedFrom) return [];
  const merged = states.filter(({ mergedFrom }) => mergedFrom!.length > 1);
  const rowOf = ({ number, mergedFrom }: LrState): string[] => [String(number), someOf(mergedFrom!.map(String))];
  const blocks =
    merged.length === 0
      ? [paragraph("No two LR(1) states have the same core.")]
      : listTable(["state", "LR(1) states"], merged, rowOf);
  return [{ id: "merges", heading: "Merged states", blocks }];
}

function conflictSections({ rules }: NamedGrammar, conflicts: readonly LrConflict[], total: number): Section[] {
  if (total === 0) return [];
  const spell = (action: string): string =>
    action.startsWith("r") ? `${action} (${someOf(ruleString(rules[Number(action.slice(1))]).split(" "))})` : action;
  const blocks = listTable(
    ["state", "token", "kind", "actions", "taken", "why"],
    conflicts.toSorted((a, b) => Number(a.isSettled) - Number(b.isSettled)),
    ({ state, token, kind, actions, chosen, reason }) => [
      String(state),
      token,
      kind,
      someOf(actions.map(spell), 4, ", "),
      chosen,
      reason,
    ],
    total,
  );
  return [{ id: "conflicts", heading: "Conflicts", blocks }];
}

export function lrSections(grammar: NamedGrammar, lr: LrTables): Section[] {
  const { states, conflicts } = lr;
  const nonterminals = new Set(grammar.nonterminals);
  const numbers = states.map(({ number }) => String(number));
  const table = matrix("state", numbers, [...grammar.tokens, ...nonterminals], (row, symbol) => {
    const { action, goto } = states[Number(row)];
    return nonterminals.has(symbol) ? [String(goto[symbol] ?? "")] : action[symbol];
  });
  return [
    { id: "items", heading: "Item sets and their transitions", blocks: itemBlocks(grammar, lr) },
    ...mergeSections(states),
    { id: "table", heading: "ACTION and GOTO", blocks: [table] },
    ...conflictSections(grammar, conflicts, conflicts.length),
  ];
}

export function lrSummarySections(
  grammar: NamedGrammar,
  { stateCount, conflicts, conflictCount }: LrSummary,
): Section[] {
  const text = `${formatCount(stateCount)} states are too many to list. tsyacc -v and --html report on a parser of any size.`;
  return [
    { id: "items", heading: "Item sets", blocks: [paragraph(text)] },
    ...conflictSections(grammar, conflicts, conflictCount),
  ];
}
