import { yynow } from "../common/scope.js";
import { yyactiveScanner, yyscannerRunning } from "./choices.js";
import { yywrap } from "./generated.js";
import { yyscan } from "./scan.js";
import { YYScanner } from "./scanner.js";

export function yyscanAsCurrent(yy: YYScanner): number {
  const outer = yynow.runningScanner;
  yynow.runningScanner = yy;
  try {
    return yyscan(yy);
  } finally {
    yynow.runningScanner = outer;
  }
}

export function yyscannerInLex(): YYScanner | undefined {
  return yynow.runningScanner;
}

export function yyclassicScanner(): YYScanner {
  return (yynow.classicScanner ??= new YYScanner(""));
}

/** The scanner that code outside the actions steers. */
export function yyscannerNow(): YYScanner {
  const scanner = yyactiveScanner() ?? yynow.classicScanner;
  if (!scanner)
    throw new Error("there is no scanner to read or steer: none is running, and `yyrestart` has set no text");
  return scanner;
}

/** The same, where that code may come before `yyrestart`. */
export function yyscannerOrClassic(): YYScanner {
  return yyactiveScanner() ?? yyclassicScanner();
}

/** Sets the text that `yyparse` and `yylex` read. As in flex, the start condition stays. */
export function yyrestart(text: string): void {
  if (yyscannerRunning()?.restart(text)) return; // #if currentScanner
  // A parse that is under way keeps the scanner that it has.
  yynow.classicScanner = new YYScanner(text, yynow.classicScanner);
}

/** `yyrestart` in a function that the actions may call. */
export function yyswitchText(text: string): void {
  if (!yyactiveScanner()?.restart(text)) yyrestart(text);
}

/** Calls `yywrap` at the end of a text, and again for as long as it gives empty ones. */
export function yywrapAround(yy: YYScanner): void {
  for (let empty = 0; yy.at >= yy.input.length && !yy.input.isOpen; empty++) {
    if (empty > 1e6) throw new Error("yywrap has given a million empty texts in a row");
    const { textsRead } = yy;
    yywrap();
    if (yy.textsRead === textsRead) return;
  }
}
