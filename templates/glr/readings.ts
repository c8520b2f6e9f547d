import { yyareMerged, yyfiniteReadings } from "../parser/choices.js";
import { yyruleMerger, yyrulePrecedence } from "../parser/generated.js";
import type { YYEdge, YYReading } from "./graph.js";

function yyareAsWide(first: YYEdge, second: YYEdge): boolean {
  return first.level === second.level && first.to.level === second.to.level;
}

/** Makes room for values: of an edge that is done, only the first reading and possible detours are looked at again. */
export function yyreleaseReadings(edge: YYEdge): void {
  if (edge.readings!.length < 8 || edge.to.level === edge.level) return;
  const mayDetour = ({ children }: YYReading): boolean => children.some((child) => yyareAsWide(child, edge));
  edge.readings = edge.readings!.filter((reading, index) => index === 0 || mayDetour(reading));
}

/** Whether `edge` is derived, with nothing around it, from `goal`. */
function yyleadsTo(edge: YYEdge, goal: YYEdge): boolean {
  const isAsWide = (each: YYEdge): boolean => yyareAsWide(each, goal);
  if (!isAsWide(edge)) return false;
  const reached = new Set([edge]);
  for (const { readings = [] } of reached) {
    for (const child of readings.flatMap(({ children }) => children)) if (isAsWide(child)) reached.add(child);
  }
  return reached.has(goal);
}

/** A symbol that derives itself has endless readings, of which those without the detour are enough. */
export function yywithoutDetours(edge: YYEdge): YYReading[] {
  const isDetour = (child: YYEdge): boolean => child.time >= edge.time && yyleadsTo(child, edge);
  return edge.readings!.filter(({ children }) => !children.some(isDetour));
}

export function yyallReadings(edge: YYEdge): YYReading[] {
  return edge.readings!.slice();
}

function yylateness({ split, earlierSplit }: YYReading): number {
  return split > earlierSplit ? split : 2 ** 52;
}

/** The readings of an edge in the order in which Bison weighs them: that of the stack that split off last first. */
export function yyreadingsOf(edge: YYEdge): YYReading[] {
  if (edge.readings!.length === 1) return edge.readings!;
  return yyfiniteReadings(edge).sort((a, b) => b.earlierSplit - a.earlierSplit || yylateness(b) - yylateness(a));
}

/** Whether `%dprec` leaves it open which of two rules wins. */
export function yyareUnranked(first: number, second: number): boolean {
  const [firstRank, secondRank] = [yyrulePrecedence[first]!, yyrulePrecedence[second]!];
  return firstRank === secondRank || firstRank === 0 || secondRank === 0;
}

export function yyshareMerger(first: number, second: number): boolean {
  const isLevel = yyrulePrecedence[first] === yyrulePrecedence[second];
  return isLevel && yyruleMerger[first] !== 0 && yyruleMerger[first] === yyruleMerger[second];
}

/** The readings that `%dprec` leaves and `%merge` joins, or else two that nothing decides between. */
export function yychoose(readings: YYReading[]): { chosen: YYReading[]; isAmbiguous: boolean } {
  let chosen = readings.slice(0, 1);
  for (const reading of readings.slice(1)) {
    const [best, other] = [chosen[0]!.rule, reading.rule];
    if (yyareMerged(best, other)) chosen.push(reading);
    else if (yyareUnranked(best, other)) return { chosen: [chosen[0]!, reading], isAmbiguous: true };
    else if (yyrulePrecedence[other]! > yyrulePrecedence[best]!) chosen = [reading];
  }
  return { chosen, isAmbiguous: false };
}
