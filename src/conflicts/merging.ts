import { buildAutomaton } from "../automaton/build-automaton.js";
import { resolveConflicts, type Parser } from "../automaton/resolve.js";
import { AutomatonTooLarge } from "../automaton/size-guard.js";
import { pushTo } from "../support/lists.js";
import type { RuleId } from "../grammar/model.js";
import type { Settings, TableType } from "../grammar/settings.js";
import type { Finding } from "./model.js";

/** The rules of each conflict under another table type, by kernel and token. */
function conflictsUnder(
  type: TableType,
  { grammar }: Parser,
  settings: Settings,
): Map<string, (readonly RuleId[])[]> | undefined {
  try {
    const found = new Map<string, (readonly RuleId[])[]>();
    for (const { kernel, conflicts } of resolveConflicts(buildAutomaton(grammar, type), settings).states)
      for (const { token, rules } of conflicts) pushTo(found, `${kernel.join()} ${token}`, rules);
    return found;
  } catch (error) {
    if (error instanceof AutomatonTooLarge) return undefined;
    throw error;
  }
}

const STRONGER: Partial<Record<TableType, TableType>> = { lr0: "lalr", slr: "lalr", lalr: "ielr" };

/** Tells whether the next stronger table type has no conflict in place of this one. It is built at the first question. */
export function mergingTest(parser: Parser, settings: Settings): (finding: Finding) => boolean {
  const type = STRONGER[settings.tableType];
  let stronger: { conflicts: ReturnType<typeof conflictsUnder> } | undefined;
  return ({ state, token, items }) => {
    if (!type) return false;
    const { conflicts } = (stronger ??= { conflicts: conflictsUnder(type, parser, settings) });
    const remaining = conflicts?.get(`${parser.states[state].kernel.join()} ${token}`) ?? [];
    return (
      conflicts !== undefined &&
      !remaining.some((rules) => items.some((item) => rules.includes(parser.items.rule[item])))
    );
  };
}
