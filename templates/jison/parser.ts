import { yyparseError } from "./errors.js";
import { YY_TOKENS, yynames, yyruleLength, yyruleNumber, yyruleSymbol, yysymbolOf } from "./generated.js";
import { yyrun } from "./parse.js";
import type { YYHandler, YYParser, YYPerform, YYPlace, YYShared, YYSomeLexer } from "./types.js";

/** The prototype of a module's parsers. */
export function yyparserWith(performAction: YYPerform): Record<string, unknown> {
  const symbols: Record<string, number> = {};
  const terminals: Record<string, string> = {};
  const numbers: number[] = [];
  yynames.forEach((name, number) => {
    if (number < 2) return;
    numbers[yysymbolOf[number]!] = symbols[name] = number;
    if (yysymbolOf[number]! < YY_TOKENS) terminals[number] = name;
  });
  const productions: unknown[] = [0];
  yyruleNumber.forEach((number, rule) => {
    if (rule > 0) productions[number] = [numbers[yyruleSymbol[rule]! + YY_TOKENS], yyruleLength[rule]];
  });
  return {
    trace: function trace() {},
    yy: {},
    symbols_: Object.assign(symbols, { $accept: 0, $end: 1 }),
    terminals_: terminals,
    productions_: productions,
    performAction,
    parseError: yyparseError,
    parse: function parse(this: YYParser, input: unknown, ...parameters: unknown[]) {
      if (!this.lexer) throw new TypeError("The grammar has no lexer, so parser.lexer must be set.");
      const lexer = Object.create(this.lexer) as YYSomeLexer;
      const yy: YYShared = Object.assign({}, this.yy);
      lexer.setInput(input, yy);
      yy.lexer = lexer;
      yy.parser = this;
      if (lexer.yylloc === undefined) lexer.yylloc = {} as YYPlace;
      this.parseError =
        typeof yy.parseError === "function"
          ? (yy.parseError as YYHandler)
          : (Object.getPrototypeOf(this) as YYParser).parseError;
      return yyrun(this, lexer, yy, parameters, this.performAction !== performAction);
    },
  };
}
