import type { Diagnostic } from "../source/diagnostics.js";
import { renderDiagnostic } from "../source/render.js";

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  process.stderr.write(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join(""));
}
