import { yydescribe } from "../common/describe.js";
import type { YYLexer, YYLocation } from "../common/token-types.js";
import type { YYMooToken } from "./api-types.js";
import { YY_UNDEFINED_CODE, yycodeOfType, type YYInputToken } from "./generated.js";

function yylocationOfMoo({ text = "", offset, line = 1, col = 1 }: Partial<YYMooToken>): YYLocation | undefined {
  if (offset === undefined) return undefined;
  let lastLine = line;
  let lastColumn = col + text.length;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
    lastLine++;
    lastColumn = text.length - at;
  }
  const end = offset + text.length;
  return { first_line: line, first_column: col, last_line: lastLine, last_column: lastColumn, start: offset, end };
}

/** Presents token objects as a lexer. */
export class YYTokenReader implements YYLexer {
  declare value: unknown;
  token: Partial<YYMooToken> & { location?: YYLocation | undefined } = {};
  private isAtEnd = false;
  declare private readonly tokens: Iterator<YYInputToken | YYMooToken>;

  constructor(tokens: Iterator<YYInputToken | YYMooToken>) {
    this.tokens = tokens;
  }

  lex(): number {
    this.value = undefined;
    if (this.isAtEnd) return 0;
    const { done, value: token } = this.tokens.next() as { done?: boolean; value: YYInputToken | YYMooToken };
    if (done) {
      this.isAtEnd = true;
      return 0;
    }
    if (Object(token) !== token)
      throw new TypeError(`a token must be an object with a \`type\`, not ${yydescribe(token)}`);
    const { type, value } = token;
    this.token = token as YYMooToken;
    this.value = value;
    return typeof type === "number" && type >= 0 ? type : (yycodeOfType.get(type) ?? YY_UNDEFINED_CODE);
  }

  get yytext(): string | undefined {
    return this.token.text;
  }

  /** The end of the input sits just after the last token. */
  get location(): YYLocation | undefined {
    const location = this.token.location ?? yylocationOfMoo(this.token);
    if (!location || !this.isAtEnd) return location;
    return { ...location, first_line: location.last_line, first_column: location.last_column, start: location.end };
  }

  /** Lets a generator run its `finally` blocks when the parse stops early. */
  close(): void {
    if (!this.isAtEnd) this.tokens.return?.();
  }
}
