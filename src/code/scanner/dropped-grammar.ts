/** Under `--actions=tree` and `none` the grammar's code is dropped, but its scanner must still say what each token is. */
import { grammarConstants } from "../../grammar/tokens.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { textOf, type Span } from "../../source/source-file.js";
import { isForeignCodeError } from "../../syntax/foreign-code.js";
import { STANDARD_NAMES } from "../globals.js";
import type { GrammarCode } from "../model.js";
import type { Sources } from "../sources.js";
import { readUserCode, type CodeRequest } from "../user-code.js";
import { withForeignActionsRestated } from "./foreign-actions.js";
import { codeOutsideRules, warnOfDroppedHooks } from "./user-hooks.js";

function droppedCode({ file: { entries, epilogue } }: Sources): Span[] {
  const blocks = entries.flatMap((entry) => (entry.kind === "code" ? entry.code.span : []));
  return epilogue ? [...blocks, epilogue.span] : blocks;
}

/** Reports what the scanner's code takes from the grammar's. */
function checkIndependent(sources: Sources, { topLevel, scanner }: GrammarCode, diagnostics: Diagnostics): void {
  const words = new Set(droppedCode(sources).flatMap((span) => textOf(span).match(/[\p{L}\p{N}_$]+/gu) ?? []));
  const constants = grammarConstants(sources);
  for (const name of topLevel.freeValues) {
    if (
      !words.has(name) ||
      constants.has(name) ||
      STANDARD_NAMES.has(name) ||
      /^(?:Token|Condition|ParseError|parse|createLexer)$/.test(name)
    )
      continue;
    diagnostics.error(
      scanner!.scanner.spec.fileName,
      `the scanner uses \`${name}\` from the grammar's code, which --actions=${sources.settings.actions} drops`,
      {
        help: "declare it in the scanner's own code",
      },
    );
  }
}

/** `bare` is `sources` without their code. Gives nothing after reporting errors. */
export function readScannerCodeOnly(
  sources: Sources,
  bare: Sources,
  request: CodeRequest,
  parent: Diagnostics,
): GrammarCode | undefined {
  const { scanner } = request;
  if (!scanner) return readUserCode(bare, request, parent);
  warnOfDroppedHooks(droppedCode(sources), "declare it in the scanner's own code", parent);
  const diagnostics = new Diagnostics(parent.policy);
  const code = scanner.spec.isForeign ? undefined : readUserCode(bare, request, diagnostics);
  if (!scanner.spec.isForeign && !diagnostics.list().some(isForeignCodeError)) {
    if (code) checkIndependent(sources, code, diagnostics);
    parent.adopt(diagnostics);
    return parent.failed ? undefined : code;
  }
  warnOfDroppedHooks(codeOutsideRules(scanner.spec), "this matters only if it decides which tokens come", parent);
  const spec = withForeignActionsRestated(scanner.spec, sources, parent);
  return readUserCode(bare, { ...request, scanner: { ...scanner, spec } }, parent);
}
