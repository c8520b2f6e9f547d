/** The stages from text to TypeScript modules that still know where the user's text stands in them. */
import { buildParser, loadGrammar, loadScanner, type LoadedGrammar } from "./analyse.js";
import type { Parser } from "./automaton/resolve.js";
import type { GrammarCode } from "./code/model.js";
import { readScannerCodeOnly } from "./code/scanner/dropped-grammar.js";
import { failsAsTypeScript } from "./code/scanner/is-foreign.js";
import { readLoneScanner } from "./code/scanner/lone-scanner.js";
import { withoutCode, type Sources } from "./code/sources.js";
import { readUserCode } from "./code/user-code.js";
import { compileJison, loadJison } from "./compile-jison.js";
import { planParser, type ParserPlan } from "./emit/parser/plan.js";
import { writeParser } from "./emit/parser/write-parser.js";
import { writeTokensModule } from "./emit/parser/write-tokens-module.js";
import { writeScannerModule } from "./emit/scanner/write-scanner-module.js";
import type { FileSettings, SettingOptions, Settings } from "./grammar/settings.js";
import { writeReports, type ReportRequest, type Reports } from "./report/reports.js";
import type { Scanner } from "./scanner/build-scanner.js";
import { decodeSource, type DecodeOptions } from "./source/decode.js";
import { Diagnostics } from "./source/diagnostics.js";
import { baseName } from "./source/source-file.js";
import type { MappedCode } from "./source/text.js";
import { UsageError, WarningPolicy } from "./source/warnings.js";
import { isForeignCodeError } from "./syntax/foreign-code.js";
import type { JisonGrammar } from "./syntax/jison/model.js";
import { readJisonSource } from "./syntax/jison/read-source.js";
import { isJisonFile, isJisonGrammarError } from "./syntax/jison/recognise.js";
import type { NotationOptions } from "./syntax/notations.js";

export interface CompileOptions extends SettingOptions, DecodeOptions, NotationOptions {
  /**
   * The grammar's name in diagnostics. Only its last part appears in the output. A `.l` name makes it a scanner, and
   * `.jison` or `.json` a Jison grammar.
   */
  readonly fileName?: string;
  /** A scanner to go into the same module. */
  readonly lexer?: { readonly text: string | Uint8Array; readonly fileName?: string };
  /** Whether the caller runs a Jison grammar's lexer itself. */
  readonly scansApart?: boolean;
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
  /** Absent for a scanner alone, and for a module in Jison's shape. */
  readonly plan?: ParserPlan;
  readonly parser?: Parser;
  /** The Jison grammar whose rules, without its code, made the module. */
  readonly jison?: JisonGrammar;
  /** How an informal grammar was read. */
  readonly reading?: readonly string[];
}

export interface Compilation {
  /** Absent if there is an error. */
  readonly modules?: Modules;
  readonly reports: Reports;
  readonly files?: FileSettings;
  readonly diagnostics: Diagnostics;
}

type Outputs = Omit<Compilation, "diagnostics">;

function writeModules(sources: Sources, code: GrammarCode, parser: Parser, diagnostics: Diagnostics): Modules {
  const plan = planParser(sources, code, parser);
  const { prefixPlace } = sources.settings;
  if (prefixPlace && !plan.traits.classic)
    diagnostics.warn(
      "other",
      prefixPlace,
      "the prefix has no effect: it renames `yyparse` and `yylex`, and this parser has no `yylex`",
    );
  const main = writeParser(plan, diagnostics);
  return { main, tokens: code.sharedTypes && writeTokensModule(plan, code.sharedTypes, diagnostics), plan, parser };
}

export function isScannerFile(name: string): boolean {
  return /\.(?:l|ll|lex|flex|lpp|l\+\+)$/i.test(name);
}

function scannerOptions({ encoding }: CompileOptions): Parameters<typeof loadScanner>[4] {
  return { encoding, isForeign: failsAsTypeScript };
}

function runScanner(input: string | Uint8Array, options: CompileOptions, diagnostics: Diagnostics): Outputs {
  const { fileName, actions = "keep", noLines, reports = {}, define = {}, forceDefine = {} } = options;
  const forParsers = {
    "a lexer": options.lexer,
    "a tokens module": options.header,
    tracing: options.trace,
    "a token table": options.tokenTable,
    "Yacc's mode": options.yacc,
    "a report": Object.values(reports).some(Boolean),
    "a %define": [define, forceDefine].some((record) => Object.values(record).some(Boolean)),
  };
  const [misfit] = Object.entries(forParsers).find(([, isGiven]) => isGiven) ?? [];
  if (misfit)
    throw new UsageError(`${fileName} is a scanner, and some of these options apply only to a grammar: ${misfit}`);
  const keepsCode = actions === "keep";
  const scanner = loadScanner(fileName!, input, keepsCode, diagnostics, scannerOptions(options));
  const literals = scanner?.spec.options.literals;
  if (literals)
    diagnostics.warn("other", literals, "`%option literals` does not apply to a scanner alone, which has no grammar", {
      help: "generate the two together, with --lexer",
    });
  const code = scanner && keepsCode ? readLoneScanner(scanner, diagnostics) : undefined;
  if (!scanner || diagnostics.failed) return { reports: {} };
  return {
    modules: { main: writeScannerModule(scanner, { code, hasLineComments: !noLines }, diagnostics) },
    reports: {},
  };
}

