import { byteString } from "../support/bytes.js";
import type { Diagnostics } from "./diagnostics.js";
import { LIMITS } from "./limits.js";
import { SourceFile } from "./source-file.js";

export const TOO_LARGE = `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;

const SAMPLE = 4096;

/** Text that starts in ASCII gives UTF-16 away by its zero bytes, even without a byte-order mark. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE);
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 8 && zeros[0] < zeros[1] / 8) return "utf-16le";
  if (zeros[0] > sample.length / 8 && zeros[1] < zeros[0] / 8) return "utf-16be";
  return undefined;
}

/** What Windows-1252 puts where Latin-1 has unused control codes. Not every Node's TextDecoder knows. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  return byteString(bytes).replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeWindows1252(bytes.subarray(hasMark ? 3 : 0));
  }
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  const controls = sample.match(/(?!\s)\p{Cc}/gu)?.length ?? 0;
  return text.includes("\0") || controls > 2 + sample.length / 50;
}

/** Without a byte-order mark. */
export function decodeText(input: string | Uint8Array): string {
  return (typeof input === "string" ? input : decodeBytes(input)).replace(/^\ufeff+/, "");
}

/** Gives the same text however the file was saved: no byte-order mark, no DOS end mark, "\n" for every line end. */
export function normalizeText(input: string | Uint8Array): string {
  const text = decodeText(input).replace(/\r\r?\n|\r/g, "\n");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** The source file for `input`, or nothing after reporting why it cannot be one. */
export function decodeSource(
  name: string,
  input: string | Uint8Array,
  diagnostics: Diagnostics,
): SourceFile | undefined {
  if (input.length > LIMITS.fileBytes) return diagnostics.error(name, TOO_LARGE);
  const text = normalizeText(input);
  if (looksBinary(text)) return diagnostics.error(name, "the file is binary, not text");
  if (text.trim() === "") return diagnostics.error(name, "the file is empty");
  return new SourceFile(name, text);
}
