import type { YYLocation } from "./token-types.js";

/** What a value is, for a message that says it is the wrong thing. */
export function yydescribe(value: unknown): string {
  if (typeof value === "string") return "a string";
  if (Object(value) !== value) return String(value);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return "bytes: decode them first";
  if (Symbol.asyncIterator in (value as object)) return "an async iterable";
  return typeof value === "function" ? "a function" : "then" in (value as object) ? "a promise" : "this object";
}

export function yyposition(location: YYLocation | undefined): string {
  return location ? `${location.file ? `${location.file}:` : ""}${location.first_line}:${location.first_column}: ` : "";
}

/** The message after its position, unless it starts with one. */
export function yywithPosition(message: string, location: YYLocation | undefined): string {
  const position = yyposition(location);
  return /^\d+:\d+:(?!\d)/.test(message) || `${message}`.startsWith(position) ? message : position + message;
}

/** Escapes what a reader would not see, or would take for a space. */
export function yyvisible(text: string): string {
  return text.replace(/[^\P{Z} ]|[\p{C}\p{DI}]/gu, (character) => {
    const digits = character.codePointAt(0)!.toString(16).padStart(4, "0");
    return digits.length > 4 ? `\\u{${digits}}` : `\\u${digits}`;
  });
}

/** Escapes what a scanner's message quotes of an invisible match. The rest of it is the author's own. */
export function yyshowingMatch(message: string, match: string): string {
  return String(message).replace(/[^\t\n\r -~]/gu, (character) =>
    match.includes(character) ? yyvisible(character) : character,
  );
}
