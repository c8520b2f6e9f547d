/**
 * Patterns over the bytes of UTF-8, as flex reads them. In a set, a byte past ASCII is a lone low surrogate, which is
 * no character, so that one class can hold both `\xE9` and `é`.
 */
import { pushTo } from "../support/lists.js";
import { CODE_POINTS, difference, intersection, rangeOf, union, type CharSet } from "./char-set.js";
import { choice, oneOf, repeat, sequence, type Pattern } from "./pattern.js";

export const ASCII: CharSet = [0, 0x80];
export const HIGH_BYTES: CharSet = [0xdc80, 0xdd00];
export const ALL_BYTES: CharSet = [...ASCII, ...HIGH_BYTES];
const CONTINUATIONS: CharSet = [0xdc80, 0xdcc0];

/** The forms of UTF-8 past ASCII: the lead byte with no bits set, how many bytes follow, and the code points. */
export const ENCODINGS = [
  { lead: 0xc0, following: 1, from: 0x80, to: 0x800 },
  { lead: 0xe0, following: 2, from: 0x800, to: 0x10000 },
  { lead: 0xf0, following: 3, from: 0x10000, to: CODE_POINTS },
] as const;

export function symbolOfByte(byte: number): number {
  return byte < 0x80 ? byte : 0xdc00 + byte;
}

export function byteRange(first: number, last: number): CharSet {
  return intersection(rangeOf(symbolOfByte(first), symbolOfByte(last)), ALL_BYTES);
}

/** One byte from `first` on for each block of the set, and then the rest of that block's bytes. */
function encodeBlocks(set: CharSet, first: number, following: number): Pattern {
  const size = 64 ** following;
  const bytesOfBlock = new Map<string, CharSet[]>();
  for (let index = Math.floor(set[0] / size); index * size < set.at(-1)!; index++) {
    const block = intersection(set, [index * size, (index + 1) * size]).map((bound) => bound - index * size);
    if (block.length > 0) pushTo(bytesOfBlock, block.join(), rangeOf(symbolOfByte(first + index)));
  }
  return choice(
    [...bytesOfBlock].map(([block, bytes]) =>
      sequence([
        oneOf(union(bytes)),
        ...(following > 0 ? [encodeBlocks(block.split(",").map(Number), 0x80, following - 1)] : []),
      ]),
    ),
  );
}

/** Matches one of the set's bytes, or all the bytes of one of its characters. */
export function encodeSet(set: CharSet): Pattern {
  const characters = difference(set, ALL_BYTES);
  if (characters.length === 0) return oneOf(set);
  const encoded = ENCODINGS.flatMap(({ lead, following, from, to }) => {
    const part = intersection(characters, [from, to]);
    return part.length > 0 ? encodeBlocks(part, lead, following) : [];
  });
  return choice([oneOf(intersection(set, ALL_BYTES)), ...encoded]);
}

export function isAscii(pattern: Pattern): boolean {
  if (pattern.kind === "set") return (pattern.set.at(-1) ?? 0) <= 0x80;
  return pattern.kind === "repeat" ? isAscii(pattern.body) : pattern.parts.every(isAscii);
}

/** Keeps trailing context from beginning inside a character, where no token can end. */
export function fromCharacterStart(pattern: Pattern): Pattern {
  if (pattern.kind === "set") return oneOf(difference(pattern.set, CONTINUATIONS));
  if (pattern.kind === "choice") return choice(pattern.parts.map(fromCharacterStart));
  if (pattern.kind !== "repeat")
    return sequence(pattern.parts.map((part, index) => (index === 0 ? fromCharacterStart(part) : part)));
  const { body, min, max } = pattern;
  return min === 0 ? pattern : sequence([fromCharacterStart(body), repeat(body, min - 1, max - 1)]);
}
