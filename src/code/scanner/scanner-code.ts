/** Checks and translates the TypeScript in a `.l` file. */
import { pushTo } from "../../support/lists.js";
import type { Scanner } from "../../scanner/build-scanner.js";
import type { ScannerRule, ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import type { Code } from "../../syntax/tree.js";
import { statementsOfBody } from "../code-facts.js";
import type { ModuleScope } from "../module-scope.js";
import type { Names } from "../names.js";
import type { Parameter } from "../parameters.js";
import { parseCode, type ParsedCode } from "../parse-code.js";
import { declaredBy } from "../scopes.js";
import type { Text } from "../../source/text.js";
import type { ScannerNames } from "./scanner-names.js";
import { translateRule, type Returns, type TranslatedRule } from "./translate-rule.js";

export interface ScannerCase extends TranslatedRule {
  readonly rules: readonly ScannerRule[];
}

export interface ScannerCode {
  readonly scanner: Scanner;
  readonly scannerNames: ScannerNames;
  readonly entry: readonly Text[];
  /** Only the actions that do something. */
  readonly cases: readonly ScannerCase[];
  readonly returns: Returns;
  /** The lex parameters that the actions use. */
  readonly usedParameters: ReadonlySet<string>;
}

export function addScannerBlocks(scope: ModuleScope, spec: ScannerSpec): void {
  for (const { placement, code } of spec.blocks)
    scope.add(placement === "epilogue" ? "scanner epilogue" : placement, code);
}

function isEmpty(parsed: ParsedCode): boolean {
  return statementsOfBody(parsed).every((statement) =>
    /^(?:\{(?:\s|;|\/\*[^]*?\*\/|\/\/.*)*\}|;)$/.test(statement.getText()),
  );
}

export function translateScanner(
  scanner: Scanner,
  names: Names,
  scannerNames: ScannerNames,
  lexParameters: readonly Parameter[],
  diagnostics: Diagnostics,
): ScannerCode {
  const { spec } = scanner;
  const parse = (code: Code): ParsedCode[] => {
    const parsed =
      textOf(code.span).trim() === "" ? undefined : parseCode(code.span, "body", code.bareBegins, diagnostics);
    return parsed && !isEmpty(parsed) ? [parsed] : [];
  };
  const byAction = new Map<Code, ScannerRule[]>();
  for (const rule of [...spec.rules, ...spec.endRules]) pushTo(byAction, rule.action, rule);
  const entryCode = spec.entryCode.flatMap(parse);
  const actions = [...byAction].flatMap(([code, rules]) => parse(code).map((parsed) => ({ parsed, rules })));

  const locals = new Set(
    entryCode.flatMap((parsed) => statementsOfBody(parsed).flatMap(declaredBy)).map(({ text }) => text),
  );
  const parameters = new Set(lexParameters.map(({ name }) => name));
  const returns: Returns = { codes: new Set(), constants: new Set(), isComputed: false, isText: false };
  const translator = { names, scannerNames, parameters, locals, returns, diagnostics };
  const extraType = spec.options.extraType && parseCode(spec.options.extraType, "type", [], diagnostics);
  if (extraType) names.noteUses(extraType);
  const used = [...entryCode, ...actions.map(({ parsed }) => parsed)].flatMap(({ uses }) =>
    uses.map(({ name }) => name),
  );
  return {
    scanner,
    scannerNames,
    entry: entryCode.flatMap((parsed) => translateRule(parsed, [], translator).statements),
    cases: actions.map(({ parsed, rules }) => ({ rules, ...translateRule(parsed, rules, translator) })),
    returns,
    usedParameters: new Set(used.filter((name) => parameters.has(name))),
  };
}
