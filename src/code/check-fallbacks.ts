/** A token that falls back has its text for a value, which the types of both tokens must allow for. */
import { tokensOf } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Sources } from "./sources.js";
import type { ValueTypes } from "./value-types.js";

export function checkFallbackTypes({ grammar, settings }: Sources, types: ValueTypes, diagnostics: Diagnostics): void {
  const checked = new Set<number>();
  for (const source of tokensOf(grammar)) {
    if (!source.fallback) continue;
    const { token, span, targetSpan } = source.fallback;
    const target = grammar.symbols[token];
    if (source.destructor && types.needOf(source) === "value")
      diagnostics.warn("other", span, `where \`${source.name}\` falls back, its \`%destructor\` does not run`, {
        help: "its text takes the place of its value",
      });
    if (checked.has(token) || types.holdsAnyText(target)) continue;
    checked.add(token);
    const tag = (target.tag ?? settings.valueType)!;
    diagnostics.error(
      targetSpan,
      `a token that falls back has its text for a value, but \`${target.identifier ?? target.name}\` has the type <${tag.text}>`,
      { notes: [[tag.span, "the type is given here"]], help: "give it the type `string`" },
    );
  }
}
