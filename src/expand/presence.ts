/** Which symbols `X?` must show to be there even when they have no value. */
import { textOf } from "../source/source-file.js";
import { pushTo } from "../support/lists.js";
import type { ActionElement, Alternative, SymbolElement } from "../syntax/tree.js";
import { symbolsOf } from "./inline.js";
import { withRecipe } from "./recipes.js";

export function namesResult({ code }: ActionElement, ownNames: readonly string[]): boolean {
  return code.references.some(
    ({ sigil, target }) =>
      sigil === "$" && (target.kind === "result" || (target.kind === "name" && ownNames.includes(target.name))),
  );
}

/** The symbol whose value an alternative only passes on, by default or by an action such as `$$ = $2`. */
function passedBy({ elements }: Alternative, ownNames: readonly string[]): SymbolElement | undefined {
  const last = elements.at(-1);
  let passed = elements.at(0);
  if (last?.kind === "action" && last.recipe) {
    const [part, other] = last.recipe.kind === "parts" ? last.recipe.parts : [];
    passed = typeof part === "number" && other === undefined ? elements[part - 1] : undefined;
  } else if (last?.kind === "action") {
    const [, source] = /^\s*\$\$\s*=\s*\$(\w+)\s*;?\s*$/.exec(textOf(last.code.span)) ?? [];
    if (source !== undefined) {
      passed = elements.find(
        (element, index) =>
          source === String(index + 1) ||
          (element.kind === "symbol" && source === (element.label?.name ?? element.name.value)),
      );
    } else if (namesResult(last, ownNames)) return undefined;
  }
  return passed?.kind === "symbol" ? passed : undefined;
}

/** A group such as `(ALL | %empty)` is an option too. */
export function withPresenceShown(
  alternatives: readonly Alternative[],
  makers: ReadonlySet<string>,
): readonly Alternative[] {
  if (!alternatives.some(({ elements }) => elements.length === 0)) return alternatives;
  return alternatives.map((alternative) => {
    const passed = passedBy(alternative, []);
    if (!passed || makers.has(passed.name.spelling)) return alternative;
    const elements = symbolsOf(alternative);
    const recipe = { kind: "parts", parts: [elements.indexOf(passed) + 1], showsPresence: true } as const;
    return withRecipe({ ...alternative, elements }, recipe, alternative.span);
  });
}

export interface ExpandedRules {
  readonly spelling: string;
  /** What its actions may call the result. */
  readonly ownNames: readonly string[];
  readonly alternatives: readonly Alternative[];
}

/** The nonterminals that do more than pass a token's value on, as `order: ASC | DESC` does. */
export function valueMakersIn(rules: readonly ExpandedRules[]): Set<string> {
  const makers = new Set<string>();
  const passersOf = new Map<string, string[]>();
  for (const { spelling, ownNames, alternatives } of rules) {
    for (const alternative of alternatives) {
      const passed = passedBy(alternative, ownNames);
      if (passed) pushTo(passersOf, passed.name.spelling, spelling);
      else makers.add(spelling);
    }
  }
  for (const name of makers) for (const passer of passersOf.get(name) ?? []) makers.add(passer);
  return makers;
}
