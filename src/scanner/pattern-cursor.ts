/** The characters of a pattern: escapes, and classes in brackets. */
import type { Diagnostics } from "../source/diagnostics.js";
import { Fault } from "../source/fault.js";
import type { SourceFile } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import { LETTER_ESCAPES, matchAt } from "../syntax/lexemes.js";
import type { ByteSpellings } from "./byte-spellings.js";
import { ALL_BYTES, ASCII, byteRange, HIGH_BYTES } from "./bytes.js";
import { CODE_POINTS, complement, difference, intersection, rangeOf, union, type CharSet } from "./char-set.js";
import { foldCase, POSIX_CLASSES, propertySet } from "./named-sets.js";

const NUMERIC_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u\{([\da-fA-F]+)\}|u([\da-fA-F]{4}))/y;
const BYTE_ESCAPE = /\\(?:[23][0-7]{2}|x[89a-fA-F][\da-fA-F])/y;
const PROPERTY = /\\([pP])\{([\w= ]+)\}/y;
const POSIX_CLASS = /\[:(\^?)([a-zA-Z]+):\]/y;
const JAVASCRIPT_CLASSES: Readonly<Record<string, string>> = {
  d: "[0-9]",
  s: "[[:space:]]",
  w: "[[:alnum:]_]",
  D: "[^0-9]",
  S: "[^[:space:]]",
  W: "[^[:alnum:]_]",
};

export class PatternCursor {
  readonly source: SourceFile;
  at: number;
  readonly spellings: ByteSpellings;
  /** Whether `\xE9` is a byte, and `.` and a negated class take one. */
  readonly readsBytes: boolean;
  readonly #diagnostics: Diagnostics;

  constructor(source: SourceFile, at: number, diagnostics: Diagnostics, spellings: ByteSpellings, readsBytes: boolean) {
    this.spellings = spellings;
    this.readsBytes = readsBytes;
    this.source = source;
    this.at = at;
    this.#diagnostics = diagnostics;
  }

  /** Another cursor over the same file. */
  fork(at: number): PatternCursor {
    return new PatternCursor(this.source, at, this.#diagnostics, this.spellings, this.readsBytes);
  }

  /** The end of the file reads as the end of a line. */
  peek(ahead: number = 0): string {
    return this.source.text[this.at + ahead] ?? "\n";
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.source.text, this.at);
    if (match) this.at += match[0].length;
    return match;
  }

  accept(text: string): boolean {
    const isThere = this.source.text.startsWith(text, this.at);
    if (isThere) this.at += text.length;
    return isThere;
  }

  /** An error from `start` to the cursor, or at one character. */
  error(start: number, message: string, help?: string): Fault {
    return new Fault(
      this.source.span(start, Math.min(this.source.text.length, Math.max(this.at, start + 1))),
      message,
      help,
    );
  }

  unclosed(start: number, help?: string): Fault {
    return new Fault(this.source.span(start, start + 1), `this \`${this.source.text[start]}\` is never closed`, help);
  }

