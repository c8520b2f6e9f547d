/** A module that is a scanner alone. */
import type { Scanner } from "../../scanner/build-scanner.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { ModuleScope } from "../../code/module-scope.js";
import { Names } from "../../code/names.js";
import { stringLiteral, wrapList, type MappedCode } from "../../source/text.js";
import { collectCodeErrors, translateBlocks, type UserCode } from "../../code/user-code.js";
import { writeAliases, writeExports, type PublicName } from "../write-exports.js";
import { writeBanner, writeBlocks } from "../write-parser.js";
import { writeTokenConstant } from "../write-tokens.js";
import { ModuleWriter } from "../writer.js";
import { addScannerBlocks, translateScanner, type ScannerCode } from "../../code/scanner/scanner-code.js";
import { ScannerNames } from "../../code/scanner/scanner-names.js";
import { OwnTokens } from "../../code/scanner/scanner-tokens.js";
import { SCANNER_EXPORTS, writeConditions, writeScannerEngine, type ScannerPlan } from "./write-scanner.js";

interface OwnCode extends Pick<UserCode, "names" | "blocks"> {
  readonly code: ScannerCode;
  readonly tokens: OwnTokens;
}

const EXPORTS: readonly PublicName[] = [
  ...SCANNER_EXPORTS,
  { local: "yyToken", name: "Token" },
  { local: "YYLexer", name: "Lexer", isType: true },
  { local: "YYLocation", name: "Location", isType: true },
];

function translate(scanner: Scanner, diagnostics: Diagnostics): OwnCode {
  const scope = new ModuleScope(diagnostics);
  addScannerBlocks(scope, scanner.spec);
  const tokens = new OwnTokens(scope);
  const scannerNames = new ScannerNames(scanner.spec, tokens, diagnostics);
  const names = new Names(scope, [], "yy", diagnostics, scannerNames);
  const code = translateScanner(scanner, names, scannerNames, [], diagnostics);
  const blocks = translateBlocks(names);
  // A table of keywords names tokens that no action returns by name.
  for (const name of names.freeValues) if (/^[A-Z][A-Z\d_]*$/.test(name)) tokens.codeOfName(name);
  return { names, blocks, code, tokens };
}

export function writeScannerModule(
  scanner: Scanner,
  options: Pick<ScannerPlan, "hasLineComments" | "engine"> & { keepsCode: boolean },
  diagnostics: Diagnostics,
): MappedCode | undefined {
  const own = options.keepsCode ? collectCodeErrors(diagnostics, (inner) => translate(scanner, inner)) : undefined;
  if (diagnostics.failed) return undefined;
  const { names, blocks = [], code } = own ?? {};
  const codes = own?.tokens.codes ?? new Map<string, number>();
  const types = [
    ...[...codes].map(([name, number]) => `[${number}, ${stringLiteral(name)}]`),
    ...[...(code?.returns.constants ?? [])].map(
      (constant) => `[${constant} as unknown as number, ${stringLiteral(constant.replace(/^Token\./, ""))}]`,
    ),
  ];
  const plan: ScannerPlan = {
    ...options,
    scanner,
    code,
    names,
    lexParameters: [],
    isAlone: true,
    isByName: codes.size > 0 || code?.returns.isText === true,
    hasTextValues: false,
    tokenTypes: `new Map<number, string>(${wrapList("[", types, "]")})`,
  };
  const constants = new Map([["YYEOF", 0], ["YYerror", 256], ["YYUNDEF", 257], ...codes]);

  const writer = new ModuleWriter(names?.scope.declared.keys() ?? []);
  writeBanner(writer, [scanner.spec.fileName]);
  writeBlocks(writer, blocks, "top");
  writer.section("Tokens and types");
  writeTokenConstant(writer, codes);
  writeConditions(writer, scanner);
  writer.template("token-types", {}, { lexParameters: "" });
  writer.section("Names that the scanner's code uses");
  if (names) writeAliases(writer, EXPORTS, constants, names);
  writer.section("Prologue");
  writeBlocks(writer, blocks, "prologue");

  writer.section("Scanner");
  writer.template("decode", {}, {});
  writeScannerEngine(writer, plan, "");
  writer.section("Exports");
  writeExports(writer, EXPORTS, names, diagnostics);
  writer.section("Epilogue");
  writeBlocks(writer, blocks, "scanner epilogue");
  return writer.finish();
}
