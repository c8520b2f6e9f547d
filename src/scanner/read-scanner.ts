import type { Diagnostics } from "../source/diagnostics.js";
import type { SourceFile, Span } from "../source/source-file.js";
import type { Dialect } from "../syntax/embedded-code.js";
import { readInAnyDialect } from "../syntax/foreign-code.js";
import { ByteSpellings } from "./byte-spellings.js";
import { LineReader } from "./line-reader.js";
import { readDefinitions } from "./read-definitions.js";
import { readRules } from "./read-rules.js";
import type { ScannerSpec } from "./spec.js";

/** Whether code that has no token of another language is still not TypeScript. Only the compiler can tell. */
export type ForeignTest = (spec: ScannerSpec) => boolean;

/** Gives what could be read, errors or not. */
export function readSections(reader: LineReader, keepsCode: boolean, isForeign: boolean): ScannerSpec {
  const definitions = readDefinitions(reader, keepsCode);
  const rules = readRules(reader, definitions);
  const { conditions, options, blocks } = definitions;
  if (!reader.isAtEnd) blocks.push({ placement: "epilogue", code: reader.code("file") });
  const { source, readsBytes } = reader;
  return {
    fileName: source.name,
    conditions: [...conditions.values()],
    definitions: definitions.patterns,
    ...rules,
    options,
    blocks,
    isForeign,
    readsBytes,
  };
}

/** Reads a `.l` file. Gives nothing after reporting errors. */
export function readScannerFile(
  source: SourceFile,
  keepsCode: boolean,
  parent: Diagnostics,
  failsAsTypeScript?: ForeignTest,
): ScannerSpec | undefined {
  const read = (dialect: Dialect, diagnostics: Diagnostics): { value: ScannerSpec; foreignToken?: Span } => {
    const spellings = new ByteSpellings();
    const reader = new LineReader(source, dialect, diagnostics, spellings, false);
    const value = readSections(reader, keepsCode, dialect === "foreign");
    const { foreignToken } = reader;
    if (!spellings.namesBytes || diagnostics.failed) return { value, foreignToken };
    const isForeign = value.isForeign || (!keepsCode && !foreignToken && failsAsTypeScript?.(value) === true);
    if (isForeign && !value.options.isUnicode) {
      diagnostics.clear();
      return { value: readSections(new LineReader(source, dialect, diagnostics, spellings, true), keepsCode, true) };
    }
    if (value.options.warns && !value.options.isUnicode) spellings.warn(diagnostics);
    return { value, foreignToken };
  };
  return readInAnyDialect(keepsCode, parent, read);
}
