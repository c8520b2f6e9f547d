/** POSIX classes, Unicode properties and case folding. Unicode's data is that of the Node that runs the generator. */
import { CODE_POINTS, rangeOf, rangesOf, union, type CharSet } from "./char-set.js";

/** Each string lists ranges by their first and last characters. As in flex, the classes are ASCII only. */
export const POSIX_CLASSES: ReadonlyMap<string, CharSet> = new Map(
  Object.entries({
    alnum: "09AZaz",
    alpha: "AZaz",
    blank: "\t\t  ",
    cntrl: "\0\x1f\x7f\x7f",
    digit: "09",
    graph: "!~",
    lower: "az",
    print: " ~",
    punct: "!/:@[`{~",
    space: "\t\r  ",
    upper: "AZ",
    xdigit: "09AFaf",
  }).map(([name, ends]) => [name, [...ends].map((end, index) => end.charCodeAt(0) + (index % 2))]),
);

const BLOCK = 0x400;
let blocks: string[] | undefined;

/** All code points in order, in blocks that keep high and low surrogates apart. */
function allCodePoints(): string[] {
  const offsets = Array.from({ length: BLOCK }, (_, offset) => offset);
  return (blocks ??= Array.from({ length: CODE_POINTS / BLOCK }, (_, block) =>
    String.fromCodePoint(...offsets.map((offset) => block * BLOCK + offset)),
  ));
}

const properties = new Map<string, CharSet>();

/** The set of `\p{name}`, or nothing if there is no such property. */
export function propertySet(name: string): CharSet | undefined {
  if (properties.has(name)) return properties.get(name);
  const pattern = [name, `Script=${name}`].flatMap((spelling) => {
    try {
      return new RegExp(`\\p{${spelling}}+`, "gu");
    } catch {
      return [];
    }
  })[0] as RegExp | undefined;
  if (!pattern) return undefined;
  const runs = allCodePoints().flatMap((block) =>
    (block.match(pattern) ?? []).map((run) => {
      const first = run.codePointAt(0)!;
      return [first, first + (first > 0xffff ? run.length / 2 : run.length)];
    }),
  );
  properties.set(name, union(runs));
  return properties.get(name);
}

/** No script past this has case. */
const CASED_BELOW = 0x1f000;
let casedCharacters: string | undefined;
const folded = new Map<string, CharSet>();

/** The set with every character that Unicode's simple case folding makes equal to one of its own. */
export function foldCase(set: CharSet): CharSet {
  const source = rangesOf(set)
    .map(([from, to]) => `\\u{${from.toString(16)}}-\\u{${(to - 1).toString(16)}}`)
    .join("");
  if (!folded.has(source)) {
    if (casedCharacters === undefined) {
      casedCharacters = "";
      for (let codePoint = 0; codePoint < CASED_BELOW; codePoint++) {
        const character = String.fromCodePoint(codePoint);
        if (/\p{Changes_When_Casemapped}/u.test(character)) casedCharacters += character;
      }
    }
    const variants = casedCharacters.match(new RegExp(`[${source}]`, "giu")) ?? [];
    folded.set(source, union([set, ...variants.map((variant) => rangeOf(variant.codePointAt(0)!))]));
  }
  return folded.get(source)!;
}
