import type { Alternative, GrammarFile, SymbolElement, SymbolName } from "./tree.js";

/** A term, and the operands and the symbols of groups within it. */
function termsIn(term: SymbolElement): SymbolElement[] {
  return [term, ...(term.operands?.flatMap(termsIn) ?? term.alternatives?.flatMap(termsOf) ?? [])];
}

function termsOf({ elements }: Alternative): SymbolElement[] {
  return elements.flatMap((element) => (element.kind === "symbol" ? termsIn(element) : []));
}

function alternativesOf({ entries }: GrammarFile): Alternative[] {
  return entries.flatMap((entry) => ("alternatives" in entry ? entry.alternatives : []));
}

/** The alternatives of all groups, however deep. */
export function groupedIn(file: GrammarFile): Alternative[] {
  return alternativesOf(file).flatMap((each) => termsOf(each).flatMap(({ alternatives = [] }) => alternatives));
}

export function hasNodes(file: GrammarFile): boolean {
  return [...alternativesOf(file), ...groupedIn(file)].some(({ node }) => node);
}

/** Each symbol on the right of a rule, in order, but for reusable rules' names before `(` and their parameters. */
export function namesUsedIn({ entries }: GrammarFile): SymbolName[] {
  return entries.flatMap((entry) => {
    if (entry.kind !== "rules" && entry.kind !== "template") return [];
    const parameters = entry.kind === "template" ? entry.parameters.map(({ name }) => name) : [];
    return entry.alternatives
      .flatMap(termsOf)
      .filter(({ name, operands, alternatives }) => !operands && !alternatives && !parameters.includes(name.spelling))
      .map(({ name }) => name);
  });
}
