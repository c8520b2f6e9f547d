/** Translates the code at the top level of the module, and sums up what all the user's code leaves to the module. */
import { Diagnostics } from "../source/diagnostics.js";
import { applyEdits } from "../source/text.js";
import { reportForeignCode } from "../syntax/foreign-code.js";
import { classicCharacterEdits } from "./character-codes.js";
import type { FreeName, TopLevelCode } from "./model.js";
import type { Names } from "./names.js";
import { ForeignCode } from "./parse-code.js";

/** `otherFree` has the free names of all other code. */
export function translateTopLevel(names: Names, otherFree: readonly FreeName[]): TopLevelCode {
  const { scope } = names;
  const blocks = scope.blocks.map(({ placement, parsed, removals }) => {
    const { edits, free } = names.translate(parsed, parsed.uses, { kind: "module" });
    return {
      placement,
      code: applyEdits(parsed.span, [
        ...removals,
        ...edits,
        ...classicCharacterEdits(names.declaredAs("yylex"), parsed, scope),
      ]),
      free,
    };
  });
  const free = [...otherFree, ...blocks.flatMap((block) => block.free)];
  return {
    blocks,
    declared: new Map([...scope.declared].map(([name, { span }]) => [name, span])),
    exported: scope.exported,
    freeValues: new Set(free.filter(({ isType }) => !isType).map(({ name }) => name)),
    freeTypes: new Set(free.filter(({ isType }) => isType).map(({ name }) => name)),
    plainTypes: new Set(free.filter((each) => each.isType && !each.hasTypeArguments).map(({ name }) => name)),
  };
}

/** Runs a translation. Gives nothing after reporting errors, of which code in another language makes just one. */
export function collectCodeErrors<Result>(
  parent: Diagnostics,
  translation: (diagnostics: Diagnostics) => Result,
): Result | undefined {
  const diagnostics = new Diagnostics(parent.policy);
  try {
    const result = translation(diagnostics);
    parent.adopt(diagnostics);
    return parent.failed ? undefined : result;
  } catch (error) {
    if (!(error instanceof ForeignCode)) throw error;
    return reportForeignCode(error.evidence, parent);
  }
}
