/** Finds expressions that give a character's code, which past Latin-1 could be taken for a named token's. */
import type { ts } from "ts-morph";
import type { Edit } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { isSequence } from "./code-facts.js";
import { returnsIn } from "./control-flow.js";
import type { ModuleScope } from "./module-scope.js";
import type { ParsedCode } from "./parse-code.js";

const FURTHEST = 4;

/** The expressions of which one is the value. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  const api = typescript();
  if (api.isParenthesizedExpression(expression)) return branchesOf(expression.expression);
  if (isSequence(expression)) return branchesOf(expression.right);
  return api.isConditionalExpression(expression)
    ? [expression.whenTrue, expression.whenFalse].flatMap(branchesOf)
    : [expression];
}

/** The `b` of `a ?? b` or `a || b`. */
export function fallbacksOf(expression: ts.Expression): ts.Expression[] {
  const api = typescript();
  const { QuestionQuestionToken, BarBarToken } = api.SyntaxKind;
  const hasFallback =
    api.isBinaryExpression(expression) && [QuestionQuestionToken, BarBarToken].includes(expression.operatorToken.kind);
  return hasFallback ? branchesOf(expression.right) : [];
}

/** All that is put in a local variable. */
function valuesOf(variable: ts.Identifier): ts.Expression[] {
  const api = typescript();
  const values: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (api.isVariableDeclaration(node) && node.name.getText() === variable.text && node.initializer)
      values.push(node.initializer);
    if (
      api.isBinaryExpression(node) &&
      node.operatorToken.kind === api.SyntaxKind.EqualsToken &&
      node.left.getText() === variable.text
    )
      values.push(node.right);
    api.forEachChild(node, visit);
  };
  const owner = api.findAncestor(variable, api.isFunctionLike);
  if (owner) visit(owner);
  return values;
}

export function functionNamed(name: string, scope: ModuleScope): ts.FunctionLikeDeclaration | undefined {
  const api = typescript();
  const declaration = scope.declared.get(name)?.identifier.parent;
  const definition = declaration && api.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return definition && api.isFunctionLike(definition) ? (definition as ts.FunctionLikeDeclaration) : undefined;
}

/** All that a function of the user's returns. */
export function resultsOf(name: string, scope: ModuleScope): ts.Expression[] {
  const api = typescript();
  const body = functionNamed(name, scope)?.body;
  if (!body) return [];
  return api.isBlock(body) ? returnsIn(body.statements).flatMap(({ expression }) => expression ?? []) : [body];
}

function isCharacterCode(expression: ts.Expression, scope: ModuleScope, depth: number = 0): boolean {
  const api = typescript();
  const areAll = (sources: readonly ts.Expression[]): boolean =>
    depth < FURTHEST &&
    sources.length > 0 &&
    sources.flatMap(branchesOf).every((each) => isCharacterCode(each, scope, depth + 1));
  if (
    api.isNonNullExpression(expression) ||
    api.isAsExpression(expression) ||
    api.isParenthesizedExpression(expression)
  )
    return isCharacterCode(expression.expression, scope, depth);
  if (fallbacksOf(expression).length > 0)
    return (
      isCharacterCode((expression as ts.BinaryExpression).left, scope, depth) &&
      fallbacksOf(expression).every(api.isNumericLiteral)
    );
  if (api.isIdentifier(expression)) return areAll(valuesOf(expression));
  if (!api.isCallExpression(expression)) return false;
  const callee = expression.expression;
  if (api.isPropertyAccessExpression(callee)) return /^(?:charCodeAt|codePointAt)$/.test(callee.name.text);
  if (!api.isIdentifier(callee)) return false;
  return scope.declared.has(callee.text) ? areAll(resultsOf(callee.text, scope)) : /^(?:yy)?input$/.test(callee.text);
}

/** The expression, or the fallbacks in it, that are characters' codes. */
export function charactersIn(expression: ts.Expression, scope: ModuleScope): ts.Expression[] {
  return isCharacterCode(expression, scope)
    ? [expression]
    : fallbacksOf(expression).filter((each) => isCharacterCode(each, scope));
}

/** Makes an expression the last argument of a call that starts with `opening`. */
export function wrapIn(opening: string, expression: ts.Expression, parsed: ParsedCode, closing: string = ")"): Edit[] {
  const { start, end, source } = parsed.spanOf(expression);
  const gap = /\w/.test(source.text[start - 1]) ? " " : "";
  return [
    { start, end: start, replacement: gap + opening },
    { start: end, end, replacement: closing },
  ];
}

/** Keeps the characters that the user's own `yylex` returns characters. */
export function classicCharacterEdits(yylex: string | undefined, parsed: ParsedCode, scope: ModuleScope): Edit[] {
  if (!yylex || scope.declared.get(yylex)!.block.parsed !== parsed) return [];
  return resultsOf(yylex, scope)
    .flatMap(branchesOf)
    .flatMap((each) => charactersIn(each, scope))
    .flatMap((each) => wrapIn("yycodeOfCharacter(", each, parsed));
}
