/** Under `--actions=tree` and `none` the grammar's code is dropped, but its scanner must still say what each token is. */
import type { Scanner } from "../../scanner/build-scanner.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import { isForeignCodeError } from "../../syntax/foreign-code.js";
import { STANDARD_NAMES } from "../globals.js";
import { readUserCode, type Sources, type UserCode } from "../user-code.js";
import { grammarConstants } from "../../emit/write-exports.js";
import { withForeignActionsRestated } from "./foreign-actions.js";

function withoutCode({ file, grammar, settings }: Sources): Sources {
  const symbols = grammar.symbols.map((symbol) => ({
    ...symbol,
    tag: undefined,
    destructor: undefined,
    printer: undefined,
    insert: undefined,
  }));
  const rules = grammar.rules.map((rule) => ({ ...rule, action: undefined, steps: undefined }));
  const hasUnion = file.entries.some((entry) => entry.kind === "code" && entry.role === "union");
  return {
    droppedMembers: new Set(hasUnion ? grammar.symbols.flatMap(({ tag }) => tag?.text ?? []) : []),
    file: { name: file.name, entries: [] },
    grammar: { ...grammar, symbols, rules, uselessSymbols: [] },
    settings: { ...settings, valueType: undefined },
  };
}

/** Reports what the scanner's code takes from the grammar's. */
function checkIndependent(sources: Sources, { names, scanner }: UserCode, diagnostics: Diagnostics): void {
  const { entries, epilogue } = sources.file;
  const dropped = [
    ...entries.flatMap((entry) => (entry.kind === "code" ? entry.code : [])),
    ...(epilogue ? [epilogue] : []),
  ];
  const words = new Set(dropped.flatMap(({ span }) => textOf(span).match(/[\p{L}\p{N}_$]+/gu) ?? []));
  const constants = grammarConstants(sources);
  for (const name of names.freeValues) {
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

/** Gives nothing after reporting errors. */
export function readScannerCodeOnly(sources: Sources, scanner: Scanner, parent: Diagnostics): UserCode | undefined {
  const bare = withoutCode(sources);
  const diagnostics = new Diagnostics(parent.policy);
  const user = scanner.spec.isForeign ? undefined : readUserCode(bare, scanner, diagnostics);
  if (!scanner.spec.isForeign && !diagnostics.list().some(isForeignCodeError)) {
    if (user) checkIndependent(sources, user, diagnostics);
    parent.adopt(diagnostics);
    return parent.failed ? undefined : user;
  }
  const constants = grammarConstants(sources);
  return readUserCode(
    bare,
    { ...scanner, spec: withForeignActionsRestated(scanner.spec, (name) => constants.has(name), parent) },
    parent,
  );
}
