import type { YYText } from "./scanner.js";

/** How much is kept before the match, for `unput` to write over. */
export const YY_KEPT_BEHIND = 0x10000;

/**
 * The part of a stream that the scanner may still need, under the offsets of the whole. It is no string, since a
 * string is copied whole to grow, and a token cut from one keeps all of it alive.
 */
export class YYStreamText implements YYText {
  length = 0;
  isOpen = true;
  /** `units[0]` is at `base`. `filled` is past `length` while half a surrogate pair waits for the other. */
  private units = new Uint16Array(0x1000);
  private base = 0;
  private filled = 0;
  private lastDroppedLineEnd = -1;
  /** The piece that came last. */
  private recent = "";
  /** The last copy, which `yymore` makes grow. */
  private grown = { start: 0, text: "" };

  hasRoomFor(count: number): boolean {
    return this.filled - this.base + count <= this.units.length;
  }

  /** Drops what is before `from`. Twice the room that is needed keeps the copying linear. */
  makeRoom(from: number, count: number): void {
    const base = Math.max(this.base, from);
    this.lastDroppedLineEnd = this.lastIndexOf("\n", base - 1);
    const kept = this.units.subarray(base - this.base, this.filled - this.base);
    const size = (kept.length + count) * 2;
    if (size > this.units.length || size * 4 < this.units.length) this.units = new Uint16Array(Math.ceil(size * 1.25));
    this.units.set(kept);
    this.base = base;
  }

  append(text: string): void {
    const { units } = this;
    const at = this.filled - this.base;
    for (let index = 0; index < text.length; index++) units[at + index] = text.charCodeAt(index);
    this.filled += text.length;
    this.recent = text;
    if (text !== "") this.length = this.filled - ((text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? 1 : 0);
  }

  seal(): void {
    this.length = this.filled;
    this.isOpen = false;
  }

  charCodeAt(at: number): number {
    if (at >= this.base && at < this.length) return this.units[at - this.base]!;
    if (at < this.base && this.base > 0)
      throw new RangeError(`unput cannot go back more than ${YY_KEPT_BEHIND} units in a stream`);
    return NaN;
  }

  codePointAt(at: number): number {
    const high = this.charCodeAt(at);
    if ((high & 0xfc00) !== 0xd800) return high;
    const low = this.charCodeAt(at + 1);
    return (low & 0xfc00) === 0xdc00 ? 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00) : high;
  }

  slice(start: number, end: number): string {
    const offset = this.filled - this.recent.length;
    if (start < offset || end - start > 256) return this.copy(start, end);
    const text = this.recent.slice(start - offset, Math.max(start, end) - offset);
    // V8 copies a short slice. Joining makes it copy a longer one.
    return text.length < 13 ? text : ` ${text}`.slice(1);
  }

  private copy(start: number, end: number): string {
    const { units, base, grown } = this;
    let text = start === grown.start && end >= start + grown.text.length ? grown.text : "";
    for (let at = start + text.length; at < end; at += 0x2000) {
      const part = units.subarray(at - base, Math.min(end, at + 0x2000) - base);
      text += String.fromCharCode.apply(undefined, part as unknown as number[]);
    }
    grown.start = start;
    return (grown.text = text);
  }

  indexOf(_lineEnd: "\n", from: number): number {
    const { units, base } = this;
    for (let at = from - base, end = this.length - base; at < end; at++) if (units[at] === 10) return at + base;
    return -1;
  }

  lastIndexOf(_lineEnd: "\n", from: number): number {
    const at = from < this.base ? -1 : this.units.lastIndexOf(10, from - this.base);
    return at < 0 ? this.lastDroppedLineEnd : at + this.base;
  }
}
