import { contentOf, type MappedCode, type Mapping, type Text } from "../source/text.js";

/**
 * Keeps text out of ts-morph's way: the module is written with a marker in its place. So the user's code is not
 * indented again, which would change template literals, and neither tables nor the runtime are parsed.
 */
export class Placeholders {
  readonly #held: Text[] = [];

  hold(pieces: Text): string {
    return `\0${this.#held.push(pieces) - 1}\0`;
  }

  /** Text with what its markers stand for. */
  expand(outline: string): Text {
    return outline.split("\0").flatMap((part, index) => (index % 2 === 0 ? [part] : this.#held[Number(part)]));
  }

  fill(outline: string): MappedCode {
    const parts: string[] = [];
    const mappings: Mapping[] = [];
    let start = 0;
    for (const piece of this.expand(outline)) {
      const content = contentOf(piece);
      const end = start + content.length;
      if (typeof piece !== "string" && end > start)
        mappings.push({ start, end, origin: "text" in piece ? piece.origin : piece, isCopy: !("text" in piece) });
      parts.push(content);
      start = end;
    }
    return { code: parts.join(""), mappings };
  }
}
