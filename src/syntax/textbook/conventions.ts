/** What books write around their symbols: closing marks, `ε`, `…`, the end marker and the added start rule. */
import type { Diagnostics } from "../../source/diagnostics.js";
import type { Span } from "../../source/source-file.js";
import { EMPTY_WORD } from "../informal.js";
import type { Piece } from "./pieces.js";
import { isUsualWord } from "./usual-words.js";

export interface Production {
  readonly symbols: readonly Piece[];
  /** The arrow or bar before it. */
  readonly opener: Span;
  readonly prec?: Piece;
}

export interface Group {
  readonly lhs: Piece;
  readonly productions: readonly Production[];
}

function isMark(piece: Piece | undefined, texts: RegExp): boolean {
  return piece?.kind === "mark" && texts.test(piece.text);
}

function isNothing({ kind, text }: Piece): boolean {
  return kind === "quoted"
    ? text === ""
    : EMPTY_WORD.test(text) || /^(?:[∈\uf065]|%empty|\\\w+|eps|empty|<(?:empty|epsilon)>)$/.test(text);
}

/** Drops a `;`, `.` or `,` that closes every rule. In one rule alone it may well be a token. */
export function withoutClosers(bodies: readonly Piece[][], isFormal: boolean, notes: string[]): readonly Piece[][] {
  const closers = bodies.map((pieces) => pieces.at(-1));
  const [final] = bodies.slice(-1);
  const isSure = bodies.length > 1 || isFormal || (final.length > 1 && isNothing(final.at(-2)!));
  const closes = (marks: RegExp, last: RegExp): boolean =>
    closers.every((closer, index) => isMark(closer, index + 1 < closers.length ? marks : last));
  const isList = bodies.length > 1 && closers.slice(0, -1).every((closer) => isMark(closer, /^,$/));
  if (!isList && !(isSure && (closes(/^;$/, /^[;.]$/) || closes(/^\.$/, /^\.$/)))) return bodies;
  notes.push(`The ${closers[0]!.text} that ends each rule is no token.`);
  return bodies.map((pieces) => (isMark(pieces.at(-1), /^[;.,]$/) ? pieces.slice(0, -1) : pieces));
}

/** Some notes have `/` for `|`. They then have no bar, and `/` stands beside `ε` or is their only mark. */
export function withSlashesAsBars(bodies: readonly Piece[][], notes: string[]): readonly Piece[][] {
  const pieces = bodies.flat();
  const isSlash = (piece: Piece | undefined): boolean => isMark(piece, /^\/$/);
  if (!pieces.some(isSlash) || pieces.some(({ kind }) => kind === "bar")) return bodies;
  const isBesideNothing = bodies.some((body) => body.some((piece, at) => isNothing(piece) && isSlash(body[at - 1])));
  const isOnlyMark = pieces.every((piece) => isSlash(piece) || (piece.kind === "word" && !isUsualWord(piece.text)));
  const isCompact = pieces.some(({ text }) => /^(?:[a-z\d]+[A-Z]|[A-Z]{2}$)/.test(text));
  if (!isBesideNothing && !(isOnlyMark && isCompact)) return bodies;
  notes.push("A / parts alternatives.");
  return bodies.map((body) => body.map((piece) => (isSlash(piece) ? { ...piece, kind: "bar" } : piece)));
}

/** Takes `ε` and `%prec` out. The other words for nothing count only alone, since `λ x . e` has a token. */
export function plainProduction({ symbols, opener }: Production, isNamed: (text: string) => boolean): Production {
  const hasPrec = isMark(symbols.at(-2), /^%prec$/);
  const written = hasPrec ? symbols.slice(0, -2) : symbols;
  const isDropped = (piece: Piece): boolean =>
    !isNamed(piece.text) && isNothing(piece) && (written.length === 1 || /^[εϵ]?$/.test(piece.text));
  return { symbols: written.filter((piece) => !isDropped(piece)), opener, prec: hasPrec ? symbols.at(-1) : undefined };
}

/** Writes out `0 | 1 | … | 9`. */
export function withRanges(productions: readonly Production[], diagnostics: Diagnostics): Production[] {
  const alone = (index: number): Piece | undefined =>
    productions[index]?.symbols.length === 1 ? productions[index].symbols[0] : undefined;
  return productions.flatMap((production, index): Production[] => {
    const dots = alone(index);
    if (!dots || !isMark(dots, /^(?:\.\.\.?|[…⋯])$/)) return [production];
    const ends = `${alone(index - 1)?.text} ${alone(index + 1)?.text}`;
    if (!/^(?:\d \d|[a-z] [a-z]|[A-Z] [A-Z])$/.test(ends) || ends[0] >= ends[2]) {
      const help =
        "it can stand between two digits or two letters, as in `0 | 1 | ... | 9`; to use it as a token, quote it";
      return diagnostics.error(dots.span, "what this leaves out is not known", { help }) ?? [];
    }
    const first = ends.charCodeAt(0) + 1;
    return Array.from({ length: ends.charCodeAt(2) - first }, (_, step) => ({
      ...production,
      symbols: [{ kind: "quoted", text: String.fromCharCode(first + step), span: dots.span }],
    }));
  });
}

/** Every method adds `S' → S $` itself, so a printed one would give other states and numbers than the book's. */
export function withoutAugmentation(groups: readonly Group[], notes: string[]): readonly Group[] {
  const [{ lhs }] = groups;
  const isStart = (group: Group): boolean => group.lhs.text === lhs.text;
  const used = groups.flatMap(({ productions }) => productions.flatMap(({ symbols }) => symbols));
  if (used.some(({ text }) => text === lhs.text)) return groups;
  let starts = groups.filter(isStart).flatMap(({ productions }) => productions);
  const isEnded = starts.every(({ symbols }) => isMark(symbols.at(-1), /^\$+$/));
  if (isEnded && used.filter(({ text }) => text.startsWith("$")).length === starts.length) {
    notes.push("The $ is the end of the input, which every method adds.");
    starts = starts.map((production) => ({ ...production, symbols: production.symbols.slice(0, -1) }));
  } else if (!lhs.text.endsWith("'")) return groups;
  const others = groups.filter((group) => !isStart(group));
  const [only, ...more] = starts.flatMap(({ symbols }) => symbols);
  if (starts.length > 1 || more.length > 0 || lhs.text !== `${only?.text}'` || others[0]?.lhs.text !== only.text)
    return [{ lhs, productions: starts }, ...others];
  notes.push(`${lhs.text} → ${only.text} is the added start rule, number 0.`);
  return others;
}
