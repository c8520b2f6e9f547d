/** The values that a group and a `%node` make, where no action is written. */
import type { Diagnostics } from "../source/diagnostics.js";
import { PLAIN_IDENTIFIER } from "../source/literals.js";
import type { Span } from "../source/source-file.js";
import type { ActionElement, Alternative, Ingredient, NodeField, Recipe, Reference } from "../syntax/tree.js";

type Element = Alternative["elements"][number];

export function literalTextOf(element: Element): string | undefined {
  const isLiteral = element.kind === "symbol" && element.name.kind !== "identifier" && !element.operands;
  return isLiteral ? element.name.value : undefined;
}

export function recipeOf({ elements }: Alternative): Recipe | undefined {
  const last = elements.at(-1);
  return last?.kind === "action" ? last.recipe : undefined;
}

function ingredientsOf(recipe: Recipe): readonly Ingredient[] {
  return recipe.kind === "node" ? recipe.fields.map(({ value }) => value) : recipe.parts;
}

/** The recipe stands as an action that refers to what it takes, so that every check sees which values are used. */
export function withRecipe(alternative: Alternative, recipe: Recipe, span: Span): Alternative {
  const { elements } = alternative;
  const references: Reference[] = [
    { sigil: "$", target: { kind: "result" }, span },
    ...ingredientsOf(recipe)
      .filter((part) => typeof part === "number")
      .map((position): Reference => ({
        sigil: "$",
        target: { kind: "position", position },
        span: elements[position - 1].span,
      })),
  ];
  const action: ActionElement = {
    kind: "action",
    code: { span, references, bareBegins: [] },
    isPredicate: false,
    recipe,
    span,
  };
  return { ...alternative, elements: [...elements, action] };
}

/** The value of `error` is the lookahead's, which has no place in a tree. */
export function isError(element: Element | undefined): boolean {
  return element?.kind === "symbol" && element.name.spelling === "error";
}

/** What an alternative of a group gives: its symbols without `error` and the literals, or else the text of those. */
export function groupParts(written: Alternative, { elements }: Alternative): Ingredient[] {
  const texts = written.elements.map(literalTextOf);
  if (texts.length > 0 && !texts.includes(undefined)) return [texts.join(" ")];
  return texts.flatMap((text, index) => (text === undefined && !isError(elements[index]) ? [index + 1] : []));
}

/** `expanded` is `written` with each symbol resolved. Only the labels that were written make fields. */
export function withNode(written: Alternative, expanded: Alternative, diagnostics: Diagnostics): Alternative {
  const { node: name, elements } = written;
  if (!name) return expanded;
  if (!PLAIN_IDENTIFIER.test(name.name))
    diagnostics.error(name.span, `\`${name.name}\` cannot be the name of a type, so it cannot be a node's kind`);
  const last = elements.at(-1);
  if (last?.kind === "action" && !last.isPredicate && !last.label)
    diagnostics.error(last.span, "a rule takes an action or `%node`, not both", {
      help: "to make this action's value a field, label it: `<T>{ ... }[field]`",
    });
  const fields = new Map<string, NodeField>();
  for (const [index, { label }] of elements.entries()) {
    if (!label) continue;
    if (label.name === "kind" || fields.has(label.name))
      diagnostics.error(label.span, `this node already has a field \`${label.name}\``);
    fields.set(label.name, { label, value: literalTextOf(expanded.elements[index]) ?? index + 1 });
  }
  return withRecipe(expanded, { kind: "node", name, fields: [...fields.values()] }, name.span);
}
