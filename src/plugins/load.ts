/** From an imported `.y`, `.l` or `.jison` file to its module, the same for every tool. */
import fs from "node:fs";
import path from "node:path";
import { FileError, isUnchanged, readInput, writeOutputs } from "../build/files.js";
import { isScannerFile } from "../compile.js";
import { generate, type GenerateOptions } from "../generate.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { optionFaults, refuseFlagSpellings } from "../source/option-faults.js";
import { UsageError } from "../source/warnings.js";
import { isJisonFile } from "../syntax/jison/recognise.js";
import { hasJisonShape, hasOwnLexer, importedDeclarations, jisonOptions } from "./jison.js";
import { PLUGIN_OPTIONS, type PluginOptions } from "./options.js";

export interface Pairing {
  readonly file: string;
  /** False for the usual place of a scanner while none is there. One that appears changes the module. */
  readonly isUsed: boolean;
}

export interface Loaded {
  /** Absent if there is an error. */
  readonly module?: { readonly code: string; readonly map: string };
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  readonly pairing?: Pairing;
}

export function pairingOf(file: string, options: PluginOptions): Pairing | undefined {
  const { lexer } = options;
  if (isScannerFile(file)) return undefined;
  const isThisFile = (key: string): boolean => path.normalize(path.sep + file).endsWith(path.normalize(path.sep + key));
  const choice = lexer && typeof lexer === "object" ? lexer[Object.keys(lexer).find(isThisFile) ?? ""] : lexer;
  if (choice === false) return undefined;
  const { dir, name } = path.parse(file);
  if (typeof choice === "string") return { file: path.resolve(dir, choice), isUsed: true };
  if (isJisonFile(file) && (!hasJisonShape(file, options) || hasOwnLexer(file, options))) return undefined;
  const usual = path.join(dir, `${name}.${isJisonFile(file) ? "jisonlex" : "l"}`);
  return { file: usual, isUsed: fs.existsSync(usual) };
}

/** Where `allowArbitraryExtensions` looks for the types of `file`. Installed packages are left as they are. */
export function declarationFileOf(file: string, { declarations = true }: PluginOptions): string | undefined {
  const { dir, name, ext } = path.parse(file);
  return declarations && !dir.split(/[\\/]/).includes("node_modules")
    ? path.join(dir, `${name}.d${ext}.ts`)
    : undefined;
}

/** The build does not need the file, so a failure is only a warning. */
function writeDeclarations(file: string, content: string): Diagnostic[] {
  try {
    if (!isUnchanged(file, content)) writeOutputs([[file, content]]);
    return [];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return [{ ...error.toDiagnostic(), severity: "warning", help: "`declarations: false` turns this file off" }];
  }
}

/** One set of options serves all imports, so a scanner or a Jison grammar takes only those that apply to it. */
function optionsFor(file: string, options: PluginOptions): Omit<GenerateOptions, "lexer"> {
  if (hasJisonShape(file, options)) return jisonOptions(options);
  const { actions, warnings, noLines, encoding } = options;
  return isScannerFile(file)
    ? { actions, warnings, noLines, encoding }
    : Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(PLUGIN_OPTIONS, name)));
}

/** `keepsRequire` is for a bundler that follows `require` in an ES module. */
export function load(file: string, options: PluginOptions, format: "esm" | "cjs", keepsRequire?: boolean): Loaded {
  const pairing = pairingOf(file, options);
  const declarationFile = declarationFileOf(file, options);
  const faults = optionFaults(options, PLUGIN_OPTIONS, file);
  try {
    refuseFlagSpellings(options);
    const {
      code,
      map,
      declarations: own,
      diagnostics,
    } = generate(readInput(file), {
      ...optionsFor(file, options),
      fileName: file,
      lexer: pairing?.isUsed ? { text: readInput(pairing.file), fileName: pairing.file } : undefined,
      format,
      keepsRequire,
      sourceMap: true,
      declarations: declarationFile !== undefined,
    });
    const declarations =
      own && hasJisonShape(file, options) ? importedDeclarations(pairing?.isUsed ? [file, pairing.file] : [file]) : own;
    const all = [
      // `generate` finds some of them too.
      ...faults.filter(({ message }) => !diagnostics.some((other) => other.message === message)),
      ...diagnostics,
      ...(declarationFile && declarations ? writeDeclarations(declarationFile, declarations) : []),
    ];
    return {
      module: code && map ? { code, map } : undefined,
      errors: all.filter(({ severity }) => severity === "error"),
      warnings: all.filter(({ severity }) => severity === "warning"),
      pairing,
    };
  } catch (error) {
    const fault = error instanceof UsageError ? new FileError(file, error.message) : error;
    if (!(fault instanceof FileError)) throw error;
    return { errors: [fault.toDiagnostic()], warnings: faults, pairing };
  }
}
