import { yydescribe } from "../common/describe.js";
import type { YYLexer, YYLocation } from "../common/token-types.js";
import type { YYParser } from "../parser/state.js";
import { yylengthOf, yynextToken, yytextOf, yytypeOf } from "./choices.js";
import type { YYTextBuffer } from "./buffers.js";
import type { YYEmitted } from "./emit.js";
import { YY_CONDITIONS, yyCondition, yytokenTypes, type YYExtra, type YYLexArguments } from "./generated.js";
import { yyorigins } from "./pairing.js";
import { YYRejections } from "./reject.js";
import type { YYAwaited } from "./waiting.js";

/** The code of text that no rule takes. It is no token of any grammar, so a parser reports it. */
export const YY_UNMATCHED = 0x3fffffff;

/** What the scanner asks of its input, which a string has. */
export interface YYInput {
  readonly length: number;
  /** Whether more may yet arrive. */
  readonly isOpen?: boolean | undefined;
  charCodeAt(at: number): number;
  codePointAt(at: number): number | undefined;
  slice(start: number, end: number): string;
}

/** What it asks of the text in which it counts lines. */
export interface YYText extends YYInput {
  indexOf(lineEnd: "\n", from: number): number;
  lastIndexOf(lineEnd: "\n", from: number): number;
}

export interface YYTextOptions {
  /** The name of the text, for locations and messages. */
  fileName?: string | undefined;
}

/** A match that the scanner has moved on from. */
export interface YYShownMatch {
  text: string;
  readonly location: YYLocation;
}

export interface YYScannedToken {
  /** The token's name or character, else its code. Like `value`, it is typed loosely, to suit any parser. */
  type: any;
  value: any;
  text: string;
  location: YYLocation;
}

export class YYScanner implements YYLexer {
  value: unknown = undefined;
  /** The start condition, a member of `Condition`. */
  condition = 0;
  /** Tells a parser to take the tokens by name, since their codes are this module's own. */
  readonly yybyName = true;
  /** What `ECHO` has written. */
  output = "";
  extra = undefined as unknown as YYExtra;
  lexArguments!: YYLexArguments;
  /** `yylineno`, where the scanner's code counts the lines itself. */
  ownLineno = 1;
  /** The parse that last had a token from it. */
  owner: YYParser | undefined = undefined;
  /** Whether iterating has reached the end. */
  isDrained = false;
  textsRead = 0;

  /** Whether `YY_USER_INIT` has run. */
  hasBegun = false;

  /** The name of the text that is being read. */
  fileName: string | undefined = undefined;
  source: YYText = "";
  input: YYInput = "";
  /** The last match runs from `start` to `end`, and the next begins at `at`. */
  start = 0;
  end = 0;
  at = 0;
  /** Whoever changes the input gives up the window. */
  windowTicket = -1;
  isAtLineStart = true;
  /** Where the text starts that `yymore` has kept. */
  keptStart: number | undefined = undefined;
  endedIn = -1;
  unknownType: string | undefined = undefined;
  conditionStack: number[] = [];
  failures: Set<number> | undefined = undefined;
  failedUntil = -0x3fffffff;
  furthest = -1;
  stalls = 0;

  /** What `yytext` and `location` tell of, if not of the last match. */
  shown: YYShownMatch | undefined = undefined;
  /** The tokens from `emittedGiven` up to `emittedCount` are waiting. */
  readonly emitted: YYEmitted[] = [];
  emittedGiven = 0;
  emittedCount = 0;
  isPaused = false;
  pausedValue: unknown = undefined;
  pausedEndedIn = -1;
  /** The match that waits for more of a stream. */
  awaited: YYAwaited | undefined = undefined;
  rejections = new YYRejections();

  /** False once the last buffer is popped or deleted. */
  hasText = true;
  textBuffer: YYTextBuffer | undefined = undefined;
  bufferStack: YYTextBuffer[] = [];
  halfRead = new Set<YYTextBuffer>();

  /** Lines are counted only when a location is asked for. `lineEnd` is the offset of the line's "\n". */
  line = 0;
  lineStart = 0;
  lineEnd = -1;
  place: YYLocation = {
    first_line: 1,
    first_column: 1,
    last_line: 1,
    last_column: 1,
    start: 0,
    end: 0,
  };
  /** The match whose location an action has seen, and may have changed. */
  private placedStart = -1;
  private placedEnd = -1;

  /** It goes on from where `before` was left, in all but the text. */
  constructor(text: string, before?: YYScanner) {
    if (before) this.condition = before.condition;
    if (before) this.conditionStack = before.conditionStack;
    if (before) this.extra = before.extra;
    if (before) this.hasBegun = before.hasBegun;
    if (before?.end === 0) this.ownLineno = before.ownLineno;
    this.reset(text);
  }

