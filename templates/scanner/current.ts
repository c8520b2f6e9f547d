import type { YYParser } from "../parser/state.js";
import { yyscan } from "./scan.js";
import { YYScanner } from "./scanner.js";

/** The scanner that code outside the scanner's actions means, and that `yyparse` reads from. */
export let yyscanning = new YYScanner("");
let yyscanDepth = 0;

export function yyscanAsCurrent(yy: YYScanner): number {
  const outer = yyscanning;
  yyscanning = yy;
  yyscanDepth++;
  try {
    return yyscan(yy);
  } finally {
    if (--yyscanDepth > 0) yyscanning = outer;
  }
}

/** Sets the text that `yyparse` and `yylex` read. */
export function yyrestart(text: string): void {
  if (yyscanDepth > 0) return void yyscanning.reset(text); // #if currentScanner
  yyscanning = new YYScanner(text);
}

/** Where the tokens come from elsewhere, there is no scanner to steer. */
export function yyscannerOf({ lexer }: YYParser): YYScanner {
  return lexer instanceof YYScanner ? lexer : new YYScanner("");
}
