/** Text for TypeScript's service, and the way back from it to the user's files. */
import type { SourceFile, Span } from "../../source/source-file.js";
import { contentOf, type Text } from "../../source/text.js";

export interface Segment {
  readonly start: number;
  readonly length: number;
  readonly origin: Span;
  /** Otherwise the text only stands for its origin. */
  readonly isCopy: boolean;
}

export class VirtualText {
  readonly text: string;
  /** In the order of the text. */
  readonly segments: readonly Segment[];

  constructor(pieces: Text) {
    const segments: Segment[] = [];
    let text = "";
    for (const piece of pieces) {
      const content = contentOf(piece);
      if (typeof piece !== "string") {
        const isCopy = !("text" in piece);
        segments.push({ start: text.length, length: content.length, origin: isCopy ? piece : piece.origin, isCopy });
      }
      text += content;
    }
    this.text = text;
    this.segments = segments;
  }

  /** The place in the user's text that an offset was copied from. */
  originOf(offset: number): Span | undefined {
    let [low, high] = [0, this.segments.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.segments[middle].start <= offset) low = middle;
      else high = middle;
    }
    const segment = this.segments.at(low);
    if (!segment || offset < segment.start || offset > segment.start + segment.length) return undefined;
    const { origin, start, isCopy } = segment;
    return origin.source.span(origin.start + (isCopy ? offset - start : 0));
  }

  offsetOf(source: SourceFile, offset: number): number | undefined {
    const found = this.segments.find(
      ({ origin }) => origin.source === source && origin.start <= offset && offset <= origin.end,
    );
    return found && found.start + (found.isCopy ? offset - found.origin.start : 0);
  }
}
