/** Compares the conflicts that remain with those the grammar expects. */
import { pushTo } from "../support/lists.js";
import { ruleText, type RuleId } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import type { Diagnostics, Note } from "../source/diagnostics.js";
import { plural } from "../source/limits.js";
import { countConflicts, neverReducedRules } from "./conflict-counts.js";
import type { Conflict, Parser } from "./resolve.js";

const KINDS = [
  { count: "shiftReduce", setting: "expect", label: "shift/reduce", category: "conflicts-sr" },
  { count: "reduceReduce", setting: "expectRr", label: "reduce/reduce", category: "conflicts-rr" },
] as const;

/** Explains the conflicts of one kind. It is called only for a diagnostic that will be shown. */
export type NotesFor = (kind: (typeof KINDS)[number]["label"]) => readonly Note[];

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

export function checkConflicts(parser: Parser, settings: Settings, diagnostics: Diagnostics, notesFor: NotesFor): void {
  const { fileName } = parser.grammar;
  const conflicts = parser.states.flatMap((state) => state.conflicts);
  const found = countConflicts(conflicts);
  checkRuleExpectations(parser, conflicts, diagnostics);
  // Declaring one kind means that there is none of the other.
  const anyExpectation = settings.expect ?? settings.expectRr;
  for (const { count, setting, label, category } of KINDS) {
    const expected = Number(settings[setting]?.value ?? 0);
    if (found[count] === expected) continue;
    if (!anyExpectation && !diagnostics.policy.isEnabled(category)) continue;
    const extras = { notes: found[count] > 0 ? notesFor(label) : [] };
    if (!anyExpectation) diagnostics.warn(category, fileName, plural(found[count], `${label} conflict`), extras);
    else
      diagnostics.reject(
        (settings[setting] ?? anyExpectation).span,
        `${label} conflicts: ${found[count]} found, ${expected} expected`,
        extras,
      );
  }
}

export function warnOfUnreducedRules(parser: Parser, settings: Settings, diagnostics: Diagnostics): void {
  const { grammar } = parser;
  for (const id of neverReducedRules(parser, settings.isGlr)) {
    const rule = grammar.rules[id];
    diagnostics.warn("other", rule.span, `rule useless in parser due to conflicts: \`${ruleText(grammar, rule)}\``);
  }
}