  /** One code point, plain or escaped. */
  #character(): number {
    const start = this.at;
    const numeric = this.take(NUMERIC_ESCAPE);
    if (numeric) {
      const codePoint = numeric[1] ? parseInt(numeric[1], 8) : parseInt(numeric[2] ?? numeric[3] ?? numeric[4], 16);
      if (codePoint >= CODE_POINTS) throw this.error(start, "there is no such code point: the last is \\u{10FFFF}");
      return codePoint;
    }
    const isEscaped = this.accept("\\");
    if (this.peek() === "\n") throw this.error(start, "a backslash ends the line", "write a backslash as `\\\\`");
    const codePoint = this.source.text.codePointAt(this.at)!;
    const letter = this.peek();
    this.at += codePoint > 0xffff ? 2 : 1;
    if (isEscaped && letter in JAVASCRIPT_CLASSES) {
      this.#diagnostics.warn(
        "other",
        this.source.span(start, this.at),
        `\`\\${letter}\` matches just the letter ${letter}, as in flex`,
        {
          help: `for the class, write \`${JAVASCRIPT_CLASSES[letter]}\``,
        },
      );
    }
    return isEscaped ? (LETTER_ESCAPES.get(letter)?.charCodeAt(0) ?? codePoint) : codePoint;
  }

  /** `\p{...}` or `\P{...}`, if one comes next. */
  property(ignoresCase: boolean): CharSet | undefined {
    const start = this.at;
    const match = this.take(PROPERTY);
    if (!match) return undefined;
    const set = propertySet(match[2]);
    if (!set)
      throw this.error(
        start,
        `unknown Unicode property \`${match[2]}\``,
        "use a name that JavaScript knows, such as L, Nd, ID_Start or Script=Greek",
      );
    const cased = ignoresCase ? foldCase(set) : set;
    return this.#characters(match[1] === "P" ? complement(cased) : cased);
  }

  #posixClass(): CharSet | undefined {
    const start = this.at;
    const match = this.take(POSIX_CLASS);
    if (!match) return undefined;
    const set = POSIX_CLASSES.get(match[2].toLowerCase());
    if (!set) throw this.error(start, `unknown class \`[:${match[2]}:]\``, didYouMean(match[2], POSIX_CLASSES.keys()));
    return match[1] ? this.allBut(set) : set;
  }

  #characters(set: CharSet): CharSet {
    return this.readsBytes ? difference(set, HIGH_BYTES) : set;
  }

  /** Flex folds only ASCII, where Unicode also makes the Kelvin sign a `k`. */
  #foldCase(set: CharSet): CharSet {
    if (!this.readsBytes) return foldCase(set);
    return union([intersection(foldCase(set), ASCII), foldCase(difference(set, ASCII))]);
  }

  /** Among bytes, any other byte; but `[^é]` is any other character. */
  allBut(set: CharSet): CharSet {
    if (!this.readsBytes) return complement(set);
    const isOfCharacters = difference(set, ALL_BYTES).length > 0 && intersection(set, HIGH_BYTES).length === 0;
    return isOfCharacters ? this.#characters(complement(set)) : difference(ALL_BYTES, set);
  }

  #isAtByte(): boolean {
    const isByte = matchAt(BYTE_ESCAPE, this.source.text, this.at) !== null;
    this.spellings.namesBytes ||= isByte;
    return isByte;
  }

  /** One character or byte, plain or escaped. */
  literal(ignoresCase: boolean): CharSet {
    const isByte = this.#isAtByte() && this.readsBytes;
    const code = this.#character();
    const set = isByte ? byteRange(code, code) : rangeOf(code);
    return ignoresCase ? this.#foldCase(set) : set;
  }

  #range(): CharSet {
    const start = this.at;
    let endsInByte = this.#isAtByte();
    const first = this.#character();
    let last = first;
    if (this.peek() === "-" && !"]\n".includes(this.peek(1)) && !matchAt(POSIX_CLASS, this.source.text, this.at + 1)) {
      this.at++;
      endsInByte = this.#isAtByte();
      last = this.#character();
    }
    if (last < first)
      throw this.error(start, "this range runs backwards", "to match a dash, put it first or last in the class");
    if (endsInByte) this.spellings.noteRange(this.source.span(start, this.at), first, last);
    return endsInByte && this.readsBytes ? byteRange(first, last) : this.#characters(rangeOf(first, last));
  }

  /** `[...]`. A `]` that comes first is a member. */
  bracketedClass(ignoresCase: boolean): CharSet {
    const start = this.at++;
    const isNegated = this.accept("^");
    const members: CharSet[] = [];
    while (members.length === 0 || !this.accept("]")) {
      if (this.peek() === "\n") throw this.unclosed(start, 'to match a bracket, write `"["`');
      members.push(this.#posixClass() ?? this.property(ignoresCase) ?? this.#range());
    }
    const set = ignoresCase ? this.#foldCase(union(members)) : union(members);
    if (isNegated && set.at(-1) === 0x80) this.spellings.namesBytes = true;
    return isNegated ? this.allBut(set) : set;
  }
}
