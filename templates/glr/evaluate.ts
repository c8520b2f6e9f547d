import { yyfindShared, yymerge, yyprotectShared, yystackLocation } from "../parser/choices.js";
import { yyruleActs, yyruleTests } from "../parser/generated.js";
import { yyendAt, yyplace } from "../parser/locations.js";
import { YY_GO_ON, YY_STACK_FULL, type YYOutcome } from "../parser/outcomes.js";
import { yygrow, yyputEmpty } from "../parser/stack.js";
import type { YYParser } from "../parser/state.js";
import { yyreportAmbiguity } from "./ambiguity.js";
import type { YYEdge, YYReading, YYSplit } from "./graph.js";
import { yyactAt, yysawToken } from "./past-tokens.js";
import { yychoose, yyreadingsOf, yyreleaseReadings } from "./readings.js";

/** An edge whose readings are being worked out, with its value to go at `base`. */
export interface YYPending {
  readonly edge: YYEdge;
  readonly base: number;
  /** How many edges are unsettled once the children are on the stack. */
  readonly height: number;
  readonly readings: YYReading[];
  reading: number;
  /** Whether the edge's `value` holds the readings so far, merged. */
  hasValue: boolean;
  /** Whether it is, or is part of, one of several readings. */
  readonly isInMerge: boolean;
}

/** For a parser without values: puts the states of the chosen stack on the plain one. */
export function yyputStates(yy: YYParser, { unsettled }: YYSplit, _isLenient: boolean): YYOutcome {
  while (unsettled.length > 0) {
    if (yy.top >= yy.limit && !yygrow(yy)) return YY_STACK_FULL;
    yy.states[yy.top++] = yy.state;
    yy.state = unsettled.pop()!.state;
  }
  return YY_GO_ON;
}

function yyputEdge(yy: YYParser, edge: YYEdge): void {
  yy.states[yy.top] = yy.state;
  yy.values[++yy.top] = edge.value;
  yy.state = edge.state;
  yyplace(yy.locations, yy.top, edge.location); // #if locations
}

/** Those first children whose values are known go straight on the stack. */
function yyunsettle(yy: YYParser, { unsettled }: YYSplit, { children }: YYReading): void {
  let count = 0;
  for (const child of children) {
    if (!child.isDone || child.to.level === child.level || yy.top >= yy.limit) break;
    yyputEdge(yy, child);
    count++;
  }
  for (let index = children.length - 1; index >= count; index--) unsettled.push(children[index]!);
}

/** Puts the next edge on the stack if its value is known, and else goes on with its children. */
function yyopenEdge(yy: YYParser, split: YYSplit, outer: YYPending | undefined, isLenient: boolean): YYOutcome {
  const { unsettled, pending } = split;
  const edge = unsettled[unsettled.length - 1]!;
  if (yy.top >= yy.limit && !yygrow(yy)) return YY_STACK_FULL;
  yy.states[yy.top] = yy.state;
  if (edge.isDone) {
    yyputEdge(yy, unsettled.pop()!);
    // One empty edge can stand for several symbols of a derivation, and each needs a value of its own.
    if (edge.readings && edge.to.level === edge.level && !outer?.isInMerge) edge.isDone = false;
    return YY_GO_ON;
  }
  const { chosen, isAmbiguous } = yychoose(yyreadingsOf(edge));
  if (isAmbiguous && !isLenient) return yyreportAmbiguity(yy, split, edge, chosen);
  unsettled.pop();
  const readings = isLenient ? chosen.slice(0, 1) : chosen;
  const isInMerge = readings.length > 1 || outer?.isInMerge === true;
  if (isInMerge && !outer?.isInMerge) yyfindShared(readings);
  pending.push({ edge, base: yy.top + 1, height: unsettled.length, readings, reading: 0, hasValue: false, isInMerge });
  yyunsettle(yy, split, readings[0]!);
  return YY_GO_ON;
}

/** Runs a reading's action on its children's values, which are on the stack as if the parser had never split. */
function yyreduceDeferred(yy: YYParser, split: YYSplit, work: YYPending): YYOutcome {
  const { edge, base, readings, reading } = work;
  const { rule, children } = readings[reading]!;
  if (children.length === 0) yyputEmpty(yy, base);
  yy.trace?.(`Reducing deferred stack by rule ${rule}`);
  yy.top = base - 1;
  yy.state = edge.to.state;
  if (yyruleActs[rule] !== 0 && yyruleTests[rule] === 0) {
    yyprotectShared(children[0]);
    const isShifted = !yysawToken(edge.level, edge.to, children);
    const outcome = yyactAt(yy, split.lookaheads[edge.level - Number(isShifted)]!, isShifted, rule, yy.values, base);
    if (outcome !== YY_GO_ON) return outcome;
  }
  yyendAt(yy.locations, base, base + children.length - 1); // #if locations
  if (reading === 0) edge.location = yystackLocation(yy, base, base) ?? edge.location;
  // A merging function that throws has taken its operands, as an action has.
  work.hasValue = false;
  edge.value = reading === 0 ? yy.values[base] : yymerge(readings[0]!.rule, edge.value, yy.values[base]);
  work.hasValue = true;
  if (++work.reading < readings.length) {
    yyunsettle(yy, split, readings[work.reading]!);
  } else {
    edge.isDone = true;
    yyreleaseReadings(edge);
    split.pending.pop();
    split.unsettled.push(edge);
  }
  return YY_GO_ON;
}

/**
 * Puts the chosen stack on the plain one, running the actions that were put off. It needs no recursion. Wherever it
 * stops, each value that no action has taken is in one place: on the plain stack, under `unsettled`, or in `pending`.
 */
export function yyevaluate(yy: YYParser, split: YYSplit, isLenient: boolean): YYOutcome {
  const { unsettled, pending } = split;
  let outcome = YY_GO_ON;
  while (outcome === YY_GO_ON && unsettled.length + pending.length > 0) {
    const work = pending.length > 0 ? pending[pending.length - 1] : undefined;
    outcome =
      work?.height === unsettled.length ? yyreduceDeferred(yy, split, work) : yyopenEdge(yy, split, work, isLenient);
  }
  return outcome;
}
