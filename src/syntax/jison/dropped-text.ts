import type { Diagnostics } from "../../source/diagnostics.js";
import { plural } from "../../source/limits.js";
import type { Span } from "../../source/source-file.js";
import { pushTo } from "../../support/lists.js";

const NOTES_SHOWN = 3;

/** Collects the text that Jison passes over in silence, to give one warning for each kind of it. */
export class DroppedText {
  readonly #places = new Map<string, Span[]>();
  readonly #helps = new Map<string, string | undefined>();

  note(span: Span, message: string, help?: string): void {
    pushTo(this.#places, message, span);
    this.#helps.set(message, help);
  }

  warn(diagnostics: Diagnostics): void {
    for (const [message, [first, ...others]] of this.#places) {
      const count = others.length > 0 ? `, here and in ${plural(others.length, "more place")}` : "";
      diagnostics.warn("other", first, message + count, {
        help: this.#helps.get(message),
        notes: others.slice(0, NOTES_SHOWN).map((span) => [span, "also here"]),
      });
    }
  }
}
