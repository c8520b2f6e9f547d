import { yyafterInput } from "../parser/choices.js";
import { yyfirstFitting } from "../parser/fallback.js";
import { YY_STARTS, YY_STATES, YY_TOKENS, yyinsertable, yyruleLength, yyruleSymbol } from "../parser/generated.js";
import { yyrepeats } from "../parser/guards.js";
import { yyactionOf, yygotoOf } from "../parser/lookup.js";
import { yylandingOf } from "../parser/memo.js";
import type { YYParser } from "../parser/state.js";

// The search for the cheapest repairs is CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
// Parsers", 2020). An edit is a token to insert, or one of these two for the next token of the input.
export const YY_DELETE = -1;
export const YY_KEEP = -2;

/** A repair works once this many tokens are shifted after it. */
const YY_PROOF_SHIFTS = 3;
/** Of equally cheap repairs, those that get furthest into this many tokens win. */
export const YY_REPAIR_WINDOW = 100;
const YY_MOST_REPAIRS = 200;

/** Work is counted in steps of the parser, and remembering a stack or a trial takes about this many. */
const YY_STORING_WORK = 40;

const YY_STUCK = -1;
export const YY_DONE = -2;

/** Trial stacks, which share their lower parts. Stack `n` up to the real one's height is its first `n` states. */
export class YYTrialStacks {
  work = 0;
  readonly height: number;
  private readonly yy: YYParser;
  private readonly states: Int32Array;
  private readonly parents: number[] = [];
  private readonly tops: number[] = [];
  private readonly known = new Map<number, number>();
  private readonly pushed: number[] = [];
  private loopMarks: number[] = [];
  /** Goes up and down with the stack as it is reduced. */
  private rise = 0;

  constructor(yy: YYParser) {
    const { states, top, state } = yy;
    states[top] = state;
    this.yy = yy;
    this.states = states;
    this.height = top + 1;
  }

  private push(stack: number, state: number): number {
    if (stack < this.height && this.states[stack] === state) return stack + 1;
    const key = stack * (YY_STATES + yyruleLength.length) + state;
    if (!this.known.has(key)) {
      this.tops.push(state);
      this.known.set(key, this.height + this.parents.push(stack));
    }
    return this.known.get(key)!;
  }

  private topOf(stack: number): number {
    return stack <= this.height ? this.states[stack - 1]! : this.tops[stack - this.height - 1]!;
  }

  /** The stack once the token is shifted, and the reductions that need no further token are done. */
  after(stack: number, token: number): number {
    const { pushed } = this;
    let size = 0;
    this.loopMarks = [];
    for (let state = this.topOf(stack), isShifted = false, descents = 0; ;) {
      if (state >= YY_STATES && state < YY_STATES + YY_STARTS) return YY_DONE;
      if (isShifted && state < YY_STATES) break;
      // A long way down the real stack is one that the next error would take again.
      if (!isShifted && size === 1 && stack < this.height && ++descents === 32) {
        [stack, state] = yylandingOf(this.yy, [stack, state], token);
        pushed[0] = state;
        this.loopMarks = [];
      }
      const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
      this.work++;
      if (action === 0) return YY_STUCK;
      if (action > 0) {
        isShifted = true;
        this.loopMarks = [];
        pushed[size++] = state = action;
        continue;
      }
      for (let length = yyruleLength[-action]!; length > 0; length--) {
        if (size > 0) size--;
        else stack = stack <= this.height ? stack - 1 : this.parents[stack - this.height - 1]!;
      }
      const under = size > 0 ? pushed[size - 1]! : this.topOf(stack);
      pushed[size++] = state = yygotoOf(under, yyruleSymbol[-action]!);
      this.rise += 1 - yyruleLength[-action]!;
      if (yyrepeats(this.loopMarks, this.rise, under, state)) return YY_STUCK; // #if loopGuard
    }
    this.work += YY_STORING_WORK * size;
    for (let index = 0; index < size; index++) stack = this.push(stack, pushed[index]!);
    return stack;
  }
}

export function yyafterToken(stacks: YYTrialStacks, stack: number, token: number): number {
  return stacks.after(stack, token);
}

/** A token of the input may fall back. One that a repair inserts is meant as itself. */
export function yyafterTokenOrFallback(stacks: YYTrialStacks, stack: number, token: number): number {
  let after = YY_STUCK;
  yyfirstFitting(token, (each) => (after = stacks.after(stack, each)) !== YY_STUCK);
  return after;
}

