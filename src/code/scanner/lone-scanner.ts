/** The code of a `.l` file that has no grammar. */
import type { Scanner } from "../../scanner/build-scanner.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { STANDARD_NAMES } from "../globals.js";
import type { LoneScannerCode } from "../model.js";
import { ModuleScope } from "../module-scope.js";
import { Names } from "../names.js";
import { collectCodeErrors, translateTopLevel } from "../top-level.js";
import { addScannerBlocks, codeOfScanner, parseScanner, translateScanner } from "./scanner-code.js";
import { ScannerNames } from "./scanner-names.js";
import { OwnTokens } from "./scanner-tokens.js";

function translate(scanner: Scanner, diagnostics: Diagnostics): LoneScannerCode {
  const scope = new ModuleScope(diagnostics);
  addScannerBlocks(scope, scanner.spec);
  const parsed = parseScanner(scanner, diagnostics);
  const tokens = new OwnTokens(scope);
  const allCode = [...scope.blocks.map((block) => block.parsed), ...codeOfScanner(parsed)];
  const vocabulary = new ScannerNames(scanner.spec, tokens, scope, allCode, diagnostics);
  const names = new Names(
    scope,
    { parameters: [], bodies: [], prefix: "yy", tokens: tokens.codes, vocabulary },
    diagnostics,
  );
  const code = translateScanner(parsed, names, vocabulary, [], diagnostics);
  const topLevel = translateTopLevel(names, code.free);
  // A table of keywords names tokens that no action returns by name.
  for (const name of topLevel.freeValues)
    if (/^[A-Z][A-Z\d_]*$/.test(name) && !STANDARD_NAMES.has(name)) tokens.codeOfName(name);
  return { topLevel, scanner: vocabulary.emits.addTo(code), tokens: tokens.codes };
}

/** Gives nothing after reporting errors. */
export function readLoneScanner(scanner: Scanner, parent: Diagnostics): LoneScannerCode | undefined {
  return collectCodeErrors(parent, (diagnostics) => translate(scanner, diagnostics));
}
