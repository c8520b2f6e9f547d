import type { YYLexer, YYLocation } from "../token-types.js";
import { YYBuffer } from "./buffer.js";
import { YY_CONDITIONS, yyCondition, yyout, yytokenTypes, type YYExtra } from "./generated.js";
import { yyscan } from "./scan.js";
import { yyenter } from "./support.js";

// #if !ruleNumbers
/** The code of text that no rule takes. It is no token of any grammar, so a parser reports it. */
export const YY_UNMATCHED = 0x3fffffff;
// #end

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
  // #if byName
  /** Tells a parser to take the tokens by name, since their codes are this module's own. */
  readonly yybyName = true;
  // #end
  // #if output
  /** What `ECHO` has written. */
  output = "";
  // #end
  extra = undefined as unknown as YYExtra; // #if extra
  lineno = 1; // #if ownLineno

  private source = "";
  input = new YYBuffer(""); // #if unput
  //| input = ""; // #if !unput
  /** The last match runs from `start` to `end`, and the next begins at `at`. */
  start = 0;
  end = 0;
  at = 0;
  isAtLineStart = true; // #if lineStarts
  keepsText = false; // #if more
  endedIn = -1; // #if endRules
  unknownType: string | undefined = undefined; // #if textTokens && alone
  private readonly conditions: number[] = []; // #if conditionStack
  // #if overruns
  failures: Set<number> | undefined = undefined;
  failedUntil = -0x3fffffff;
  // #end
  // #if canStall
  furthest = -1;
  stalls = 0;
  // #end

  /** Lines are counted only when a location is asked for. `lineEnd` is the offset of the line's "\n". */
  private line = 0;
  private lineStart = 0;
  private lineEnd = -1;
  private readonly place: YYLocation = {
    first_line: 1,
    first_column: 1,
    last_line: 1,
    last_column: 1,
    start: 0,
    end: 0,
  };
  private placedStart = -1; // #if setsLocation
  private placedEnd = -1; // #if setsLocation

  constructor(text: string) {
    this.reset(text);
  }

  /** Goes on with another text, in the same start condition. */
  reset(text: string): this {
    if (typeof text !== "string") throw new TypeError("the scanner needs a string");
    this.source = text;
    this.input = new YYBuffer(text); // #if unput
    //| this.input = text; // #if !unput
    this.start = this.end = this.at = this.line = this.lineStart = 0;
    this.lineEnd = -1;
    this.isAtLineStart = true; // #if lineStarts
    this.keepsText = false; // #if more
    this.endedIn = -1; // #if endRules
    this.failedUntil = -0x3fffffff; // #if overruns
    this.furthest = -1; // #if canStall
    this.placedEnd = -1; // #if setsLocation
    return this;
  }

  lex(/*$lexParameters*/): number {
    /*$unusedParameters*/
    this.value = undefined;
    this.endedIn = -1; // #if endRules
    this.unknownType = undefined; // #if textTokens && alone
    const yycode = yyenter(this, () => yyscan(this /*$lexArguments*/)); // #if currentScanner
    //| const yycode = yyscan(this /*$lexArguments*/); // #if !currentScanner
    if (this.value === undefined) this.value = this.yytext; // #if textValues
    return yycode;
  }

  // #if !lexParams
  *[Symbol.iterator](): Iterator<YYScannedToken> {
    const types = yytokenTypes();
    for (let code = this.lex(); code > 0; code = this.lex()) {
      let type = types.get(code) ?? code;
      if (type === code && code < 256) type = String.fromCharCode(code); // #if !ruleNumbers
      if (code === YY_UNMATCHED) type = "invalid token"; // #if !ruleNumbers
      if (code === YY_UNMATCHED && this.unknownType !== undefined) type = this.unknownType; // #if textTokens && alone
      yield { type, value: this.value, text: this.yytext, location: { ...this.location } };
    }
  }
  // #end

  get yytext(): string {
    return this.input.slice(this.start, this.end);
  }

  // #if length
  get yyleng(): number {
    return this.end - this.start;
  }
  // #end

  /** Moves to the line that holds an offset. */
  private seek(offset: number): void {
    const { source } = this;
    while (this.lineEnd < offset) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = source.indexOf("\n", this.lineStart);
      if (this.lineEnd < 0) this.lineEnd = source.length;
    }
    while (this.lineStart > offset) {
      this.line--;
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : source.lastIndexOf("\n", this.lineEnd - 1) + 1;
    }
  }

  /** The last match's. The object is reused. */
  get location(): YYLocation {
    const { place } = this;
    const [start, end] = [Math.max(0, this.start), Math.max(0, this.end)]; // #if unput
    //| const { start, end } = this; // #if !unput
    // #if setsLocation
    if (start === this.placedStart && end === this.placedEnd) return place;
    this.placedStart = start;
    this.placedEnd = end;
    // #end
    if (start > this.lineEnd || start < this.lineStart) this.seek(start);
    place.first_line = this.line;
    place.first_column = start - this.lineStart + 1;
    if (end > this.lineEnd) this.seek(end);
    place.last_line = this.line;
    place.last_column = end - this.lineStart + 1;
    place.start = start;
    place.end = end;
    return place;
  }

  // #if setsLocation
  set location(location: YYLocation) {
    Object.assign(this.location, location);
  }
  // #end

  // #if countedLineno
  //| get lineno(): number {
  //|   this.seek(Math.max(0, this.at));
  //|   return this.line;
  //| }

  //| set lineno(line: number) {
  //|   this.seek(Math.max(0, this.at));
  //|   this.line = line;
  //| }
  // #end

  /** Switches to a start condition. */
  begin(condition: number | keyof typeof yyCondition): void {
    const number = typeof condition === "number" ? condition : yyCondition[condition];
    if (!(number >= 0 && number < YY_CONDITIONS)) throw new RangeError(`${condition} is not a start condition`);
    this.condition = number;
  }

  // #if conditionStack
  pushCondition(condition: number | keyof typeof yyCondition): void {
    this.conditions.push(this.condition);
    this.begin(condition);
  }

  popCondition(): void {
    if (this.conditions.length === 0) throw new Error("yy_pop_state was called with no start condition pushed");
    this.condition = this.conditions.pop()!;
  }

  topCondition(): number {
    return this.conditions[this.conditions.length - 1] ?? this.condition;
  }
  // #end

  // #if less
  /** Keeps the first `length` units of the match, and scans the rest again. */
  less(length: number): void {
    if (!(length >= 0 && length <= this.end - this.start))
      throw new RangeError(`yyless(${length}) is outside the match`);
    this.at = this.end = this.start + length;
  }
  // #end

  // #if more
  more(): void {
    this.keepsText = true;
  }
  // #end

  // #if read
  /** Takes the next code point, or gives 0 at the end of the input. */
  read(): number {
    if (this.at >= this.input.length) return 0;
    const codePoint = this.input.codePointAt(this.at)!;
    this.at += codePoint > 0xffff ? 2 : 1;
    this.isAtLineStart = codePoint === 10; // #if lineStarts
    return codePoint;
  }
  // #end

  // #if unput
  /** Puts a code point, or a whole string, in front of the input. */
  unput(pushed: number | string): void {
    const text = typeof pushed === "number" ? String.fromCodePoint(pushed) : pushed;
    for (let index = text.length - 1; index >= 0; index--) this.input.write(--this.at, text.charCodeAt(index));
    this.failedUntil = -0x3fffffff; // #if overruns
  }
  // #end

  // #if setsLineStart
  setLineStart(isAtLineStart: boolean | number): void {
    this.isAtLineStart = Boolean(isAtLineStart);
  }
  // #end

  // #if echo
  echo(): void {
    this.output += this.yytext; // #if output
    yyout.write(this.yytext); // #if !output
  }
  // #end
}

/** Makes a scanner for a text. Each has its own position and start conditions. */
export function yycreateLexer(text: string): YYScanner {
  return new YYScanner(text);
}
