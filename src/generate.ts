import { buildParser, loadGrammar } from "./analyse.js";
import { chooseFeatures } from "./emit/features.js";
import { baseName } from "./emit/plan.js";
import { readUserCode } from "./emit/user-code.js";
import { writeParser } from "./emit/write-parser.js";
import type { SettingOptions } from "./grammar/settings.js";
import { xmlReport } from "./report/xml.js";
import { Diagnostics, type Diagnostic } from "./source/diagnostics.js";
import { WarningPolicy } from "./source/warnings.js";
import { buildTables } from "./tables/build-tables.js";

export interface GenerateOptions extends SettingOptions {
  /** The grammar's name in diagnostics. Only its last part appears in the output. */
  readonly fileName?: string;
  /** What would follow each `-W`, such as `"all"` or `"no-other"`. */
  readonly warnings?: readonly string[];
  readonly reports?: { readonly xml?: boolean };
}

export interface GenerateResult {
  /** The module. Absent if any diagnostic is an error. */
  readonly code?: string;
  /** Those that were asked for. They are there whenever the automaton could be built, even with errors. */
  readonly reports: { readonly xml?: string };
  readonly diagnostics: readonly Diagnostic[];
}

function run(
  input: string | Uint8Array,
  options: GenerateOptions,
  diagnostics: Diagnostics,
): Omit<GenerateResult, "diagnostics"> {
  const loaded = loadGrammar(options.fileName ?? "grammar.y", input, options, diagnostics);
  if (!loaded) return { reports: {} };
  const { file, grammar, settings } = loaded;
  const user = settings.actions === "keep" ? readUserCode(file, grammar, settings, diagnostics) : undefined;
  const parser = diagnostics.failed ? undefined : buildParser(loaded, diagnostics);
  if (!parser) return { reports: {} };
  const reports = options.reports?.xml ? { xml: xmlReport(parser, settings.isGlr, baseName(file.name)) } : {};
  if (diagnostics.hasErrors) return { reports };

  const features = chooseFeatures(grammar, settings, user);
  const tables = buildTables(parser, {
    keepsNumbers: features.discards,
    hasEffect: ({ id }) => features.tree || id < grammar.starts.length || (user?.actions.has(id) ?? false),
  });
  const { code } = writeParser({ grammar, settings, user, features }, tables, diagnostics);
  return diagnostics.hasErrors ? { reports } : { code, reports };
}

/**
 * Turns a grammar, as text or as the bytes of its file, into a parser module. It touches no file and prints nothing.
 * Faults in the grammar come back as diagnostics; a fault in the options is thrown.
 */
export function generate(grammar: string | Uint8Array, options: GenerateOptions = {}): GenerateResult {
  const diagnostics = new Diagnostics(new WarningPolicy(options.warnings));
  return { ...run(grammar, options, diagnostics), diagnostics: diagnostics.list() };
}
