import type { Diagnostics } from "../source/diagnostics.js";
import type { Alternative, SymbolElement } from "./tree.js";

export const QUOTE_PARENTHESES = "to use the parentheses as tokens, quote them: '(' and ')'";

function checkAlternative(alternative: Alternative, diagnostics: Diagnostics): void {
  const { elements, node, dprec, merge, expect, expectRr } = alternative;
  const help = "give the group's symbols a rule of their own";
  for (const modifier of [dprec, merge, expect, expectRr])
    if (modifier) diagnostics.error(modifier.span, "a group takes only `%prec`, `%empty` and `%node`", { help });
  for (const { kind, label, span } of elements) {
    if (kind === "action") diagnostics.error(span, "a group takes no action", { help });
    else if (label && !node)
      diagnostics.error(label.span, "nothing outside a group can see a label within it", {
        help: `label the group itself, as in \`(...)[${label.name}]\`, or end it in a \`%node\``,
      });
  }
}

/** `isBare`: whether it has neither a suffix nor a label, and is no operand. */
export function checkGroup({ alternatives, span }: SymbolElement, isBare: boolean, diagnostics: Diagnostics): void {
  diagnostics.warn("yacc", span, "neither POSIX Yacc nor Bison has groups");
  for (const alternative of alternatives!) checkAlternative(alternative, diagnostics);
  const [{ elements, node, prec }, other] = alternatives!;
  if (other || node || prec) return;
  const [only] = elements;
  if (!only) diagnostics.error(span, "this group is empty", { help: QUOTE_PARENTHESES });
  else if (isBare && elements.length === 1 && only.kind === "symbol" && only.name.kind === "identifier")
    diagnostics.warn("other", span, "these parentheses only group, and match no text", { help: QUOTE_PARENTHESES });
}
