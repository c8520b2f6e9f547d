import { yydescribe } from "../common/describe.js";
import type { YYMooToken, YYParseOptions } from "../parser/api-types.js";
import { yywatched } from "../parser/choices.js";
import type { YYFirstStart, YYInputToken, YYStart, YYValues } from "../parser/generated.js";
import { yystartInFile } from "../parser/locations.js";
import { yyisIterable } from "../parser/parse.js";
import { YYPushRun } from "../parser/push.js";
import { yyscannerOf } from "./pairing.js";
import { yycreateLexer, YYScanner, type YYTextOptions } from "./scanner.js";
import { YY_KEPT_BEHIND, YYStreamText } from "./stream-text.js";
import { yyhasEnough } from "./waiting.js";

/** Text, or its bytes in UTF-8. */
export type YYChunk = string | Uint8Array;

/** Not every browser's streams are async iterables. */
export interface YYWebStream<Item> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Item | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

type YYItem = YYChunk | YYInputToken | YYMooToken;
type YYItems = AsyncIterable<YYItem> | Iterable<YYItem>;

interface YYDecoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** A larger chunk is taken in pieces, so that it is never held twice. */
const YY_PIECE = 0x10000;

/** Gives a scanner its text as that arrives, and lets the parse go on whenever it can. */
class YYFeeder {
  readonly scanner: YYScanner;
  private readonly run: YYPushRun;
  private readonly text = new YYStreamText();
  private decoder: YYDecoder | undefined = undefined;

  constructor(run: YYPushRun, options: YYTextOptions | undefined) {
    this.run = run;
    this.scanner = yycreateLexer("", options);
    this.scanner.source = this.scanner.input = this.text;
  }

  /** Returns whether more is wanted. */
  feed(chunk: unknown): boolean {
    if (!yyisChunk(chunk)) throw new TypeError(`a chunk must be a string or bytes, not ${yydescribe(chunk)}`);
    if (typeof chunk === "string" && !this.flush()) return false;
    for (let at = 0; at < chunk.length; at += YY_PIECE) {
      const piece = typeof chunk === "string" ? chunk.slice(at, at + YY_PIECE) : this.decoded(chunk, at);
      if (!this.add(piece)) return false;
    }
    return true;
  }

  finish(): void {
    if (this.flush()) this.grow(() => this.text.seal());
  }

  private decoded(bytes: Uint8Array, at: number): string {
    // A byte-order mark is left to the scanner, as in a string.
    this.decoder ??= new (
      globalThis as unknown as { TextDecoder: new (name: string, options: object) => YYDecoder }
    ).TextDecoder("utf-8", { ignoreBOM: true });
    return this.decoder.decode(bytes.length > YY_PIECE ? bytes.subarray(at, at + YY_PIECE) : bytes, { stream: true });
  }

  private flush(): boolean {
    const rest = this.decoder?.decode();
    return !rest || this.add(rest);
  }

  private add(piece: string): boolean {
    const { scanner, text } = this;
    if (!text.hasRoomFor(piece.length)) {
      const from = Math.min(scanner.start, scanner.at, scanner.keptStart ?? scanner.at) - YY_KEPT_BEHIND;
      // Lines are counted before their text goes.
      if (scanner.lineEnd < from) scanner.seek(from);
      text.makeRoom(from, piece.length);
    }
    this.grow(() => text.append(piece));
    return !yyhasEnough(scanner) || this.run.proceed();
  }

  /** A line that seemed to end with the text goes on. */
  private grow(change: () => void): void {
    const { scanner, text } = this;
    const before = text.length;
    change();
    if (scanner.source !== text || scanner.lineEnd !== before) return;
    const lineEnd = text.indexOf("\n", before);
    scanner.lineEnd = lineEnd < 0 ? text.length : lineEnd;
  }
}

function yyisChunk(item: unknown): item is YYChunk {
  return typeof item === "string" || (ArrayBuffer.isView(item) && (item as Uint8Array).BYTES_PER_ELEMENT === 1);
}

async function* yyreadWebStream(stream: YYWebStream<YYItem>): AsyncIterable<YYItem> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value!;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

function yyitemsOf(source: unknown): YYItems {
  if (yyisIterable(source) || Symbol.asyncIterator in Object(source)) return source as YYItems;
  if ("getReader" in Object(source)) return yyreadWebStream(source as YYWebStream<YYItem>);
  throw new TypeError(`parseAsync needs tokens, a string or a stream, not ${yydescribe(source)}`);
}

/** For a source that was never read, and so is not closed by leaving a loop. */
async function yycloseUnread(source: object): Promise<void> {
  const stream = source as Partial<YYWebStream<YYItem>> & { destroy?(): unknown; return?(): unknown };
  await (stream.destroy ? stream.destroy() : stream.getReader ? stream.getReader().cancel() : stream.return?.());
}

/** Only the first item tells tokens from text, and the parser may have steered the scanner by then. */
async function yyconsume(run: YYPushRun, source: object, options: YYTextOptions | undefined): Promise<void> {
  const { parser } = run;
  const items = yyitemsOf(source);
  const feeder = new YYFeeder(run, options);
  let isSteered = false;
  let isText: boolean | undefined;
  const settle = (choice: boolean): boolean => {
    parser.spareScanner = undefined;
    if (choice) parser.lexer = feeder.scanner;
    else if (isSteered) yyscannerOf(parser);
    return choice;
  };
  parser.spareScanner = () => ((isSteered = true), feeder.scanner);
  const watched = yywatched(parser, items);
  let wantsMore = false;
  try {
    wantsMore = run.proceed();
  } finally {
    if (!wantsMore) await yycloseUnread(source);
  }
  if (!wantsMore) return;
  for await (const item of watched) {
    isText ??= settle(yyisChunk(item));
    if (!(isText ? feeder.feed(item) : run.push(item as YYInputToken))) return;
  }
  // A stream with no chunk is an empty text.
  if (isText ?? settle(!yyisIterable(source))) feeder.finish();
}

/** Parses a text, or tokens, as they arrive. */
export async function yyparseStream<YYChosen extends YYStart = YYFirstStart>(
  yysource: string | YYItems | YYWebStream<YYItem>,
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen> & YYTextOptions,
): Promise<YYValues[YYChosen]> {
  const yypushed = new YYPushRun(yyoptions);
  /*$keepPushArguments*/
  yystartInFile(yypushed.parser.locations, yysource instanceof YYScanner ? yysource.fileName : yyoptions?.fileName);
  try {
    if (typeof yysource === "string") yypushed.parser.lexer = yycreateLexer(yysource, yyoptions);
    else await yyconsume(yypushed, yysource, yyoptions);
    return yypushed.end() as YYValues[YYChosen];
  } catch (yythrown) {
    return yypushed.abandon(yythrown);
  } finally {
    yypushed.close();
  }
}
