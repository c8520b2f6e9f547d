/** Compares the conflicts that remain with those the grammar expects. */
import { pushTo } from "../grammar/derivable.js";
import { ruleText, type RuleId } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { plural } from "../source/limits.js";
import { countConflicts, neverReducedRules, type ConflictCounts } from "./conflict-counts.js";
import type { Conflict, Parser } from "./resolve.js";

const KINDS = [
  { count: "shiftReduce", setting: "expect", label: "shift/reduce", category: "conflicts-sr" },
  { count: "reduceReduce", setting: "expectRr", label: "reduce/reduce", category: "conflicts-rr" },
] as const;

/** Which kinds of conflict the grammar has more or fewer of than it declares. */
export type UnexpectedKinds = Readonly<Record<keyof ConflictCounts, boolean>>;

function checkRuleExpectations(parser: Parser, conflicts: readonly Conflict[], diagnostics: Diagnostics): void {
  const byRule = new Map<RuleId, Conflict[]>();
  for (const conflict of conflicts) for (const rule of conflict.rules) pushTo(byRule, rule, conflict);
  for (const rule of parser.grammar.rules) {
    if (!rule.expect && !rule.expectRr) continue;
    const found = countConflicts(byRule.get(rule.id) ?? []);
    for (const { count, setting, label } of KINDS) {
      const expected = rule[setting]?.value ?? 0;
      if (found[count] !== expected)
        diagnostics.reject(
          rule.span,
          `${label} conflicts for rule ${rule.id}: ${found[count]} found, ${expected} expected`,
        );
    }
  }
}

export function checkConflicts(parser: Parser, settings: Settings, diagnostics: Diagnostics): UnexpectedKinds {
  const { fileName } = parser.grammar;
  const conflicts = parser.states.flatMap((state) => state.conflicts);
  const found = countConflicts(conflicts);
  const unexpected = { shiftReduce: false, reduceReduce: false };
  checkRuleExpectations(parser, conflicts, diagnostics);
  // Declaring one kind means that there is none of the other.
  const anyExpectation = settings.expect ?? settings.expectRr;
  for (const { count, setting, label, category } of KINDS) {
    const expected = Number(settings[setting]?.value ?? 0);
    if (found[count] === expected) continue;
    unexpected[count] = true;
    if (!anyExpectation) diagnostics.warn(category, fileName, plural(found[count], `${label} conflict`));
    else
      diagnostics.reject(
        (settings[setting] ?? anyExpectation).span,
        `${label} conflicts: ${found[count]} found, ${expected} expected`,
      );
  }
  return unexpected;
}

export function warnOfUnreducedRules(parser: Parser, settings: Settings, diagnostics: Diagnostics): void {
  const { grammar } = parser;
  for (const id of neverReducedRules(parser, settings.isGlr)) {
    const rule = grammar.rules[id];
    diagnostics.warn("other", rule.span, `rule useless in parser due to conflicts: \`${ruleText(grammar, rule)}\``);
  }
}
