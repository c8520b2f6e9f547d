import { yydescribe } from "../common/describe.js";
import type { YYLexer, YYLocation } from "../common/token-types.js";
import type { YYMooToken } from "./api-types.js";
import { YY_UNDEFINED_CODE, yycodeOfType, type YYInputToken } from "./generated.js";

/** Presents token objects as a lexer. */
export class YYTokenReader implements YYLexer {
  value: unknown = undefined;
  token: Partial<YYMooToken> & { location?: YYLocation | undefined } = {};
  private isAtEnd = false;
  private readonly tokens: Iterator<YYInputToken | YYMooToken>;
  private readonly place: YYLocation = {
    first_line: 1,
    first_column: 1,
    last_line: 1,
    last_column: 1,
    start: 0,
    end: 0,
  };

  constructor(tokens: Iterator<YYInputToken | YYMooToken>) {
    this.tokens = tokens;
  }

  lex(): number {
    const next = this.isAtEnd ? undefined : this.tokens.next();
    this.value = undefined;
    this.isAtEnd = !next || next.done === true;
    if (!next || next.done) return 0;
    if (Object(next.value) !== next.value)
      throw new TypeError(`a token must be an object with a \`type\`, not ${yydescribe(next.value)}`);
    const { type, value } = next.value;
    this.token = next.value as YYMooToken;
    this.value = value;
    return typeof type === "number" && type >= 0 ? type : (yycodeOfType.get(type) ?? YY_UNDEFINED_CODE);
  }

  /** The end of the input sits just after the last token. */
  get location(): YYLocation | undefined {
    const { place } = this;
    const { location, text = "", offset, line = 1, col = 1 } = this.token;
    if (location ? !this.isAtEnd : offset === undefined) return location;
    if (location) {
      Object.assign(place, location);
    } else {
      place.first_line = place.last_line = line;
      place.first_column = col;
      place.last_column = col + text.length;
      place.start = offset!;
      place.end = offset! + text.length;
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
        place.last_line++;
        place.last_column = text.length - at;
      }
    }
    if (this.isAtEnd)
      [place.first_line, place.first_column, place.start] = [place.last_line, place.last_column, place.end];
    return place;
  }

  /** Lets a generator run its `finally` blocks when the parse stops early. */
  close(): void {
    if (!this.isAtEnd) this.tokens.return?.();
  }
}
