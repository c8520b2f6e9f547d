/** Questions about the user's parsed code. */
import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";
import type { NameUse, ParsedCode } from "./parse-code.js";
import type { Edit } from "../source/text.js";

/** Whether the expression is written to, also as part of a destructuring pattern. */
export function isAssigned(node: ts.Node): boolean {
  const api = typescript();
  const { SyntaxKind } = api;
  const { parent } = node;
  if (api.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.kind;
    return parent.left === node && operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment;
  }
  if (api.isPrefixUnaryExpression(parent) || api.isPostfixUnaryExpression(parent)) {
    return parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
  }
  if (api.isForInStatement(parent) || api.isForOfStatement(parent)) return parent.initializer === node;
  const wrappers = [
    SyntaxKind.ParenthesizedExpression,
    SyntaxKind.NonNullExpression,
    SyntaxKind.AsExpression,
    SyntaxKind.TypeAssertionExpression,
    SyntaxKind.SatisfiesExpression,
    SyntaxKind.ArrayLiteralExpression,
    SyntaxKind.ObjectLiteralExpression,
    SyntaxKind.PropertyAssignment,
    SyntaxKind.ShorthandPropertyAssignment,
    SyntaxKind.SpreadElement,
    SyntaxKind.SpreadAssignment,
  ];
  return wrappers.includes(parent.kind) && isAssigned(parent);
}

/** `a, b`, which would be two arguments in a call. */
export function isSequence(node: ts.Node): node is ts.BinaryExpression {
  const api = typescript();
  return api.isBinaryExpression(node) && node.operatorToken.kind === api.SyntaxKind.CommaToken;
}

/** The expression with the parentheses and the claims about its type that stand around it. */
export function withWrappers(start: ts.Node): ts.Node {
  const api = typescript();
  const wraps = (node: ts.Node): boolean =>
    api.isParenthesizedExpression(node) ||
    api.isAssertionExpression(node) ||
    api.isSatisfiesExpression(node) ||
    api.isNonNullExpression(node);
  let node = start;
  while (wraps(node.parent)) node = node.parent;
  return node;
}

/** The `node.field` or `node[key]` around a node. */
export function accessOn(node: ts.Node): ts.Node | undefined {
  const api = typescript();
  const { parent } = node;
  const isAccess = api.isPropertyAccessExpression(parent) || api.isElementAccessExpression(parent);
  return isAccess && parent.expression === node ? parent : undefined;
}

/** Whether the code assigns to a field of what the name stands for. */
export function isMutated(name: ts.Identifier): boolean {
  const node = withWrappers(name);
  const access = accessOn(node);
  return (access !== undefined && isAssigned(access)) || isAssignTarget(node);
}

/** Whether it is the first argument of `Object.assign`. */
function isAssignTarget(node: ts.Node): boolean {
  const { parent } = node;
  return (
    typescript().isCallExpression(parent) &&
    parent.arguments[0] === node &&
    parent.expression.getText() === "Object.assign"
  );
}

/** The `name.member` that a use is the start of. */
export function memberAccess({ node }: NameUse): ts.PropertyAccessExpression | undefined {
  return typescript().isPropertyAccessExpression(node.parent) ? node.parent : undefined;
}

/** The name, with its `()` if it is called without arguments: macros may be written either way. */
export function withEmptyCall({ node }: NameUse): ts.Node {
  const { parent } = node;
  return typescript().isCallExpression(parent) && parent.expression === node && parent.arguments.length === 0
    ? parent
    : node;
}

export function isStatement(node: ts.Node): boolean {
  return typescript().isExpressionStatement(node.parent);
}

/** For a node in an action, whether a function or class of the user's own encloses it. */
export function isNested(node: ts.Node): boolean {
  const api = typescript();
  const owner = api.findAncestor(node, (each) => api.isFunctionLike(each) || api.isClassLike(each));
  return owner !== undefined && !api.isSourceFile(owner.parent);
}

/** Replaces a use of a name, keeping the key of `{ name }` and the name of `export { name }`. */
export function rename({ node, name, span }: NameUse, expression: string): Edit {
  const isShorthand = typescript().isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  const isExport = typescript().isExportSpecifier(node.parent) && !node.parent.propertyName;
  const replacement = isShorthand ? `${name}: ${expression}` : isExport ? `${expression} as ${name}` : expression;
  return { start: span.start, end: span.end, replacement };
}

export function statementsOfBody({ file }: ParsedCode): readonly ts.Statement[] {
  return (file.statements[0] as ts.FunctionDeclaration).body!.statements;
}

/** Whether a use hands an object on as a whole, rather than reaching into it or changing it. */
export function isWholeValue(use: NameUse): boolean {
  const api = typescript();
  const node = withWrappers(use.node);
  const { parent } = node;
  const isName = api.isTypeQueryNode(parent) || api.isQualifiedName(parent) || api.isExportSpecifier(parent);
  return !accessOn(node) && !isName && !isAssigned(node) && !isAssignTarget(node);
}
