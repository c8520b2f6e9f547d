import type { YYInput, YYScanner } from "./scanner.js";

// Matching reads a copy of the input as bytes, since an engine must find out again for each character of a string
// how that string is stored. All scanners of a module take turns with one copy, so a short parse allocates none.

/** The byte for any unit past ASCII, which must be read from the input. Two of them follow the last unit. */
export const YY_NOT_ASCII = 128;

const YY_USUAL_WINDOW = 0x4000;

export class YYWindow {
  bytes = new Uint8Array(YY_USUAL_WINDOW + 2);
  /** It holds `byteCount` units of the input from `origin` on, for the scanner that has this ticket. */
  origin = 0;
  byteCount = 0;
  ticket = 0;
  wasAscii = true;
  encoder: YYEncoder | undefined = undefined;
  /** How far the last match read in the input. */
  readTo = 0;
}

export const yywindow = new YYWindow();

interface YYEncoder {
  encodeInto?(text: string, bytes: Uint8Array): { read: number; written: number };
}

function yynewEncoder(): YYEncoder {
  const { TextEncoder: Encoder } = globalThis as unknown as { TextEncoder?: new () => YYEncoder };
  return Encoder ? new Encoder() : {};
}

/** The quick way, which is right only for ASCII. */
function yyencodes(input: unknown, from: number, count: number, bytes: Uint8Array): boolean {
  if (typeof input !== "string") return false;
  const done = (yywindow.encoder ??= yynewEncoder()).encodeInto?.(input.slice(from, from + count), bytes);
  return done?.read === count && done.written === count;
}

/** Says whether all the units were ASCII. */
function yycopyUnits(input: YYInput, from: number, count: number, bytes: Uint8Array): boolean {
  let all = 0;
  for (let at = 0; at < count; at++) {
    const unit = input.charCodeAt(from + at);
    bytes[at] = unit < YY_NOT_ASCII ? unit : YY_NOT_ASCII;
    all |= unit;
  }
  return all < YY_NOT_ASCII;
}

/**
 * Makes the window start at the next match. It doubles as a scanner goes on, so one that stops or gives way has
 * copied little in vain. Only a match that has filled it takes it past its usual size.
 */
function yymoveWindow(yy: YYScanner): void {
  const { input, at: from } = yy;
  const doubled = yy.windowTicket === yywindow.ticket ? yywindow.byteCount * 2 : 0;
  // An input that is no string is slow to copy, and after `unput` the copy seldom lasts.
  const least = typeof input === "string" ? 128 : 16;
  const size = Math.max(least, from === yywindow.origin ? doubled : Math.min(doubled, YY_USUAL_WINDOW));
  const count = Math.min(size, input.length - from) | 0;
  const room = Math.max(count, YY_USUAL_WINDOW) + 2;
  if (yywindow.bytes.length !== room) yywindow.bytes = new Uint8Array(room);
  const { bytes } = yywindow;
  const isEncoded = count > 64 && yywindow.wasAscii && yyencodes(input, from, count, bytes);
  yywindow.wasAscii = isEncoded || yycopyUnits(input, from, count, bytes);
  bytes[count] = bytes[count + 1] = YY_NOT_ASCII;
  yywindow.origin = from;
  yywindow.byteCount = count;
  yy.windowTicket = ++yywindow.ticket;
}

/** Gives the place in the window at which the scanner's next match begins. */
export const yyenterWindow = (yy: YYScanner): number => {
  const at = yy.at - yywindow.origin;
  if (at >= 0 && at < yywindow.byteCount && yy.windowTicket === yywindow.ticket) return at | 0;
  yymoveWindow(yy);
  return 0;
};

/** For a match that has run into the end of the window. Says whether there is more, so that it must begin again. */
export function yywidenWindow(yy: YYScanner): boolean {
  if (yywindow.origin + yywindow.byteCount >= yy.input.length) return false;
  yymoveWindow(yy);
  return true;
}

/** The same, where the scanner's loop comes round to the match again. It undoes what that does before a match. */
export function yywidenAndUndo(yy: YYScanner): boolean {
  if (!yywidenWindow(yy)) return false;
  if (yy.start !== yy.at) yy.keptStart = yy.start;
  yy.stalls--;
  return true;
}
