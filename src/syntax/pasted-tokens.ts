import type { Diagnostics } from "../source/diagnostics.js";
import { describeLookalike, helpForRetyping, LOOKALIKES } from "../source/lookalikes.js";
import { textOf, type SourceFile } from "../source/source-file.js";
import type { GrammarFile } from "./tree.js";
import { namesUsedIn } from "./used-names.js";

/** A pasted `'–'` is a token that no lexer returns. A grammar that also has `'-'` knows them apart. */
export function warnOfPastedTokens({ text }: SourceFile, file: GrammarFile, diagnostics: Diagnostics): void {
  if (!/'\P{ASCII}/u.test(text)) return;
  const characters = namesUsedIn(file).filter(({ kind }) => kind === "character");
  const values = new Set(characters.map(({ value }) => value));
  const said = new Set<string>();
  for (const { value, span } of characters) {
    const plain = LOOKALIKES.get(value)?.plain;
    // Whoever puts a curly quote between plain ones means it.
    if (plain === undefined || `"'`.includes(plain || " ") || values.has(plain)) continue;
    if (said.has(value) || !textOf(span).includes(value)) continue;
    said.add(value);
    diagnostics.warn("other", span, `this token is ${describeLookalike(value)}`, { help: helpForRetyping(value) });
  }
}
