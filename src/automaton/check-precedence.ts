import { tokensOf, type SymbolId } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Parser } from "./resolve.js";

/** Warns of each precedence and associativity that settled no conflict. */
export function warnOfUselessPrecedence({ grammar, resolutions }: Parser, diagnostics: Diagnostics): void {
  const usedLevel = new Set<SymbolId>();
  const usedAssociativity = new Set<SymbolId>();
  for (const { rule, token, byAssociativity } of resolutions) {
    (byAssociativity ? usedAssociativity : usedLevel).add(token).add(grammar.rules[rule].precedenceToken!);
  }
  for (const { id, name, precedence } of tokensOf(grammar)) {
    if (!precedence || usedAssociativity.has(id)) continue;
    const hasAssociativity = precedence.associativity !== "precedence";
    if (!usedLevel.has(id)) {
      diagnostics.warn(
        "precedence",
        precedence.span,
        `useless precedence${hasAssociativity ? " and associativity" : ""} for ${name}`,
      );
    } else if (hasAssociativity && !grammar.isJison) {
      // Jison has no precedence without an associativity.
      diagnostics.warn("precedence", precedence.span, `useless associativity for ${name}`, {
        help: "declare it with `%precedence`",
      });
    }
  }
}
