import type { Diagnostic, Remark, SourceRange } from "./diagnostics.js";
import { displayWidth, printable } from "./width.js";

export type Role = "error" | "warning" | "note" | "help" | "place";
export type Paint = (role: Role, text: string) => string;

const GUTTER = 5;

function excerptLines({ line, excerpt }: SourceRange, paint: (text: string) => string): string[] {
  const { before, marked, after } = excerpt;
  const from = displayWidth(printable(before));
  const width = displayWidth(printable(before + marked)) - from;
  const number = String(line).padStart(GUTTER);
  return [
    `${number} | ${printable(before + marked + after)}`.trimEnd(),
    `${" ".repeat(number.length)} | ${" ".repeat(from)}${paint("^".padEnd(width, "~"))}`,
  ];
}

export interface RenderOptions {
  readonly paint?: Paint;
  /** Whether to show the source line and a caret. On by default. */
  readonly carets?: boolean;
}

/** `file:line.column: error: message`, the source line, a caret, then notes and help. */
export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { paint = (_: Role, text: string): string => text, carets = true } = options;
  const remarkLines = ({ file, range, message }: Remark, role: Role, suffix: string): string[] => {
    const place = printable(range ? `${file}:${range.line}.${range.column}` : file);
    const head = `${paint("place", `${place}:`)} ${paint(role, `${role}:`)} ${printable(message)}${suffix}`;
    return range && carets ? [head, ...excerptLines(range, (text) => paint(role, text))] : [head];
  };
  const closingLines = ({ details = [], help }: Remark): string[] => [
    ...details.map((line) => `  ${printable(line)}`.trimEnd()),
    ...(help ? [`  ${paint("help", "help:")} ${printable(help)}`] : []),
  ];
  const { severity, category, notes } = diagnostic;
  const flag = category ? ` [${paint(severity, `-W${severity === "error" ? "error=" : ""}${category}`)}]` : "";
  return [
    ...remarkLines(diagnostic, severity, flag),
    ...notes.flatMap((note) => [...remarkLines(note, "note", ""), ...closingLines(note)]),
    ...closingLines(diagnostic),
    "",
  ].join("\n");
}
