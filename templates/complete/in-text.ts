import { YY_PROBE } from "../parser/generated.js";
import type { YYParser } from "../parser/state.js";
import { YY_SCAN_STATES, yynextState } from "../scanner/generated.js";
import { yystep } from "../scanner/match.js";
import type { YYOpening, YYTyping } from "./completion-types.js";
import { yylettersAfter, yylettersBefore } from "./letters.js";
import { yyprobe, type YYLexCall, type YYLexeme } from "./probe.js";

/** How many tokens of the cursor's line an unfinished string or comment may have been taken for. */
const YY_MOST_OPENINGS = 100;

/** Whether the text from a token's start up to the cursor is the beginning of some longer match. */
function yyisUnfinished(text: string, { start, firstState }: YYLexeme, cursor: number): boolean {
  let state = /\S/.test(text[start]!) ? firstState : 0;
  for (const character of text.slice(start, cursor))
    if ((state = yystep(state, character.codePointAt(0)!)) === 0) break;
  for (let cell = state; cell < yynextState.length; cell += YY_SCAN_STATES) if (yynextState[cell] !== 0) return true;
  return false;
}

function yyopeningsIn(text: string, cursor: number, typed: YYLexeme[], faults: YYLexeme[]): YYOpening[] {
  const lineStart = text.slice(0, cursor).lastIndexOf("\n") + 1;
  return [...typed.slice(-YY_MOST_OPENINGS), ...faults.slice(-YY_MOST_OPENINGS)]
    .filter((each) => each.start >= lineStart && each.start < Math.min(each.end, cursor))
    .filter((each) => yyisUnfinished(text, each, cursor))
    .map((each) => ({ start: each.start, count: yycountBefore(typed, each.start), isReported: faults.includes(each) }))
    .sort((a, b) => a.start - b.start);
}

/** How many tokens there are up to the first that has text from an offset on. */
function yycountBefore(lexemes: readonly YYLexeme[], offset: number): number {
  let count = lexemes.length;
  for (let index = count - 1; index >= 0 && lexemes[index]!.end >= offset; index--)
    if (lexemes[index]!.end > offset) count = index;
  return count;
}

/** Where the letters before the cursor make a word: in their last token, or all together if some are no token. */
function yystartByLetters(text: string, cursor: number, lexemes: readonly YYLexeme[]): number {
  const first = yylettersBefore(text, cursor);
  const parts = lexemes.filter(({ start, end }) => Math.max(start, first) < Math.min(end, cursor));
  let matched = first;
  for (const { token, start, end } of parts) if (token !== 2 && start <= matched) matched = end;
  return matched < cursor ? Math.min(first, parts[0]?.start ?? first) : (parts[parts.length - 1]?.start ?? cursor);
}

export function yytypingInText(parser: YYParser, text: string, offset: number | undefined, lex: YYLexCall): YYTyping {
  let cursor = Math.min(offset ?? Infinity, text.length);
  if (text.codePointAt(cursor - 1)! > 0xffff) cursor++;
  const { lexemes, faults, isPassed } = yyprobe(parser, text, cursor, lex);
  const onProbe = lexemes.filter(({ end }) => end > cursor);
  const withText = onProbe.filter(({ isText }) => isText);
  const word = withText.length === 1 ? withText[0] : onProbe[onProbe.length - 1];
  if (!word && isPassed) return { start: cursor, end: cursor, tokens: undefined, openings: [] };

  const start = Math.min(word?.start ?? cursor, yystartByLetters(text, cursor, lexemes));
  const isJoined = word !== undefined && word.start < cursor;
  const end = isJoined ? word.end - YY_PROBE.length : start < cursor ? yylettersAfter(text, cursor) : cursor;
  const typed = lexemes.slice(0, word?.start === start ? lexemes.indexOf(word) : yycountBefore(lexemes, start));
  return {
    start,
    end: Math.max(cursor, end),
    tokens: typed.map(({ token }) => token),
    openings: yyopeningsIn(text, cursor, typed, faults).filter((opening) => opening.start < start),
  };
}
