import { loadScanner } from "../../src/analyse.js";
import { readLoneScanner } from "../../src/code/scanner/lone-scanner.js";
import { writeScannerModule } from "../../src/emit/scanner/write-scanner-module.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { load } from "../support/parsers.js";

export const ENGINES = ["code", "tables"] as const;

/** A scanner's module under one engine. Without its code, `lex()` gives rule numbers. */
export function buildWith(engine: (typeof ENGINES)[number], spec: string, keepsCode: boolean, globals = {}): any {
  const diagnostics = new Diagnostics();
  const scanner = loadScanner("s.l", spec, keepsCode, diagnostics);
  const code = scanner && keepsCode ? readLoneScanner(scanner, diagnostics) : undefined;
  const module =
    scanner &&
    !diagnostics.failed &&
    writeScannerModule(scanner, { code, hasLineComments: false, engine }, diagnostics);
  if (!module) throw new Error([spec, ...diagnostics.list().map(({ message }) => message)].join("\n"));
  return load(module.code, globals);
}
