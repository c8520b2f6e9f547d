import { isSelector, tokensOf, UNDEFINED, type SymbolId } from "../../grammar/model.js";
import type { ParserPlan } from "./plan.js";

const [NEVER, LAST_RESORT, FREELY] = [0, 1, 2];

/** The tokens whose values reach the user's code: by a reference, or as the `$$` that starts out as `$1`. */
function tokensWithUsedValues({ grammar, code }: ParserPlan): Set<SymbolId> {
  const used = new Set<SymbolId>();
  const rules = grammar.rules.slice(grammar.starts.length);
  for (const rule of rules) {
    const midRules = rule.rhs.flatMap((symbol) =>
      grammar.symbols[symbol].isMidRule ? grammar.rules[grammar.rulesOf[symbol][0]] : [],
    );
    const steps = rule.steps ?? [rule, ...midRules].map(({ action }) => ({ action, parts: undefined }));
    for (const { action, parts } of steps) {
      const positions = (action?.bindings ?? [])
        .filter(({ reference }) => reference.sigil === "$")
        .map(({ position }) => position);
      const passesFirst = rule.steps ? !positions.includes("result") : !code.actions.get(rule.id)?.givesValue;
      for (const position of [...positions, ...(passesFirst ? [1] : [])]) {
        if (position !== "result") used.add(rule.rhs[parts ? (parts[position - 1]?.value ?? -1) : position - 1]);
      }
    }
  }
  return used;
}

/** For each token, whether a repair may insert it. One whose typed value is used needs an `%insert` to give that value. */
export function insertability(plan: ParserPlan): number[] {
  const { grammar, settings } = plan;
  const used = tokensWithUsedValues(plan);
  return tokensOf(grammar).map(({ id, tag, insert, destructor, avoidsInsertion }) => {
    const type = (tag ?? settings.valueType)?.text;
    const needsValue =
      (used.has(id) || destructor) && !["any", "unknown", "void", "undefined", undefined].includes(type);
    if (id <= UNDEFINED || isSelector(grammar, id) || (needsValue && !insert)) return NEVER;
    return avoidsInsertion ? LAST_RESORT : FREELY;
  });
}
