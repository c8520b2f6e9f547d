import type { YYLexer, YYLocation } from "../common/token-types.js";
import type { YYSplit } from "../glr/graph.js";
import type { YYHeldToken } from "../repair/token-queue.js";
import type { YYScanner } from "../scanner/scanner.js";
import type { YYParseOptions } from "./api-types.js";
import { yytokenOf } from "./choices.js";
import type { YYWrittenToken } from "./fallback.js";
import { YY_MAX_DEPTH, yystartStates, type YYParams } from "./generated.js";
import { YYLoopGuard, YYStallGuard } from "./guards.js";
import { yynewLocations, yystartInFile } from "./locations.js";
import { YYStackMemo } from "./memo.js";
import type { YYOutcome } from "./outcomes.js";
import type { YYParseError, YYRepairStep } from "./parse-error.js";

export const YY_NO_TOKEN = -1;

/**
 * One parse. The stack holds `states[0]` to `states[top - 1]`, then `state`: keeping the last one out of the array
 * means that only shifts and empty rules write to it. The symbol that led to the state at `i` has its value at `i`.
 */
export class YYParser {
  declare lexer: YYLexer;
  declare readonly options: YYParseOptions | undefined;
  params!: YYParams;
  trace: ((line: string) => void) | undefined = undefined;

  states: Int32Array = new Int32Array(16);
  readonly values: unknown[] = [undefined];
  locations = yynewLocations(16);
  /** The arrays have room for two entries more than this. */
  limit = Math.min(14, YY_MAX_DEPTH);
  top = 0;
  state = 0;

  /** The lookahead, as a symbol and as the lexer gave it. */
  token = YY_NO_TOKEN;
  code = 0;
  value: unknown = undefined;
  tokenLocation: YYLocation | undefined = undefined;
  /** The lookahead, once it is known to lead to a shift. */
  viableToken = YY_NO_TOKEN;
  tokensRead = 0;
  /** The last token that fell back. */
  writtenToken: YYWrittenToken | undefined = undefined;

  /** The stack as it was when the lookahead was read, which decides what tokens were expected. */
  readTop = 0;
  readState = 0;
  /** Its states are still in place below this. The others are in `poppedStates`, the highest first. */
  intactTop = 0;
  readonly poppedStates: number[] = [];
  /** The lowest that the stack has been since its memo was last used. */
  lowestTop = 0;
  readonly memo = new YYStackMemo();

  /** The one that its tokens come from, if that is known. */
  scanner: YYScanner | undefined = undefined;
  /** The one that will read the source of `parseAsync`, should that turn out to be text. */
  spareScanner: (() => YYScanner) | undefined = undefined;
  isReading = false;
  isOver = false;

  hasStarted = false;
  returnsValue = true;
  result: unknown = undefined;
  returned: unknown = undefined;
  readonly errors: YYParseError[] = [];
  /** What to throw in place of the first error. */
  fatalError: YYParseError | undefined = undefined;
  errorCount = 0;
  /** How many tokens must still be shifted before errors are reported again. */
  quiet = 0;

  readonly loopGuard = new YYLoopGuard();
  readonly stallGuard = new YYStallGuard();

  /** Tokens read ahead or inserted. */
  readonly queue: YYHeldToken[] = [];
  /** The lookahead, if it is no longer the one that the lexer is on. */
  held: YYHeldToken | undefined = undefined;
  /** Where to go on once more tokens have been pushed. */
  resume: ((yy: YYParser) => YYOutcome) | undefined = undefined;
  /** The tokens that are to finish an input that ended too early, the last first, and how often that was tried. */
  completion: number[] = [];
  completions = 0;
  /** How many tokens were used up at the last `YYERROR`. */
  rejectedAt = -1;
  /** `tokensRead` at the last error that was reported. */
  reportedAt = -1;
  repairWork = 0;
  foundRepairs: YYRepairStep[][] = [];

  /** The stacks of a GLR parser that has run out of pushed tokens while there are several. */
  waitingSplit: YYSplit | undefined = undefined;
  splitExpected: number[] | undefined = undefined;
  time = 0;
  /** For each block of the stack, what trials found there. */
  readonly blockVerdicts: Map<number, boolean>[] = [];

  constructor(lexer: YYLexer, options: YYParseOptions | undefined) {
    this.lexer = lexer;
    this.options = options;
    yystartInFile(this.locations, (lexer as { fileName?: unknown }).fileName); // #if locations
    this.trace = options?.trace; // #if trace
    this.state = yystartStateOf(options?.start); // #if severalStarts
  }

  /** `yychar`. */
  get char(): number {
    return this.token === YY_NO_TOKEN ? -2 : Math.max(0, this.code);
  }

  set char(code: number) {
    this.token = code === -2 ? YY_NO_TOKEN : yytokenOf((this.code = code));
    this.lowestTop = 0;
  }

  /** What has `yylloc`. */
  get tokenOwner(): { location?: YYLocation | undefined } {
    return this.held ?? this.lexer;
  }

  get isRecovering(): boolean {
    return this.quiet > 0;
  }
}

function yystartStateOf(start: string | undefined): number {
  const state = yystartStates.get(start);
  if (state === undefined) throw new RangeError(`${start} is not a start symbol`);
  return state;
}
