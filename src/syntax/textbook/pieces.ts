/** Cuts a printed right side at its blanks and marks. A word may yet be several symbols. */
import { LETTER_ESCAPES, matchAt } from "../lexemes.js";
import { ANGLED_NAME, partOf, type Stretch } from "./layout.js";
import { isUsualWord } from "./usual-words.js";

export interface Piece extends Stretch {
  /** The text of a "name" is in angle brackets, and that of a "quoted" has lost its quotes. */
  readonly kind: "word" | "name" | "quoted" | "mark" | "bar";
}

const LETTERS = /[\p{L}\p{M}\p{N}_]+/uy;
const HYPHENATED = /\p{L}[\p{L}\p{N}_]{0,80}(?:-[\p{L}\p{N}_]{1,80}){1,9}['″]*/uy;
/** As in `λx.e`. */
const BINDER = /[λΛε](?=[a-zA-Z])/y;
const PRIMES = /['″]+/y;
const QUOTED = /'(\\.|[^\s'](?:[^']{0,40}[^\s'])?| |)'|"(\\.|[^\s"](?:[^"]{0,40}[^\s"])?| |)"/uy;
const OPERATOR = /%(?:empty|prec)\b|\\(?:var)?epsilon\b|\\lambda\b|\$\$|\.\.\.?|::?=|[<>!=]==?|&&|->|=>/y;
/** Without blanks around them, these are as likely to be two tokens. */
const SPACED_OPERATOR =
  /(?<=^|\s)(?:\+\+|--|\*\*|\/\/|<<=?|>>=?|<>|<-|::|[-+*/%&^]=)(?=\s|$)|(?<=[^|\s] ?)\|\|(?= ?[^|\s])/y;

/** One spelling for `E″` and `E''`, and for `< a  b >` and `<a b>`. */
export function nameIn(text: string): string {
  return text.replaceAll("″", "''").replace(/\s+/g, " ").replace(/^< /, "<").replace(/ >/, ">");
}

export class PieceReader {
  readonly #names: ReadonlySet<string>;
  readonly #primed: readonly string[];
  readonly #hasAngles: boolean;

  constructor(nonterminals: ReadonlySet<string>) {
    this.#names = nonterminals;
    this.#primed = [...nonterminals].filter((name) => name.endsWith("'")).map((name) => name.replace(/'+$/, ""));
    this.#hasAngles = [...nonterminals].some((name) => name.startsWith("<"));
  }

  read(line: Stretch): Piece[] {
    const pieces: Piece[] = [];
    for (let at = 0; at < line.text.length;) {
      if (line.text[at].trim() === "") {
        at++;
        continue;
      }
      const [kind, length, text] = this.#next(line.text, at);
      const part = partOf(line, at, (at += length));
      pieces.push({ kind, text: text ?? part.text, span: part.span });
    }
    return pieces;
  }

  #next(text: string, at: number): [Piece["kind"], length: number, text?: string] {
    const quoted = matchAt(QUOTED, text, at);
    if (quoted) {
      const value = (quoted[1] ?? quoted[2]).replace(/^\\(.)$/, (_, each: string) => LETTER_ESCAPES.get(each) ?? each);
      return ["quoted", quoted[0].length, value];
    }
    const angled = this.#hasAngles ? matchAt(ANGLED_NAME, text, at)?.[0] : undefined;
    if (angled && (this.#names.has(nameIn(angled)) || !/^< | >/.test(angled)))
      return ["name", angled.length, nameIn(angled)];
    if (text.startsWith("\\mid", at)) return ["bar", 4];
    if (matchAt(BINDER, text, at)) return ["mark", 1];
    const word = this.#hyphenated(text, at) ?? this.#word(text, at);
    if (word) return ["word", word.length, nameIn(word)];
    const operator = (matchAt(OPERATOR, text, at) ?? matchAt(SPACED_OPERATOR, text, at))?.[0];
    if (operator) return ["mark", operator.length];
    return [text[at] === "|" ? "bar" : "mark", text.codePointAt(at)! > 0xffff ? 2 : 1];
  }

  /** `expr-list` and `string-literal` are words, but `expr-term` and `id-id` are differences. */
  #hyphenated(text: string, at: number): string | undefined {
    const word = matchAt(HYPHENATED, text, at)?.[0];
    if (!word || this.#names.has(nameIn(word))) return word;
    const parts = word.split("-");
    const isPhrase = parts.every((part) => /^\p{L}?\p{Ll}+$/u.test(part) && part.length > 1 && !this.#names.has(part));
    return isPhrase && !(new Set(parts).size === 1 || parts.every((part) => part.length <= 3 && isUsualWord(part)))
      ? word
      : undefined;
  }

  /** An apostrophe is a prime unless it opens a quotation after a name that has none. */
  #word(text: string, start: number): string {
    let at = start;
    for (let letters; (letters = matchAt(LETTERS, text, at)?.[0]);) {
      at += letters.length;
      const primes = matchAt(PRIMES, text, at)?.[0];
      if (!primes || (matchAt(QUOTED, text, at)?.[1] && !this.#primed.some((name) => letters.endsWith(name)))) break;
      at += primes.length;
    }
    return text.slice(start, at);
  }
}
