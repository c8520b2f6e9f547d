import type { Diagnostics } from "../source/diagnostics.js";
import type { SourceFile } from "../source/source-file.js";
import { readInAnyDialect } from "../syntax/foreign-code.js";
import { LineReader } from "./line-reader.js";
import { readDefinitions } from "./read-definitions.js";
import { readRules } from "./read-rules.js";
import type { ScannerSpec } from "./spec.js";

/** Reads a `.l` file. Gives nothing after reporting errors. */
export function readScannerFile(source: SourceFile, keepsCode: boolean, parent: Diagnostics): ScannerSpec | undefined {
  return readInAnyDialect(keepsCode, parent, (dialect, diagnostics) => {
    const reader = new LineReader(source, dialect, diagnostics);
    const definitions = readDefinitions(reader, keepsCode);
    const rules = readRules(reader, definitions);
    const { conditions, options, blocks } = definitions;
    if (!reader.isAtEnd) blocks.push({ placement: "epilogue", code: reader.code("file") });
    const { foreignToken } = reader;
    return {
      value: {
        fileName: source.name,
        conditions: [...conditions.values()],
        ...rules,
        options,
        blocks,
        isForeign: dialect === "foreign",
      },
      foreignToken,
    };
  });
}
