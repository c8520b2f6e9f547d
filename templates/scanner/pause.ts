import { yyscanInScope } from "./choices.js";
import type { YYScanner } from "./scanner.js";

/** No token: the loop has stopped between two matches. A push parser takes this code to mean "none yet". */
export const YY_PAUSED = -0x3fffffff;

/** Keeps what would have lasted until the next match, had `lex()` not returned. */
export function yypause(yy: YYScanner): number {
  yy.isPaused = true;
  yy.pausedValue = yy.value;
  yy.pausedEndedIn = yy.endedIn;
  return YY_PAUSED;
}

export function yyscanFromPause(yy: YYScanner): number {
  if (yy.isPaused) {
    yy.isPaused = false;
    yy.value = yy.pausedValue;
    yy.endedIn = yy.pausedEndedIn;
  }
  return yyscanInScope(yy);
}
