import type { YYLocation } from "../common/token-types.js";
import { yystackLocation } from "./choices.js";
import {
  YY_STATES,
  YY_TOKENS,
  yyprinter,
  yyruleLength,
  yyruleLine,
  yyruleSymbol,
  yystateSymbol,
  yysymbolNames,
} from "./generated.js";
import type { YYParser } from "./state.js";

function yytraceValue(
  yy: YYParser,
  title: string,
  symbol: number,
  value: unknown,
  location: YYLocation | undefined,
): void {
  const span =
    location && `${location.first_line}.${location.first_column}-${location.last_line}.${location.last_column}`;
  const parts: unknown[] = [];
  parts.push(yyprinter(yy, symbol, value, location, { write: (text) => void parts.push(text) }) ?? "");
  const isPlain = ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (isPlain && parts.join("") === "") parts.push(typeof value === "string" ? JSON.stringify(value) : value);
  const kind = symbol < YY_TOKENS ? "token" : "nterm";
  yy.trace?.(`${title} ${kind} ${yysymbolNames[symbol]} (${span ? `${span}: ` : ""}${parts.join("")})`);
}

export function yytraceLookahead(yy: YYParser, title: string, token: number): void {
  if (yy.trace) yytraceValue(yy, title, token, yy.value, yy.tokenLocation);
}

export function yytraceSymbol(yy: YYParser, title: string, symbol: number, index: number): void {
  if (yy.trace) yytraceValue(yy, title, symbol, yy.values[index], yystackLocation(yy, index, index));
}

export function yytraceState(yy: YYParser, top: number, state: number): void {
  if (!yy.trace) return;
  if (state >= YY_STATES) return yy.trace("Accepting");
  yy.trace(`Entering state ${state}`);
  const states = yy.states.subarray(Math.max(0, top - 40), top);
  yy.trace(["Stack now", ...(top > 40 ? ["..."] : []), ...states, state].join(" "));
}

export function yytraceShift(yy: YYParser, top: number, state: number): void {
  yytraceLookahead(yy, "Shifting", yy.token);
  yytraceState(yy, top, state);
}

export function yytraceErrorShift(yy: YYParser): void {
  yytraceSymbol(yy, "Shifting", 1, yy.top);
  yytraceState(yy, yy.top, yy.state);
}

export function yytraceReduction(yy: YYParser, rule: number, top: number, state: number): void {
  yy.trace?.(`Reducing stack by rule ${rule} (line ${yyruleLine[rule]}):`);
  const length = yyruleLength[rule]!;
  for (let position = 1; position <= length; position++) {
    const index = top - length + position;
    yytraceSymbol(yy, `   $${position} =`, yystateSymbol[index === top ? state : yy.states[index]!]!, index);
  }
}

export function yytraceResult(yy: YYParser, rule: number, top: number, state: number): void {
  yytraceSymbol(yy, "-> $$ =", YY_TOKENS + yyruleSymbol[rule]!, top);
  yytraceState(yy, top, state);
}
