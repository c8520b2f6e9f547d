import { yyfault, yyfirstState } from "./choices.js";
import { YY_READ_AHEAD, YY_RESUMES, YY_SCAN_STATES, yynextState } from "./generated.js";
import { yystep } from "./match.js";
import { YY_PAUSED, yypause, yyscanFromPause } from "./pause.js";
import type { YYScanner } from "./scanner.js";

// No action runs until more of a stream could not change its match, so chunks leave no trace.

/** The most that one match may read of a stream. */
const YY_LONGEST_MATCH = 0x4000000;

/** How far the automaton has come from `from`. It goes on from there, so a match that waits often stays linear. */
export interface YYAwaited {
  readonly from: number;
  at: number;
  /** 0 once the match is decided. */
  state: number;
}

function yycanGoOn(state: number): boolean {
  for (let cell = state; cell < yynextState.length; cell += YY_SCAN_STATES) if (yynextState[cell] !== 0) return true;
  return false;
}

function yyfollow({ input }: YYScanner, awaited: YYAwaited): void {
  let { at, state } = awaited;
  for (const { length } = input; state !== 0 && at < length;) {
    const codePoint = input.codePointAt(at)!;
    state = yystep(state, codePoint);
    if (state !== 0) at += codePoint > 0xffff ? 2 : 1;
  }
  awaited.at = at;
  awaited.state = state !== 0 && yycanGoOn(state) ? state : 0;
}

function yyisTooLong(yy: YYScanner, { from, at }: YYAwaited): boolean {
  return (YY_READ_AHEAD > YY_LONGEST_MATCH ? yy.input.length : at) - from > YY_LONGEST_MATCH;
}

/** Whether the scanner can go on with what has arrived, if only to say that it is too much. */
export function yyhasEnough(yy: YYScanner): boolean {
  const { awaited, input } = yy;
  if (!awaited) return true;
  yyfollow(yy, awaited);
  return yyisTooLong(yy, awaited) || (awaited.state === 0 && input.length - awaited.at >= YY_READ_AHEAD);
}

function yyfaultAt(yy: YYScanner, at: number, message: string): Error {
  yy.start = yy.end = at;
  yy.shown = undefined;
  return yyfault(message, yy.location);
}

function yycheckResumes(yy: YYScanner, at: number): void {
  const cause = "the code before the first rule cannot wait for a stream";
  if (!YY_RESUMES) throw yyfaultAt(yy, at, `${cause}, and this token is past what was read ahead`);
}

function yywaitAt(yy: YYScanner): number {
  yy.awaited = { from: yy.keptStart ?? yy.at, at: yy.at, state: 0 };
  return yy.isPaused ? YY_PAUSED : yypause(yy);
}

/** Where all that has arrived is used up. */
export function yywait(yy: YYScanner): number {
  yycheckResumes(yy, yy.at);
  yy.end = yy.at;
  return yywaitAt(yy);
}

/** A quick test. The match has read up to `at`, or a careful one up to `failedUntil`. */
export function yymayGrow(yy: YYScanner, at: number, length: number): boolean {
  return length - at <= YY_READ_AHEAD || length - yy.failedUntil <= YY_READ_AHEAD;
}

/** Takes back the match from `from`, and pauses, if it is too early for it. */
export function yywaitsForMatch(yy: YYScanner, from: number): boolean {
  if (!yy.input.isOpen || yy.rejections.isPending) return false;
  const awaited = { from: yy.start, at: from, state: yyfirstState(yy) };
  yyfollow(yy, awaited);
  if (awaited.state === 0 && (!YY_RESUMES || yy.input.length - awaited.at >= YY_READ_AHEAD)) return false;
  yycheckResumes(yy, from);
  if (yy.start !== from) yy.keptStart = yy.start;
  // What failed at the end of what has arrived may yet match.
  if (yy.failedUntil >= yy.input.length) yy.failedUntil = -0x3fffffff;
  yy.at = yy.end = from;
  yy.stalls--;
  yy.awaited = awaited;
  yypause(yy);
  return true;
}

export function yyscanStream(yy: YYScanner): number {
  const { awaited, input } = yy;
  if (awaited && yyisTooLong(yy, awaited))
    throw yyfaultAt(yy, awaited.from, `a token of a stream may have at most ${YY_LONGEST_MATCH} UTF-16 units`);
  yy.awaited = undefined;
  const isShort = YY_READ_AHEAD > 0 && input.isOpen && input.length - yy.at < YY_READ_AHEAD;
  return isShort ? yywaitAt(yy) : yyscanFromPause(yy);
}
