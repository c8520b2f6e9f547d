/** The tokens of a `.y` file, with the comments between them. */
import { Diagnostics } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/source-file.js";
import type { Dialect } from "../../syntax/embedded-code.js";
import { matchAt } from "../../syntax/lexemes.js";
import { tokenize, type Token } from "../../syntax/tokenizer.js";

export interface Atom {
  readonly kind: Token["kind"] | "comment";
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Absent for a comment, and for a comma that is read as white space. */
  readonly token?: Token;
  /** The line ends just before it. */
  readonly breaks: number;
  /** The blanks before it, if it begins a line. */
  readonly margin?: string;
  readonly endsLine: boolean;
}

/** What the tokenizer passes over, but for blanks and the `_( )` around an alias. */
const SKIPPED = /\/\*[^]*?\*\/|(?:\/\/|#)[^\n]*|,/g;
const LINE_END = /[^\S\n]*(?:\n|$)/y;
const TRANSLATABLE_CLOSING = /\s*\)/y;

export function atomsOf(source: SourceFile, dialect: Dialect): Atom[] {
  const { text } = source;
  const atoms: Atom[] = [];
  let at = 0;
  const add = (kind: Atom["kind"], start: number, end: number, token?: Token): void => {
    const gap = text.slice(at, start).split("\n");
    const written = text.slice(start, end);
    atoms.push({
      kind,
      text: kind === "label" ? written.replace(/^\[\s*([^\s/]+)\s*\]$/, "[$1]") : written,
      start,
      end,
      token,
      breaks: gap.length - 1,
      margin: gap.length > 1 || at === 0 ? gap.at(-1) : undefined,
      endsLine: matchAt(LINE_END, text, end) !== null,
    });
    at = end;
  };
  for (const token of tokenize(source, dialect, new Diagnostics()).tokens) {
    let { start, end } = token.span;
    const from = at;
    for (const { 0: skipped, index } of text.slice(from, start).matchAll(SKIPPED))
      add(skipped === "," ? "," : "comment", from + index, from + index + skipped.trimEnd().length);
    if (token.kind === "end") break;
    const translatable = text.slice(at, start).indexOf("_(");
    if (translatable >= 0) {
      start = at + translatable;
      end += matchAt(TRANSLATABLE_CLOSING, text, end)![0].length;
    }
    add(token.kind, start, end, token);
  }
  return atoms;
}

export function isComment(atom: Atom | undefined): boolean {
  return atom?.kind === "comment";
}

export function isName(atom: Atom | undefined): boolean {
  return atom?.token?.kind === "symbol" && atom.token.name.kind === "identifier";
}

/** Whether nothing may follow it on its line. */
export function closesLine(atom: Atom | undefined): boolean {
  return atom?.kind === "comment" && (!atom.text.startsWith("/*") || (atom.breaks > 0 && atom.endsLine));
}

/** Splits off the comments at the end that are on lines of their own, and so belong to what follows. */
export function splitOffComments(atoms: readonly Atom[]): [own: Atom[], following: Atom[]] {
  let end = atoms.findLastIndex((atom) => !isComment(atom)) + 1;
  while (end > 0 && end < atoms.length && atoms[end].breaks === 0) end++;
  return [atoms.slice(0, end), atoms.slice(end)];
}
