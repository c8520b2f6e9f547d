/** Diagnostics in each tool's own form. */
import type { Location, PartialMessage } from "esbuild";
import type { Diagnostic, Remark, SourceRange } from "../source/diagnostics.js";
import { renderDiagnostic } from "../source/render.js";

export interface RollupMessage {
  readonly message: string;
  readonly id: string;
  readonly loc?: { readonly file: string; readonly line: number; readonly column: number };
}

export function render(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map((diagnostic) => renderDiagnostic(diagnostic))
    .join("")
    .trimEnd();
}

/** The line up to the range. Tools count its characters or bytes, so spaces stand for what an excerpt cut off. */
function textBefore({ column, excerpt: { before } }: SourceRange): string {
  return before.startsWith("...") ? before.padStart(column - 1) : before;
}

/** Rollup stops at one error, so a message may hold several diagnostics. It has the position of the first. */
export function toRollupMessage(diagnostics: readonly Diagnostic[]): RollupMessage {
  const [{ file, range }] = diagnostics;
  const loc = range && { file, line: range.line, column: textBefore(range).length };
  return { message: render(diagnostics), id: file, loc };
}

function esbuildLocation({ file, range }: Remark): Partial<Location> {
  if (!range) return { file };
  const before = textBefore(range);
  const { marked, after } = range.excerpt;
  const [column, length] = [Buffer.byteLength(before), Buffer.byteLength(marked)];
  return { file, line: range.line, column, length, lineText: before + marked + after };
}

export function toEsbuildMessage(diagnostic: Diagnostic): PartialMessage {
  const closing = ({ details = [], help }: Remark): { text: string }[] =>
    [details.join("\n"), help ? `help: ${help}` : ""].filter(Boolean).map((text) => ({ text }));
  const { message, category, severity, notes } = diagnostic;
  return {
    text: category ? `${message} [-W${severity === "error" ? "error=" : ""}${category}]` : message,
    location: esbuildLocation(diagnostic),
    notes: [
      ...notes.flatMap((note) => [{ text: note.message, location: esbuildLocation(note) }, ...closing(note)]),
      ...closing(diagnostic),
    ],
  };
}

/** The fields of a `WebpackError` that place it. */
export function webpackPlace({ file, range }: Diagnostic): object {
  return { file, hideStack: true, loc: range && { start: { line: range.line, column: textBefore(range).length } } };
}
