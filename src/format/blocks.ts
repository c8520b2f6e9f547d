/** Formatted code between its delimiters. */
import type { FormattedCode } from "./document.js";
import { marginOf, type Style } from "./style.js";

export type Delimiters = readonly [open: string, close: string];

export function onOneLine(flat: string, [open, close]: Delimiters): string {
  return flat === "" ? open + close : `${open} ${flat} ${close}`;
}

/** `inner` and `outer` are the margins of the code and of the closing delimiter. */
export function asBlock(
  code: FormattedCode,
  [open, close]: Delimiters,
  inner: number,
  outer: number,
  style: Style,
): string {
  return [open, code.indented(inner), marginOf(outer, style) + close].filter((part) => part !== "").join("\n");
}

/** The second `%%` and all after it. */
export function printEpilogue(written: string, code: FormattedCode | undefined): string {
  if (written.trim() === "") return "%%";
  return code ? `%%\n\n${code.indented(0)}`.trimEnd() : `%%${written.replace(/\n$/, "")}`;
}
