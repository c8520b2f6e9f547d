const DECLARATION = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

/** A source file's text, in the encoding that one of its first two lines declares, or else UTF-8. Throws on bad bytes. */
export function decodeSource(bytes: Buffer): string {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = DECLARATION.exec(bytes.toString("latin1", hasMark ? 3 : 0))?.[1] ?? "utf-8";
  const name = declared.toLowerCase().replaceAll("_", "-");
  if (hasMark && name !== "utf-8") throw new TypeError(`a byte-order mark does not go with the encoding ${declared}`);
  return new TextDecoder(name.replace("latin-1", "latin1"), { fatal: true }).decode(bytes);
}
