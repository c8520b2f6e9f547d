import { yyact, yymerge, yystackLocation } from "../parser/choices.js";
import { yyruleActs, yyruleTests } from "../parser/generated.js";
import { yyendAt, yyplace } from "../parser/locations.js";
import { YY_GO_ON, YY_STACK_FULL, type YYOutcome } from "../parser/outcomes.js";
import { yygrow, yyputEmpty } from "../parser/stack.js";
import type { YYParser } from "../parser/state.js";
import { yyreportAmbiguity } from "./ambiguity.js";
import type { YYEdge, YYReading } from "./graph.js";
import { yychoose, yyreadingsOf } from "./readings.js";

/** An edge whose readings are being worked out, with its value to go at `base`. */
interface YYPending {
  readonly edge: YYEdge;
  readonly base: number;
  readonly readings: YYReading[];
  reading: number;
  child: number;
  /** Of the readings so far, merged. */
  value: unknown;
}

/** Makes room for an edge on the stack, and puts the state below it there. */
export function yyputState(yy: YYParser, edge: YYEdge, base: number, _isLenient?: boolean): YYOutcome {
  if (base > yy.limit && !yygrow(yy)) return YY_STACK_FULL;
  yy.states[base - 1] = edge.to.state;
  return YY_GO_ON;
}

/** Puts a known value on the stack, or adds the edge to those that are pending. */
function yyopenEdge(yy: YYParser, edge: YYEdge, base: number, isLenient: boolean, pending: YYPending[]): YYOutcome {
  if (yyputState(yy, edge, base) !== YY_GO_ON) return YY_STACK_FULL;
  if (edge.isDone) {
    yy.values[base] = edge.value;
    yyplace(yy.locations, base, edge.location); // #if locations
    return YY_GO_ON;
  }
  const { chosen, isAmbiguous } = yychoose(yyreadingsOf(edge));
  if (isAmbiguous && !isLenient) {
    [yy.top, yy.state] = [base - 1, edge.to.state];
    return yyreportAmbiguity(yy, edge, chosen);
  }
  pending.push({
    edge,
    base,
    readings: isLenient ? chosen.slice(0, 1) : chosen,
    reading: 0,
    child: 0,
    value: undefined,
  });
  return YY_GO_ON;
}

/** Runs a reading's action on its children's values, which are on the stack as if the parser had never split. */
function yyreduceDeferred(yy: YYParser, work: YYPending): YYOutcome {
  const { edge, base, readings, reading } = work;
  const { rule, children } = readings[reading]!;
  if (children.length === 0) yyputEmpty(yy, base);
  yy.trace?.(`Reducing deferred stack by rule ${rule}`);
  yy.top = base - 1;
  yy.state = edge.to.state;
  const outcome = yyruleActs[rule] !== 0 && yyruleTests[rule] === 0 ? yyact(yy, rule, yy.values, base) : YY_GO_ON;
  if (outcome !== YY_GO_ON) return outcome;
  yyendAt(yy.locations, base, base + children.length - 1); // #if locations
  work.value = reading === 0 ? yy.values[base] : yymerge(readings[0]!.rule, work.value, yy.values[base]);
  work.reading++;
  work.child = 0;
  return YY_GO_ON;
}

/** Puts an edge's value on the stack, running the actions that were put off. It needs no recursion. */
export function yyevaluate(yy: YYParser, root: YYEdge, rootBase: number, isLenient: boolean): YYOutcome {
  const pending: YYPending[] = [];
  let outcome = yyopenEdge(yy, root, rootBase, isLenient, pending);
  while (outcome === YY_GO_ON && pending.length > 0) {
    const work = pending[pending.length - 1]!;
    const { edge, base } = work;
    const children = work.readings[work.reading]?.children;
    if (!children) {
      yy.values[base] = edge.value = work.value;
      edge.location = yystackLocation(yy, base, base);
      edge.isDone = true;
      pending.pop();
    } else if (work.child < children.length) {
      outcome = yyopenEdge(yy, children[work.child]!, base + work.child++, isLenient, pending);
    } else {
      outcome = yyreduceDeferred(yy, work);
    }
  }
  return outcome;
}
