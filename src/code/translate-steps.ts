/** The statements of a whole rule, which after inlining may have several actions. */
import type { Action, Rule, Step } from "../grammar/model.js";
import { textOf } from "../source/source-file.js";
import { text } from "../source/text.js";
import type { Translated, TranslatedAction } from "./model.js";
import type { ParsedCode } from "./parse-code.js";
import { frameOf, stackValue, translateAction, type Translator } from "./translate-action.js";
import { translateRecipe } from "./translate-recipe.js";

/** Those that hold code. */
export function actionsOf({ action, steps = [] }: Rule): Action[] {
  return [action, ...steps.map((step) => step.action)].filter(
    (each): each is Action => each !== undefined && !each.recipe,
  );
}

/** A standard rule's action may be copied into thousands of rules. One that needs no types goes without locals. */
function plainAssignment({ code }: Action, parts: Step["parts"], result: Step["slot"]): string | undefined {
  return /\$\$ = [^.;]*;/
    .exec(textOf(code.span))?.[0]
    .replace(/\$(?:\$|(\d))/g, (_, position?: string) =>
      stackValue((position ? parts[Number(position) - 1] : result).value),
    );
}

function translateStep(
  { action, parts, slot, isStandard }: Step,
  rule: Rule,
  bodies: ReadonlyMap<Action, ParsedCode>,
  translator: Translator,
): Translated {
  const cleared = parts.length === 0 ? [[`${stackValue(slot.value)} = undefined;`]] : [];
  if (action?.recipe) return translateRecipe(action, { first: slot.first, parts, result: slot }, translator);
  if (!action || !bodies.has(action)) return { statements: cleared, completes: true, free: [] };
  const assignment = isStandard && plainAssignment(action, parts, slot);
  if (assignment) return { statements: [[assignment]], completes: true, free: [] };
  const frame = { first: slot.first, parts, result: slot, isFollowed: true };
  const translated = translateAction(bodies.get(action)!, action, rule, frame, translator);
  const indented = translated.statements.map((statement) => text`  ${statement}`);
  return { ...translated, statements: [...cleared, ["{"], ...indented, ["}"]] };
}

/** `bodies` has the actions that do something. Gives nothing if reducing the rule takes no code. */
export function translateSteps(
  rule: Rule,
  bodies: ReadonlyMap<Action, ParsedCode>,
  translator: Translator,
): TranslatedAction | undefined {
  const { action, steps, rhs } = rule;
  if (action?.recipe) return translateRecipe(action, frameOf(rhs.length, action.depth), translator);
  if (!steps)
    return action && bodies.has(action)
      ? translateAction(bodies.get(action)!, action, rule, frameOf(rhs.length, action.depth), translator)
      : undefined;
  const parts = steps.map((step) => translateStep(step, rule, bodies, translator));
  const statements = parts.flatMap((part) => part.statements);
  const { value } = steps[steps.length - 1].slot;
  if (value !== 0) statements.push([`${stackValue(0)} = ${stackValue(value)};`]);
  if (statements.length === 0) return undefined;
  const usesLocations = parts.some((part) => part.usesLocations);
  return { statements, completes: true, free: parts.flatMap(({ free }) => free), usesLocations, givesValue: true };
}
