/** Fix-its: printed for editors in the format of GCC and Bison, or applied to the file. */
import { isUtf8 } from "node:buffer";
import { encodingOf, normalizeText, type DecodeOptions } from "../source/decode.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { decoderFor } from "../source/encodings.js";
import { FileError } from "./files.js";

export function fixItLines(diagnostics: readonly Diagnostic[], bytes: Uint8Array, options: DecodeOptions): string {
  const text = normalizeText(bytes, options);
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

/** Where each offset of the normalized text is among the bytes. */
function byteOffsets(bytes: Uint8Array, encoding: string): number[] {
  const decoder = decoderFor(encoding);
  const starts: number[] = [];
  let raw = "";
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    const decoded = decoder.decode(bytes.subarray(end - 1, end), { stream: true });
    // Bytes that make no character come out together with the next one.
    for (let unit = 0; unit < decoded.length; unit++) starts.push(unit === 0 ? start : end - 1);
    if (decoded !== "") start = end;
    raw += decoded;
  }
  const units = [...raw.matchAll(/^\ufeff+|(\r\r?\n|[^])/g)].filter(([, unit]) => unit !== undefined);
  return [...units.map(({ index }) => starts[index]), bytes.length];
}

/** There is no encoder for the legacy encodings, but all of them have ASCII. */
function encode(text: string, encoding: string, file: string): Uint8Array {
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  if (encoding === "utf-8" || /^\p{ASCII}*$/u.test(text)) return Buffer.from(text);
  throw new FileError(file, `a fix that is not ASCII cannot be written in ${encoding}`);
}

/** The file with its fixes, and every other byte as it was. Nothing if there are no fixes. */
export function applyFixes(
  file: string,
  diagnostics: readonly Diagnostic[],
  bytes: Uint8Array,
  options: DecodeOptions,
): Uint8Array | undefined {
  const fixes = diagnostics.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.start - b.start);
  if (fixes.length === 0) return undefined;
  const encoding = encodingOf(bytes, options) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (!encoding) throw new FileError(file, "to update a file that is not UTF-8, name its encoding with --encoding");
  const offsets = byteOffsets(bytes, encoding);
  const lineEnd = /\r\n|\r|\n/.exec(decoderFor(encoding).decode(bytes))?.[0] ?? "\n";
  const parts: Uint8Array[] = [];
  let at = 0;
  for (const { start, end, replacement } of fixes) {
    if (offsets[start] < at) continue;
    parts.push(bytes.subarray(at, offsets[start]), encode(replacement.replaceAll("\n", lineEnd), encoding, file));
    at = offsets[end];
  }
  return Buffer.concat([...parts, bytes.subarray(at)]);
}
