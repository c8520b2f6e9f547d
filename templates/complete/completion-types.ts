import type { YYStart } from "../parser/generated.js";

export interface YYCandidate {
  /** Named as in `ParseError.expected`. */
  token: string;
  /** What to insert, where the token has just one spelling. */
  text?: string;
  /** The nonterminals that this token would begin or go on with, the innermost first. */
  rules: string[];
}

export interface YYCompletions {
  /** The word being typed, which a candidate replaces. It is empty at the cursor if there is none. */
  start: number;
  end: number;
  /** The tokens that could come at `start`. */
  candidates: YYCandidate[];
}

export interface YYCompleteOptions {
  /** The `%start` symbol that the source is part of. */
  start?: YYStart | undefined;
}

/** Where a longer token may have begun, which is still unfinished at the cursor. */
export interface YYOpening {
  readonly start: number;
  /** How many tokens come before it. */
  readonly count: number;
  /** Whether the scanner has reported an error there. */
  readonly isReported: boolean;
}

/** The word at the cursor, and the tokens that were typed before it. */
export interface YYTyping {
  readonly start: number;
  readonly end: number;
  /** Absent where no token can begin, as in a comment. */
  readonly tokens: readonly number[] | undefined;
  readonly openings: readonly YYOpening[];
}
