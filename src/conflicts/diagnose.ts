/** Turns explanations into diagnostics. */
import type { Parser } from "../automaton/resolve.js";
import { pushTo } from "../support/lists.js";
import { ruleText } from "../grammar/model.js";
import type { Diagnostics, Note } from "../source/diagnostics.js";
import { plural } from "../source/limits.js";
import { adviceFor, listOf, rulesOf } from "./advice.js";
import { describeExample, summariseExample } from "./draw.js";
import type { Explanation } from "./model.js";

/** For each kind of conflict. */
const GROUPS_SHOWN = 10;

type Group = readonly Explanation[];

/** Each group begins with its best example. */
function groupBy(explanations: Group, keyOf: (explanation: Explanation) => string): Group[] {
  const groups = new Map<string, Explanation[]>();
  for (const explanation of explanations) pushTo(groups, keyOf(explanation), explanation);
  const merit = ({ derivations, isUnifying }: Explanation): number => Number(isUnifying) + (derivations ? 1 : 0);
  return [...groups.values()].map((group) => group.sort((a, b) => merit(b) - merit(a)));
}

/** Conflicts with the same key are likely to go away together. */
function causeKey(parser: Parser, explanation: Explanation): string {
  const [winner, loser] = rulesOf(parser, explanation);
  if (explanation.cause === "precedence") return `operators of ${loser.lhs}`;
  return explanation.kind === "shift/reduce"
    ? `${loser.id}`
    : `${winner.id} ${loser.id} ${explanation.cause === "merging"}`;
}

function tokenList({ grammar }: Parser, group: Group): string {
  const names = new Set(group.map(({ token }) => grammar.symbols[token].name));
  return `${names.size === 1 ? "token" : "tokens"} ${listOf([...names])}`;
}

/** Points at the winning rule and at the losing one. */
function ruleNotes(parser: Parser, explanation: Explanation): [Note, Note] {
  const { grammar, items } = parser;
  const rules = rulesOf(parser, explanation);
  const [winner, loser] = rules.map((rule, index) => ruleText(grammar, rule, items.dot(explanation.items[index])));
  return [
    [rules[0].span, `the parser ${explanation.kind === "shift/reduce" ? "shifts in" : "reduces"} \`${winner}\``],
    [rules[1].span, `but could reduce \`${loser}\``],
  ];
}

/** The notes for the diagnostic that counts one kind of conflict: the largest groups, and how many are left. */
export function summaryNotes(parser: Parser, explanations: Group): Note[] {
  const { grammar } = parser;
  const groups = groupBy(explanations, (explanation) => causeKey(parser, explanation)).sort(
    (a, b) => b.length - a.length,
  );
  const notes = groups.slice(0, GROUPS_SHOWN).flatMap((group): Note[] => {
    const [best] = group;
    const [winner, loser] = ruleNotes(parser, best);
    const extras = { details: summariseExample(grammar, best), help: adviceFor(parser, best.cause, group) };
    const scope =
      group.length === 1
        ? `on ${tokenList(parser, group)},`
        : `${plural(group.length, "conflict")} on ${tokenList(parser, group)}; in one,`;
    return [
      [winner[0], `${scope} ${winner[1]}`],
      [loser[0], loser[1], extras],
    ];
  });
  const hidden = groups.slice(GROUPS_SHOWN);
  if (hidden.length === 0) return notes;
  const rest = `${plural(hidden.flat().length, "more conflict")} in ${plural(hidden.length, "group")}`;
  return [...notes, [grammar.fileName, `${rest}; -v, --html and -Wcounterexamples show all`]];
}

/** A warning for each conflict. Those between two reductions of a state share one, whatever their tokens. */
export function warnOfCounterexamples(parser: Parser, explanations: Group, diagnostics: Diagnostics): void {
  const { grammar } = parser;
  const keyOf = ({ state, kind, token, items, cause }: Explanation): string =>
    `${state} ${items.join()} ${kind === "shift/reduce" ? token : cause}`;
  for (const group of groupBy(explanations, keyOf)) {
    const [best] = group;
    diagnostics.warn("counterexamples", grammar.fileName, `${best.kind} conflict on ${tokenList(parser, group)}`, {
      notes: ruleNotes(parser, best),
      details: describeExample(grammar, best),
      help: best.advice,
    });
  }
}
