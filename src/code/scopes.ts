/** Which names a piece of TypeScript declares, and which it takes from outside. */
import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";
import { pushTo } from "../support/lists.js";
import { ownStatements } from "./own-statements.js";

export function bindingNames(name: ts.BindingName): ts.Identifier[] {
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

/** The `var` declarations under a node that belong to the function around it. */
export function varListsIn(root: ts.Node): ts.VariableDeclarationList[] {
  const api = typescript();
  return ownStatements(root, api.isVariableDeclarationList).filter(
    ({ flags }) => (flags & api.NodeFlags.BlockScoped) === 0,
  );
}

/** The names that a statement adds to the module or function that it stands directly in. */
export function declaredAtTop(statement: ts.Statement): ts.Identifier[] {
  return [...new Set([...declaredBy(statement), ...varListsIn(statement).flatMap(declaredBy)])];
}

/** The names that a node declares for its own inside. */
export function scopeOf(node: ts.Node): ts.Identifier[] {
  const api = typescript();
  if (api.isBlock(node) || api.isModuleBlock(node)) {
    const { parent } = node;
    const holdsVars =
      api.isFunctionLike(parent) || api.isClassStaticBlockDeclaration(parent) || api.isModuleBlock(node);
    return node.statements.flatMap(holdsVars ? declaredAtTop : declaredBy);
  }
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

/**
 * Calls `found` for each use of a name under `root`, with its declarations in the scopes under `root`, the nearest last.
 * Needs parent pointers.
 */
export function forEachReference(
  root: ts.Node,
  found: (identifier: ts.Identifier, declarations: readonly ts.Identifier[]) => void,
): void {
  const api = typescript();
  const declared = new Map<string, ts.Identifier[]>();
  const visit = (node: ts.Node): void => {
    if (api.isIdentifier(node)) {
      if (isReference(node)) found(node, declared.get(node.text) ?? []);
      return;
    }
    const names = scopeOf(node);
    names.forEach(enter);
    api.forEachChild(node, visit);
    names.forEach(leave);
  };
  const enter = (name: ts.Identifier): void => pushTo(declared, name.text, name);
  const leave = (name: ts.Identifier): void => void declared.get(name.text)!.pop();
  visit(root);
}
