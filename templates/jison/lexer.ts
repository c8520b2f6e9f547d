/** The lexer of a Jison module. Each parse derives its own from this object, and may replace any member. */
import { yycandidates, yymatchEnd, yyprepareRule, type YYRule, type YYWritten } from "./lexer-rules.js";
import { yyconsume, yylexicalError, yynextToken, yytakeMatch } from "./lexer-steps.js";
import type { YYConditions, YYLexer, YYLexerAction, YYLexerMembers, YYLexerOptions } from "./lexer-types.js";

export function yymakeLexer(
  patterns: readonly YYWritten[],
  conditions: YYConditions,
  options: YYLexerOptions,
  performAction: YYLexerAction,
): YYLexerMembers & ThisType<YYLexer> {
  const prepared = patterns.map(yyprepareRule);
  const regexOf = ({ pattern }: YYRule): RegExp => RegExp(`^(?:${pattern.source})`, pattern.flags.slice(0, -1));
  /** For each list of active rules, those that can begin with each character. */
  const tables = new WeakMap<number[], number[][]>();
  let lastActive: number[] | undefined;
  let table: number[][];
  /** Whoever has seen these may change them, so from then on they are what is tried. */
  let rules: RegExp[] | undefined;

  return {
    EOF: 1,
    options,
    conditions,
    performAction,
    get rules() {
      return rules || (rules = prepared.map(regexOf));
    },
    set rules(value) {
      rules = value;
    },
    get _input() {
      return this._text && this._text.slice(this._at);
    },
    set _input(text) {
      this._past = this.matched;
      this.matches = this.matches!;
      this._text = text;
      this._at = this._from = 0;
    },
    get matched() {
      return this._text ? this._past + this._text.slice(this._from, this._at) : this._past;
    },
    set matched(text) {
      this._past = text;
      this._from = this._at;
    },
    get matches() {
      if (this._rule >= 0) this.matches = this._text.slice(this._start).match(regexOf(prepared[this._rule]!));
      return this._matches;
    },
    set matches(match) {
      this._matches = match;
      this._rule = -1;
    },
    parseError(message, hash) {
      if (!this.yy.parser) throw new Error(message);
      this.yy.parser.parseError(message, hash as never);
    },
    setInput(input, yy) {
      this.yy = yy || this.yy || {};
      this._text = input;
      this._more = this.done = false;
      this._at = this._from = this._start = this.yylineno = this.yyleng = this.offset = 0;
      this._past = this.yytext = this.match = "";
      this.matches = undefined;
      this.conditionStack = ["INITIAL"];
      this.yylloc = { first_line: 1, first_column: 0, last_line: 1, last_column: 0 };
      if (this.options.ranges) this.yylloc.range = [0, 0];
      return this;
    },
    input() {
      const character = this._text[this._at]!;
      if (character.match(/[\r\n]/)) {
        this.yylineno++;
        this.yylloc.last_line++;
      } else this.yylloc.last_column++;
      if (this.options.ranges) this.yylloc.range![1]++;
      this.yytext += character;
      this.match += character;
      this.yyleng++;
      this.offset++;
      this._at++;
      return character;
    },
    unput(text) {
      const { _at: at, _from: from, yylloc } = this;
      const { length } = text;
      const lines = text.split(/\r\n?|\n/);
      const before = this.match.split(/\r\n?|\n/);
      const kept = before.length - lines.length;
      // Jison takes one character from its two records of the match, however many go back.
      this.match = this.match.slice(0, -1);
      this.matched = at > from ? this._past + this._text.slice(from, at - 1) : this._past.slice(0, -1);
      if (this._text.endsWith(text, at)) this._from = this._at -= length;
      else this._input = text + this._input;
      this.yytext = this.yytext.substr(0, this.yytext.length - length);
      this.offset -= length;
      this.yylineno -= lines.length - 1;
      const column = (kept ? 0 : yylloc.first_column) + before[kept]!.length - lines[0]!.length;
      this.yylloc = {
        first_line: yylloc.first_line,
        last_line: this.yylineno + 1,
        first_column: yylloc.first_column,
        last_column: column,
      };
      if (this.options.ranges) this.yylloc.range = [yylloc.range![0], yylloc.range![0] + this.yyleng - length];
      this.yyleng = this.yytext.length;
      return this;
    },
    more() {
      this._more = true;
      return this;
    },
    reject() {
      return yylexicalError(this, "reject() needs options.backtrack_lexer");
    },
    less(length) {
      this.unput(this.match.slice(length));
    },
    pastInput() {
      const past = this.matched.substr(0, this.matched.length - this.match.length);
      return (past.length > 20 ? "..." : "") + past.slice(-20).replace(/\n/g, "");
    },
    upcomingInput() {
      const next = (this.match + this._input.slice(0, 20)).slice(0, 20);
      return next.replace(/\n/g, "") + (this.match.length > 20 ? "..." : "");
    },
    showPosition() {
      const past = this.pastInput();
      return `${past}${this.upcomingInput()}\n${"-".repeat(past.length)}^`;
    },
    test_match: yytakeMatch,
    next() {
      if (this.done) return this.EOF;
      const { _text: text, _at: at } = this;
      this.done = at >= text.length;
      const code = this.done ? 128 : Math.min(text.charCodeAt(at), 128);
      const active = this._currentRules();
      if (active !== lastActive) {
        table = tables.get((lastActive = active))!;
        if (!table) tables.set(active, (table = Array<number[]>(129)));
      }
      // Only the way through `rules` calls `test_match`.
      if (this.test_match !== yytakeMatch) rules = this.rules;
      const candidates = rules ? active : table[code] || (table[code] = yycandidates(prepared, active, code));
      let best = -1;
      let end = -1;
      let match: RegExpMatchArray | null | undefined;
      for (let index = 0; index < candidates.length; index++) {
        const rule = candidates[index]!;
        const found = rules && this._input.match(rules[rule]!);
        const reached = !rules ? yymatchEnd(prepared[rule]!, text, at, code) : found ? at + found[0].length : -1;
        if (reached > end) {
          best = rule;
          end = reached;
          match = found;
          if (!this.options.flex) break;
        }
      }
      if (end >= 0 && !match) {
        this._start = at;
        return yyconsume(this, (this._rule = best), end, prepared[best]!.kind === 1);
      }
      if (!this._more) this.yytext = this.match = "";
      if (match) return this.test_match(match, best);
      return this._input === "" ? this.EOF : yylexicalError(this, "Unrecognized text");
    },
    lex: yynextToken,
    begin(condition) {
      this.conditionStack.push(condition);
    },
    pushState(condition) {
      this.begin(condition);
    },
    popState() {
      return this.conditionStack.length > 1 ? this.conditionStack.pop() : this.conditionStack[0];
    },
    topState(depth) {
      const index = this.conditionStack.length - 1 - Math.abs(depth || 0);
      return index >= 0 ? this.conditionStack[index] : "INITIAL";
    },
    stateStackSize() {
      return this.conditionStack.length;
    },
    _currentRules() {
      return this.conditions[this.conditionStack[this.conditionStack.length - 1] || "INITIAL"]!.rules;
    },
  };
}
