/** From bytes to text, in a named encoding or in UTF-8 that may have stray bytes. */
import { byteString } from "../support/bytes.js";
import { didYouMean } from "./suggest.js";
import { UsageError } from "./warnings.js";

const USUAL_NAMES = `utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 iso-8859-2 koi8-r gbk gb18030 big5
  shift_jis euc-jp euc-kr`.split(/\s+/);
/** What iconv and Windows call some of them. */
const WHATWG_NAMES: Readonly<Record<string, string>> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
};

/** The standard name for any of an encoding's labels. Throws a UsageError. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const name = String(label).toLowerCase();
    const help = Object.hasOwn(WHATWG_NAMES, name) ? `write \`${WHATWG_NAMES[name]}\`` : didYouMean(name, USUAL_NAMES);
    throw new UsageError(
      `unknown encoding \`${label}\`; ${help ?? "use a WHATWG name, such as windows-1251, gbk or shift_jis"}`,
    );
  }
}

/** It keeps a byte-order mark. The standard reads GBK as GB 18030, which not every Node does. */
export function decoderFor(encoding: string, fatal: boolean = false): InstanceType<typeof TextDecoder> {
  return new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal, ignoreBOM: true });
}

export function isValidIn(bytes: Uint8Array, encoding: string): boolean {
  try {
    decoderFor(encoding, true).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** What Node makes, without complaint, of Windows' additions to EUC-KR and of Hong Kong's to Big5. */
export const UNDECODED: Readonly<Partial<Record<string, RegExp>>> = {
  "euc-kr": /[\x80-\x9f]/,
  big5: /[\ue000-\uf8ff]/,
};

/** What Windows-1252 puts where Latin-1 has unused control codes. Not every Node's TextDecoder knows. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function westernCharacter(byte: number): string {
  return WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding === "windows-1252")
    return byteString(bytes).replace(/[\x80-\x9f]/g, (control) => westernCharacter(control.charCodeAt(0)));
  // Node's Shift-JIS has another character for the DOS end mark.
  return decoderFor(encoding).decode(encoding === "shift_jis" && bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes);
}

const STRAY_BASE = 0xdc00;
/** A byte that is no part of a UTF-8 character is held as a lone surrogate, which no decoded text has. */
export const STRAY = /[\udc80-\udcff]/gu;

/** A character of two, three or four bytes, or else one stray. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|[\x80-\xff]/g;

export function decodeUtf8(bytes: Uint8Array): string {
  const decoder = decoderFor("utf-8");
  const text = decoder.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  return byteString(bytes).replace(HIGH_BYTES, ({ length }: string, at: number) =>
    length === 1 ? String.fromCharCode(STRAY_BASE + bytes[at]) : decoder.decode(bytes.subarray(at, at + length)),
  );
}

/** Reads each stray as Windows-1252, which moves no offset. */
export function guessStrays(text: string): string {
  return text.replace(STRAY, (stray) => westernCharacter(stray.charCodeAt(0) - STRAY_BASE));
}
