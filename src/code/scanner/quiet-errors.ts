/** Keeps a scanner from calling the user's own `yyerror` while it reads a text for `complete`. */
import type { ScannerSpec } from "../../scanner/spec.js";
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import { rename } from "../code-facts.js";
import type { ModuleScope } from "../module-scope.js";
import type { Vocabulary } from "../names.js";
import type { NameUse } from "../parse-code.js";

export function withQuietErrors(others: Vocabulary, spec: ScannerSpec, scope: ModuleScope, prefix: string): Vocabulary {
  const spellings = [`${prefix}error`, "yyerror"];
  const quieted = (use: NameUse): Edit[] | undefined => {
    const { name, node, span } = use;
    if (!spellings.includes(name) || span.source.name !== spec.fileName) return undefined;
    const own = [name, ...spellings].find((spelling) => scope.values.has(spelling));
    const isCalled = typescript().isCallExpression(node.parent) && node.parent.expression === node;
    // The code after a call that never returns relies on that, and `complete` catches what it throws.
    const throws = /\)\s*(?::|=>)\s*never\b/.test(scope.values.get(own ?? "")?.statement.getText() ?? "");
    return own && isCalled && !throws ? [rename(use, `yyunlessSilent(${own})`)] : undefined;
  };
  return {
    override: (use) => quieted(use) ?? others.override(use),
    translate: (...all) => others.translate(...all),
  };
}
