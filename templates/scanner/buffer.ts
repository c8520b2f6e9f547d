import type { YYInput } from "./scanner.js";

/** The input with what `unput` has written over it, so that pushing back never copies the text. */
export class YYBuffer implements YYInput {
  private readonly text: YYInput;
  private readonly written = new Map<number, number>();
  private writtenEnd = 0;

  constructor(text: YYInput) {
    this.text = text;
  }

  get length(): number {
    return this.text.length;
  }

  get isOpen(): boolean | undefined {
    return this.text.isOpen;
  }

  write(at: number, unit: number): void {
    if (unit === this.charCodeAt(at)) return;
    this.written.set(at, unit);
    this.writtenEnd = Math.max(this.writtenEnd, at + 1);
  }

  /** Nothing before `at` will be read again. */
  release(at: number): void {
    if (at >= this.writtenEnd && this.written.size > 0) this.written.clear();
  }

  charCodeAt(at: number): number {
    return (at < this.writtenEnd ? this.written.get(at) : undefined) ?? this.text.charCodeAt(at);
  }

  codePointAt(at: number): number {
    if (at >= this.writtenEnd) return this.text.codePointAt(at)!;
    return String.fromCharCode(this.charCodeAt(at), this.charCodeAt(at + 1)).codePointAt(0)!;
  }

  slice(start: number, end: number): string {
    let head = "";
    for (; start < end && start < this.writtenEnd; start++) head += String.fromCharCode(this.charCodeAt(start));
    return start < end ? head + this.text.slice(start, end) : head;
  }
}
