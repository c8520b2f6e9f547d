import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";

/**
 * The nodes that pass a test, in order, among `root` and the statements under it that are in no function, class or
 * namespace. It does not recurse, since a chain of `else if` is as deep as it is long.
 */
export function ownStatements<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const api = typescript();
  const found: Found[] = [];
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (test(node)) found.push(node);
    const isClosed =
      api.isExpressionStatement(node) ||
      api.isVariableDeclarationList(node) ||
      api.isFunctionLike(node) ||
      api.isClassLike(node) ||
      api.isModuleDeclaration(node) ||
      api.isExpression(node);
    if (isClosed) continue;
    const children: ts.Node[] = [];
    api.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return found;
}

/** The statement that a `break` or `continue` names or stands in, if its own function has it. */
export function targetOf(jump: ts.BreakOrContinueStatement): ts.Node | undefined {
  const api = typescript();
  return api.findAncestor(jump, (node) => {
    if (api.isFunctionLike(node)) return "quit";
    if (jump.label) return api.isLabeledStatement(node) && node.label.text === jump.label.text;
    return api.isIterationStatement(node, false) || (api.isSwitchStatement(node) && api.isBreakStatement(jump));
  });
}
