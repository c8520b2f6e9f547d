/** The argument of `--tokens`, such as `id + id`. */
import { isSelector, tokensOf, UNDEFINED, type Grammar, type SymbolId } from "../grammar/model.js";
import { didYouMean } from "../source/suggest.js";
import { UsageError } from "../source/warnings.js";

export interface TokenWord {
  readonly token: SymbolId;
  readonly start: number;
  readonly end: number;
}

/** Each token by its name, its quoted spelling, its character and its alias, the earlier of these winning. */
function spellingsOf(grammar: Grammar): Map<string, SymbolId> {
  const tokens = tokensOf(grammar).filter(({ id }) => id > UNDEFINED && !isSelector(grammar, id));
  const ways = [
    tokens.map(({ id, identifier }) => [identifier, id] as const),
    tokens.map(({ id, name }) => [name, id] as const),
    tokens.flatMap(({ id, character, name }) =>
      character ? [[character, id] as const, [`'${character}'`, id] as const, [name.slice(1, -1), id] as const] : [],
    ),
    tokens.map(({ id, alias }) => [alias, id] as const),
  ];
  return new Map(
    ways
      .flat()
      .reverse()
      .filter((entry): entry is [string, SymbolId] => Boolean(entry[0]?.trim())),
  );
}

/** Spaces are needed only between words. Throws a UsageError for text that is no token. */
export function locateTokenWords(grammar: Grammar, text: string): TokenWord[] {
  const spellings = spellingsOf(grammar);
  const lengths = [...new Set([...spellings.keys()].map(({ length }) => length))].sort((a, b) => b - a);
  const isInWord = (at: number): boolean => /^[\p{L}\p{N}_]{2}$/u.test(text.slice(at - 1, at + 1));
  const words: TokenWord[] = [];
  for (let start = 0; start < text.length;) {
    if (text[start].trim() === "") {
      start++;
      continue;
    }
    const length = lengths.find(
      (each) =>
        start + each <= text.length && spellings.has(text.slice(start, start + each)) && !isInWord(start + each),
    );
    if (length === undefined) {
      const [word] = /^[\p{L}\p{N}_]+|^\S+/u.exec(text.slice(start))!;
      const help =
        didYouMean(word, spellings.keys()) ?? "give tokens by name, alias or character, with spaces between words";
      throw new UsageError(`--tokens: the grammar has no token \`${word}\`; ${help}`);
    }
    words.push({ token: spellings.get(text.slice(start, start + length))!, start, end: (start += length) });
  }
  return words;
}

export function readTokenWords(grammar: Grammar, text: string): SymbolId[] {
  return locateTokenWords(grammar, text).map(({ token }) => token);
}
