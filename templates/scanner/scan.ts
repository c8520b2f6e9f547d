import { yytokenOf } from "../parser/choices.js";
import { yytakesText } from "../parser/generated.js";
import { yyfirstState, yyscanInTurn } from "./choices.js";
import { yywrapAround } from "./current.js";
import { YY_DEFAULT_RULE, yycontextStart, yyendRule, yystartState } from "./generated.js";
import { yymatchByTables, yymatchCarefully } from "./match.js";
import { YY_PAUSED, yypause } from "./pause.js";
import { yyruleOrNextBest } from "./reject.js";
import type { YYScanner } from "./scanner.js";
import { yyjoinKeptText } from "./steering.js";
import { yymayGrow, yywait, yywaitsForMatch } from "./waiting.js";
import { yywindow } from "./window.js";

export const yystateOfCondition = (yy: YYScanner): number => {
  return yystartState[yy.condition]!;
};

export function yystateOfConditionAndLine(yy: YYScanner): number {
  return yystartState[yy.condition * 2 + (yy.isAtLineStart ? 1 : 0)]!;
}

/** Rules that give text back, or match none, could go on for ever. */
function yycheckProgress(yy: YYScanner): void {
  if (yy.at > yy.furthest) {
    yy.furthest = yy.at;
    yy.stalls = 0;
  } else if (++yy.stalls > 1e6) throw new Error(`the scanner's rules make no progress at offset ${yy.at}`);
}

/** An `<<EOF>>` action that neither returns nor changes the condition has had its say. */
function yyruleAtEnd(yy: YYScanner): number {
  if (yy.endedIn === yy.condition) return 0;
  yy.endedIn = yy.condition;
  return yyendRule[yy.condition]!;
}

/** Takes the longest match and runs its action, until one returns a token. Rule 0 is the end of the input. */
export function yyscan(yy: YYScanner): number {
  /*$entry*/
  /*$label*/
  for (;;) {
    if (yy.emittedCount > yy.emittedGiven) return yypause(yy); // #if emits
    if (yy.at >= yy.input.length) yywrapAround(yy); // #if wraps
    if (yy.at >= yy.input.length && yy.input.isOpen) return yywait(yy); // #if streams
    yycheckProgress(yy); // #if canStall
    yy.shown = undefined;
    const { input: yyinput, at: yyfrom } = yy;
    const yylength = yyinput.length;
    yy.start = yyfrom;
    yyjoinKeptText(yy); // #if more
    let yyrule = 0;
    if (yyfrom < yylength) {
      let yystate = yyfirstState(yy);
      if (yyfrom < yy.failedUntil) yystate = 0; // #if overruns
      if (yy.rejections.isPending) yystate = 0; // #if rejects
      /*$match*/
      yyrule = yymatchByTables(yy, yystate); // #if tables
      if (yywindow.readTo - yy.at > 64 || yyfrom < yy.failedUntil) yyrule = yymatchCarefully(yy, yyfrom); // #if overruns
      if (yymayGrow(yy, yywindow.readTo, yylength) && yywaitsForMatch(yy, yyfrom)) return YY_PAUSED; // #if streams
      yyrule = yyruleOrNextBest(yy, yyrule, yyfrom); // #if rejects
      if (yyrule === 0) {
        if (yy.skipsMark()) continue;
        yyrule = YY_DEFAULT_RULE;
        yy.at = yyfrom + (yyinput.codePointAt(yyfrom)! > 0xffff ? 2 : 1);
      }
      yy.at = yycontextStart(yy, yyrule, yyfrom); // #if context
      yy.end = yy.at;
      if (yy.end > yy.start) yy.isAtLineStart = yyinput.charCodeAt(yy.end - 1) === 10;
    } else {
      yy.start = yy.end = yyfrom;
      yyrule = yyruleAtEnd(yy); // #if endRules
    }
    /*$actions*/
  }
}

/** A token of type `string`, and any token of a tree, has its text where it has no value. */
export function yyscanWithText(yy: YYScanner): number {
  const code = yyscanInTurn(yy);
  if (yy.value === undefined && yytakesText[yytokenOf(code)] !== 0) yy.value = yy.yytext;
  return code;
}

/** The same, where the action has given `yytext` another text. */
export function yywithText(yy: YYScanner, code: number, text: string): number {
  if (yy.value === undefined && yytakesText[yytokenOf(code)] !== 0) yy.value = text;
  return code;
}
