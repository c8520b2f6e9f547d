import { compile, type CompileOptions } from "./compile.js";
import type { ModuleFormat } from "./finish/javascript.js";
import { declarationsFor, loadableAs } from "./finish/loadable.js";
import { sourceMapOf } from "./finish/source-map.js";
import type { FileSettings } from "./grammar/settings.js";
import type { Reports } from "./report/reports.js";
import type { Diagnostic } from "./source/diagnostics.js";
import { optionFaults, refuseFlagSpellings, type OptionShapes } from "./source/option-faults.js";
import { UsageError } from "./source/warnings.js";

export interface GenerateOptions extends Omit<CompileOptions, "isTypeChecked" | "leniency" | "scansApart"> {
  /** TypeScript (the default), or JavaScript as an ES module or as CommonJS. */
  readonly format?: ModuleFormat;
  readonly sourceMap?: boolean;
  readonly declarations?: boolean;
  /** Whether a Jison grammar's ES module leaves `require` to a bundler, and does not take it from Node. */
  readonly keepsRequire?: boolean;
}

export const GENERATE_OPTIONS: OptionShapes<GenerateOptions> = {
  fileName: "other",
  lexer: { text: "other", fileName: "other" },
  encoding: "other",
  format: "other",
  sourceMap: "switch",
  declarations: "switch",
  keepsRequire: "switch",
  actions: "other",
  define: "other",
  forceDefine: "other",
  warnings: "other",
  locations: "switch",
  trace: "switch",
  tokenTable: "switch",
  noLines: "switch",
  header: "switch",
  yacc: "switch",
  reports: {
    text: ["states", "itemsets", "lookaheads", "solved", "counterexamples"],
    xml: "switch",
    dot: "switch",
    html: "switch",
  },
  onProgress: "other",
};

export interface GenerateResult {
  /** The module. Absent if any diagnostic is an error. */
  readonly code?: string;
  /** Its source map as JSON, if that was asked for. The sources go by their `fileName`s. */
  readonly map?: string;
  /** Its `.d.ts`, if that was asked for. */
  readonly declarations?: string;
  /** The tokens module, if it was asked for. */
  readonly tokens?: string;
  /** Those that were asked for. They are there whenever the automaton could be built, even with errors. */
  readonly reports: Reports;
  /** What the grammar's directives say of the output files. */
  readonly files?: FileSettings;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Turns a grammar, as text or as the bytes of its file, into a parser module. It touches no file and prints nothing.
 * Faults in the grammar come back as diagnostics; a fault in the options is thrown, or is a warning if the rest can go on.
 */
export function generate(grammar: string | Uint8Array, options: GenerateOptions = {}): GenerateResult {
  const { format = "ts", actions = "keep" } = options;
  if (!["ts", "esm", "cjs"].includes(format)) throw new UsageError(`format takes ts, esm or cjs, not \`${format}\``);
  if (!["keep", "tree", "none"].includes(actions))
    throw new UsageError(`actions takes keep, tree or none, not \`${actions}\``);
  refuseFlagSpellings(options);
  const { modules, diagnostics, ...others } = compile(grammar, options);
  const main = modules && loadableAs(modules.main, format, diagnostics, options.keepsRequire);
  const tokens = main && modules.tokens && loadableAs(modules.tokens, format, diagnostics);
  const declarations = main && options.declarations ? declarationsFor(modules.main, format, diagnostics) : undefined;
  const faults = optionFaults(options, GENERATE_OPTIONS, options.fileName ?? "grammar.y");
  const result = { ...others, diagnostics: [...faults, ...diagnostics.list()] };
  if (!main || diagnostics.hasErrors) return result;
  return {
    code: main.code,
    ...(options.sourceMap && { map: sourceMapOf(main, { source: (name) => name }) }),
    ...(options.declarations && { declarations }),
    ...(tokens && { tokens: tokens.code }),
    ...result,
  };
}
