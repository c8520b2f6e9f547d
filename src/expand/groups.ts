/** A group, `(a b | c)`, is an inline rule without a name. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Alternative, RuleTemplate, SymbolElement, SymbolName } from "../syntax/tree.js";
import { symbolsOf } from "./inline.js";
import type { InstanceTypes } from "./instance-types.js";
import { groupParts, literalTextOf, recipeOf, withRecipe } from "./recipes.js";

/** `expanded` is `written` with each symbol resolved. */
export function withGroupValue(written: Alternative, expanded: Alternative): Alternative {
  const parts = groupParts(written, expanded);
  const needsRecipe = !written.node && written.elements.length > 0 && (parts.length > 1 || parts[0] !== 1);
  const marked = { ...expanded, isStandard: true };
  return needsRecipe ? withRecipe(marked, { kind: "parts", parts }, written.span) : marked;
}

export function groupSpelling(alternatives: readonly Alternative[]): string {
  const spell = (alternative: Alternative): string =>
    symbolsOf(alternative)
      .map(({ name }) => name.spelling)
      .join(" ") || "%empty";
  return `(${alternatives.map(spell).join(" | ")})`;
}

/** Groups with one meaning are one symbol, so that two lists of the same things do not conflict. */
export function groupMeaning(alternatives: readonly Alternative[], types: InstanceTypes): string {
  const meanings = alternatives.map((alternative) => [
    symbolsOf(alternative).map(({ name }) => types.keyOf(name)),
    recipeOf(alternative),
    alternative.prec?.name.spelling,
  ]);
  return JSON.stringify(meanings, (key, value: unknown) => (key === "span" ? undefined : value));
}

export function groupTemplate(lhs: SymbolName, alternatives: readonly Alternative[]): RuleTemplate {
  return { kind: "template", lhs, parameters: [], isInline: true, isStandard: true, alternatives };
}

/** An alias such as `"number"` only describes its token, whose value the user would not expect to lose. */
export function warnOfLostValue(element: SymbolElement, types: InstanceTypes, diagnostics: Diagnostics): void {
  const alias = literalTextOf(element);
  const type = types.tagOf(element.name)?.text;
  const owner = types.keyOf(element.name);
  if (alias === undefined || !type || owner === element.name.spelling || ["void", "undefined"].includes(type)) return;
  if (type === "string" && (!/\w/.test(alias) || owner.toLowerCase().includes(alias.toLowerCase()))) return;
  diagnostics.warn("other", element.span, `written as a literal, \`${owner}\` does not give its value here`, {
    help: `write \`${owner}\` to have it`,
  });
}