/** Where some edits lead. Edits of one cost that lead to the same place share it. */
interface YYTrial {
  readonly stack: number;
  /** How many tokens of the input are used up. */
  readonly position: number;
  /** Since the last edit. A deletion counts -1, as inserting after it is the same as inserting before it. */
  readonly shifts: number;
  readonly cost: number;
  /** The last edit, and the trial before it. The first trial has none. */
  readonly from: YYTrial | undefined;
  readonly edit: number;
  /** The same place, reached another way. */
  twin: YYTrial | undefined;
}

function yycollectEdits(trial: YYTrial, later: number[], found: number[][]): void {
  if (!trial.from) found.push(later);
  for (let way: YYTrial | undefined = trial; way?.from && found.length < YY_MOST_REPAIRS; way = way.twin) {
    yycollectEdits(way.from, way.edit === YY_KEEP && later.length === 0 ? later : [way.edit, ...later], found);
  }
}

function yybestRepairs(stacks: YYTrialStacks, proven: YYTrial[], tokenAt: (position: number) => number): number[][] {
  // Reading further ahead than it takes to tell them apart would hold up an interactive lexer.
  let leaders = proven.map((trial) => ({ trial, stack: trial.stack }));
  let position = Math.min(...proven.slice(0, 1000).map((trial) => trial.position));
  for (
    ;
    position < YY_REPAIR_WINDOW &&
    leaders.some(({ trial, stack }) => stack >= 0 && (stack !== leaders[0]!.stack || trial.position > position));
    position++
  ) {
    const moved = leaders.map(({ trial, stack }) => ({
      trial,
      stack: stack < 0 || trial.position > position ? stack : yyafterInput(stacks, stack, tokenAt(position)),
    }));
    if (moved.every(({ stack }) => stack === YY_STUCK)) break;
    leaders = moved.filter(({ stack }) => stack !== YY_STUCK);
  }
  const repairs: number[][] = [];
  for (const { trial } of leaders) yycollectEdits(trial, [], repairs);
  const avoided = (edits: number[]): number => edits.filter((edit) => edit >= 0 && yyinsertable[edit] === 1).length;
  // Ties are broken by the edits alone, so that no option that changes the tables changes the repair.
  const order = (a: number[], b: number[]): number => {
    const at = a.findIndex((edit, index) => edit !== b[index]);
    return at < 0 ? 0 : (a[at]! >>> 0) - (b[at]! >>> 0);
  };
  return repairs.sort((a, b) => avoided(a) - avoided(b) || a.length - b.length || order(a, b));
}

/** The cheapest repairs, best first; none if the work allowed runs out. `tokenAt(0)` is the unexpected token. */
export function yyfindRepairs(
  stacks: YYTrialStacks,
  tokenAt: (position: number) => number,
  allowance: number,
): number[][] {
  const seen = new Map<number, YYTrial>();
  const reach = (list: YYTrial[], from: YYTrial, edit: number, stack: number): void => {
    if (stack === YY_STUCK) return;
    const position = from.position + (edit < 0 ? 1 : 0);
    const shifts = edit === YY_KEEP ? Math.max(0, from.shifts) + 1 : edit === YY_DELETE ? -1 : 0;
    const cost = from.cost + (edit === YY_KEEP ? 0 : 1);
    const key = (stack * (YY_REPAIR_WINDOW + 1) + position) * 5 + shifts;
    const known = seen.get(key);
    if (known && known.cost < cost) return;
    const trial = { stack, position, shifts, cost, from, edit, twin: known?.twin };
    if (known) known.twin = trial;
    else seen.set(key, list[list.push(trial) - 1]!);
    stacks.work += YY_STORING_WORK;
  };

  let trials: YYTrial[] = [
    { stack: stacks.height, position: 0, shifts: 0, cost: 0, from: undefined, edit: 0, twin: undefined },
  ];
  while (trials.length > 0 && stacks.work < allowance) {
    const isProven = ({ stack, shifts }: YYTrial): boolean => stack === YY_DONE || shifts === YY_PROOF_SHIFTS;
    const isOpen = (trial: YYTrial): boolean => !isProven(trial) && trial.position < YY_REPAIR_WINDOW;
    for (const trial of trials)
      if (isOpen(trial)) reach(trials, trial, YY_KEEP, yyafterInput(stacks, trial.stack, tokenAt(trial.position)));
    const proven = trials.filter(isProven);
    if (proven.length > 0) return yybestRepairs(stacks, proven, tokenAt);

    const dearer: YYTrial[] = [];
    for (const trial of trials.filter(isOpen)) {
      if (stacks.work >= allowance) break;
      for (let token = 3; token < YY_TOKENS && trial.shifts >= 0; token++) {
        if (yyinsertable[token] !== 0) reach(dearer, trial, token, stacks.after(trial.stack, token));
      }
      if (tokenAt(trial.position) !== 0) reach(dearer, trial, YY_DELETE, trial.stack);
    }
    trials = dearer;
  }
  return [];
}
