/** Decides which words are several symbols: `aAcBe` is five and `aabb` four, but `id`, `Number` and `ELSE` are one. */
import type { Piece } from "./pieces.js";
import { isUsualWord } from "./usual-words.js";

export interface Vocabulary {
  readonly nonterminals: ReadonlySet<string>;
  /** The tokens that a directive names. */
  readonly declared: ReadonlySet<string>;
}

/** Such as `E`, `E'` or `A1`. */
export const LETTER_NAME = /^\p{Lu}\p{N}*'*$/u;
const CAPITAL = /\p{Lu}/u;
/** A longer word is a name, whatever is in it. */
const LONGEST_RUN = 200;

function isSingle(text: string): boolean {
  return /^.$/u.test(text);
}

/** Whether only a blank parts two words: its writer then puts one wherever a word ends. */
function isSpaced(alternative: readonly Piece[]): boolean {
  return alternative.some(({ kind }, index) => kind === "word" && alternative[index + 1]?.kind === "word");
}

/** The longest name at each place, and the runs between them. */
function cutAt(isName: (text: string) => boolean, word: string): string[] {
  const parts: string[] = [];
  let run = "";
  for (let at = 0; at < word.length;) {
    let end = word.length;
    while (end > at && !isName(word.slice(at, end))) end--;
    if (end === at) {
      run += word[at++];
      continue;
    }
    parts.push(run, word.slice(at, end));
    run = "";
    at = end;
  }
  return [...parts, run].filter((part) => part !== "");
}

function replaced(piece: Piece, parts: readonly string[]): Piece[] {
  if (parts.length === 1) return [{ ...piece, text: parts[0] }];
  const { source, start, end } = piece.span;
  let at = start;
  return parts.map((text) => {
    // `″` is two primes in one character.
    const length = text.length - (source.text.slice(at, at + text.length - 1).match(/″/g)?.length ?? 0);
    return { kind: "word", text, span: source.span(at, (at = Math.min(end, at + length))) };
  });
}

class WordCutter {
  readonly #names: ReadonlySet<string>;
  readonly #declared: ReadonlySet<string>;
  readonly #isLettered: boolean;
  readonly #hasSpacing: boolean;

  constructor(alternatives: readonly (readonly Piece[])[], { nonterminals, declared }: Vocabulary) {
    this.#names = nonterminals;
    this.#declared = declared;
    this.#isLettered = [...nonterminals].every((name) => LETTER_NAME.test(name));
    this.#hasSpacing = alternatives.some(isSpaced);
  }

  #isOpen({ kind, text }: Piece): boolean {
    return kind === "word" && text.length <= LONGEST_RUN && !this.#names.has(text) && !this.#declared.has(text);
  }

  /** First a nonterminal ends a word. If that happened, the grammar is compact, and its other runs may be letters. */
  cut(alternatives: readonly (readonly Piece[])[]): Piece[][] {
    const parted = alternatives.map((pieces) => {
      const spaced = isSpaced(pieces);
      return pieces.map((piece) =>
        this.#isOpen(piece) ? replaced(piece, this.#atNonterminals(piece.text, spaced)) : [piece],
      );
    });
    const isCompact = parted.some((words) => words.some((parts) => parts.length > 1));
    const singles = new Set(
      parted
        .flat(2)
        .map(({ text }) => text)
        .filter(isSingle),
    );
    return parted.map((words, index) => {
      const spaced = isSpaced(alternatives[index]);
      const isLetters = (piece: Piece, wasJoined: boolean): boolean => {
        if (!this.#isOpen(piece) || isUsualWord(piece.text) || !/^[\p{Ll}\d]+$/u.test(piece.text)) return false;
        const unseen = [...piece.text].filter((letter) => !singles.has(letter)).join("");
        if (wasJoined || (isCompact && !spaced))
          return /^[a-hx-z\d]*$|^[^aeiou]*$/.test(unseen) || piece.text.length === 2;
        return unseen === "" && this.#isLettered && !this.#hasSpacing;
      };
      return words.flatMap((parts) =>
        parts.flatMap((piece) => (isLetters(piece, parts.length > 1) ? replaced(piece, [...piece.text]) : piece)),
      );
    });
  }

  #atNonterminals(word: string, spaced: boolean): string[] {
    // `E₁` is a use of `E`.
    const bare = word.replace(/[₀-₉]+$/, "");
    if (this.#names.has(bare)) return [bare];
    const isName = (text: string): boolean => this.#names.has(text);
    const isShout = /^\p{Lu}{3,}$/u.test(word);
    const all = cutAt(isName, word);
    const isAllCapitalNames = all.every((part) => isName(part) && CAPITAL.test(part));
    if (isUsualWord(word) && (spaced || !isAllCapitalNames || (isShout && this.#hasSpacing))) return [word];
    if (all.every(isName)) return (isAllCapitalNames ? spaced && isShout : this.#hasSpacing) ? [word] : all;

    const parts = cutAt((text) => isName(text) && CAPITAL.test(text), word);
    const runs = parts.filter((part) => !isName(part));
    if (parts.length === 1 || runs.some((run) => /^\p{M}|[_'-]/u.test(run))) return [word];
    const capitals = runs.flatMap((run) => (this.#isLettered && isUsualWord(run) ? [] : (run.match(/\p{Lu}/gu) ?? [])));
    if (capitals.length > 0) {
      // A capital may be a nonterminal whose rules were forgotten, or one of a token such as `PLUS`.
      const isForgotten =
        this.#isLettered && !this.#hasSpacing && (capitals.length === 1 || !isShout) && !/\p{Ll}{3}/u.test(word);
      return isForgotten ? parts.flatMap((part) => (isName(part) ? part : part.match(/\p{Lu}|\P{Lu}+/gu)!)) : [word];
    }
    if (parts.some((part) => isName(part) && !LETTER_NAME.test(part))) return runs.every(isUsualWord) ? parts : [word];
    if (runs.every((run) => isSingle(run) || isUsualWord(run) || /^[a-ex-z\d]+$/.test(run))) return parts;
    return spaced || /^\p{Lu}\p{Ll}{3,}$/u.test(word) ? [word] : parts;
  }
}

/** The same alternatives, with one symbol in each piece. */
export function cutWords(alternatives: readonly (readonly Piece[])[], vocabulary: Vocabulary): Piece[][] {
  return new WordCutter(alternatives, vocabulary).cut(alternatives);
}
