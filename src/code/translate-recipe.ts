/** The statement that makes the value of a group or a `%node`. */
import type { Action } from "../grammar/model.js";
import { propertyKey, stringLiteral, typeIdentifier } from "../source/literals.js";
import { plainText } from "../source/text.js";
import type { Ingredient, Recipe, Tag } from "../syntax/tree.js";
import type { TranslatedAction } from "./model.js";
import { locationOf, slotAt, stackValue, type Frame, type Translator } from "./translate-action.js";

function valueOf(part: Ingredient, frame: Frame): string {
  return typeof part === "string" ? stringLiteral(part) : stackValue(slotAt(part, frame).value);
}

function expressionOf(recipe: Recipe, frame: Frame, isLocated: boolean): string {
  if (recipe.kind === "parts") {
    const values = recipe.parts.map((part) => valueOf(part, frame));
    if (recipe.showsPresence) return `${values[0]} === undefined ? true : ${values[0]}`;
    return values.length > 1 ? `[${values.join(", ")}]` : (values[0] ?? "undefined");
  }
  const members = [
    `kind: ${stringLiteral(recipe.name.name)}`,
    ...recipe.fields.map(({ label, value }) => `${propertyKey(label.name)}: ${valueOf(value, frame)}`),
    ...(isLocated ? [`location: ${locationOf(frame.result)}`] : []),
  ];
  return `{ ${members.join(", ")} }`;
}

function resultTagOf({ bindings }: Action): Tag | undefined {
  return bindings.find(({ position }) => position === "result")?.tag;
}

export function translateRecipe(
  action: Action,
  frame: Frame,
  { types, hasNodeLocations }: Translator,
): TranslatedAction {
  const recipe = action.recipe!;
  const isLocated = recipe.kind === "node" && hasNodeLocations;
  let value = expressionOf(recipe, frame, isLocated);
  const declared = resultTagOf(action) ?? types.forAll;
  if (recipe.kind === "node" && declared && !declared.isInferred)
    value += ` as ${typeIdentifier("Node", recipe.name.name)} satisfies ${plainText(types.of(declared))}`;
  return {
    statements: [[{ text: `${stackValue(frame.result.value)} = ${value};`, origin: action.code.span }]],
    completes: true,
    free: [],
    usesLocations: isLocated,
    givesValue: true,
  };
}
