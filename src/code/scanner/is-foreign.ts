import type { ScannerSpec } from "../../scanner/spec.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { ForeignCode, parseCode } from "../parse-code.js";

/** Whether some of a scanner's code is no TypeScript, and reads as C or the like. */
export function failsAsTypeScript({ blocks, entryCode, rules, endRules }: ScannerSpec): boolean {
  const unheard = new Diagnostics();
  try {
    for (const { code } of blocks) parseCode(code.span, "module", code.bareBegins, unheard);
    for (const code of new Set([...entryCode, ...[...rules, ...endRules].map(({ action }) => action)]))
      parseCode(code.span, "body", code.bareBegins, unheard);
    return false;
  } catch (error) {
    if (error instanceof ForeignCode) return true;
    throw error;
  }
}