function reportsOn(parser: Parser, settings: Settings, options: CompileOptions, diagnostics: Diagnostics): Reports {
  const { onProgress, reports: request = {} } = options;
  const text = request.text ?? (settings.files.verbose ? (["states"] as const) : undefined);
  const unify = diagnostics.policy.isEnabled("counterexamples");
  const fileName = baseName(parser.grammar.fileName);
  return writeReports(parser, settings, { ...request, text }, { fileName, unify, onProgress });
}

function runLoaded(
  loaded: LoadedGrammar | undefined,
  scanner: Scanner | undefined,
  options: CompileOptions,
  diagnostics: Diagnostics,
): Outputs {
  if (!loaded || diagnostics.failed) return { reports: {} };
  const { file, settings } = loaded;
  const keepsCode = settings.actions === "keep";
  const { files } = settings;
  const sources = keepsCode ? loaded : withoutCode(loaded);
  const wanted = { scanner, sharesTypes: Boolean(options.header || files.header) };
  const code = keepsCode
    ? readUserCode(sources, wanted, diagnostics)
    : readScannerCodeOnly(loaded, sources, wanted, diagnostics);
  const parser = code && buildParser(loaded, diagnostics, options.onProgress);
  if (!parser) return { reports: {} };

  const reports = reportsOn(parser, settings, options, diagnostics);
  const modules = diagnostics.hasErrors ? undefined : writeModules(sources, code, parser, diagnostics);
  return { modules: modules && { ...modules, reading: file.reading }, reports, files };
}

function runGrammar(input: string | Uint8Array, options: CompileOptions, diagnostics: Diagnostics): Outputs {
  const loaded = loadGrammar(options.fileName ?? "grammar.y", input, options, diagnostics);
  const { lexer } = options;
  const keepsCode = (options.actions ?? "keep") === "keep";
  const isForeign =
    diagnostics.failed && diagnostics.list().some((each) => isForeignCodeError(each) || isJisonGrammarError(each));
  const scanner =
    lexer && !isForeign
      ? loadScanner(lexer.fileName ?? "scanner.l", lexer.text, keepsCode, diagnostics, scannerOptions(options))
      : undefined;
  return runLoaded(loaded, scanner, options, diagnostics);
}

/** The ordinary module, which has no place for a Jison lexer. */
function runJisonRules(written: JisonGrammar, options: CompileOptions, diagnostics: Diagnostics): Outputs {
  const { lexer, fileName } = written;
  if (lexer && !options.scansApart)
    diagnostics.warn(
      "other",
      "span" in lexer ? lexer.span.source.span(lexer.span.start) : fileName,
      `--actions=${options.actions} leaves this lexer out, so \`parse\` takes tokens and not a string`,
      { help: "`tsyacc run` prints the tree of a text" },
    );
  const { modules, ...others } = runLoaded(loadJison(written, options, diagnostics), undefined, options, diagnostics);
  return { ...others, modules: modules && { ...modules, jison: written } };
}

function runJison(input: string | Uint8Array, options: CompileOptions, diagnostics: Diagnostics): Outputs {
  const { actions = "keep" } = options;
  if (options.lexer && actions !== "keep")
    throw new UsageError(
      `--lexer does not go with --actions=${actions} on a Jison grammar: that module holds no Jison lexer`,
    );
  const source = decodeSource(options.fileName!, input, { ...options, mayHoldC: false }, diagnostics);
  const written = source && readJisonSource(source, diagnostics);
  if (written && actions !== "keep") return runJisonRules(written, options, diagnostics);
  const compiled = written && compileJison(written, options, diagnostics);
  if (!compiled) return { reports: {} };
  const { parser, settings } = compiled;
  return { modules: { main: compiled.write(), parser }, reports: reportsOn(parser, settings, options, diagnostics) };
}

export function compile(input: string | Uint8Array, options: CompileOptions): Compilation {
  const diagnostics = new Diagnostics(
    new WarningPolicy([...(options.yacc ? ["yacc"] : []), ...(options.warnings ?? [])]),
  );
  const { fileName = "" } = options;
  if (/\.jisonlex$/i.test(fileName)) throw new UsageError(`name the grammar first, and ${fileName} as its lexer`);
  const run = isScannerFile(fileName) ? runScanner : isJisonFile(fileName) ? runJison : runGrammar;
  const { modules, ...others } = run(input, options, diagnostics);
  return { ...others, modules: diagnostics.hasErrors ? undefined : modules, diagnostics };
}
