/** Finds where code that is still being typed was meant to end, so that an editor can read what follows it. */
import type { SourceFile } from "../source/source-file.js";
import { scanCode, type Dialect, type ScannedCode, type Terminator } from "./embedded-code.js";

/** Each matches the line end before something that is no part of an action. */
export interface Boundaries {
  readonly likely: RegExp;
  readonly sure: RegExp;
}

export const GRAMMAR_BOUNDARIES: Boundaries = {
  likely: /\n(?:[ \t]*(?:\|(?![|=])|;)|%[%a-z{]|[\p{L}_.][\p{L}\p{N}_.-]*\s*:)/gu,
  sure: /\n(?:%[%a-z{]|[\p{L}_.][\p{L}\p{N}_.-]*\s*:)/gu,
};

export const SCANNER_BOUNDARIES: Boundaries = { likely: /\n[^\s}]/g, sure: /\n%%/g };

const AFTER_PROLOGUE = /\n%[%a-z{]/g;

/** Unfinished code is read to the end of the file before it is cut. After this many, it is cut first. */
const MOST_FULL_READINGS = 50;

export class Recovery {
  readonly #boundaries: Boundaries;
  #faults = 0;

  constructor(boundaries: Boundaries) {
    this.#boundaries = boundaries;
  }

  scan(source: SourceFile, start: number, terminator: Terminator, dialect: Dialect): ScannedCode {
    if (terminator === "file") return scanCode(source, start, terminator, dialect);
    const { likely, sure } = this.#boundaries;
    const find = (pattern: RegExp, end: number): number | undefined => {
      pattern.lastIndex = start;
      return pattern.exec(source.text.slice(0, end))?.index;
    };
    const near = terminator === "%}" ? AFTER_PROLOGUE : likely;
    if (this.#faults > MOST_FULL_READINGS)
      return scanCode(source, start, terminator, dialect, find(near, source.text.length));
    const whole = scanCode(source, start, terminator, dialect);
    const { end } = whole.code.span;
    // A template or a comment that is left open is closed by the next one, with nothing seen to be wrong.
    const mayOverrun = terminator !== "%}" && /`|\/\*/.test(source.text.slice(start, end));
    const limit = whole.problem ? find(near, end) : mayOverrun ? find(sure, end) && find(near, end) : undefined;
    if (limit === undefined) return whole;
    this.#faults++;
    return scanCode(source, start, terminator, dialect, limit);
  }
}
