import moo from "moo";

const KEYWORDS = ["let", "fn", "if", "else", "while", "print", "return", "true", "false"];
const SYMBOLS = ["<=", ">=", "==", "!=", "&&", "||", ..."+-*/%<>=!(){},;"];

/** The parser knows a token by its alias or character, so each of these is its own type. */
function ownTypes(texts: string[]): Record<string, string> {
  return Object.fromEntries(texts.map((text) => [text, text]));
}

const lexer = moo.compile({
  blank: { match: /\s+|#.*/, lineBreaks: true },
  NUMBER: /\d+(?:\.\d+)?/,
  STRING: { match: /"[^"\n]*"/, value: (text) => text.slice(1, -1) },
  NAME: { match: /[A-Za-z_]\w*/, type: moo.keywords(ownTypes(KEYWORDS)) },
  ...ownTypes(SYMBOLS),
  // The grammar has no such token, so the parser reports it and recovers.
  "stray character": /\S/,
});

export function* tokenize(source: string): Generator<moo.Token> {
  for (const token of lexer.reset(source)) if (token.type !== "blank") yield token;
}
