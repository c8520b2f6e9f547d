import type { YYTreeNode } from "./api-types.js";
import { YY_TOKENS, yyruleLength, yyruleSymbol, yysymbolNames } from "./generated.js";

export function yynode(rule: number, values: unknown[], base: number): YYTreeNode | undefined {
  const symbol = yysymbolNames[YY_TOKENS + yyruleSymbol[rule]!]!;
  const children = values.slice(base, base + yyruleLength[rule]!) as YYTreeNode["children"];
  // #if midRules
  // A mid-rule action leaves no node.
  if (symbol[0] === "$" || symbol[0] === "@") return undefined;
  if (!children.every(Boolean)) return { symbol, rule, children: children.filter(Boolean) };
  // #end
  return { symbol, rule, children };
}
