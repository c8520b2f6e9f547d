/** Follows an expression into the user's top-level functions and tables, to the names that it may come to. */
import type { ts } from "ts-morph";
import { typescript } from "../../support/compiler.js";
import { branchesOf, fallbacksOf, resultsOf } from "../character-codes.js";
import type { ModuleScope } from "../module-scope.js";

/** The values in an object, an array, or the pairs of `new Map`. */
function entriesOf(name: string, scope: ModuleScope): ts.Expression[] {
  const api = typescript();
  const entries: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (api.isFunctionLike(node)) return;
    if (api.isPropertyAssignment(node)) entries.push(node.initializer);
    if (api.isArrayLiteralExpression(node)) for (const element of node.elements) entries.push(element);
    api.forEachChild(node, visit);
  };
  const declaration = scope.values.get(name)?.identifier.parent;
  if (declaration && api.isVariableDeclaration(declaration)) visit(declaration);
  return entries;
}

function sourcesOf(expression: ts.Expression, scope: ModuleScope): ts.Expression[] {
  const api = typescript();
  if (api.isNonNullExpression(expression) || api.isAsExpression(expression)) return [expression.expression];
  if (api.isElementAccessExpression(expression)) return entriesOf(expression.expression.getText(), scope);
  if (api.isCallExpression(expression)) {
    const callee = expression.expression.getText();
    return callee.endsWith(".get") ? entriesOf(callee.slice(0, -".get".length), scope) : resultsOf(callee, scope);
  }
  const fallbacks = fallbacksOf(expression);
  return fallbacks.length > 0 ? [(expression as ts.BinaryExpression).left, ...fallbacks] : [];
}

/** `Token.NAME` counts as `NAME`. */
export function namesGivenBy(expression: ts.Expression, scope: ModuleScope): Set<string> {
  const reached = new Set(branchesOf(expression));
  for (const each of reached) for (const source of sourcesOf(each, scope).flatMap(branchesOf)) reached.add(source);
  return new Set([...reached].flatMap((each) => /^(?:Token\.)?([\w$]+)$/.exec(each.getText())?.[1] ?? []));
}
