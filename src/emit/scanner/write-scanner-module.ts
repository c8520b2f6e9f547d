/** A module that is a scanner alone. */
import type { LoneScannerCode } from "../../code/model.js";
import type { Scanner } from "../../scanner/build-scanner.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { stringLiteral } from "../../source/literals.js";
import type { MappedCode } from "../../source/text.js";
import { codeMentions } from "../code-mentions.js";
import { NO_CODE, offerTokens, TOKEN_NAMES, writeAliases, writeBanner, writeBlocks, writeExports } from "../frame.js";
import { wrapList } from "../layout.js";
import { ModuleWriter } from "../writer.js";
import { scannerRuntime } from "./choices.js";
import { scannerNames, type ScannerPlan } from "./plan.js";
import { offerConditions, offerScanner } from "./write-scanner.js";

export interface ScannerModuleOptions extends Pick<ScannerPlan, "hasLineComments" | "engine"> {
  /** Without it, `lex()` returns rule numbers. */
  readonly code?: LoneScannerCode;
}

function planOf(scanner: Scanner, { code, hasLineComments, engine }: ScannerModuleOptions): ScannerPlan {
  const { topLevel = NO_CODE, tokens = new Map<string, number>() } = code ?? {};
  const returns = code?.scanner.returns;
  const types = [
    ...[...tokens].map(([name, number]) => `[${number}, ${stringLiteral(name)}]`),
    ...[...(returns?.constants ?? [])].map(
      (constant) => `[${constant} as unknown as number, ${stringLiteral(constant.replace(/^Token\./, ""))}]`,
    ),
  ];
  return {
    scanner,
    code: code?.scanner,
    topLevel,
    mentioned: codeMentions(topLevel, code?.scanner, []),
    lexParameters: [],
    tokens: tokens.size > 0 || returns?.isText ? "own" : "declared",
    hasTextValues: false,
    streams: false,
    hasLineComments,
    typeEntries: wrapList("[", types, "]"),
    engine,
  };
}

export function writeScannerModule(
  scanner: Scanner,
  options: ScannerModuleOptions,
  diagnostics: Diagnostics,
): MappedCode {
  const plan = planOf(scanner, options);
  const { topLevel } = plan;
  const tokens = options.code?.tokens ?? new Map<string, number>();
  const exported = [...scannerNames(plan), ...TOKEN_NAMES];
  const writer = new ModuleWriter([scannerRuntime(plan)], topLevel.declared);
  writeBanner(writer, [scanner.spec.fileName]);
  writeBlocks(writer, topLevel, "top");

  writer.section("Tokens and types");
  offerTokens(writer, tokens);
  offerConditions(writer, scanner);
  writer.offerTemplates(["common/token-types"]);
  writer.section("Names that the scanner's code uses");
  writeAliases(writer, exported, new Map([["YYEOF", 0], ["YYerror", 256], ["YYUNDEF", 257], ...tokens]), topLevel);
  writer.section("Prologue");
  writeBlocks(writer, topLevel, "prologue");

  writer.section("Scanner");
  writer.offerTemplates(["common/decode", "common/scope", "common/describe"]);
  offerScanner(writer, plan);
  writer.section("Exports");
  writeExports(writer, exported, topLevel, diagnostics);
  writer.section("Epilogue");
  writeBlocks(writer, topLevel, "scanner epilogue");
  return writer.finish(diagnostics);
}
