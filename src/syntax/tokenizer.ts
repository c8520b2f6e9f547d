import type { Diagnostics } from "../source/diagnostics.js";
import { formatCount, LIMITS } from "../source/limits.js";
import { helpForLookalike, LOOKALIKES } from "../source/lookalikes.js";
import type { SourceFile, Span } from "../source/source-file.js";
import { scanCode, type Dialect, type Terminator } from "./embedded-code.js";
import { matchAt, readLiteral, readTag } from "./lexemes.js";
import type { Code, SymbolName, Tag } from "./tree.js";
import type { Recovery } from "./unfinished-code.js";

export type Token = { readonly span: Span } & (
  | { readonly kind: "symbol"; readonly name: SymbolName }
  | { readonly kind: "directive"; readonly name: string }
  | { readonly kind: "label"; readonly name: string }
  | { readonly kind: "integer"; readonly value: number }
  | { readonly kind: "tag"; readonly tag: Tag }
  | { readonly kind: "code" | "predicate" | "prologue" | "epilogue"; readonly code: Code }
  | { readonly kind: "%%" | "?" | "*" | "+" | "(" | ")" | "," | ":" | ";" | "|" | "=" | "end" }
);

export interface TokenizedFile {
  /** Ends with an "end" token. */
  readonly tokens: readonly Token[];
  /** Whether something left open swallowed the rest of the file, so that what is missing there is no news. */
  readonly isTruncated: boolean;
  readonly foreignToken?: Span;
}

