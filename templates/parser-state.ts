import type { YYParseOptions } from "./api-types.js";
import { YY_MAX_DEPTH, yystartStates, type YYParams } from "./generated.js";
import type { YYVertex } from "./glr/graph.js";
import type { YYHeldToken } from "./token-queue.js";
import { yytokenOf } from "./lookup.js";
import type { YYParseError } from "./parse-error.js";
import type { YYLexer, YYLocation } from "./token-types.js";

/** Why an action or the parse loop returned. */
export type YYOutcome = number;
export const YY_GO_ON = 0;
export const YY_ACCEPTED = 1;
export const YY_FAILED = 2;
export const YY_EXHAUSTED = 3;
export const YY_UNEXPECTED = 4;
export const YY_STACK_FULL = 5;
export const YY_REJECTED = 6; // #if rejects
export const YY_LOOPING = 7; // #if loopGuard
export const YY_WAITING = 8; // #if push
export const YY_SPLIT = 9; // #if glr

export const YY_NO_TOKEN = -1;
export const YY_NO_TOKEN_YET = -0x3fffffff; // #if push

/**
 * One parse. The stack holds `states[0]` to `states[top - 1]`, then `state`: keeping the last one out of the array
 * means that only shifts and empty rules write to it. The symbol that led to the state at `i` has its value at `i`.
 */
export class YYParser {
  readonly lexer: YYLexer;
  readonly options: YYParseOptions | undefined;
  params!: YYParams; // #if params
  states: Int32Array = new Int32Array(16);
  readonly values: unknown[] = [undefined]; // #if values
  locations: Int32Array = new Int32Array(16 * 6); // #if locations
  /** The arrays have room for two entries more than this. */
  limit = Math.min(14, YY_MAX_DEPTH);
  top = 0;
  state = 0;

  /** The lookahead, as a symbol and as the lexer gave it. */
  token = YY_NO_TOKEN;
  code = 0;
  value: unknown = undefined; // #if values
  location: YYLocation | undefined = undefined; // #if locations

  /** The stack as it was when the lookahead was read, which decides what tokens were expected. */
  readTop = 0;
  readState = 0;
  // #if emptyRules
  /** Pairs of an index and the state that an empty rule has overwritten there since. */
  readonly overwritten: number[] = [];
  overwrittenSize = 0;
  // #end

  hasStarted = false; // #if initialAction || trace
  returnsValue = true; // #if discards
  result: unknown = undefined;
  returned: unknown = undefined; // #if classic && returns
  readonly errors: YYParseError[] = [];
  /** What to throw in place of the first error. */
  fatalError: YYParseError | undefined = undefined;
  errorCount = 0; // #if countsErrors
  // #if recovery
  /** How many tokens must still be shifted before errors are reported again. */
  quiet = 0;
  // #end
  // #if loopGuard
  readonly reductionMarks: number[] = [];
  endsShifted = 0;
  // #end
  // #if stallGuard
  readonly errorMarks: number[] = [];
  tokensRead = 0;
  tokensUsedAtError = 0;
  stalls = 0;
  // #end

  // #if resynchronizes
  /** Tokens read ahead or inserted, and the lookahead if it is no longer the one that the lexer is on. */
  readonly queue: YYHeldToken[] = [];
  held: YYHeldToken | undefined = undefined;
  isPanicking = false; // #if push
  repairWork = 0; // #if repair
  // #end
  // #if glr
  /** The tops of the stacks while there are several, as they were when the lookahead was read. */
  tops: YYVertex[] | undefined = undefined;
  splitExpected: number[] | undefined = undefined;
  time = 0;
  endLevels = 0;
  // #end

  constructor(lexer: YYLexer, options: YYParseOptions | undefined) {
    this.lexer = lexer;
    this.options = options;
    this.locations.set([1, 1, 0, 1, 1, 0]); // #if locations
    // #if severalStarts
    const state = yystartStates.get(options?.start);
    if (state === undefined) throw new RangeError(`${options?.start} is not a start symbol`);
    this.state = state;
    // #end
  }

  // #if yychar
  get char(): number {
    return this.token === YY_NO_TOKEN ? -2 : Math.max(0, this.code);
  }

  set char(code: number) {
    this.token = code === -2 ? YY_NO_TOKEN : yytokenOf((this.code = code));
  }
  // #end

  // #if asksRecovery
  get isRecovering(): boolean {
    return this.quiet > 0;
  }
  // #end

  /** Doubles the stack, unless it is at its limit. */
  grow(): boolean {
    if (this.limit >= YY_MAX_DEPTH) return false;
    this.limit = Math.min(this.limit * 2, YY_MAX_DEPTH);
    const states = new Int32Array(this.limit + 2);
    states.set(this.states);
    this.states = states;
    // #if locations
    const locations = new Int32Array(states.length * 6);
    locations.set(this.locations);
    this.locations = locations;
    // #end
    return true;
  }
}
