/** What the two notations have in common, once read for formatting. */
import { Diagnostics } from "../source/diagnostics.js";
import type { SourceFile, Span } from "../source/source-file.js";
import type { Dialect } from "../syntax/embedded-code.js";
import type { Code } from "../syntax/tree.js";
import type { Style } from "./style.js";

/** A "line" is a scanner's action, with any braces that it has. Every other piece is without its delimiters. */
export interface Piece {
  readonly role: "module" | "action" | "predicate" | "members" | "parameters" | "scanner body" | "line";
  readonly code: Code;
}

export interface FormattedCode {
  /** All of it on one line, if it may be. */
  readonly flat?: string;
  /** Its lines, behind a margin of so many columns. */
  indented(columns: number): string;
  /** Of a "line": whether it had braces, and the comments after it. */
  readonly isBraced?: boolean;
  readonly remark?: string;
}

/** A piece that is not here stays as written. */
export type FormattedPieces = ReadonlyMap<Piece, FormattedCode>;

export interface Document {
  /** None if the file is known to be for another language. */
  readonly pieces: readonly Piece[];
  /** All that formatting must leave alone, outside the code. */
  readonly essence: readonly string[];
  print(formatted: FormattedPieces, style: Style): string;
}

export type DocumentReader = (source: SourceFile) => Document;

/** In the form that Prettier shows with an excerpt. Its columns count characters. */
export function syntaxError({ source, start }: Span, message: string): SyntaxError {
  const line = source.lineOf(start);
  return errorAt(line, start - source.lineSpan(line).start + 1, message);
}

function errorAt(line: number, column: number, message: string): SyntaxError {
  return Object.assign(new SyntaxError(`${message} (${line}:${column})`), { loc: { start: { line, column } } });
}

/** Runs one of the generator's own readers, and throws its first error. */
export function readOrThrow<Tree>(
  source: SourceFile,
  read: (keepsCode: boolean, diagnostics: Diagnostics) => Tree | undefined,
): { tree: Tree; dialect: Dialect } {
  const kept = read(true, new Diagnostics());
  if (kept) return { tree: kept, dialect: "typescript" };
  const diagnostics = new Diagnostics();
  const tree = read(false, diagnostics);
  if (tree) return { tree, dialect: "foreign" };
  const { message, range } = diagnostics.list().find(({ severity }) => severity === "error")!;
  if (!range) throw errorAt(1, 1, message);
  let { start } = source.lineSpan(range.line);
  while (source.columnOf(start) < range.column) start++;
  throw syntaxError(source.span(start), message);
}

export function isIgnoreComment(text: string): boolean {
  return /^\/[/*]\s*prettier-ignore\s*(?:\*\/)?$/.test(text);
}
