/** What a lexer does once it has a match, or has none. */
import type { YYLexer } from "./lexer-types.js";

export function yylexicalError(lexer: YYLexer, cause: string): unknown {
  const line = lexer.yylineno;
  const message = `Lexical error on line ${line + 1}. ${cause}.\n${lexer.showPosition()}`;
  return lexer.parseError(message, { text: "", token: null, line });
}

/** Consumes the input up to `end`, and runs the rule's action. */
export function yyconsume(lexer: YYLexer, rule: number, end: number, staysInLine?: boolean): unknown {
  const { _text: text, _at: at, yylloc, conditionStack } = lexer;
  const match = text.slice(at, end);
  let column = yylloc.last_column + end - at;
  if (!staysInLine) {
    for (let next = at, previous = 0, isCounting = false; next < end; next++) {
      const code = text.charCodeAt(next);
      if (code === 10 || code === 13) {
        if (code === 13 || previous !== 13) lexer.yylineno++;
        column = end - next - 1;
        isCounting = true;
      } else if (isCounting && (code | 1) === 0x2029) {
        // Jison measures the last line with `.`, which stops at these two.
        column -= end - next;
        isCounting = false;
      }
      previous = code;
    }
  }
  lexer.yylloc = {
    first_line: yylloc.last_line,
    last_line: lexer.yylineno + 1,
    first_column: yylloc.last_column,
    last_column: column,
  };
  lexer.match = lexer._more ? lexer.match + match : match;
  lexer.yytext = lexer._more ? lexer.yytext + match : match;
  lexer.yyleng = lexer._more ? lexer.yytext.length : end - at;
  if (lexer.options.ranges) lexer.yylloc.range = [lexer.offset, (lexer.offset += lexer.yyleng)];
  lexer._more = false;
  lexer._at = end;
  const token = lexer.performAction(lexer.yy, lexer, rule, conditionStack[conditionStack.length - 1]);
  if (lexer.done && lexer._input) lexer.done = false;
  return token || false;
}

export function yytakeMatch(this: YYLexer, match: RegExpMatchArray, rule: number): unknown {
  // A RegExp without `^` matches anywhere, and Jison then skips as much from the start.
  if (!this._input.startsWith(match[0])) this._input = match[0] + this._input.slice(match[0].length);
  this.matches = match;
  this._more = true;
  return yyconsume(this, rule, this._at + match[0].length);
}

export function yynextToken(this: YYLexer): unknown {
  for (let steps = 1, left = Infinity; ; steps++) {
    const token = this.next();
    if (token) return token;
    // Jison recurses, so that a function put around this one is called again after skipped text.
    if (this.lex !== yynextToken) return this.lex();
    // There, a rule that never consumes anything overflows the stack.
    if (steps % 16384 === 0 && left <= (left = this._input.length))
      throw new RangeError(`The lexer is stuck on line ${this.yylineno + 1}`);
  }
}
