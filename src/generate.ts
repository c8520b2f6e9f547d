import { buildParser, loadGrammar, loadScanner, type LoadedGrammar } from "./analyse.js";
import type { Parser } from "./automaton/resolve.js";
import { chooseFeatures } from "./emit/features.js";
import { baseName } from "./emit/plan.js";
import { readScannerCodeOnly } from "./emit/scanner/dropped-grammar.js";
import { writeScannerModule } from "./emit/scanner/write-scanner-module.js";
import { readUserCode, type UserCode } from "./emit/user-code.js";
import { writeParser } from "./emit/write-parser.js";
import { writeTokensModule } from "./emit/write-tokens-module.js";
import type { FileSettings, SettingOptions } from "./grammar/settings.js";
import { writeReports, type ReportRequest, type Reports } from "./report/reports.js";
import { Diagnostics, type Diagnostic } from "./source/diagnostics.js";
import { UsageError, WarningPolicy } from "./source/warnings.js";
import { isForeignCodeError } from "./syntax/foreign-code.js";
import { buildTables } from "./tables/build-tables.js";

export interface GenerateOptions extends SettingOptions {
  /** The grammar's name in diagnostics. Only its last part appears in the output. A `.l` name makes it a scanner. */
  readonly fileName?: string;
  /** A scanner to go into the same module. */
  readonly lexer?: { readonly text: string | Uint8Array; readonly fileName?: string };
  /** What would follow each `-W`, such as `"all"` or `"no-other"`. */
  readonly warnings?: readonly string[];
  /** Whether to write the tokens module too, as `%header` asks. */
  readonly header?: boolean;
  readonly reports?: ReportRequest;
  /** Called during the search for examples of conflicts. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface GenerateResult {
  /** The module. Absent if any diagnostic is an error. */
  readonly code?: string;
  /** The tokens module, if it was asked for. */
  readonly tokens?: string;
  /** Those that were asked for. They are there whenever the automaton could be built, even with errors. */
  readonly reports: Reports;
  /** What the grammar's directives say of the output files. */
  readonly files?: FileSettings;
  readonly diagnostics: readonly Diagnostic[];
}

type Outputs = Omit<GenerateResult, "diagnostics">;

function writeModules(
  { grammar, settings }: LoadedGrammar,
  parser: Parser,
  user: UserCode | undefined,
  options: GenerateOptions,
  diagnostics: Diagnostics,
): Partial<Outputs> {
  const features = chooseFeatures(grammar, settings, user);
  if (settings.prefixPlace && !features.classic) {
    diagnostics.warn(
      "other",
      settings.prefixPlace,
      "the prefix has no effect: it renames `yyparse` and `yylex`, and this parser has no `yylex`",
    );
  }
  const tables = buildTables(parser, {
    keepsNumbers: features.discards,
    skipsUnitRules: !features.discards && !features.loopGuard,
    hasEffect: ({ id }) => features.tree || id < grammar.starts.length || (user?.actions.has(id) ?? false),
  });
  const plan = { grammar, settings, user, features };
  const { code } = writeParser(plan, tables, diagnostics);
  return options.header || settings.files.header
    ? { code, tokens: writeTokensModule(plan, diagnostics).code }
    : { code };
}

export function isScannerFile(name: string): boolean {
  return /\.(?:l|ll|lex|flex|lpp|l\+\+)$/i.test(name);
}

function runScanner(input: string | Uint8Array, options: GenerateOptions, diagnostics: Diagnostics): Outputs {
  const { fileName, actions = "keep", noLines, lexer, header, reports = {}, define = {}, forceDefine = {} } = options;
  const forParsers = [
    lexer,
    header,
    options.trace,
    options.tokenTable,
    options.yacc,
    ...[reports, define, forceDefine].flatMap(Object.values),
  ];
  if (forParsers.some(Boolean))
    throw new UsageError(`${fileName} is a scanner, and some of these options apply only to a grammar`);
  const keepsCode = actions === "keep";
  const scanner = loadScanner(fileName!, input, keepsCode, diagnostics);
  const module = scanner && writeScannerModule(scanner, { keepsCode, hasLineComments: !noLines }, diagnostics);
  return diagnostics.hasErrors ? { reports: {} } : { code: module!.code, reports: {} };
}

function runGrammar(input: string | Uint8Array, options: GenerateOptions, diagnostics: Diagnostics): Outputs {
  const loaded = loadGrammar(options.fileName ?? "grammar.y", input, options, diagnostics);
  const { lexer } = options;
  const keepsCode = (options.actions ?? "keep") === "keep";
  const isForeign = diagnostics.failed && diagnostics.list().some(isForeignCodeError);
  const scanner =
    lexer && !isForeign ? loadScanner(lexer.fileName ?? "scanner.l", lexer.text, keepsCode, diagnostics) : undefined;
  if (!loaded || diagnostics.failed) return { reports: {} };
  const { file, settings } = loaded;
  const { files } = settings;
  const { onProgress, reports: request = {} } = options;
  const user = keepsCode
    ? readUserCode(loaded, scanner, diagnostics)
    : scanner && readScannerCodeOnly(loaded, scanner, diagnostics);
  const parser = diagnostics.failed ? undefined : buildParser(loaded, diagnostics, onProgress);
  if (!parser) return { reports: {} };

  const text = request.text ?? (files.verbose ? (["states"] as const) : undefined);
  const unify = diagnostics.policy.isEnabled("counterexamples") || text?.includes("counterexamples") === true;
  const reports = writeReports(
    parser,
    settings,
    { ...request, text },
    { fileName: baseName(file.name), unify, onProgress },
  );
  const modules = diagnostics.hasErrors ? {} : writeModules(loaded, parser, user, options, diagnostics);
  return { ...(diagnostics.hasErrors ? {} : modules), reports, files };
}

/**
 * Turns a grammar, as text or as the bytes of its file, into a parser module. It touches no file and prints nothing.
 * Faults in the grammar come back as diagnostics; a fault in the options is thrown.
 */
export function generate(grammar: string | Uint8Array, options: GenerateOptions = {}): GenerateResult {
  const diagnostics = new Diagnostics(
    new WarningPolicy([...(options.yacc ? ["yacc"] : []), ...(options.warnings ?? [])]),
  );
  const run = isScannerFile(options.fileName ?? "") ? runScanner : runGrammar;
  return { ...run(grammar, options, diagnostics), diagnostics: diagnostics.list() };
}
