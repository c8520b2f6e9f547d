/** What a token's type says of a token that comes without a value. */
import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";
import type { ValueNeed } from "./model.js";
import type { ModuleScope } from "./module-scope.js";

const LONGEST_ALIAS_CHAIN = 20;

function aliasedType(type: ts.TypeNode, scope: ModuleScope, depth: number): ts.TypeNode | undefined {
  const api = typescript();
  const alias = api.isTypeReferenceNode(type) ? scope.declared.get(type.typeName.getText())?.statement : undefined;
  return alias && api.isTypeAliasDeclaration(alias) && depth < LONGEST_ALIAS_CHAIN ? alias.type : undefined;
}

export function valueNeedOf(type: ts.TypeNode | undefined, scope: ModuleScope, depth: number = 0): ValueNeed {
  const api = typescript();
  const { StringKeyword, AnyKeyword, UnknownKeyword, VoidKeyword, UndefinedKeyword } = api.SyntaxKind;
  if (!type || [AnyKeyword, UnknownKeyword, VoidKeyword, UndefinedKeyword].includes(type.kind)) return "none";
  if (type.kind === StringKeyword || (api.isLiteralTypeNode(type) && api.isStringLiteralLike(type.literal)))
    return "text";
  if (api.isParenthesizedTypeNode(type)) return valueNeedOf(type.type, scope, depth);
  if (api.isUnionTypeNode(type)) {
    const needs = type.types.map((member) => valueNeedOf(member, scope, depth));
    return needs.includes("none") ? "none" : needs.includes("value") ? "value" : "text";
  }
  const aliased = aliasedType(type, scope, depth);
  return aliased ? valueNeedOf(aliased, scope, depth + 1) : "value";
}

/** Whether every string is a value of the type, as far as the module's own code shows. */
export function holdsAnyText(type: ts.TypeNode | undefined, scope: ModuleScope, depth: number = 0): boolean {
  const api = typescript();
  const { StringKeyword, AnyKeyword, UnknownKeyword } = api.SyntaxKind;
  if (!type || [StringKeyword, AnyKeyword, UnknownKeyword].includes(type.kind)) return true;
  if (api.isParenthesizedTypeNode(type)) return holdsAnyText(type.type, scope, depth);
  if (api.isUnionTypeNode(type)) return type.types.some((member) => holdsAnyText(member, scope, depth));
  const aliased = aliasedType(type, scope, depth);
  return aliased !== undefined && holdsAnyText(aliased, scope, depth + 1);
}
