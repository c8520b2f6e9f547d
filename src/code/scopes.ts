/** Which names a piece of TypeScript declares, and which it takes from outside. */
import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";

function bindingNames(name: ts.BindingName): ts.Identifier[] {
  const { isIdentifier, isBindingElement } = typescript();
  return isIdentifier(name)
    ? [name]
    : name.elements.flatMap((element) => (isBindingElement(element) ? bindingNames(element.name) : []));
}

/** The names that a statement adds to its block. */
export function declaredBy(statement: ts.Node): ts.Identifier[] {
  const api = typescript();
  if (api.isVariableStatement(statement)) return declaredBy(statement.declarationList);
  if (api.isVariableDeclarationList(statement)) return statement.declarations.flatMap(({ name }) => bindingNames(name));
  if (api.isImportDeclaration(statement)) {
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    const named = !bindings
      ? []
      : api.isNamespaceImport(bindings)
        ? [bindings.name]
        : bindings.elements.map((each) => each.name);
    return name ? [name, ...named] : named;
  }
  const { name } = statement as { name?: ts.Node };
  return name && api.isStatement(statement) && api.isIdentifier(name) ? [name] : [];
}

/** The names that a node declares for its own inside. */
function scopeOf(node: ts.Node): ts.Identifier[] {
  const api = typescript();
  if (api.isBlock(node) || api.isModuleBlock(node)) return node.statements.flatMap(declaredBy);
  if (api.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.flatMap(declaredBy));
  if (api.isForStatement(node) || api.isForInStatement(node) || api.isForOfStatement(node)) {
    return node.initializer ? declaredBy(node.initializer) : [];
  }
  if (api.isCatchClause(node)) return node.variableDeclaration ? bindingNames(node.variableDeclaration.name) : [];
  if (api.isMappedTypeNode(node)) return [node.typeParameter.name];
  const { parameters, typeParameters, name } = node as Partial<ts.FunctionExpression>;
  if (!parameters && !typeParameters && !api.isClassExpression(node)) return [];
  const own = name && (api.isFunctionExpression(node) || api.isClassExpression(node)) ? [name] : [];
  return [
    ...own,
    ...(parameters ?? []).flatMap((each) => bindingNames(each.name)),
    ...(typeParameters ?? []).map((each) => each.name),
  ];
}

/** False for a property's name, a label, and the name in a declaration. */
function isReference(identifier: ts.Identifier): boolean {
  const api = typescript();
  const { parent } = identifier;
  if (api.isShorthandPropertyAssignment(parent)) return true;
  if (api.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && identifier === (parent.propertyName ?? parent.name);
  }
  if (api.isQualifiedName(parent)) return identifier === parent.left;
  const { name, propertyName, label, qualifier } = parent as unknown as Record<string, ts.Node | undefined>;
  return identifier !== name && identifier !== propertyName && identifier !== label && identifier !== qualifier;
}

/** Calls `found` for each identifier under `root` that no scope under `root` declares. Needs parent pointers. */
export function forEachFreeName(root: ts.Node, found: (identifier: ts.Identifier) => void): void {
  const api = typescript();
  const declared = new Map<string, number>();
  const count = (names: readonly ts.Identifier[], step: number): void => {
    for (const { text } of names) declared.set(text, (declared.get(text) ?? 0) + step);
  };
  const visit = (node: ts.Node): void => {
    if (api.isIdentifier(node)) {
      if (!declared.get(node.text) && isReference(node)) found(node);
      return;
    }
    const names = scopeOf(node);
    count(names, 1);
    api.forEachChild(node, visit);
    count(names, -1);
  };
  visit(root);
}
