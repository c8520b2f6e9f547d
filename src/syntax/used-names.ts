import type { GrammarFile, SymbolElement, SymbolName } from "./tree.js";

function namesIn({ name, operands }: SymbolElement): SymbolName[] {
  return operands ? operands.flatMap(namesIn) : [name];
}

/** Each symbol on the right of a rule, in order, but for reusable rules' names before `(` and their parameters. */
export function namesUsedIn({ entries }: GrammarFile): SymbolName[] {
  return entries.flatMap((entry) => {
    if (entry.kind !== "rules" && entry.kind !== "template") return [];
    const parameters = entry.kind === "template" ? entry.parameters.map(({ name }) => name) : [];
    return entry.alternatives
      .flatMap(({ elements }) => elements.flatMap((element) => (element.kind === "symbol" ? namesIn(element) : [])))
      .filter(({ spelling }) => !parameters.includes(spelling));
  });
}
