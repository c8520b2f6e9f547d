/** What an action, with the functions that it calls, may return. */
import { isFailingToken } from "./branches.js";
import { plainWordToken } from "./keywords.js";
import { ALWAYS, type Knowledge } from "./knowledge.js";
import { nodesIn, type Constant, type Node, type Routine, type Statement } from "./tree.js";

export interface Returned {
  /** The numbers that it has other than in comparisons. */
  readonly codes: readonly number[];
  readonly isComputed: boolean;
  readonly mayBeUnknown: boolean;
  /** Whether it hands the text to a function that is not followed, or compares it with what is not known. */
  readonly looksUpText: boolean;
  /** The likeliest of the tokens that it names. */
  readonly likeliest?: Constant;
}

export function returnedBy(body: readonly Statement[], knowledge: Knowledge): Returned {
  const own = nodesIn(body);
  const nodes: Node[] = [...own];
  const reached = new Set<Routine>();
  for (const node of nodes) {
    if (node.kind !== "call" || !node.callee || reached.has(node.callee)) continue;
    reached.add(node.callee);
    nodesIn(node.callee.body, nodes);
  }
  const compared = new Set<Node>(
    nodes.flatMap((node) => (node.kind === "operation" && /^[=!<>]=?$/.test(node.operator) ? node.operands : [])),
  );
  const constants = nodes.filter((node) => node.kind === "constant");
  const given = constants.filter((node) => !compared.has(node));
  const named = constants.filter(({ token }) => token !== undefined && !isFailingToken(token));
  const word = plainWordToken(named.map(({ token }) => token!));
  const results = own.flatMap((node) => (node.kind === "return" ? node.value : []));
  const mayBeUnknown = results.some((value) => knowledge.of(value) !== ALWAYS);
  return {
    codes: given.map(({ value }) => Number(value)),
    isComputed: results.some((value) => value.kind !== "constant"),
    mayBeUnknown,
    looksUpText: mayBeUnknown && nodes.some((node) => node.kind === "call" && node.name === "yytext"),
    likeliest: named.find(({ token }) => token === word) ?? named.findLast((node) => !compared.has(node)),
  };
}