const BLANK = /\s+|\/\/[^\n]*|(?<=^|\n)#[ \t]*line[ \t]+\d[^\n]*/y;
const IDENTIFIER = /[\p{L}_.][\p{L}\p{M}\p{N}_.-]*/uy;
const NUMBER = /(0[xX][\da-fA-F]+|\d+)([\p{L}_][\p{L}\p{N}_]*)?/uy;
const DIRECTIVE = /%(?:[a-zA-Z_][\w-]*|[<>=02])/y;
const LABEL = /\[(?:\s|\/\*[^*]*\*\/)*([\p{L}_.][\p{L}\p{M}\p{N}_.-]*)(?:\s|\/\*[^*]*\*\/)*\]/uy;
const TRANSLATABLE_OPENING = /_\(\s*(?=")/y;
const TRANSLATABLE_CLOSING = /\s*\)/y;
const PREDICATE_OPENING = /%\?\s*\{/y;
const STRAY = /[^\s\p{L}\p{N}_%{'"<:;|/]+|[^]/uy;
const LARGEST_INTEGER = 2 ** 31 - 1;

function helpForStray(text: string): string {
  if (text === "}") return "no `{` is open here";
  if (/^[‘’“”]/.test(text)) return "use plain quotes: ' or \"";
  if (LOOKALIKES.has(text[0])) return helpForLookalike(text[0])!;
  if (/^[?*+]$/.test(text)) return `to use it as a token, quote it: '${text}'; as a suffix, it must touch its symbol`;
  return [...text].length === 1
    ? `to use it as a token, quote it: '${text}'`
    : `to use it as a token, quote it: "${text}"`;
}

class Tokenizer {
  readonly #source: SourceFile;
  readonly #dialect: Dialect;
  readonly #diagnostics: Diagnostics;
  readonly #recovery: Recovery | undefined;
  readonly #tokens: Token[] = [];
  #at = 0;
  #sections = 1;
  /** For each open parenthesis, whether it follows the name of a reusable rule. */
  readonly #opened: boolean[] = [];
  #isTruncated = false;
  #foreignToken: Span | undefined;

  constructor(source: SourceFile, dialect: Dialect, diagnostics: Diagnostics, recovery?: Recovery) {
    this.#source = source;
    this.#recovery = recovery;
    this.#dialect = dialect;
    this.#diagnostics = diagnostics;
  }

  run(): TokenizedFile {
    const { text } = this.#source;
    // Once the code has proved foreign, a reading as TypeScript is of no further use.
    while (this.#at < text.length && !(this.#foreignToken && this.#dialect === "typescript" && !this.#recovery)) {
      const token = this.#skip(BLANK) ? undefined : this.#next();
      if (token) this.#tokens.push(token);
    }
    this.#tokens.push({ kind: "end", span: this.#source.span(text.trimEnd().length) });
    return { tokens: this.#tokens, isTruncated: this.#isTruncated, foreignToken: this.#foreignToken };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.#source.text, this.#at);
    if (match) this.#at += match[0].length;
    return match;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#source.text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #since(start: number): Span {
    return this.#source.span(start, this.#at);
  }

  #next(): Token | undefined {
    const start = this.#at;
    const { text } = this.#source;
    const character = text[start];
    if (
      character === ":" ||
      character === ";" ||
      character === "|" ||
      character === "=" ||
      this.#isRuleOperator(character)
    ) {
      this.#at++;
      if (character === ":" || character === ";") this.#opened.length = 0;
      return { kind: character as ":", span: this.#since(start) };
    }
    if (character === "{") return this.#code("code", start, start + 1, "}");
    if (character === "'" || character === '"') return this.#literal();
    if (character === "<") return this.#tag();
    if (character >= "A" && character !== "_") return this.#word(start) ?? this.#stray(start);
    if (text.startsWith("/*", start)) return this.#comment();
    if (text.startsWith("%%", start)) return this.#sectionBreak();
    if (text.startsWith("%{", start)) return this.#code("prologue", start, start + 2, "%}");
    if (character === "%" && this.#skip(PREDICATE_OPENING)) return this.#code("predicate", start, this.#at, "}");
    if (character === "_" && this.#skip(TRANSLATABLE_OPENING)) return this.#translatable(start);
    return this.#word(start) ?? this.#stray(start);
  }

  /** A suffix counts only where it touches a symbol, so that a forgotten quote stays an error. */
  #isRuleOperator(character: string): boolean {
    if (character === ",") return this.#opened.at(-1) === true;
    if (character === ")") return this.#opened.pop() !== undefined;
    if (!"?*+(".includes(character)) return false;
    const last = this.#tokens.at(-1);
    const touched = last?.span.end === this.#at ? last : undefined;
    if (character !== "(") return ["symbol", "label", ")", "?", "*", "+"].includes(touched?.kind ?? "");
    this.#opened.push(touched?.kind === "symbol" && touched.name.kind === "identifier");
    return true;
  }

  #word(start: number): Token | undefined {
    let match: RegExpExecArray | null;
    if ((match = this.#take(IDENTIFIER))) {
      const span = this.#since(start);
      return { kind: "symbol", name: { kind: "identifier", spelling: match[0], value: match[0], span }, span };
    }
    if ((match = this.#take(DIRECTIVE))) return { kind: "directive", name: match[0], span: this.#since(start) };
    if ((match = this.#take(LABEL))) return { kind: "label", name: match[1], span: this.#since(start) };
    if (!(match = this.#take(NUMBER))) return undefined;
    const span = this.#since(start);
    if (match[2]) {
      this.#diagnostics.error(span, `a name cannot start with a digit: \`${match[0]}\``);
      return { kind: "symbol", name: { kind: "identifier", spelling: match[0], value: match[0], span }, span };
    }
    const value = Number(match[1]);
    if (value > LARGEST_INTEGER) this.#diagnostics.error(span, `this number is above the limit of ${LARGEST_INTEGER}`);
    if (/^0x/i.test(match[1])) this.#diagnostics.warn("yacc", span, "POSIX Yacc has no hexadecimal numbers");
    return { kind: "integer", value, span };
  }

  #stray(start: number): undefined {
    if (this.#source.text[start] === ",") {
      this.#at++;
      return this.#diagnostics.warn("other", this.#since(start), "this `,` is read as white space");
    }
    const [text] = this.#take(STRAY)!;
    const shown = text.slice(0, 20);
    return this.#diagnostics.error(this.#since(start), `unexpected \`${shown}\``, { help: helpForStray(shown) });
  }

  #comment(): undefined {
    const end = this.#source.text.indexOf("*/", this.#at + 2);
    if (end < 0) {
      this.#diagnostics.error(this.#source.span(this.#at, this.#at + 2), "this comment is never closed");
      this.#isTruncated = true;
    }
    this.#at = end >= 0 ? end + 2 : this.#recovery ? this.#at + 2 : this.#source.text.length;
  }

  #sectionBreak(): Token {
    const start = this.#at;
    if (++this.#sections === 3) return this.#code("epilogue", start, start + 2, "file");
    this.#at += 2;
    return { kind: "%%", span: this.#since(start) };
  }

  #code(
    kind: "code" | "predicate" | "prologue" | "epilogue",
    start: number,
    inside: number,
    terminator: Terminator,
  ): Token {
    const { code, next, problem, foreignToken } =
      this.#recovery?.scan(this.#source, inside, terminator, this.#dialect) ??
      scanCode(this.#source, inside, terminator, this.#dialect);
    this.#at = next;
    this.#foreignToken ??= foreignToken;
    // Nothing follows the epilogue, so nothing depends on reading it right.
    if (problem && kind !== "epilogue") {
      this.#diagnostics.error(problem.span, problem.message);
      this.#isTruncated ||= code.span.end === this.#source.text.length;
    }
    return { kind, code, span: this.#since(start) };
  }

  #literal(): Token | undefined {
    const start = this.#at;
    const { text } = this.#source;
    const quote = text[start];
    let at = start + 1;
    while (at < text.length && text[at] !== quote && text[at] !== "\n")
      at += text[at] === "\\" && text[at + 1] !== "\n" ? 2 : 1;
    if (text[at] !== quote) {
      this.#at = Math.min(at, text.length);
      const what = quote === '"' ? "string" : "character literal";
      return this.#diagnostics.error(
        this.#source.span(start, start + 1),
        `this ${what} is not closed before the end of the line`,
      );
    }
    this.#at = at + 1;
    const span = this.#since(start);
    return { kind: "symbol", name: readLiteral(span, this.#diagnostics), span };
  }

  #translatable(start: number): Token | undefined {
    const literal = this.#literal();
    if (literal && !this.#take(TRANSLATABLE_CLOSING)) {
      this.#diagnostics.error(this.#source.span(start, start + 2), "this `_(` is never closed");
    }
    return literal;
  }

  #tag(): Token | undefined {
    const start = this.#at;
    const lineEnd = this.#source.lineSpan(this.#source.lineOf(start)).end;
    let tag = readTag(this.#source, start, Math.max(LIMITS.tagLength, lineEnd - start));
    if (this.#recovery && tag && /\n(?:%|\s*[|;]|\w+\s*:)/.test(tag.text)) tag = undefined;
    this.#at = tag ? tag.span.end : lineEnd;
    if (tag && this.#at - start > LIMITS.tagLength) {
      const message = `this type is longer than the limit of ${formatCount(LIMITS.tagLength)} characters`;
      this.#diagnostics.error(tag.span, message, { help: "give it a name with `type`" });
    }
    if (tag) return { kind: "tag", tag, span: tag.span };
    return this.#diagnostics.error(this.#source.span(start, start + 1), "this `<` is never closed", {
      help: "end the type with `>`, or quote the token: '<'",
    });
  }
}

export function tokenize(
  source: SourceFile,
  dialect: Dialect,
  diagnostics: Diagnostics,
  recovery?: Recovery,
): TokenizedFile {
  return new Tokenizer(source, dialect, diagnostics, recovery).run();
}
