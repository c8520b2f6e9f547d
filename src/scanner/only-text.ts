/** Finds the patterns that match just one text, whatever its case. */
import { difference, rangeOf, type CharSet } from "./char-set.js";
import { foldCase } from "./named-sets.js";
import type { Pattern } from "./pattern.js";

export interface OnlyText {
  /** In lower case where either will do. */
  readonly text: string;
  /** Whether each of its letters may be in either case. */
  readonly isCaseless: boolean;
}

const LONGEST = 1000;

function onlyCharacter(set: CharSet): OnlyText | undefined {
  if (set.length === 0) return undefined;
  const first = String.fromCodePoint(set[0]);
  const lower = first.toLowerCase();
  if (set.length === 2 && set[1] === set[0] + 1) return { text: first, isCaseless: lower === first.toUpperCase() };
  if (lower === first.toUpperCase() || difference(set, foldCase(rangeOf(set[0]))).length > 0) return undefined;
  return { text: difference(rangeOf(lower.codePointAt(0)!), set).length === 0 ? lower : first, isCaseless: true };
}

/** The first of some texts, if they differ in no more than their case. */
export function commonText(texts: readonly (OnlyText | undefined)[]): OnlyText | undefined {
  const [first] = texts;
  return texts.every((each) => each && each.text.toLowerCase() === first?.text.toLowerCase()) ? first : undefined;
}

function joined(parts: readonly (OnlyText | undefined)[]): OnlyText | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return { text: parts.map(({ text }) => text).join(""), isCaseless: parts.every(({ isCaseless }) => isCaseless) };
}

export function onlyTextOf(pattern: Pattern): OnlyText | undefined {
  if (pattern.shortest !== pattern.longest || pattern.longest > LONGEST) return undefined;
  if (pattern.kind === "set") return onlyCharacter(pattern.set);
  if (pattern.longest === 0) return joined([]);
  if (pattern.kind === "repeat")
    return joined(new Array<OnlyText | undefined>(pattern.min).fill(onlyTextOf(pattern.body)));
  return (pattern.kind === "choice" ? commonText : joined)(pattern.parts.map(onlyTextOf));
}