  /** Goes on with another text, in the same start condition. */
  reset(text: string): this {
    this.emittedGiven = 0;
    this.emittedCount = 0;
    this.isPaused = false;
    this.rejections = new YYRejections();
    this.textBuffer = undefined;
    this.bufferStack = [];
    this.halfRead = new Set();
    return this.restart(text);
  }

  /** The same from within, where the tokens that are waiting still count. */
  restart(text: string): this {
    if (typeof text !== "string") throw new TypeError(`the scanner needs a string, not ${yydescribe(text)}`);
    this.source = this.input = text;
    this.windowTicket = -1;
    this.start = this.end = this.at = this.line = this.lineStart = 0;
    this.lineEnd = -1;
    this.isAtLineStart = true;
    this.keptStart = undefined;
    this.endedIn = -1;
    this.pausedEndedIn = -1;
    this.shown = undefined;
    this.failedUntil = -0x3fffffff;
    this.furthest = -1;
    this.placedEnd = -1;
    this.isDrained = false;
    this.hasText = true;
    this.textsRead++;
    return this.fileName === undefined ? this : this.nameText(undefined);
  }

  nameText(fileName: string | undefined): this {
    if (fileName !== undefined && typeof fileName !== "string")
      throw new TypeError(`fileName must be a string, not ${yydescribe(fileName)}`);
    if (fileName !== undefined) this.place.file = fileName;
    else if (this.fileName !== undefined) delete this.place.file;
    this.fileName = fileName;
    return this;
  }

  lex(/*$lexParameters*/): number {
    /*$keepLexArguments*/
    this.value = undefined;
    this.endedIn = -1;
    this.unknownType = undefined;
    return yynextToken(this);
  }

  *[Symbol.iterator](): Iterator<YYScannedToken> {
    const types = yytokenTypes();
    for (let code = this.lex(); code > 0; code = this.lex()) {
      const type = types.get(code) ?? yytypeOf(code, this);
      const token = { type, value: this.value, text: this.yytext, location: { ...this.location } };
      yyorigins.set(token.location, this); // #if paired
      yield token;
    }
    this.isDrained = true;
  }

  get yytext(): string {
    return yytextOf(this);
  }

  get yyleng(): number {
    return yylengthOf(this);
  }

  /** Passes over a byte-order mark at the start of the text. The first line's columns count from after it. */
  skipsMark(): boolean {
    if (this.at !== 0 || this.input.charCodeAt(0) !== 0xfeff) return false;
    this.seek(0);
    this.at = this.lineStart = 1;
    return true;
  }

  /** Moves to the line that holds an offset. */
  seek(offset: number): void {
    const { source } = this;
    while (this.lineEnd < offset) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = source.indexOf("\n", this.lineStart);
      if (this.lineEnd < 0) this.lineEnd = source.length;
    }
    while (this.lineStart > offset) {
      if (source.charCodeAt(this.lineStart - 1) !== 10) return;
      this.line--;
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : source.lastIndexOf("\n", this.lineEnd - 1) + 1;
    }
  }

  /** The last match's. The object is reused. */
  get location(): YYLocation {
    if (this.shown) return this.shown.location; // #if showsPast
    const { place } = this;
    if (this.start === this.placedStart && this.end === this.placedEnd) return place; // #if setsLocation
    const start = Math.max(0, this.start);
    const end = Math.max(0, this.end);
    // A match that grows keeps its start, so its lines are not counted again.
    if (start >= this.lineStart || start !== place.start) {
      if (start > this.lineEnd || start < this.lineStart) this.seek(start);
      place.first_line = this.line;
      place.first_column = start - this.lineStart + 1;
    }
    if (end > this.lineEnd || end < this.lineStart) this.seek(end);
    place.last_line = this.line;
    place.last_column = end - this.lineStart + 1;
    place.start = start;
    place.end = end;
    this.placedStart = this.start;
    this.placedEnd = this.end;
    return place;
  }

  get yylloc(): YYLocation {
    return this.location;
  }

  set yylloc(location: YYLocation) {
    Object.assign(this.location, location);
  }

  get lineno(): number {
    this.seek(Math.max(0, this.at));
    return this.line;
  }

  set lineno(line: number) {
    this.seek(Math.max(0, this.at));
    this.line = line;
  }

  /** Switches to a start condition. */
  begin(condition: number | keyof typeof yyCondition): void {
    const number = typeof condition === "number" ? condition : yyCondition[condition];
    if (!(number >= 0 && number < YY_CONDITIONS)) throw new RangeError(`${condition} is not a start condition`);
    this.condition = number;
  }
}

/** Makes a scanner for a text. Each has its own position and start conditions. */
export function yycreateLexer(text: string, options?: YYTextOptions): YYScanner {
  return new YYScanner(text).nameText(options?.fileName);
}
