import {
  YY_TOKENS,
  yyprinter,
  yyruleLength,
  yyruleLine,
  yystateSymbol,
  yysymbolNames,
  YY_STATES,
} from "./generated.js";
import { yyspan } from "./locations.js";
import type { YYParser } from "./parser-state.js";
import type { YYLocation } from "./token-types.js";

function yytraceValue(
  yy: YYParser,
  title: string,
  symbol: number,
  value: unknown,
  location: YYLocation | undefined,
): void {
  if (!yy.options?.trace) return;
  const parts: unknown[] = [];
  if (location)
    parts.push(`${location.first_line}.${location.first_column}-${location.last_line}.${location.last_column}: `);
  const start = parts.length;
  parts.push(yyprinter(yy, symbol, value, location, { write: (text) => void parts.push(text) }) ?? ""); // #if printers
  const isPlain = ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (isPlain && parts.slice(start).join("") === "")
    parts.push(typeof value === "string" ? JSON.stringify(value) : value);
  yy.options.trace(`${title} ${symbol < YY_TOKENS ? "token" : "nterm"} ${yysymbolNames[symbol]} (${parts.join("")})`);
}

export function yytraceLookahead(yy: YYParser, title: string, token: number): void {
  yytraceValue(yy, title, token, yy.value, undefined); // #if !locations
  yytraceValue(yy, title, token, yy.value, yy.location); // #if locations
}

export function yytraceSymbol(yy: YYParser, title: string, symbol: number, index: number): void {
  yytraceValue(yy, title, symbol, yy.values[index], undefined); // #if !locations
  if (yy.options?.trace) yytraceValue(yy, title, symbol, yy.values[index], yyspan(yy.locations, index, index)); // #if locations
}

export function yytraceState(yy: YYParser, top: number, state: number): void {
  if (!yy.options?.trace) return;
  if (state >= YY_STATES) return yy.options.trace("Accepting");
  yy.options.trace(`Entering state ${state}`);
  yy.options.trace(
    ["Stack now", ...(top > 40 ? ["..."] : []), ...yy.states.subarray(Math.max(0, top - 40), top), state].join(" "),
  );
}

export function yytraceReduction(yy: YYParser, rule: number, top: number, state: number): void {
  if (!yy.options?.trace) return;
  yy.options.trace(`Reducing stack by rule ${rule} (line ${yyruleLine[rule]}):`);
  const length = yyruleLength[rule]!;
  for (let position = 1; position <= length; position++) {
    const index = top - length + position;
    yytraceSymbol(yy, `   $${position} =`, yystateSymbol[index === top ? state : yy.states[index]!]!, index);
  }
}
