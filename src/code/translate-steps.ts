/** The statements of a whole rule, which after inlining may have several actions. */
import type { Action, Rule } from "../grammar/model.js";
import type { ParsedCode } from "./parse-code.js";
import { text, type Text } from "../source/text.js";
import { frameOf, stackValue, translateAction, type TranslatedAction, type Translator } from "./translate-action.js";

export function actionsOf({ action, steps = [] }: Rule): Action[] {
  return [action, ...steps.map((step) => step.action)].filter((each) => each !== undefined);
}

/** `bodies` has the actions that do something. Gives nothing if reducing the rule takes no code. */
export function translateSteps(
  rule: Rule,
  bodies: ReadonlyMap<Action, ParsedCode>,
  translator: Translator,
): TranslatedAction | undefined {
  const { action, steps, rhs } = rule;
  if (!steps)
    return action && bodies.has(action)
      ? translateAction(bodies.get(action)!, action, rule, frameOf(rhs.length, action.depth), translator)
      : undefined;
  const statements = steps.flatMap(({ action: own, parts, slot }): Text[] => {
    const cleared = parts.length === 0 ? [[`${stackValue(slot.value)} = undefined;`]] : [];
    if (!own || !bodies.has(own)) return cleared;
    const translated = translateAction(
      bodies.get(own)!,
      own,
      rule,
      { first: slot.first, parts, result: slot },
      translator,
    );
    return [...cleared, ["{"], ...translated.statements.map((statement) => text`  ${statement}`), ["}"]];
  });
  const { value } = steps[steps.length - 1].slot;
  if (value !== 0) statements.push([`${stackValue(0)} = ${stackValue(value)};`]);
  return statements.length > 0 ? { statements, locals: [], givesValue: true } : undefined;
}
