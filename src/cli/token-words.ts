/** The argument of `--tokens`, such as `id + id`. */
import { isSelector, tokensOf, UNDEFINED, type Grammar, type SymbolId } from "../grammar/model.js";
import { plainTypography } from "../source/lookalikes.js";
import { didYouMean } from "../source/suggest.js";
import { UsageError } from "../source/warnings.js";
import { EMPTY_WORD } from "../syntax/informal.js";
import { matchAt } from "../syntax/lexemes.js";

export interface TokenWord {
  readonly token: SymbolId;
  readonly start: number;
  readonly end: number;
}

/** Each token by its name, its quoted spelling, its character, its alias and what `<id>` holds, the earlier of these winning. */
function spellingsOf(grammar: Grammar): Map<string, SymbolId> {
  const tokens = tokensOf(grammar).filter(({ id }) => id > UNDEFINED && !isSelector(grammar, id));
  const ways = [
    tokens.map(({ id, identifier }) => [identifier, id] as const),
    tokens.map(({ id, name }) => [name, id] as const),
    tokens.flatMap(({ id, character, name }) =>
      character ? [[character, id] as const, [`'${character}'`, id] as const, [name.slice(1, -1), id] as const] : [],
    ),
    tokens.map(({ id, alias }) => [alias, id] as const),
    tokens.map(({ id, identifier }) => [/^<(.*)>$/.exec(identifier ?? "")?.[1], id] as const),
  ];
  return new Map(
    ways
      .flat()
      .reverse()
      .filter((entry): entry is [string, SymbolId] => Boolean(entry[0]?.trim())),
  );
}

const WORD = /[\p{L}\p{N}_]+/uy;

/** The lengths of the tokens that a word such as `aabb` is made of, the longest first. Nothing if it is not. */
function cutWord(
  word: string,
  spellings: ReadonlyMap<string, SymbolId>,
  lengths: readonly number[],
): number[] | undefined {
  const steps = new Map([[word.length, 0]]);
  for (let at = word.length - 1; at >= 0; at--) {
    const step = lengths.find((length) => steps.has(at + length) && spellings.has(word.slice(at, at + length)));
    if (step) steps.set(at, step);
  }
  if (!steps.has(0)) return undefined;
  const cuts: number[] = [];
  for (let at = 0; at < word.length; at += steps.get(at)!) cuts.push(steps.get(at)!);
  return cuts;
}

/** Spaces are optional, and so is a last `$` or `#`. `ε` is no tokens. Throws a UsageError for text that is no token. */
export function locateTokenWords(grammar: Grammar, text: string): TokenWord[] {
  const spellings = spellingsOf(grammar);
  if (EMPTY_WORD.test(text.trim()) && !spellings.has(text.trim())) return [];
  const lengths = [...new Set([...spellings.keys()].map(({ length }) => length))].sort((a, b) => b - a);
  const plain = plainTypography(text);
  const tokenAt = (start: number, end: number): SymbolId | undefined =>
    end > text.length ? undefined : (spellings.get(text.slice(start, end)) ?? spellings.get(plain.slice(start, end)));
  const isInWord = (at: number): boolean => /^[\p{L}\p{N}_]{2}$/u.test(text.slice(at - 1, at + 1));
  const words: TokenWord[] = [];
  for (let start = 0; start < text.length;) {
    const length = lengths.find((each) => tokenAt(start, start + each) !== undefined && !isInWord(start + each));
    if (text[start].trim() === "" || (!length && /^(?: |[$#]\s*$)/.test(plain.slice(start)))) {
      start++;
      continue;
    }
    const word = length ? "" : (matchAt(WORD, text, start) ?? matchAt(/\S+/y, text, start))![0];
    const cuts = length ? [length] : cutWord(word, spellings, lengths);
    if (!cuts) {
      const help = didYouMean(word, spellings.keys()) ?? "give tokens by name, alias or character";
      throw new UsageError(`--tokens: the grammar has no token \`${word}\`; ${help}`);
    }
    for (const cut of cuts) words.push({ token: tokenAt(start, start + cut)!, start, end: (start += cut) });
  }
  return words;
}

export function readTokenWords(grammar: Grammar, text: string): SymbolId[] {
  return locateTokenWords(grammar, text).map(({ token }) => token);
}
