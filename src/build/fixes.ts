/** Fix-its: printed for editors in the format of GCC and Bison, or applied to the file. */
import { isUtf8 } from "node:buffer";
import { normalizeText } from "../source/decode.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { FileError } from "./files.js";

export function fixItLines(diagnostics: readonly Diagnostic[], bytes: Uint8Array): string {
  const text = normalizeText(bytes);
  const position = (offset: number): string => {
    const lines = text.slice(0, offset).split("\n");
    return `${lines.length}:${Buffer.byteLength(lines[lines.length - 1]) + 1}`;
  };
  const lines = diagnostics.map(({ file, fix }) =>
    fix
      ? `fix-it:${JSON.stringify(file)}:{${position(fix.start)}-${position(fix.end)}}:${JSON.stringify(fix.replacement)}\n`
      : "",
  );
  return lines.join("");
}

/** The file with its fixes, keeping its byte-order mark and line ends. Nothing if there are no fixes. */
export function applyFixes(file: string, diagnostics: readonly Diagnostic[], bytes: Uint8Array): string | undefined {
  const fixes = diagnostics.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.start - b.start);
  if (fixes.length === 0) return undefined;
  if (!isUtf8(bytes) || bytes.includes(0)) throw new FileError(file, "only a UTF-8 file can be updated");
  const original = Buffer.from(bytes).toString();
  const text = normalizeText(original);
  let fixed = original.startsWith("\ufeff") ? "\ufeff" : "";
  let at = 0;
  for (const { start, end, replacement } of fixes) {
    if (start < at) continue;
    fixed += text.slice(at, start) + replacement;
    at = end;
  }
  return (fixed + text.slice(at)).replaceAll("\n", /\r\n|\r|\n/.exec(original)?.[0] ?? "\n");
}
