import { yynodeKinds, type YYNode } from "./generated.js";

/** The nodes in a node's fields, and in the lists and tuples there, in the order of the text. */
export function yychildrenOf(node: YYNode): YYNode[] {
  const children: YYNode[] = [];
  const pending: unknown[] = [Object.values(node)];
  while (pending.length > 0) {
    const value = pending.pop();
    if (Array.isArray(value)) for (let index = value.length - 1; index >= 0; index--) pending.push(value[index]);
    else if (yynodeKinds.has((value as { kind?: unknown } | undefined)?.kind)) children.push(value as YYNode);
  }
  return children;
}
