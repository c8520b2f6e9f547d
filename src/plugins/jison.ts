/** Where an imported `.jison` file differs from a `.y` file. */
import { FileError, readInput } from "../build/files.js";
import { JISON_TYPES } from "../emit/jison/write-jison.js";
import { declarationsOfJison } from "../finish/jison/frames.js";
import type { GenerateOptions } from "../generate.js";
import { decodeSource } from "../source/decode.js";
import { Diagnostics } from "../source/diagnostics.js";
import { UsageError } from "../source/warnings.js";
import { readJisonSource } from "../syntax/jison/read-source.js";
import { isJisonFile } from "../syntax/jison/recognise.js";
import type { PluginOptions } from "./options.js";

export function hasJisonShape(file: string, { actions = "keep" }: PluginOptions): boolean {
  return isJisonFile(file) && actions === "keep";
}

/** False for a file that cannot be read: generating reports that. */
export function hasOwnLexer(file: string, { encoding }: PluginOptions): boolean {
  const quiet = new Diagnostics();
  try {
    const source = decodeSource(file, readInput(file), { encoding, mayHoldC: false }, quiet);
    return Boolean(source && readJisonSource(source, quiet)?.lexer);
  } catch (error) {
    if (error instanceof FileError || error instanceof UsageError) return false;
    throw error;
  }
}

/** The options that apply to a module in Jison's shape. */
export function jisonOptions({
  warnings,
  encoding,
  define,
  forceDefine,
}: PluginOptions): Omit<GenerateOptions, "lexer"> {
  const tableType = (given: PluginOptions["define"]): PluginOptions["define"] =>
    Object.fromEntries(Object.entries(given ?? {}).filter(([name]) => name === "lr.type"));
  return { warnings, encoding, define: tableType(define), forceDefine: tableType(forceDefine) };
}

/** Those of the ES module, also under Jest's CommonJS, so that two tools do not keep rewriting one file. */
export function importedDeclarations(jisonSources: readonly string[]): string {
  return declarationsOfJison({ types: JISON_TYPES, jisonSources }, false);
}
