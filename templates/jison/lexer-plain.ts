/** Jison's own way of matching, for a lexer that backtracks or has a pattern of which nothing can be proved. */
import { yylexicalError, yytakeMatch } from "./lexer-steps.js";
import type { YYLexer } from "./lexer-types.js";

/** Takes the match, unless its action rejects it. */
export function yyplainMatch(this: YYLexer, match: RegExpMatchArray, rule: number): unknown {
  const { yy, yytext, yyleng, yylineno, offset, done, matched, matches, _input, _more } = this;
  const fields = { yy, yytext, yyleng, yylineno, offset, done, matched, matches, _input, _more, match: this.match };
  // Jison loses the last line here.
  const yylloc = { ...this.yylloc, last_line: undefined };
  const conditionStack = this.options.backtrack_lexer && this.conditionStack.slice();
  this._backtrack = false;
  const token = yytakeMatch.call(this, match, rule);
  if (!token && this._backtrack) Object.assign(this, fields, { yylloc, conditionStack });
  return token;
}

export function yyplainNext(this: YYLexer): unknown {
  if (this.done) return this.EOF;
  if (!this._input) this.done = true;
  if (!this._more) this.yytext = this.match = "";
  let best: [RegExpMatchArray, number] | undefined;
  for (const rule of this._currentRules()) {
    const match = this._input.match(this.rules[rule]!);
    if (!match || (best && match[0].length <= best[0][0].length)) continue;
    if (this.options.backtrack_lexer) {
      const token = this.test_match(match, rule);
      if (token || !this._backtrack) return token;
    } else {
      best = [match, rule];
      if (!this.options.flex) break;
    }
  }
  if (best) return this.test_match(...best);
  return this._input === "" ? this.EOF : yylexicalError(this, "Unrecognized text");
}

export function yyplainReject(this: YYLexer): unknown {
  if (!this.options.backtrack_lexer) {
    return yylexicalError(
      this,
      "You can only invoke reject() in the lexer when the lexer is of the backtracking persuasion (options.backtrack_lexer = true)",
    );
  }
  this._backtrack = true;
  return this;
}
