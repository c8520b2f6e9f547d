import type { YYLocation } from "../common/token-types.js";
import { YY_TOKENS, yyglrNames, yystateSymbol } from "../parser/generated.js";
import { yyposition } from "../parser/messages.js";
import { YY_FAILED, type YYOutcome } from "../parser/outcomes.js";
import { yyerrorAt, yyreport } from "../parser/report-error.js";
import type { YYParser } from "../parser/state.js";
import type { YYEdge, YYReading } from "./graph.js";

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

export function yyreportAmbiguity(yy: YYParser, edge: YYEdge, readings: YYReading[]): YYOutcome {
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
  const parts = ["syntax is ambiguous"];
  // #if defaultMessages
  parts.unshift(yyposition(location));
  parts.push(`: ${yyglrNames[YY_TOKENS + edge.symbol]} can be ${shown.join(" or ")}`);
  // #end
  yy.fatalError = Object.assign(yyerrorAt(yy, parts.join(""), location), { readings: shown });
  yyreport(yy, yy.fatalError);
  return YY_FAILED;
}
