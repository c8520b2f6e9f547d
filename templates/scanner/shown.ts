import type { YYScanner } from "./scanner.js";

// `yytext` and `yyleng`, in a scanner that always stands at its match and in one that may have moved on.

export const yymatchedText = (yy: YYScanner): string => {
  return yy.input.slice(yy.start, yy.end);
};

/** Keeps `yytext` and `yylloc` for the running action and its token, before the input changes under them. */
export function yyshowMatch(yy: YYScanner): void {
  yy.shown ??= { text: yymatchedText(yy), location: { ...yy.location } };
}

export function yyshownText(yy: YYScanner): string {
  return yy.shown ? yy.shown.text : yymatchedText(yy);
}

export function yymatchedLength(yy: YYScanner): number {
  return yy.end - yy.start;
}

export function yyshownLength(yy: YYScanner): number {
  return yy.shown ? yy.shown.text.length : yymatchedLength(yy);
}
