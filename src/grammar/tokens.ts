/** The tokens as a lexer knows them: by code, by name and by spelling. */
import { END, ERROR, isSelector, tokensOf, UNDEFINED, type Grammar, type GrammarSymbol } from "./model.js";
import type { Settings } from "./settings.js";

export interface SetGrammar {
  readonly grammar: Grammar;
  readonly settings: Settings;
}

/** What a lexer returns for the token. */
export function codeOf({ id, code }: GrammarSymbol, settings: Settings): number {
  return settings.hasRawTokens ? id : code;
}

/** The tokens that a source may give. */
export function inputTokens(grammar: Grammar): GrammarSymbol[] {
  return tokensOf(grammar).filter(({ id }) => id === END || (id > UNDEFINED && !isSelector(grammar, id)));
}

/** The members of `Token`. */
export function tokenConstants({ grammar, settings }: SetGrammar): Map<string, number> {
  const named = inputTokens(grammar).filter(({ identifier }) => identifier !== undefined);
  return new Map(named.map((token) => [settings.tokenPrefix + token.identifier, codeOf(token, settings)]));
}

/** Those, and Bison's names for the special codes. */
export function grammarConstants({ grammar, settings }: SetGrammar): Map<string, number> {
  return new Map([
    ["YYEMPTY", -2],
    ["YYEOF", 0],
    ["YYerror", codeOf(grammar.symbols[ERROR], settings)],
    ["YYUNDEF", codeOf(grammar.symbols[UNDEFINED], settings)],
    ...tokenConstants({ grammar, settings }),
  ]);
}

/** The token that each `type` string means. A name beats a character, and that an alias. */
export function tokensByType({ grammar, settings }: SetGrammar): Map<string, GrammarSymbol> {
  const tokens = inputTokens(grammar);
  const spellings = [
    ({ identifier }: GrammarSymbol): string | undefined => identifier,
    ({ character }: GrammarSymbol): string | undefined => character,
    ({ identifier, alias }: GrammarSymbol): string | undefined => (identifier === undefined ? alias : undefined),
    ({ alias }: GrammarSymbol): string | undefined => alias,
    ({ identifier }: GrammarSymbol): string | undefined => identifier && settings.tokenPrefix + identifier,
  ];
  const byType = new Map<string, GrammarSymbol>();
  for (const spell of spellings) {
    for (const token of tokens) {
      const type = spell(token);
      if (type !== undefined && !byType.has(type)) byType.set(type, token);
    }
  }
  return byType;
}
