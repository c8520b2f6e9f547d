/** Stands in for a table of keywords that a scanner's action looks into, going by the names of the tokens. */
import type { GrammarSymbol } from "../../../grammar/model.js";

const IDENTIFIER_TOKEN = /ident|name|(?:^|_)(?:t?id|word|symbol)$/i;
/** A prefix or suffix is no part of the word once this many names have it. */
const COMMON = 5;

/** The token for a word that is no keyword. A longer name, such as `TYPE_IDENTIFIER`, is for a special kind. */
export function plainWordToken(names: Iterable<string>): string | undefined {
  const rank = (name: string): number => name.length + (/ident|(?:^|_)id$/i.test(name) ? 0 : 100);
  return [...names].filter((name) => IDENTIFIER_TOKEN.test(name)).sort((a, b) => rank(a) - rank(b))[0];
}

/** The tokens by the word that each seems to be: its alias, its name, or that without a `K_` or `_P` that many have. */
export function guessKeywords(tokens: readonly GrammarSymbol[]): Map<string, GrammarSymbol> {
  const affixesOf = (name: string): string[] =>
    [/^[^_]+_(?=.)/, /(?<=.)_[^_]+$/].flatMap((form) => form.exec(name)?.[0] ?? []);
  const counts = new Map<string, number>();
  for (const affix of tokens.flatMap(({ identifier = "" }) => affixesOf(identifier)))
    counts.set(affix, (counts.get(affix) ?? 0) + 1);
  const spellings = tokens.flatMap((token) => {
    const { alias, identifier = "" } = token;
    const stems = affixesOf(identifier)
      .filter((affix) => counts.get(affix)! >= Math.min(COMMON, Math.max(2, tokens.length / 2)))
      .map((affix) => ({
        word: affix.endsWith("_") ? identifier.slice(affix.length) : identifier.slice(0, -affix.length),
        weight: counts.get(affix)!,
      }));
    const whole = [alias ?? identifier].map((word) => ({ word, weight: Infinity }));
    return [...whole, ...(alias === undefined ? stems : [])].map((spelling) => ({ ...spelling, token }));
  });
  const keywords = new Map<string, GrammarSymbol>();
  for (const { word, token } of spellings.sort((a, b) => (a.weight === b.weight ? 0 : a.weight - b.weight))) {
    if (!/^\w+$/.test(word)) continue;
    keywords.set(word, token).set(word.toLowerCase(), token);
  }
  return keywords;
}
