import { yydescribe } from "../common/describe.js";
import { yynow } from "../common/scope.js";
import { yyfault, yyscannerRunning } from "./choices.js";
import { yyrestart } from "./current.js";
import type { YYInput, YYScanner, YYText } from "./scanner.js";

/** How many buffers may be left half read, as the files around an included one are. */
const YY_MOST_BUFFERS = 1000;

/** Flex's `YY_BUFFER_STATE`: a text, and how far it has been read. */
export class YYTextBuffer {
  /** While a scanner reads it, that one knows how far. */
  heldBy: YYScanner | undefined = undefined;
  isDeleted = false;
  fileName: string | undefined;
  source: YYText;
  input: YYInput;
  at = 0;
  isAtLineStart = true;
  line = 0;
  lineStart = 0;
  lineEnd = -1;

  constructor(text: string, fileName: string | undefined) {
    this.source = this.input = text;
    this.fileName = fileName;
  }
}

/** `yy_create_buffer`. */
export function yycreateBuffer(text: string, fileName?: string): YYTextBuffer {
  if (typeof text !== "string") throw new TypeError(`a buffer needs a string, not ${yydescribe(text)}`);
  if (fileName !== undefined && typeof fileName !== "string")
    throw new TypeError(`a buffer's name must be a string, not ${yydescribe(fileName)}`);
  return new YYTextBuffer(text, fileName);
}

/** `YY_CURRENT_BUFFER`. The text that a scanner starts with gets its buffer when that is first asked for. */
export function yycurrentBuffer(yy: YYScanner): YYTextBuffer | undefined {
  if (yy.hasText && !yy.textBuffer) (yy.textBuffer = new YYTextBuffer("", undefined)).heldBy = yy;
  return yy.textBuffer;
}

function yycopyReading(to: YYTextBuffer | YYScanner, from: YYTextBuffer | YYScanner): void {
  to.source = from.source;
  to.input = from.input;
  to.at = from.at;
  to.isAtLineStart = from.isAtLineStart;
  to.line = from.line;
  to.lineStart = from.lineStart;
  to.lineEnd = from.lineEnd;
}

/** With no buffer the scanner is at the end of its input, at the place where it stopped. */
function yyleaveBuffer(yy: YYScanner): void {
  const buffer = yycurrentBuffer(yy);
  if (!buffer) return;
  if (buffer.heldBy === yy) {
    yycopyReading(buffer, yy);
    buffer.fileName = yy.fileName;
    buffer.heldBy = undefined;
  }
  const { input, at } = yy;
  yy.input = {
    length: at,
    charCodeAt: (index) => input.charCodeAt(index),
    codePointAt: (index) => input.codePointAt(index),
    slice: (start, end) => input.slice(start, end),
  };
  yy.windowTicket = -1;
  yy.textBuffer = undefined;
  yy.hasText = false;
}

/** The action that is running keeps its `yytext` and `yylloc`, and so does the token that it returns. */
function yyenterBuffer(yy: YYScanner, buffer: YYTextBuffer): void {
  if (!(buffer instanceof YYTextBuffer)) throw new TypeError(`this is no buffer, but ${yydescribe(buffer)}`);
  if (buffer.isDeleted) throw new Error("this buffer has been deleted or popped");
  if (yy.textBuffer === buffer) return;
  const shown = yy.shown ?? { text: yy.yytext, location: yy.location };
  // A parser may hold this one for its lookahead.
  yy.place = { ...yy.place };
  yyleaveBuffer(yy);
  const from = buffer.heldBy ?? buffer;
  yy.restart("");
  yy.nameText(from.fileName);
  yycopyReading(yy, from);
  yy.start = yy.end = yy.at;
  yy.shown = shown;
  yy.textBuffer = buffer;
  yy.hasText = true;
  yy.halfRead.delete(buffer);
  buffer.heldBy = yy;
}

function yycheckNesting(yy: YYScanner, depth: number): void {
  if (depth >= YY_MOST_BUFFERS)
    throw yyfault(`buffers are nested more than ${YY_MOST_BUFFERS} deep: does a text include itself?`, yy.location);
}

/** `yy_switch_to_buffer`. A scanner's own stack of buffers shows as those that it has left before their end. */
export function yyswitchBuffer(yy: YYScanner, buffer: YYTextBuffer | undefined): void {
  const left = yycurrentBuffer(yy);
  const isAtEnd = yy.at >= yy.input.length && yy.start >= yy.at && !yy.input.isOpen;
  if (left && left !== buffer && !isAtEnd) {
    if (!yy.halfRead.has(buffer!)) yycheckNesting(yy, yy.halfRead.size);
    yy.halfRead.add(left);
  }
  yyenterBuffer(yy, buffer!);
}

/** The same in code that goes on to call `yyparse` or `yylex`, which may leave any number of texts unfinished. */
export function yyswitchAfresh(yy: YYScanner, buffer: YYTextBuffer | undefined): void {
  yyenterBuffer(yy, buffer!);
}

/** `yy_scan_string`. */
export function yyscanString(yy: YYScanner, text: string, fileName?: string): YYTextBuffer {
  const buffer = yycreateBuffer(text, fileName);
  yyswitchBuffer(yy, buffer);
  return buffer;
}

/** The same in code that goes on to call `yyparse` or `yylex`. A parse that is under way keeps its scanner. */
export function yyscanStringAfresh(text: string, fileName?: string): YYTextBuffer {
  const running = yyscannerRunning();
  if (running) return yyscanString(running, text, fileName);
  const buffer = yycreateBuffer(text, fileName);
  const stack = yynow.classicScanner?.bufferStack ?? [];
  yyrestart(text);
  const scanner = yynow.classicScanner!;
  scanner.bufferStack = [...stack];
  yyenterBuffer(scanner, buffer);
  return buffer;
}

/** `yypush_buffer_state`. */
export function yypushBuffer(yy: YYScanner, buffer: YYTextBuffer | undefined): void {
  if (buffer === undefined) return;
  const outer = yycurrentBuffer(yy);
  yycheckNesting(yy, yy.bufferStack.length);
  yyenterBuffer(yy, buffer);
  if (outer) yy.bufferStack.push(outer);
}

/** `yy_delete_buffer`. */
export function yydeleteBuffer(yy: YYScanner, buffer: YYTextBuffer | undefined): void {
  if (buffer === undefined) return;
  if (buffer === yy.textBuffer) yyleaveBuffer(yy);
  yy.halfRead.delete(buffer);
  buffer.isDeleted = true;
}

/** `yypop_buffer_state`. */
export function yypopBuffer(yy: YYScanner): void {
  const [inner, outer] = [yycurrentBuffer(yy), yy.bufferStack.pop()];
  if (inner !== outer) yydeleteBuffer(yy, inner);
  if (outer) yyenterBuffer(yy, outer);
}
