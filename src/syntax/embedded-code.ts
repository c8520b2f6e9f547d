/**
 * Finds where embedded code ends, and the `$` and `@` references in it, by reading its tokens: whatever stands in a
 * string, comment or regular expression is text. So that reading a grammar is quick, it loads the TypeScript compiler
 * only for the rare `/` that tokens alone cannot settle.
 */
import type { SourceFile, Span } from "../source/source-file.js";
import { opensRegex } from "./doubtful-slash.js";
import { matchAt, readTag } from "./lexemes.js";
import type { Code, Reference } from "./tree.js";

/** "foreign" covers C, C++, Java and Go at once. */
export type Dialect = "typescript" | "foreign";

/** What closes the code: a matching `}`, a `%}`, the end of a line outside brackets, or the end of the file. */
export type Terminator = "}" | "%}" | "line" | "file";

export interface ScannedCode {
  readonly code: Code;
  /** The offset after the terminator. */
  readonly next: number;
  /** The first thing left open. */
  readonly problem?: { readonly span: Span; readonly message: string };
  /** The first token that C or Go has and TypeScript does not. */
  readonly foreignToken?: Span;
}

const WORD = /[\p{ID_Continue}$\u200c\u200d]+/uy;
const FOREIGN_NUMBER = /\d(?:[\w.]|'(?=\w))*/y;
/** Foreign code up to the last punctuation before anything that opens, closes or refers. */
const FOREIGN_PLAIN = /[^{}"'`/$@%\n#]*[^{}"'`/$@%\n#\w]/y;
const RAW_STRING_OPENING = /"([^\s()\\"]{0,16})\(/y;
const REFERENCE_TARGET = /(\$)|(-?\d+)|\[\s*([\p{L}_.][\p{L}\p{N}_.-]*)\s*\]|([\p{L}_][\p{L}\p{N}_]*)/uy;
const FOREIGN_TOKEN = /->|:=|::|#[ \t]*(?:include[ \t]*[<"]|(?:define|ifn?def|pragma)[ \t]+\w|endif\b)/y;
const CONDITION_NAME = /[ \t]+(?!(?:as|in|of|instanceof|satisfies|from|extends)\b)\w/y;
const BEFORE_COLON = /\s*:/y;
const BEFORE_OPERAND = new Set(
  "return typeof instanceof in new delete throw case default extends do else yield await".split(" "),
);
const BEFORE_CONDITION = new Set(["if", "while", "for", "with"]);
/** `of` is also a name, and `void` a type. */
const BEFORE_EITHER = new Set(["of", "void"]);
/** C joins a line that ends in a backslash to the next, even inside the two characters that open or close a comment. */
const SPLICED_OPENING = /\/(?:\\[ \t]*\n)+[*/]/y;
const C_COMMENT_END = /\*(?:\\[ \t]*\n)*\//g;
/** Characters that the compiler may read to settle the slashes of one piece of code. After that, a doubtful one divides. */
const MOST_REREAD = 4_000_000;

/** What the last token ended: an operand, so that a `/` divides, or an operator, so that it opens a regular expression. */
type After = "operand" | "operator" | "either";

class CodeScanner {
  readonly #source: SourceFile;
  readonly #text: string;
  readonly #isTypeScript: boolean;
  readonly #references: Reference[] = [];
  readonly #bareBegins: Span[] = [];
  /** The offset of each open `{`, or of the backtick whose `${` is open. */
  readonly #braces: number[] = [];
  /** For each open `(`, whether a statement follows its `)`. */
  readonly #parentheses: boolean[] = [];
  readonly #start: number;
  #at: number;
  #previous = "{";
  #after: After = "operator";
  /** Whether a line has ended since the last token, which may have ended a statement. */
  #isOnNewLine = false;
  #reread = 0;
  #noRegexBefore = 0;
  #problem: ScannedCode["problem"];
  #foreignToken: Span | undefined;

  constructor(source: SourceFile, start: number, dialect: Dialect, limit: number) {
    this.#source = source;
    this.#text = source.text.slice(0, limit);
    this.#at = this.#start = start;
    this.#isTypeScript = dialect === "typescript";
  }

  scan(terminator: Terminator): ScannedCode {
    const start = this.#start;
    // Nothing in foreign code matters but its end, which for the rest of a file is known.
    if (terminator === "file" && !this.#isTypeScript) this.#at = this.#text.length;
    while (this.#at < this.#text.length && !this.#atTerminator(terminator)) {
      if (!this.#isTypeScript && this.#skipPlain()) continue;
      this.#step();
    }
    const end = Math.min(this.#at, this.#text.length);
    const closer = terminator === "}" || terminator === "%}" ? terminator : "";
    if (end === this.#text.length && closer) {
      const opener = closer === "}" ? "{" : "%{";
      this.#leaveOpen(start - opener.length, opener.length, `this \`${opener}\` is never closed`);
    } else if (terminator === "line" && this.#braces.length > 0) {
      this.#leaveOpen(this.#braces[0], 1, "this `{` is never closed");
    }
    return {
      code: { span: this.#source.span(start, end), references: this.#references, bareBegins: this.#bareBegins },
      next: Math.min(end + closer.length, this.#text.length),
      problem: this.#problem,
      foreignToken: this.#foreignToken,
    };
  }

  #atTerminator(terminator: Terminator): boolean {
    const character = this.#text[this.#at];
    if (terminator === "%}") return character === "%" && this.#text[this.#at + 1] === "}";
    return this.#braces.length === 0 && character === (terminator === "line" ? "\n" : terminator);
  }

  #skipPlain(): boolean {
    FOREIGN_PLAIN.lastIndex = this.#at;
    if (!FOREIGN_PLAIN.test(this.#text)) return false;
    this.#at = FOREIGN_PLAIN.lastIndex;
    this.#previous = "";
    return true;
  }

  #step(): void {
    const at = this.#at;
    const character = this.#text[at];
    if (character <= " " || (character > "~" && /\s/.test(character))) return this.#skipBlanks();
    if (character === "/" && this.#comment()) return;
    if (character === "/") this.#slash();
    else if (character === '"' || character === "'") this.#string(character);
    else if (character === "`") this.#backtick(at);
    else if ((character === "$" || character === "@") && this.#reference(character)) this.#operand(this.#at);
    else if (!this.#word()) this.#punctuation(character);
    this.#isOnNewLine = false;
  }

  /** Stops at a line's end, which may be the terminator. */
  #skipBlanks(): void {
    this.#isOnNewLine ||= /[\n\u2028\u2029]/.test(this.#text[this.#at]);
    let at = this.#at + 1;
    while (this.#text[at] === " " || this.#text[at] === "\t") at++;
    this.#at = at;
  }

  #operand(end: number): void {
    this.#at = end;
    this.#previous = "";
    this.#after = "operand";
  }

  #leaveOpen(start: number, length: number, message: string): void {
    this.#problem ??= { span: this.#source.span(start, start + length), message };
  }

  #skipPast(closer: string, from: number, what: string): void {
    const end = this.#text.indexOf(closer, from);
    if (end < 0) this.#leaveOpen(this.#at, from - this.#at, `this ${what} is never closed`);
    this.#at = end < 0 ? this.#text.length : end + closer.length;
  }

  #comment(): boolean {
    const start = this.#at;
    const spliced = matchAt(SPLICED_OPENING, this.#text, start)?.[0];
    const opening = spliced ?? this.#text.slice(start, start + 2);
    if (spliced) this.#foreignToken ??= this.#source.span(start, start + 2);
    if (opening.endsWith("*")) this.#blockComment(start + opening.length);
    else if (opening.length > 1 && opening.endsWith("/")) this.#lineComment();
    else return false;
    this.#isOnNewLine ||= this.#text.slice(start, this.#at).includes("\n");
    return true;
  }

  #blockComment(inside: number): void {
    C_COMMENT_END.lastIndex = inside;
    const closer = C_COMMENT_END.exec(this.#text);
    if (closer && (closer[0] === "*/" || !this.#isTypeScript)) {
      this.#at = C_COMMENT_END.lastIndex;
      return;
    }
    this.#skipPast("*/", inside, "comment");
    // Read as TypeScript, the comment has run on into another.
    if (closer && this.#text.slice(closer.index + closer[0].length, this.#at).includes("/*"))
      this.#foreignToken ??= this.#source.span(closer.index, closer.index + 2);
  }

  #slash(): void {
    const after = this.#after === "operand" && this.#isOnNewLine ? "either" : this.#after;
    const end = this.#isTypeScript && after !== "operand" ? this.#regexEnd() : undefined;
    if (end !== undefined && (after === "operator" || this.#compilerSeesRegex())) this.#operand(end);
    else this.#punctuation("/");
  }

  #compilerSeesRegex(): boolean {
    const before = this.#source.span(this.#start, this.#at);
    if (this.#foreignToken || (this.#reread += before.end - before.start) > MOST_REREAD) return false;
    return opensRegex(before, [...this.#references.map(({ span }) => span), ...this.#bareBegins]);
  }

  #lineComment(): void {
    let end = this.#text.indexOf("\n", this.#at);
    while (!this.#isTypeScript && this.#text[end - 1] === "\\") end = this.#text.indexOf("\n", end + 1);
    this.#at = end < 0 ? this.#text.length : end;
  }

  #regexEnd(): number | undefined {
    if (this.#at < this.#noRegexBefore) return undefined;
    let inClass = false;
    let at = this.#at + 1;
    for (; at < this.#text.length && this.#text[at] !== "\n"; at++) {
      const character = this.#text[at];
      if (character === "\\") at++;
      else if (character === "[" || character === "]") inClass = character === "[";
      else if (character === "/" && !inClass) return at + 1;
    }
    this.#noRegexBefore = at;
    return undefined;
  }

  #string(quote: string): void {
    const text = this.#text;
    if (!this.#isTypeScript && quote === '"') {
      const raw = /^(?:u8|[uUL])?R$/.test(this.#previous) ? matchAt(RAW_STRING_OPENING, text, this.#at) : null;
      if (raw) this.#skipPast(`)${raw[1]}"`, this.#at + raw[0].length, "raw string");
      else if (text.startsWith('"""\n', this.#at)) this.#skipPast('"""', this.#at + 3, "text block");
      else return this.#oneLineString(quote);
      return this.#operand(this.#at);
    }
    this.#oneLineString(quote);
  }

  #oneLineString(quote: string): void {
    const text = this.#text;
    let at = this.#at + 1;
    while (at < text.length && text[at] !== quote && text[at] !== "\n") at += text[at] === "\\" ? 2 : 1;
    if (text[at] === quote) return this.#operand(at + 1);
    // Going on after the quote finds the brace that the author most likely meant to close the code.
    this.#leaveOpen(this.#at, 1, "this string is not closed before the end of the line");
    this.#operand(at - this.#at > 1000 ? at : this.#at + 1);
  }

  #backtick(at: number): void {
    if (this.#isTypeScript) return this.#templateText(at);
    this.#skipPast("`", at + 1, "raw string");
    this.#operand(this.#at);
  }

  /** Reads from a backtick or a `}` to the closing backtick or the next `${`. */
  #templateText(opening: number): void {
    const text = this.#text;
    for (let at = this.#at + 1; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === "`") return this.#operand(at + 1);
      else if (text[at] === "$" && text[at + 1] === "{") {
        this.#braces.push(opening);
        this.#at = at + 2;
        this.#previous = "${";
        this.#after = "operator";
        return;
      }
    }
    this.#leaveOpen(opening, 1, "this template literal is never closed");
    this.#at = text.length;
  }

  #reference(sigil: "$" | "@"): boolean {
    if (this.#isTypeScript && this.#previous === ".") return false;
    const text = this.#text;
    const start = this.#at;
    const tag = sigil === "$" && text[start + 1] === "<" ? readTag(this.#source, start + 1) : undefined;
    const targetStart = tag ? tag.span.end : start + 1;
    const match = matchAt(REFERENCE_TARGET, text, targetStart);
    if (!match) return false;
    const end = targetStart + match[0].length;
    if (this.#isTypeScript && !match[3] && matchAt(WORD, text, end)) return false;
    const isKey = (this.#previous === "{" || this.#previous === ",") && matchAt(BEFORE_COLON, text, end);
    if (this.#isTypeScript && isKey && !tag && sigil === "$") return false;
    const target: Reference["target"] = match[1]
      ? { kind: "result" }
      : match[2]
        ? { kind: "position", position: Number(match[2]) }
        : { kind: "name", name: match[3] ?? match[4] };
    this.#references.push({ sigil, tag, target, span: this.#source.span(start, end) });
    this.#at = end;
    return true;
  }

  #word(): boolean {
    const first = this.#text[this.#at];
    const pattern = !this.#isTypeScript && first >= "0" && first <= "9" ? FOREIGN_NUMBER : WORD;
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    const word = this.#text.slice(this.#at, pattern.lastIndex);
    const isMember = this.#previous === ".";
    this.#at += word.length;
    if (word === "BEGIN" && !isMember && matchAt(CONDITION_NAME, this.#text, this.#at))
      this.#bareBegins.push(this.#source.span(this.#at, this.#at + 1));
    this.#after = isMember
      ? "operand"
      : BEFORE_OPERAND.has(word)
        ? "operator"
        : BEFORE_EITHER.has(word)
          ? "either"
          : "operand";
    // The `(` of `for await` is that of the `for`.
    if (word !== "await" || this.#previous !== "for") this.#previous = isMember ? "" : word;
    return true;
  }

  #punctuation(character: string): void {
    const text = this.#text;
    const at = this.#at;
    let token = character;
    let after: After = "operator";
    // `++`, `--` and `!` go with an operand before them only on its line.
    const afterSuffix = this.#isOnNewLine ? "operator" : this.#after;
    if (character === "{") {
      this.#braces.push(at);
    } else if (character === "}") {
      const opening = this.#braces.pop();
      if (opening !== undefined && text[opening] === "`") return this.#templateText(opening);
      after = "either";
    } else if (character === "(") {
      this.#parentheses.push(BEFORE_CONDITION.has(this.#previous));
    } else if (character === ")" || character === "]") {
      after = character === "]" || !this.#parentheses.pop() ? "operand" : "operator";
    } else if ((character === "+" || character === "-") && text[at + 1] === character) {
      token += character;
      after = afterSuffix;
    } else if (character === "!") {
      after = afterSuffix;
    } else if (character === ">") {
      after = text[at - 1] === "=" ? "operator" : "either";
    } else if (character === ".") {
      // A number may end in its point.
      if (text.startsWith("...", at)) token = "...";
      else after = "operand";
    } else if ("-:#".includes(character) && matchAt(FOREIGN_TOKEN, text, at)) {
      this.#foreignToken ??= this.#source.span(at, at + 2);
    }
    this.#at += token.length;
    // A private name is a member too: `this.#$1`.
    this.#previous = character === "#" ? "." : token;
    this.#after = after;
  }
}

/** Scans the code that starts at `start`, just inside its opening delimiter, as if the file ended at `limit`. */
export function scanCode(
  source: SourceFile,
  start: number,
  terminator: Terminator,
  dialect: Dialect,
  limit: number = source.text.length,
): ScannedCode {
  return new CodeScanner(source, start, dialect, limit).scan(terminator);
}
