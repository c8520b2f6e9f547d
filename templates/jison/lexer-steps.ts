/** What a lexer does once it has a match, or has none. */
import type { YYLexer } from "./lexer-types.js";
import type { YYPlace } from "./types.js";

export function yyplace(first_line: number, last_line: number, first_column: number, last_column: number): YYPlace {
  return { first_line, last_line, first_column, last_column };
}

export function yylexicalError(lexer: YYLexer, cause: string): unknown {
  const line = lexer.yylineno;
  const message = `Lexical error on line ${line + 1}. ${cause}.\n${lexer.showPosition()}`;
  return lexer.parseError(message, { text: "", token: null, line });
}

/** Consumes the input up to `end`, and runs the rule's action. */
export function yyconsume(lexer: YYLexer, rule: number, end: number, staysInLine: boolean): unknown {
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
  lexer.yylloc = yyplace(yylloc.last_line, lexer.yylineno + 1, yylloc.last_column, column);
  lexer.match = lexer._more ? lexer.match + match : match;
  lexer.yyleng = lexer._more ? (lexer.yytext += match).length : ((lexer.yytext = match), end - at);
  if (lexer.options.ranges) lexer.yylloc.range = [lexer.offset, (lexer.offset += lexer.yyleng)];
  lexer._more = lexer._backtrack = false;
  lexer._at = end;
  const token = lexer.performAction(lexer.yy, lexer, rule, conditionStack[conditionStack.length - 1]);
  if (lexer.done && lexer._input) lexer.done = false;
  return token || false;
}

/** Tries each rule of `lexer.rules` on the remaining input. Gives nothing if none matches. */
export function yytryEachRule(lexer: YYLexer, active: readonly number[]): unknown {
  const { flex, backtrack_lexer } = lexer.options;
  let best: [RegExpMatchArray, number] | undefined;
  if (!lexer._more) lexer.yytext = lexer.match = "";
  for (const rule of active) {
    const match = lexer._input.match(lexer.rules[rule]!);
    if (!match || (best && match[0].length <= best[0][0].length)) continue;
    if (backtrack_lexer) {
      const token = lexer.test_match(match, rule);
      if (token || !lexer._backtrack) return token;
    } else {
      best = [match, rule];
      if (!flex) break;
    }
  }
  return best && lexer.test_match(...best);
}

/** Takes the match, unless its action rejects it. */
export function yytestMatch(this: YYLexer, match: RegExpMatchArray, rule: number): unknown {
  const text = match[0];
  const { yy, yytext, yyleng, yylineno, offset, done, matched, matches, _input, _more } = this;
  const before = this.options.backtrack_lexer && {
    ...{ yy, yytext, yyleng, yylineno, offset, done, matched, matches, _input, _more },
    match: this.match,
    // Jison loses the last line here.
    yylloc: { ...this.yylloc, last_line: undefined },
    conditionStack: this.conditionStack.slice(),
  };
  // A RegExp without `^` matches anywhere, and Jison then skips as much from the start.
  if (!_input.startsWith(text)) this._input = text + _input.slice(text.length);
  this.matches = match;
  this._more = true;
  const token = yyconsume(this, rule, this._at + text.length, false);
  if (!token && this._backtrack) Object.assign(this, before);
  return token;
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
