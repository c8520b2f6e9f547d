import type { YYTreeLeaf, YYTreeNode } from "./api-types.js";
import { YY_TOKENS, yyruleLength, yyruleSymbol, yysymbolNames } from "./generated.js";
import { yyspan } from "./locations.js";
import type { YYParser } from "./parser-state.js";

export function yyleaf(yy: YYParser, token: number, index: number): void {
  const leaf = { symbol: yysymbolNames[token], value: token === 1 ? undefined : yy.value } as YYTreeLeaf;
  leaf.location = yyspan(yy.locations, index, index); // #if locations
  yy.values[index] = leaf;
}

export function yynode(yy: YYParser, rule: number, base: number): YYTreeNode | undefined {
  const symbol = yysymbolNames[YY_TOKENS + yyruleSymbol[rule]!]!;
  const length = yyruleLength[rule]!;
  const node = { symbol, rule, children: yy.values.slice(base, base + length) } as YYTreeNode;
  // #if midRules
  // A mid-rule action leaves no node.
  if (symbol[0] === "$" || symbol[0] === "@") return undefined;
  if (!node.children.every(Boolean)) node.children = node.children.filter(Boolean);
  // #end
  node.location = yyspan(yy.locations, base, base + Math.max(0, length - 1)); // #if locations
  return node;
}
