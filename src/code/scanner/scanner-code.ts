/** Checks and translates the TypeScript in a `.l` file. */
import type { Scanner } from "../../scanner/build-scanner.js";
import type { ScannerRule, ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import { pushTo } from "../../support/lists.js";
import type { Code } from "../../syntax/tree.js";
import { statementsOfBody } from "../code-facts.js";
import type { Parameter, ScannerCode } from "../model.js";
import type { ModuleScope } from "../module-scope.js";
import type { Names } from "../names.js";
import { parseCode, type ParsedCode } from "../parse-code.js";
import { declaredAtTop } from "../scopes.js";
import { maySetValue, needsText, warnOfMissingValues } from "./missing-values.js";
import { joinReturns } from "./returns.js";
import type { ScannerNames } from "./scanner-names.js";
import { warnOfStaleValues } from "./stale-values.js";
import { translateRule } from "./translate-rule.js";
import { findHooks } from "./user-hooks.js";

/** The code inside a scanner's function. What is empty or in error is left out. */
export interface ParsedScanner {
  readonly scanner: Scanner;
  readonly entry: readonly ParsedCode[];
  readonly actions: readonly { readonly parsed: ParsedCode; readonly rules: readonly ScannerRule[] }[];
  readonly extraType?: ParsedCode;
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

export function parseScanner(scanner: Scanner, diagnostics: Diagnostics): ParsedScanner {
  const { spec } = scanner;
  const parse = (code: Code): ParsedCode[] => {
    const parsed =
      textOf(code.span).trim() === "" ? undefined : parseCode(code.span, "scanner body", code.bareBegins, diagnostics);
    return parsed && !isEmpty(parsed) ? [parsed] : [];
  };
  const byAction = new Map<Code, ScannerRule[]>();
  for (const rule of [...spec.rules, ...spec.endRules]) pushTo(byAction, rule.action, rule);
  return {
    scanner,
    entry: spec.entryCode.flatMap(parse),
    actions: [...byAction].flatMap(([code, rules]) => parse(code).map((parsed) => ({ parsed, rules }))),
    extraType: spec.options.extraType && parseCode(spec.options.extraType, "type", [], diagnostics),
  };
}

export function codeOfScanner({ entry, actions }: ParsedScanner): ParsedCode[] {
  return [...entry, ...actions.map(({ parsed }) => parsed)];
}

export function translateScanner(
  parsedScanner: ParsedScanner,
  names: Names,
  scannerNames: ScannerNames,
  lexParameters: readonly Parameter[],
  diagnostics: Diagnostics,
): ScannerCode {
  const { scanner, extraType } = parsedScanner;
  const used = new Set(codeOfScanner(parsedScanner).flatMap(({ uses }) => uses.map(({ name }) => name)));
  const parameters = lexParameters.map(({ name }) => name).filter((name) => used.has(name));
  const declared = parsedScanner.entry.flatMap((parsed) => statementsOfBody(parsed).flatMap(declaredAtTop));
  const locals = new Set([...parameters, ...declared.map(({ text }) => text)]);
  const translator = { names, scannerNames, locals, diagnostics };
  const entry = parsedScanner.entry.map((parsed) => translateRule(parsed, [], translator));
  const cases = parsedScanner.actions.map(({ parsed, rules }) => translateRule(parsed, rules, translator));
  if (!maySetValue({ uses: [{ name: "YY_USER_ACTION" }] }, names.scope, (name) => names.unprefixed(name))) {
    warnOfMissingValues([...entry, ...cases], scanner, translator);
    warnOfStaleValues(cases, translator);
  }
  const setUp = parameters.length > 0 ? [[`let { ${parameters.join(", ")} } = yy.lexArguments;`]] : [];
  return {
    scanner,
    entry: [...setUp, ...entry.flatMap(({ statements }) => statements)],
    hasEntryCode: entry.length > 0,
    hooks: findHooks(names.scope, parsedScanner.entry, scannerNames.allCode, diagnostics),
    cases,
    needsText: [...entry, ...cases].some(({ outcomes }) => needsText(outcomes, translator)),
    echo: `${scannerNames.echo("yy")};`,
    returns: joinReturns([...entry, ...cases].map(({ returns }) => returns)),
    free: [...[...entry, ...cases].flatMap(({ free }) => free), ...(extraType ? names.freeIn(extraType) : [])],
  };
}
