import { yyposition } from "../common/describe.js";
import { yyglrNames, yystateSymbol } from "../parser/generated.js";
import { YY_FAILED, type YYOutcome } from "../parser/outcomes.js";
import { yyerrorAt, yyreport } from "../parser/report-error.js";
import type { YYParser } from "../parser/state.js";
import type { YYEdge, YYReading, YYSplit } from "./graph.js";
import { yyspanOfEdge } from "./spans.js";

function yynameOf({ state }: YYEdge): string {
  return yyglrNames[yystateSymbol[state]!]!;
}

/** A reading as its symbols, with brackets around the parts that have several. */
function yyshow({ children }: YYReading, depth: number): string {
  const parts = children.map((child) => {
    const inner = child.readings && depth > 0 ? child.readings[0]! : undefined;
    if (!inner) return yynameOf(child);
    const size = inner.children.length;
    if (size > 1) return `(${yyshow(inner, depth - 1)})`;
    return size === 1 && inner.children[0]!.readings ? yyshow(inner, depth - 0.125) : yynameOf(child);
  });
  return parts.join(" ").slice(0, 400) || "%empty";
}

export function yyreportAmbiguity(yy: YYParser, split: YYSplit, edge: YYEdge, readings: YYReading[]): YYOutcome {
  const location = yyspanOfEdge(split, edge);
  const shown = readings.map((reading) => `${yyshow(reading, 3)} (rule ${reading.rule})`);
  const parts = ["syntax is ambiguous"];
  // #if defaultMessages
  parts.unshift(yyposition(location));
  parts.push(`: ${yynameOf(edge)} can be ${shown.join(" or ")}`);
  // #end
  yy.fatalError = Object.assign(yyerrorAt(yy, parts.join(""), location), { readings: shown });
  yyreport(yy, yy.fatalError);
  return YY_FAILED;
}
