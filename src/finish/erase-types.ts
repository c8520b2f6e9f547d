/**
 * A quick sketch of a module as JavaScript, good only for finding errors: the user's code without its types, and the
 * names alone of all else. Rare syntax, such as a namespace, is left in, so a sketch may fail where the module is sound.
 */
import type { ts } from "ts-morph";
import { declaredBy } from "../code/scopes.js";
import { typescript } from "../support/compiler.js";

type Cut = readonly [start: number, end: number, replacement?: string];

/** The parts that only TypeScript has, of whichever kind of node. */
interface TypedParts {
  readonly type?: ts.Node;
  readonly typeParameters?: ts.NodeArray<ts.Node>;
  readonly typeArguments?: ts.NodeArray<ts.Node>;
  readonly questionToken?: ts.Node;
  readonly exclamationToken?: ts.Node;
  readonly modifiers?: readonly ts.Node[];
  readonly isTypeOnly?: boolean;
  readonly body?: ts.Node;
}

const TYPE_MODIFIER = /^(?:public|private|protected|readonly|override|abstract)$/;

export function leavesNoCode(node: ts.Node & TypedParts): boolean {
  const api = typescript();
  // The compiler erases an import or an export list only where one may stand.
  if (api.isExportDeclaration(node)) return node.isTypeOnly && api.isSourceFile(node.parent);
  if (api.isImportDeclaration(node))
    return node.importClause?.phaseModifier === api.SyntaxKind.TypeKeyword && api.isSourceFile(node.parent);
  return (
    api.isInterfaceDeclaration(node) ||
    api.isTypeAliasDeclaration(node) ||
    (!node.body && api.isFunctionLike(node)) ||
    (node.modifiers?.some(({ kind }) => kind === api.SyntaxKind.DeclareKeyword) ?? false)
  );
}

function cutsIn(root: ts.Node, code: string): Cut[] {
  const api = typescript();
  const cuts: Cut[] = [];
  const cutWhole = ({ pos, end }: ts.Node, replacement?: string): void => void cuts.push([pos, end, replacement]);

  const cutEnum = (node: ts.EnumDeclaration): void => {
    const values = node.members.flatMap(({ initializer }) => (initializer ? sketchOf(initializer, code) : []));
    const isExported = node.modifiers?.some(({ kind }) => kind === api.SyntaxKind.ExportKeyword);
    cutWhole(node, `;${isExported ? "export " : ""}let ${node.name.text} = () => [${values.join()}];`);
  };

  const cutParts = (node: ts.Node & TypedParts): void => {
    const { type, questionToken, exclamationToken, modifiers } = node;
    const list = node.typeParameters ?? node.typeArguments;
    if (list) cuts.push([list.pos - 1, code.indexOf(">", list.end) + 1]);
    if (api.isAsExpression(node) || api.isSatisfiesExpression(node) || api.isNonNullExpression(node))
      cuts.push([node.expression.end, node.end]);
    else if (api.isTypeAssertionExpression(node)) cuts.push([node.pos, node.expression.pos]);
    else if (type) cuts.push([type.pos - 1, type.end]);
    if (questionToken && !api.isConditionalExpression(node)) cutWhole(questionToken);
    if (exclamationToken) cutWhole(exclamationToken);
    if (modifiers) for (const each of modifiers) if (TYPE_MODIFIER.test(each.getText())) cutWhole(each, "\n");
  };

  const visit = (node: ts.Node & TypedParts): void => {
    if (node.kind <= api.SyntaxKind.LastToken || api.isTypeParameterDeclaration(node)) return;
    if (api.isTypeNode(node) && !api.isExpressionWithTypeArguments(node)) return;
    if (leavesNoCode(node)) return cutWhole(node, ";");
    if (api.isEnumDeclaration(node)) return cutEnum(node);
    if (api.isHeritageClause(node) && node.token === api.SyntaxKind.ImplementsKeyword) return cutWhole(node);
    if (api.isImportSpecifier(node) && node.isTypeOnly) return cutWhole(node, node.name.text);
    cutParts(node);
    api.forEachChild(node, visit);
  };
  visit(root);
  return cuts.sort(([a], [b]) => a - b);
}

function sketchOf(node: ts.Node, code: string, gap: string = " "): string {
  let sketch = "";
  let at = node.pos;
  for (const [start, end, replacement = gap] of cutsIn(node, code)) {
    sketch += code.slice(at, start) + replacement;
    at = end;
  }
  return sketch + code.slice(at, node.end);
}

/** For the runtime's own code, which is known to have no rare syntax, and to need no gap where a type was. */
export function withoutTypes(node: ts.Node, code: string): string {
  return sketchOf(node, code, "");
}

/** `mixed` has the statements that hold some of the user's text. */
export function eraseTypes({ statements, text }: ts.SourceFile, mixed: ReadonlySet<ts.Statement>): string {
  const sketches = statements.map((statement) => {
    if (mixed.has(statement) || typescript().isExportDeclaration(statement)) return sketchOf(statement, text);
    const names = leavesNoCode(statement) ? [] : declaredBy(statement);
    return names.map((name) => `\nlet ${name.text};`).join("");
  });
  return sketches.join("");
}
