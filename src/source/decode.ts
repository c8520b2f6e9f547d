import { byteString } from "../support/bytes.js";
import { Diagnostics } from "./diagnostics.js";
import { decodeAs, decodeUtf8, encodingNamed, guessStrays, isValidIn, UNDECODED } from "./encodings.js";
import { LIMITS } from "./limits.js";
import { firstDoubt, isSurelyUtf8, outsideComments } from "./misreading.js";
import { SourceFile, type Span } from "./source-file.js";

export interface DecodeOptions {
  /** The WHATWG name of the encoding of input that is given as bytes. A byte-order mark overrides it. */
  readonly encoding?: string;
}

export const TOO_LARGE = `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;

const SAMPLE = 4096;

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : undefined;
}

/** Text that starts in ASCII gives UTF-16 away by its zero bytes, even without a byte-order mark. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE);
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 8 && zeros[0] < zeros[1] / 8) return "utf-16le";
  if (zeros[0] > sample.length / 8 && zeros[1] < zeros[0] / 8) return "utf-16be";
  // Comments in another script leave few zeros, but there is still the `%%`.
  const mark = byteString(sample).search(/\n\0%\0%/);
  return mark < 0 ? undefined : mark % 2 === 0 ? "utf-16le" : "utf-16be";
}

/** The encoding in which all the bytes are read. Nothing for UTF-8 with a guess at any bytes that do not fit. */
export function encodingOf(bytes: Uint8Array, { encoding }: DecodeOptions): string | undefined {
  const named = encoding === undefined ? undefined : encodingNamed(encoding);
  const marked = markedEncoding(bytes);
  if (marked === "utf-8" && named !== marked) return undefined;
  return marked ?? named ?? unmarkedUtf16(bytes);
}

/** Without a byte-order mark, and with the strays of `decodeUtf8` still in it. */
function rawText(input: string | Uint8Array, options: DecodeOptions): string {
  if (typeof input === "string") return input.replace(/^\ufeff+/, "");
  const encoding = encodingOf(input, options);
  return rawText(encoding ? decodeAs(input, encoding) : decodeUtf8(input), options);
}

function withPlainLineEnds(raw: string): string {
  const text = raw.replace(/\r\r?\n|\r/g, "\n");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  // ISO-2022-JP shifts with escapes.
  const controls = sample.match(/(?!\s|.\$[@B]|.\([BJ])\p{Cc}/gu)?.length ?? 0;
  return text.includes("\0") || controls > 2 + sample.length / 50;
}

/** Gives the same text however the file was saved: no byte-order mark, no DOS end mark, "\n" for every line end. */
export function normalizeText(input: string | Uint8Array, options: DecodeOptions = {}): string {
  return guessStrays(withPlainLineEnds(rawText(input, options)));
}

/** `text` is that of `source`, less what has no meaning. */
function checkNamedEncoding(
  source: SourceFile,
  bytes: Uint8Array,
  text: string,
  encoding: string,
  diagnostics: Diagnostics,
): void {
  const first = text.search(/\P{ASCII}/u);
  if (first < 0) return;
  const spanAt = (at: number): Span => source.span(at, at + 1);
  const invalid = text.indexOf("\ufffd");
  const undecoded = UNDECODED[encoding]?.exec(text);
  if (invalid >= 0 && !isValidIn(bytes, encoding)) {
    diagnostics.error(spanAt(invalid), `these bytes are not valid ${encoding}`, {
      help: "name the file's own encoding with --encoding",
    });
  } else if (!encoding.startsWith("utf-") && isValidIn(bytes, "utf-8") && isSurelyUtf8(decodeUtf8(bytes))) {
    diagnostics.warn("other", spanAt(first), `this is read as ${encoding}, but the file looks like UTF-8`, {
      help: "leave out --encoding, or start the file with a byte-order mark",
    });
  } else if (undecoded) {
    diagnostics.error(spanAt(undecoded.index), `this JavaScript engine's ${encoding} lacks this character`, {
      help: "save the file as UTF-8",
    });
  }
}

/** Reports where `source` may not be what was written. `counted` is its raw text, less what has no meaning. */
function checkReading(
  source: SourceFile,
  bytes: Uint8Array,
  raw: string,
  counted: (text: string) => string,
  options: DecodeOptions,
  diagnostics: Diagnostics,
): void {
  const [encoding, marked] = [encodingOf(bytes, options), markedEncoding(bytes)];
  if (options.encoding === undefined) {
    const at = encoding ? -1 : firstDoubt(raw, counted);
    if (at < 0) return;
    diagnostics.warn(
      "other",
      source.span(at, at + 1),
      "the file is not UTF-8, so this text is a guess; name its encoding with --encoding",
      {
        help: "for example windows-1252, windows-1251, gbk or shift_jis; or save the file as UTF-8",
      },
    );
  } else if (marked && marked !== encodingNamed(options.encoding)) {
    diagnostics.warn("other", source.name, `--encoding does not apply: the byte-order mark says ${marked}`);
  } else checkNamedEncoding(source, bytes, counted(raw), encoding!, diagnostics);
}

/** A text to parse, with its line ends as they are. Gives nothing after reporting errors. */
export function decodeInput(
  name: string,
  bytes: Uint8Array,
  options: DecodeOptions,
  diagnostics: Diagnostics,
): string | undefined {
  const raw = rawText(bytes, options);
  const text = guessStrays(raw);
  checkReading(new SourceFile(name, text.replaceAll("\r", " ")), bytes, raw, (all) => all, options, diagnostics);
  return diagnostics.failed ? undefined : text;
}

/** The source file for `input`, or nothing after reporting why it cannot be one. Throws a UsageError for an unknown encoding. */
export function decodeSource(
  name: string,
  input: string | Uint8Array,
  options: DecodeOptions & { readonly mayHoldC: boolean },
  parent: Diagnostics,
): SourceFile | undefined {
  if (options.encoding !== undefined) encodingNamed(options.encoding);
  if (input.length > LIMITS.fileBytes) return parent.error(name, TOO_LARGE);
  const raw = withPlainLineEnds(rawText(input, options));
  if (looksBinary(raw)) {
    if (typeof input !== "string" && /^(?:\xff\xfe\0\0|\0\0\xfe\xff)/.test(byteString(input.subarray(0, 4))))
      return parent.error(name, "the file is in UTF-32", { help: "save it as UTF-8" });
    const help = options.encoding && `it was read as --encoding says, in ${options.encoding}`;
    return parent.error(name, "the file is binary, not text", { help });
  }
  if (raw.trim() === "") return parent.error(name, "the file is empty");
  if (typeof input === "string") return new SourceFile(name, raw);
  const source = new SourceFile(name, guessStrays(raw));
  const diagnostics = new Diagnostics(parent.policy);
  checkReading(source, input, raw, (text) => outsideComments(text, options.mayHoldC), options, diagnostics);
  parent.adopt(diagnostics);
  return diagnostics.failed ? undefined : source;
}
