/** The stages from text to TypeScript modules that still know where the user's text stands in them. */
import { buildParser, loadGrammar, loadScanner, type LoadedGrammar } from "./analyse.js";
import type { Parser } from "./automaton/resolve.js";
import { chooseFeatures } from "./emit/features.js";
import { baseName, type ModulePlan } from "./emit/plan.js";
import { readScannerCodeOnly } from "./code/scanner/dropped-grammar.js";
import { writeScannerModule } from "./emit/scanner/write-scanner-module.js";
import type { MappedCode } from "./source/text.js";
import { readUserCode, type UserCode } from "./code/user-code.js";
import { writeParser } from "./emit/write-parser.js";
import { writeTokensModule } from "./emit/write-tokens-module.js";
import type { FileSettings, SettingOptions } from "./grammar/settings.js";
import { writeReports, type ReportRequest, type Reports } from "./report/reports.js";
import { Diagnostics } from "./source/diagnostics.js";
import { UsageError, WarningPolicy } from "./source/warnings.js";
import { isForeignCodeError } from "./syntax/foreign-code.js";
import { buildTables } from "./tables/build-tables.js";

export interface CompileOptions extends SettingOptions {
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

export interface Modules {
  readonly main: MappedCode;
  readonly tokens?: MappedCode;
  /** Absent for a scanner alone. */
  readonly plan?: ModulePlan;
  readonly parser?: Parser;
}

export interface Compilation {
  /** Absent if there is an error. */
  readonly modules?: Modules;
  readonly reports: Reports;
  readonly files?: FileSettings;
  readonly diagnostics: Diagnostics;
}

type Outputs = Omit<Compilation, "diagnostics">;

function writeModules(
  { grammar, settings }: LoadedGrammar,
  parser: Parser,
  user: UserCode | undefined,
  options: CompileOptions,
  diagnostics: Diagnostics,
): Modules {
  const features = chooseFeatures(
    grammar,
    settings,
    user,
    parser.states.some(({ conflicts }) => conflicts.length > 0),
  );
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
    keepsConflicts: features.glr,
    hasEffect: ({ id }) =>
      features.tree || features.evaluates || id < grammar.starts.length || (user?.actions.has(id) ?? false),
  });
  const plan = { grammar, settings, user, features };
  const main = writeParser(plan, tables, diagnostics);
  return {
    main,
    tokens: options.header || settings.files.header ? writeTokensModule(plan, diagnostics) : undefined,
    plan,
    parser,
  };
}

export function isScannerFile(name: string): boolean {
  return /\.(?:l|ll|lex|flex|lpp|l\+\+)$/i.test(name);
}

function runScanner(input: string | Uint8Array, options: CompileOptions, diagnostics: Diagnostics): Outputs {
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
  return { modules: module && { main: module }, reports: {} };
}

function runGrammar(input: string | Uint8Array, options: CompileOptions, diagnostics: Diagnostics): Outputs {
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
  const unify = diagnostics.policy.isEnabled("counterexamples");
  const reports = writeReports(
    parser,
    settings,
    { ...request, text },
    { fileName: baseName(file.name), unify, onProgress },
  );
  const modules = diagnostics.hasErrors ? undefined : writeModules(loaded, parser, user, options, diagnostics);
  return { modules, reports, files };
}

export function compile(input: string | Uint8Array, options: CompileOptions): Compilation {
  const diagnostics = new Diagnostics(
    new WarningPolicy([...(options.yacc ? ["yacc"] : []), ...(options.warnings ?? [])]),
  );
  const run = isScannerFile(options.fileName ?? "") ? runScanner : runGrammar;
  const { modules, ...others } = run(input, options, diagnostics);
  return { ...others, modules: diagnostics.hasErrors ? undefined : modules, diagnostics };
}
