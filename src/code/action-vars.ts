/** Many actions share one generated function, so a `var` must become a `let` to stay in its own. */
import type { ts } from "ts-morph";
import { joinTexts, text, type Edit, type Text } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { statementsOfBody } from "./code-facts.js";
import type { ParsedCode } from "./parse-code.js";
import { bindingNames, declaredBy, forEachReference, scopeOf, varListsIn } from "./scopes.js";

export interface ScopedVars {
  /** What must come before the code. */
  readonly declaration: Text;
  readonly edits: readonly Edit[];
}

/** A test of whether a `let`, `const`, class or function forbids a `var` of its name here. */
function clashTest(vars: ReadonlySet<ts.Identifier>): (list: ts.VariableDeclarationList) => boolean {
  const api = typescript();
  const forbids = (name: ts.Identifier): boolean =>
    !vars.has(name) &&
    !api.isTypeAliasDeclaration(name.parent) &&
    !api.isInterfaceDeclaration(name.parent) &&
    !api.isCatchClause(name.parent.parent);
  const known = new Map<ts.Node, ReadonlySet<string>>();
  const forbiddenIn = (scope: ts.Node): ReadonlySet<string> => {
    if (!known.has(scope))
      known.set(scope, new Set(scopeOf(scope).flatMap((name) => (forbids(name) ? name.text : []))));
    return known.get(scope)!;
  };
  return (list) => declaredBy(list).some(({ text }) => api.findAncestor(list, (scope) => forbiddenIn(scope).has(text)));
}

/** A test of whether writing `let` changes nothing. That keeps the types that the compiler infers. */
function letTest(body: ts.Block, vars: ReadonlySet<ts.Identifier>): (list: ts.VariableDeclarationList) => boolean {
  const api = typescript();
  const [only, ...others] = body.statements;
  const block = api.isBlock(only) && others.length === 0 ? only : body;
  // A function may be called ahead of its place.
  if (block.statements.some(api.isFunctionDeclaration)) return () => false;
  const counts = new Map<string, number>();
  for (const { text } of vars) counts.set(text, (counts.get(text) ?? 0) + 1);
  const firstUses = new Map<string, number>();
  forEachReference(body, ({ text, pos }) => firstUses.has(text) || firstUses.set(text, pos));
  return ({ parent, declarations }) =>
    api.isVariableStatement(parent) &&
    parent.parent === block &&
    declarations.every(({ name, end }) =>
      bindingNames(name).every(({ text }) => counts.get(text) === 1 && (firstUses.get(text) ?? end) >= end),
    );
}

/** Turns declarations into assignments. */
function assignments(list: ts.VariableDeclarationList, parsed: ParsedCode): Edit[] {
  const api = typescript();
  const { parent, declarations } = list;
  const { start, end } = parsed.spanOf(list);
  const isStatement = api.isVariableStatement(parent);
  const isLoopVariable = api.isForInStatement(parent) || api.isForOfStatement(parent);
  const isWrapped = isStatement && !api.isIdentifier(declarations[0].name);
  const closing = (isWrapped ? ")" : "") + (isStatement && parent.end === list.end ? ";" : "");
  return [
    { start, end: parsed.spanOf(declarations[0]).start, replacement: isWrapped ? "void (" : "" },
    ...declarations.flatMap((declaration): Edit[] => {
      const { name, type, initializer } = declaration;
      if (!initializer && !isLoopVariable) return [{ ...parsed.spanOf(declaration), replacement: "void 0" }];
      // `for (async of` would be read as the start of an arrow function.
      if (api.isForOfStatement(parent) && name.getText() === "async")
        return [{ ...parsed.spanOf(declaration), replacement: "(async)" }];
      return type ? [{ start: parsed.spanOf(name).end, end: parsed.spanOf(type).end, replacement: "" }] : [];
    }),
    { start: end, end, replacement: closing },
  ];
}

function declarationOf(lists: readonly ts.VariableDeclarationList[], parsed: ParsedCode): Text {
  const declared = new Map<string, Text>();
  for (const { name, type } of lists.flatMap(({ declarations }) => declarations)) {
    for (const each of bindingNames(name)) {
      const annotation = type && each === name ? text`: ${parsed.spanOf(type)}` : [];
      if (!declared.has(each.text)) declared.set(each.text, [parsed.spanOf(each), ...annotation]);
    }
  }
  return declared.size === 0 ? [] : text` let ${joinTexts([...declared.values()], ", ")};`;
}

/** Adds to an action's `edits`. Code that is in error is left as it is, for the check of the module to report. */
export function scopeVars(parsed: ParsedCode, edits: readonly Edit[]): ScopedVars {
  const body = statementsOfBody(parsed)[0]?.parent as ts.Block | undefined;
  const lists = body ? varListsIn(body) : [];
  const vars = new Set(lists.flatMap(declaredBy));
  const isEmpty = ({ declarations }: ts.VariableDeclarationList): boolean => declarations.length === 0;
  if (lists.length === 0 || lists.some(isEmpty) || lists.some(clashTest(vars))) return { declaration: [], edits };

  const canBeLet = letTest(body!, vars);
  const hoisted = lists.filter((list) => !canBeLet(list));
  const own = lists.flatMap((list): Edit[] => {
    const { start } = parsed.spanOf(list);
    return canBeLet(list) ? [{ start, end: start + "var".length, replacement: "let" }] : assignments(list, parsed);
  });
  const types = hoisted.flatMap(({ declarations }) =>
    declarations.flatMap(({ type }) => (type ? parsed.spanOf(type) : [])),
  );
  const isKept = (edit: Edit): boolean => !types.some(({ start, end }) => start <= edit.start && edit.start < end);
  return { declaration: declarationOf(hoisted, parsed), edits: [...edits.filter(isKept), ...own] };
}
