import type { YYParser } from "../parser/state.js";
import type { YYScanner } from "../scanner/scanner.js";

/** What code outside the actions means by `yytext`, `yychar` and their like. Whoever sets a field puts it back. */
export class YYScope {
  /** The innermost parse that is running. */
  runningParser: YYParser | undefined = undefined;
  /** The scanner that is in `lex()`, unless a parse has begun since, or `runningParser` is reading it as its own. */
  runningScanner: YYScanner | undefined = undefined;
  /** The one that `yyparse` and `yylex` read. It lasts, as flex's does. */
  classicScanner: YYScanner | undefined = undefined;
}

export const yynow = new YYScope();
