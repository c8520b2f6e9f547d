import { buildAutomaton } from "../automaton/build-automaton.js";
import { resolveConflicts, type Parser } from "../automaton/resolve.js";
import { AutomatonTooLarge } from "../automaton/size-guard.js";
import { pushTo } from "../grammar/derivable.js";
import type { RuleId } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import type { Finding } from "./model.js";

/** The rules of each of IELR's conflicts, by kernel and token. */
function ielrConflicts({ grammar }: Parser, settings: Settings): Map<string, (readonly RuleId[])[]> | undefined {
  try {
    const found = new Map<string, (readonly RuleId[])[]>();
    for (const { kernel, conflicts } of resolveConflicts(buildAutomaton(grammar, "ielr"), settings).states)
      for (const { token, rules } of conflicts) pushTo(found, `${kernel.join()} ${token}`, rules);
    return found;
  } catch (error) {
    if (error instanceof AutomatonTooLarge) return undefined;
    throw error;
  }
}

/** Tells whether IELR has no conflict in place of one of LALR's. IELR is built at the first question, if at all. */
export function mergingTest(parser: Parser, settings: Settings): (finding: Finding) => boolean {
  let ielr: { conflicts: ReturnType<typeof ielrConflicts> } | undefined;
  return ({ state, token, items }) => {
    if (settings.tableType !== "lalr") return false;
    const { conflicts } = (ielr ??= { conflicts: ielrConflicts(parser, settings) });
    const remaining = conflicts?.get(`${parser.states[state].kernel.join()} ${token}`) ?? [];
    return (
      conflicts !== undefined &&
      !remaining.some((rules) => items.some((item) => rules.includes(parser.items.rule[item])))
    );
  };
}
