/** `%fallback`: which token is taken as which, where it cannot come itself. */
import type { Diagnostics } from "../source/diagnostics.js";
import { didYouMean } from "../source/suggest.js";
import type { FallbackDeclaration, SymbolName } from "../syntax/tree.js";
import type { RuleDraft } from "./rule-drafts.js";
import type { SymbolDraft, SymbolTable } from "./symbol-table.js";

export function declareFallback(
  { target, symbols }: FallbackDeclaration,
  table: SymbolTable,
  diagnostics: Diagnostics,
): void {
  const use = (name: SymbolName): SymbolDraft => {
    const draft = table.mention(name);
    draft.firstUse ??= name.span;
    return draft;
  };
  const token = use(target);
  for (const name of symbols) {
    const draft = use(name);
    if (!draft.fallback) {
      draft.fallback = { token, span: name.span, targetSpan: target.span };
      continue;
    }
    const message = `\`${name.spelling}\` already falls back to \`${draft.fallback.token.name.spelling}\``;
    const notes = [[draft.fallback.span, "it is given here"]] as const;
    if (draft.fallback.token === token) diagnostics.warn("other", name.span, message, { notes });
    else diagnostics.error(name.span, message, { notes, help: "a token has one fallback, which may have its own" });
  }
}

function reportCycles(sources: readonly SymbolDraft[], diagnostics: Diagnostics): void {
  const seen = new Set<SymbolDraft>();
  for (const source of sources) {
    const path: SymbolDraft[] = [];
    let next = source;
    for (; next.fallback && !seen.has(next); next = next.fallback.token) {
      seen.add(next);
      path.push(next);
    }
    if (!path.includes(next)) continue;
    const names = [...path.slice(path.indexOf(next)), next].map(({ name }) => `\`${name.spelling}\``);
    diagnostics.error(path.at(-1)!.fallback!.span, `\`%fallback\` goes in a cycle: ${names.join(" to ")}`);
  }
}

/** A literal needs no declaration. One that no rule has may be meant, unless it looks like a keyword that was left out. */
function warnOfMisspellings(
  sources: readonly SymbolDraft[],
  used: ReadonlySet<SymbolDraft>,
  diagnostics: Diagnostics,
): void {
  const keywords = [...used].flatMap(({ name, alias = name, fallback }) =>
    alias.kind === "string" && !fallback ? alias.value : [],
  );
  for (const { name, fallback } of sources.filter((each) => each.name.kind === "string" && !used.has(each))) {
    const help = didYouMean(name.value, keywords);
    if (help) diagnostics.warn("other", fallback!.span, `no rule has \`${name.spelling}\``, { help });
  }
}

/** Each symbol's role must be known. One that is neither declared nor defined has been reported already. */
export function checkFallbacks(table: SymbolTable, rules: readonly RuleDraft[], diagnostics: Diagnostics): void {
  const sources = table.all().filter(({ fallback }) => fallback);
  if (sources.length === 0) return;
  const places = new Map([
    ...sources.map((source) => [source, source.fallback!.span] as const),
    ...sources.map(({ fallback }) => [fallback!.token, fallback!.targetSpan] as const),
  ]);
  const special = [table.error, table.undefinedToken, table.endToken()];
  const used = new Set(rules.flatMap(({ rhs }) => rhs.map(({ symbol }) => symbol)));
  for (const [symbol, span] of places) {
    const name = `\`${symbol.name.spelling}\``;
    if (symbol.role === "nonterminal" && (symbol.hasRules || symbol.declaration))
      diagnostics.error(span, `\`%fallback\` takes only tokens, and ${name} is a nonterminal`);
    else if (special.includes(symbol))
      diagnostics.error(span, `\`%fallback\` takes only tokens that have a text, and ${name} has none`);
    else if (symbol.role === "token" && !symbol.fallback && !used.has(symbol))
      diagnostics.warn("other", span, `no rule has ${name}, so no token can fall back to it`);
  }
  warnOfMisspellings(sources, used, diagnostics);
  reportCycles(sources, diagnostics);
}
