/** Puts a parser module together, section by section. */
import type { TemplateName } from "../../embedded/runtime.js";
import { grammarConstants, tokenConstants } from "../../grammar/tokens.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import type { MappedCode } from "../../source/text.js";
import { offerTokens, writeAliases, writeBanner, writeBlocks, writeExports } from "../frame.js";
import { scannerRuntime } from "../scanner/choices.js";
import { scannerNames, type ScannerPlan } from "../scanner/plan.js";
import { offerConditions, offerScanner } from "../scanner/write-scanner.js";
import { ModuleWriter } from "../writer.js";
import { groupActions, offerActions } from "./actions.js";
import { offerCallbacks, writeClassicVariables } from "./callbacks.js";
import { parserRuntime } from "./choices.js";
import { offerCompletion } from "./completion.js";
import { kindsInScope, writeNodeTypes } from "./nodes.js";
import type { ParserPlan } from "./plan.js";
import { parserNames } from "./public-names.js";
import { offerTables } from "./tables.js";
import { offerTypes } from "./types.js";

/** In the order of the module. */
const RUNTIME: readonly TemplateName[] = [
  "parser/outcomes",
  "common/scope",
  "common/describe",
  "parser/state",
  "parser/stack",
  "parser/locations",
  "parser/lookup",
  "parser/lookahead",
  "parser/unit-chains",
  "parser/drive",
  "parser/action-support",
  "parser/tree",
  "parser/trial",
  "parser/memo",
  "parser/fallback",
  "parser/messages",
  "parser/report-error",
  "parser/recover",
  "parser/guards",
  "parser/discard",
  "parser/trace",
  "repair/token-queue",
  "repair/search",
  "repair/repair",
  "repair/complete",
  "repair/resynchronize",
  "glr/graph",
  "glr/spans",
  "glr/past-tokens",
  "glr/level",
  "glr/predicates",
  "glr/readings",
  "glr/ambiguity",
  "glr/sharing",
  "glr/evaluate",
  "glr/leftovers",
  "glr/doom",
  "glr/expected",
  "glr/fallback",
  "glr/split",
  "parser/run",
  "parser/current",
  "parser/token-reader",
  "parser/parse",
  "parser/push",
  "parser/classic",
  "parser/nodes",
];

function scannerPlanOf({ settings, code, mentioned }: ParserPlan): ScannerPlan | undefined {
  return (
    code.scanner && {
      scanner: code.scanner.scanner,
      code: code.scanner,
      topLevel: code.topLevel,
      mentioned,
      lexParameters: code.parameters.lex,
      tokens: settings.hasRawTokens ? "raw" : "grammar",
      hasTextValues: settings.actions === "tree" || code.scanner.needsText,
      streams: settings.hasPush,
      hasLineComments: settings.hasLineComments,
      // A token's name comes before its alias.
      typeEntries: "[...yycodeOfType].reverse().map(([type, code]) => [code, type as string])",
    }
  );
}

export function writeParser(plan: ParserPlan, diagnostics: Diagnostics): MappedCode {
  const { grammar, code } = plan;
  const { topLevel } = code;
  const scanner = scannerPlanOf(plan);
  const writer = new ModuleWriter(
    [parserRuntime(plan), ...(scanner ? [scannerRuntime(scanner)] : [])],
    new Map([...kindsInScope(code), ...topLevel.declared]),
  );
  const exported = [...parserNames(plan), ...(scanner ? scannerNames(scanner) : [])];
  const groups = groupActions(plan);

  writeBanner(writer, scanner ? [grammar.fileName, scanner.scanner.spec.fileName] : [grammar.fileName]);
  writeBlocks(writer, topLevel, "top", "requires");

  writer.section("Tokens and types");
  offerTokens(writer, tokenConstants(plan));
  if (scanner) offerConditions(writer, scanner.scanner);
  offerTypes(writer, plan);
  writeNodeTypes(writer, plan, exported, diagnostics);
  writer.offerTemplates(["common/token-types", "parser/api-types", "parser/parse-error"]);

  writer.section("Names that the grammar's code uses");
  writeAliases(writer, exported, grammarConstants(plan), topLevel);
  writeClassicVariables(writer, plan);
  writer.section("Prologue");
  writeBlocks(writer, topLevel, "prologue", "provides", "code");

  writer.section("Actions");
  offerActions(writer, plan, groups);
  offerCallbacks(writer, plan);
  writer.section("Tables");
  offerTables(writer, plan, groups);
  writer.section("Parser");
  writer.offerTemplates(RUNTIME);
  writer.section("Scanner");
  if (scanner) offerScanner(writer, scanner);
  if (plan.settings.hasCompletion) offerCompletion(writer, plan, diagnostics);

  writer.section("Exports");
  writeExports(writer, exported, topLevel, diagnostics);
  writer.section("Epilogue");
  writeBlocks(writer, topLevel, "scanner epilogue", "epilogue");
  return writer.finish(diagnostics);
}
