import { YY_DEFAULT_RULE, yyacceptedRule, yycontextStart, yyendRule, yystartState, yywrap } from "./generated.js";
import { yymatchCarefully, yystep } from "./match.js";
import type { YYScanner } from "./scanner.js";

/** Takes the longest match and runs its action, until one returns a token. Rule 0 is the end of the input. */
export function yyscan(yy: YYScanner /*$scanParameters*/): number {
  /*$entry*/
  //| yynextMatch: // #if skips
  for (;;) {
    if (yy.at >= yy.input.length) yywrap(); // #if wraps
    const { input: yyinput, at: yyfrom } = yy;
    const yylength = yyinput.length;
    yy.start = yyfrom; // #if !more
    // #if more
    if (!yy.keepsText) yy.start = yyfrom;
    yy.keepsText = false;
    // #end
    yyinput.release(yy.start); // #if unput
    // #if canStall
    if (yyfrom > yy.furthest) [yy.furthest, yy.stalls] = [yyfrom, 0];
    else if (++yy.stalls > 1e6) throw new Error(`the scanner's rules make no progress at offset ${yyfrom}`);
    // #end
    let yyrule = 0;
    if (yyfrom < yylength) {
      const yyfirst = yystartState[yy.condition]!; // #if !anchors
      //| const yyfirst = yystartState[yy.condition * 2 + (yy.isAtLineStart ? 1 : 0)]!; // #if anchors
      let yystate = yyfirst;
      let yyat = yyfrom;
      let yyend = yyat;
      if (yyfrom < yy.failedUntil) yystate = 0; // #if overruns
      // #if directCode
      /*$match*/
      // #else
      while (yyat < yylength) {
        const yyc = yyinput.codePointAt(yyat)!;
        yystate = yystep(yystate, yyc);
        if (yystate === 0) break;
        yyat += yyc > 0xffff ? 2 : 1;
        if (yyacceptedRule[yystate] === 0) continue;
        yyrule = yyacceptedRule[yystate]!;
        yyend = yyat;
      }
      // #end
      yy.at = yyend;
      // #if overruns
      if (yyat - yyend > 64 || yyfrom < yy.failedUntil) yyrule = yymatchCarefully(yy, yyinput, yyfrom, yyfirst);
      // #end
      if (yyrule === 0) {
        yyrule = YY_DEFAULT_RULE;
        yy.at = yyfrom + (yyinput.codePointAt(yyfrom)! > 0xffff ? 2 : 1);
      }
      yy.at = yycontextStart(yy, yyrule, yyfrom); // #if context
      yy.end = yy.at;
      if (yy.end > yy.start) yy.isAtLineStart = yyinput.charCodeAt(yy.end - 1) === 10; // #if lineStarts
    } else {
      yy.start = yy.end = yyfrom;
      // #if endRules
      // An action that neither returns nor changes the condition has had its say.
      if (yy.endedIn !== yy.condition) yyrule = yyendRule[(yy.endedIn = yy.condition)]!;
      // #end
    }
    /*$actions*/
    return yyrule; // #if ruleNumbers
  }
}
