import { yytokenOf } from "../parser/choices.js";
import { YY_PROBE } from "../parser/generated.js";
import type { YYParser } from "../parser/state.js";
import { yyfirstState } from "../scanner/choices.js";
import { YY_UNMATCHED, yycreateLexer, type YYScanner } from "../scanner/scanner.js";

// The text is scanned as if one more letter had been typed at the cursor. What becomes of that probe tells where the
// cursor is: it begins a token, joins the one before it, or vanishes in a comment. The tokens before it are those that
// a word there would have before it: its indentation, and nothing that only the end of the text brings.

/** Calls `lex()` with its parameters. */
export type YYLexCall = (scanner: YYScanner) => number;

export interface YYLexeme {
  readonly token: number;
  readonly start: number;
  readonly end: number;
  /** The scanner's state before it. */
  readonly firstState: number;
  /** Whether its value is its text, which tells a word from the tokens that are emitted around it. */
  readonly isText: boolean;
}

export interface YYProbed {
  /** Those that begin at the cursor or before it. */
  readonly lexemes: YYLexeme[];
  /** Where the scanner has called `yyerror`. */
  readonly faults: YYLexeme[];
  /** Whether the scanner got past the probe. */
  isPassed: boolean;
}

/** Scans all the text, since only its end puts back what a scanner keeps in variables of the module. */
export function yyprobe(parser: YYParser, text: string, cursor: number, lex: YYLexCall): YYProbed {
  const whole = text.slice(0, cursor) + YY_PROBE + text.slice(cursor);
  const scanner = yycreateLexer(whole);
  const probed: YYProbed = { lexemes: [], faults: [], isPassed: false };
  // An `<<EOF>>` rule may give tokens for ever, and an action may throw for ever.
  for (let idle = 0, throws = 0, isWanted = true; Math.max(idle, throws) < whole.length + 100;) {
    const { at, input } = scanner;
    const firstState = yyfirstState(scanner);
    let code: number | undefined;
    try {
      code = lex(scanner);
    } catch {
      throws++;
    }
    idle = scanner.at === at && scanner.input === input ? idle + 1 : 0;
    const isOwnText = scanner.source === whole;
    if (isOwnText && scanner.at > cursor) probed.isPassed = true;
    for (const { location } of parser.errors.splice(0)) {
      if (location && isOwnText && location.start < cursor)
        probed.faults.push({ token: 2, start: location.start, end: location.end, firstState, isText: false });
    }
    // A scanner that gives up early has met an error, and is asked to go on.
    const hasStopped = code === undefined || code <= 0;
    if (hasStopped && (idle > 0 || (code !== undefined && scanner.at >= scanner.input.length))) break;
    if (!isWanted) continue;

    // The tokens of an included text stand where it was included.
    const last = probed.lexemes[probed.lexemes.length - 1]?.end ?? 0;
    const isOwn = isOwnText && scanner.location.start <= scanner.at;
    const { start, end } = isOwn ? scanner.location : { start: last, end: last };
    isWanted = isOwn ? start <= cursor : !probed.isPassed;
    const token = yytokenOf(hasStopped ? YY_UNMATCHED : code!);
    const isText = end > cursor && scanner.value === scanner.yytext;
    if (isWanted) probed.lexemes.push({ token: token === 1 ? 2 : token, start, end, firstState, isText });
  }
  return probed;
}
