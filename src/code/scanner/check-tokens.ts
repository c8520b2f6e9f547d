import { END, type Grammar } from "../../grammar/model.js";
import type { Settings } from "../../grammar/settings.js";
import { codeOf, inputTokens } from "../../grammar/tokens.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import type { ScannerCode } from "../model.js";
import type { ModuleScope } from "../module-scope.js";

/** Warns of each token that the grammar needs and the scanner cannot return. A computed token could be any that code names. */
export function warnOfUnreturnedTokens(
  grammar: Grammar,
  settings: Settings,
  { scanner, returns }: ScannerCode,
  scope: ModuleScope,
  diagnostics: Diagnostics,
): void {
  const needed = new Set(grammar.rules.flatMap(({ rhs }) => rhs));
  // Other tokens stand in for a fallback.
  for (const { fallback } of grammar.symbols) if (fallback) needed.delete(fallback.token);
  const code = [
    ...scanner.spec.rules.map(({ action }) => action.span),
    ...scope.blocks.map(({ parsed }) => parsed.span),
  ]
    .map(textOf)
    .join(" ");
  const words = new Set(returns.isComputed ? code.toLowerCase().match(/[\p{L}\p{N}_]+/gu) : []);
  const makesNames = returns.isComputed && /toUpperCase|\bToken\b(?!\.)/.test(code);
  for (const token of inputTokens(grammar)) {
    const { id, identifier, alias, name, span } = token;
    if (id === END || !needed.has(id) || returns.codes.has(codeOf(token, settings))) continue;
    const isSpelt = identifier === undefined || (alias !== undefined && returns.isText);
    if (returns.isComputed && (isSpelt || makesNames || words.has((settings.tokenPrefix + identifier).toLowerCase())))
      continue;
    diagnostics.warn("other", span, `no rule of the scanner returns ${identifier ? `\`${identifier}\`` : name}`);
  }
}
