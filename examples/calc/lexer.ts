import { Token, type Lexer, type Location } from "./calc.parser.js";

/** Skips blanks, then takes a number, a name, any one character, or nothing at the end. */
const TOKEN = /([ \t\r]*)(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|([A-Za-z_]\w*)|(.)|$)/suy;

export class CalcLexer implements Lexer {
  value: number | string | undefined;
  readonly location: Location = { first_line: 1, first_column: 1, last_line: 1, last_column: 1, start: 0, end: 0 };
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  lex(): number {
    const { location } = this;
    TOKEN.lastIndex = location.end;
    const [match, blanks = "", number, name, character] = TOKEN.exec(this.text)!;
    location.start = location.end + blanks.length;
    location.end += match.length;
    location.first_line = location.last_line;
    location.first_column = location.last_column + blanks.length;
    location.last_column += match.length;

    this.value = number ? Number(number) : name;
    if (number) return Token.NUM;
    if (name) return Token.NAME;
    if (character === "\n") {
      location.last_line++;
      location.last_column = 1;
      return ";".charCodeAt(0);
    }
    // A character's code is its code point, but 0 would end the input.
    return character === undefined ? 0 : character.codePointAt(0) || 0xfffd;
  }
}
