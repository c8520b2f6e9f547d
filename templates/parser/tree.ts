import type { YYLocation } from "../common/token-types.js";
import { yystackLocation } from "./choices.js";
import { YY_TOKENS, yyruleLength, yyruleSymbol, yysymbolNames } from "./generated.js";
import { YY_GO_ON, type YYOutcome } from "./outcomes.js";
import type { YYParser } from "./state.js";

/** Puts a leaf in place of a token's value on the stack. */
export function yywrapLeaf(yy: YYParser, token: number, index: number): void {
  yy.values[index] = yyleaf(token, token === 1 ? undefined : yy.value, yystackLocation(yy, index, index));
}

export function yyleaf(token: number, value: unknown, location: YYLocation | undefined): object {
  const symbol = yysymbolNames[token];
  return location ? { symbol, value, location } : { symbol, value };
}

/** The action of every rule. A mid-rule action leaves no node. */
export function yybuildNode(yy: YYParser, rule: number, values: unknown[], base: number): YYOutcome {
  const symbol = yysymbolNames[YY_TOKENS + yyruleSymbol[rule]!]!;
  if (symbol[0] === "$" || symbol[0] === "@") return YY_GO_ON;
  const length = yyruleLength[rule]!;
  const parts = values.slice(base, base + length);
  const children = parts.includes(undefined) ? parts.filter(Boolean) : parts;
  const location = yystackLocation(yy, base, base + Math.max(0, length - 1));
  values[base] = location ? { symbol, rule, children, location } : { symbol, rule, children };
  return YY_GO_ON;
}

/** Joins two readings of one text. `first` may be the choice that earlier ones were joined in. */
export function yyaddAlternative(_rule: number, first: unknown, second: unknown): unknown {
  const { symbol, location, alternatives } = first as { symbol: string; location?: object; alternatives?: unknown[] };
  if (!alternatives) return { symbol, alternatives: [first, second], ...(location && { location }) };
  alternatives.push(second);
  return first;
}
