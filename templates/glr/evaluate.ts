import {
  YY_TOKENS,
  yyact,
  yyglrNames,
  yymerge,
  yyruleActs,
  yyruleMerger,
  yyrulePrecedence,
  yyruleTests,
  yystateSymbol,
} from "../generated.js";
import { yycopyPoint, yyplace, yyspan } from "../locations.js";
import { YY_FAILED, YY_GO_ON, YY_STACK_FULL, type YYOutcome, type YYParser } from "../parser-state.js";
import { yyerrorAt, yyreport } from "../report-error.js";
import type { YYLocation } from "../token-types.js";
import { yynode } from "../tree.js";
import type { YYEdge, YYReading } from "./graph.js";

// #if loopGuard
/** Whether `edge` is derived, with nothing around it, from `goal`. */
function yyleadsTo(edge: YYEdge, goal: YYEdge): boolean {
  const reached = new Set([edge]);
  for (const { readings = [] } of reached) {
    for (const child of readings.flatMap(({ children }) => children))
      if (child.level === goal.level && child.to.level === goal.to.level) reached.add(child);
  }
  return reached.has(goal);
}
// #end

/** The readings of an edge in the order in which Bison weighs them: that of the stack that split off last first. */
function yyreadingsOf(edge: YYEdge): YYReading[] {
  let readings = edge.readings!;
  if (readings.length === 1) return readings;
  // #if loopGuard
  // A symbol that derives itself has endless readings, of which those without the detour are enough.
  readings = readings.filter(
    ({ children }) => !children.some((child) => child.time >= edge.time && yyleadsTo(child, edge)),
  );
  // #end
  const lateness = ({ split, earlierSplit }: YYReading): number => (split > earlierSplit ? split : 2 ** 52);
  return readings.sort((a, b) => b.earlierSplit - a.earlierSplit || lateness(b) - lateness(a));
}

/** The readings that `%dprec` leaves and `%merge` joins, or else two that nothing decides between. */
function yychoose(readings: YYReading[]): { chosen: YYReading[]; isAmbiguous: boolean } {
  let chosen = readings.slice(0, 1);
  for (const reading of readings.slice(1)) {
    const [best, other] = [chosen[0]!.rule, reading.rule];
    const [bestRank, otherRank] = [yyrulePrecedence[best]!, yyrulePrecedence[other]!];
    const isRanked = bestRank !== otherRank && bestRank !== 0 && otherRank !== 0;
    let isMerged = bestRank === otherRank && yyruleMerger[best] !== 0 && yyruleMerger[best] === yyruleMerger[other];
    isMerged = !isRanked; // #if tree
    if (isMerged) chosen.push(reading);
    else if (!isRanked) return { chosen: [chosen[0]!, reading], isAmbiguous: true };
    else if (otherRank > bestRank) chosen = [reading];
  }
  return { chosen, isAmbiguous: false };
}

// #if !tree
function yynameOf({ state }: YYEdge): string {
  return yyglrNames[yystateSymbol[state]!]!;
}

/** A reading as its symbols, with brackets around the parts that have several. */
function yyshow({ children }: YYReading, depth: number): string {
  const parts = children.map((child) => {
    const inner = child.readings && depth > 0 ? child.readings[0]! : undefined;
    if (!inner) return yynameOf(child);
    const size = inner.children.length;
    return size > 1
      ? `(${yyshow(inner, depth - 1)})`
      : size === 1 && inner.children[0]!.readings
        ? yyshow(inner, depth - 0.125)
        : yynameOf(child);
  });
  return parts.join(" ").slice(0, 400) || "%empty";
}

