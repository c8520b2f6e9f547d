/** Which symbols `X?` must show to be there even when they have no value. */
import type { GrammarFile, SymbolName } from "../syntax/tree.js";
import { pushTo } from "../support/lists.js";

/** Tokens, and nonterminals with no action that only pass a token's value on, such as `order: ASC | DESC`. */
export function tokenLikeIn({ entries }: GrammarFile): (name: SymbolName) => boolean {
  const others = new Set<string>();
  const passersOf = new Map<string, string[]>();
  for (const entry of entries) {
    if (entry.kind !== "rules" && entry.kind !== "template") continue;
    for (const { elements } of entry.alternatives) {
      const [first] = elements;
      if (first?.kind === "symbol" && !first.operands && elements.every(({ kind }) => kind === "symbol"))
        pushTo(passersOf, first.name.spelling, entry.lhs.value);
      else others.add(entry.lhs.value);
    }
  }
  for (const name of others) for (const passer of passersOf.get(name) ?? []) others.add(passer);
  return (name) => !name.isInstance && !others.has(name.spelling);
}