function yyreportAmbiguity(yy: YYParser, edge: YYEdge, readings: YYReading[]): void {
  const endOf = (part: YYEdge | undefined, side: "first" | "last"): YYLocation | undefined => {
    while (part?.readings)
      part = part.readings[0]!.children[side === "first" ? 0 : part.readings[0]!.children.length - 1];
    return part?.location;
  };
  const last = endOf(edge, "last") ?? yy.lexer.location;
  const first = endOf(edge, "first") ?? last;
  const location = first &&
    last && { ...last, first_line: first.first_line, first_column: first.first_column, start: first.start };
  const shown = readings.map((reading) => `${yyshow(reading, 3)} (rule ${reading.rule})`);
  let message = "syntax is ambiguous";
  // #if defaultMessages
  const position = location ? `${location.first_line}:${location.first_column}: ` : "";
  message = `${position}${message}: ${yyglrNames[YY_TOKENS + edge.symbol]} can be ${shown.join(" or ")}`;
  // #end
  yy.fatalError = Object.assign(yyerrorAt(yy, message, location), { readings: shown });
  yyreport(yy, yy.fatalError);
}
// #end

/** An edge whose readings are being worked out, with its value to go at `base`. */
interface YYPending {
  readonly edge: YYEdge;
  readonly base: number;
  readonly readings: YYReading[];
  readonly results: unknown[];
  reading: number;
  child: number;
}

/** Runs a reading's action on its children's values, which are on the stack as if the parser had never split. */
function yyreduceDeferred(yy: YYParser, { edge, base, readings, reading }: YYPending): YYOutcome {
  const { children } = readings[reading]!;
  const { rule } = readings[reading]!; // #if actions || tree || trace
  let outcome = YY_GO_ON;
  if (children.length === 0) yy.values[base] = undefined;
  if (children.length === 0) yyplace(yy.locations, base); // #if locations
  yy.options?.trace?.(`Reducing deferred stack by rule ${rule}`); // #if trace
  yy.top = base - 1;
  yy.state = edge.to.state;
  yy.values[base] = yynode(yy, rule, base); // #if tree
  if (yyruleActs[rule] !== 0 && yyruleTests[rule] === 0) outcome = yyact(yy, rule, yy.values, base); // #if actions
  if (children.length > 1) yycopyPoint(yy.locations, base * 6 + 3, (base + children.length) * 6 - 3); // #if locations
  return outcome;
}

/** Puts an edge's value on the stack, running the actions that were put off. It needs no recursion. */
export function yyevaluate(yy: YYParser, root: YYEdge, rootBase: number, isLenient: boolean): YYOutcome {
  const pending: YYPending[] = [];
  for (let edge: YYEdge | undefined = root, base = rootBase; ;) {
    if (edge) {
      if (base > yy.limit && !yy.grow()) return YY_STACK_FULL;
      yy.states[base - 1] = edge.to.state;
      if (edge.isDone) {
        yy.values[base] = edge.value;
        yyplace(yy.locations, base, edge.location); // #if locations
      } else {
        const { chosen, isAmbiguous } = yychoose(yyreadingsOf(edge));
        // #if !tree
        if (isAmbiguous && !isLenient) {
          [yy.top, yy.state] = [base - 1, edge.to.state];
          yyreportAmbiguity(yy, edge, chosen);
          return YY_FAILED;
        }
        // #end
        pending.push({
          edge,
          base,
          readings: isAmbiguous || isLenient ? chosen.slice(0, 1) : chosen,
          results: [],
          reading: 0,
          child: 0,
        });
      }
    }
    const work = pending[pending.length - 1];
    if (!work) return YY_GO_ON;
    base = work.base + work.child;
    edge = work.readings[work.reading]!.children[work.child++];
    if (edge) continue;

    const outcome = yyreduceDeferred(yy, work);
    if (outcome !== YY_GO_ON) return outcome;
    const { results, readings } = work;
    results.push(yy.values[work.base]);
    if (results.length > 1) results[0] = yymerge(readings[0]!.rule, results[0], results.pop()); // #if merges
    work.child = 0;
    if (++work.reading < readings.length) continue;
    // #if tree
    const [node] = results as { symbol: string; location?: YYLocation }[];
    if (results.length > 1)
      results[0] = {
        symbol: node!.symbol,
        alternatives: [...results],
        ...(node!.location && { location: node!.location }),
      };
    // #end
    yy.values[work.base] = work.edge.value = results[0];
    work.edge.location = yyspan(yy.locations, work.base, work.base); // #if locations
    work.edge.isDone = true;
    pending.pop();
  }
}
