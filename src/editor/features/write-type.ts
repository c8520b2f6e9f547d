/** The code action that writes the `%type` of a nonterminal from what its actions assign. */
import type { CodeAction } from "@volar/language-service";
import type TypeScript from "typescript";
import { recipeOf } from "../../expand/recipes.js";
import { unionOf } from "../../expand/unions.js";
import type { SourceFile } from "../../source/source-file.js";
import type { SymbolName } from "../../syntax/tree.js";
import type { ServiceCompiler } from "../file-service.js";
import { covers } from "../model/pair.js";
import { slotOf, type ActionSite, type Rules } from "../model/rules.js";
import { rangeOf } from "../places.js";
import type { PairView } from "../view.js";
import { inUsersNames } from "./hover.js";

export interface Compiled {
  readonly api: ServiceCompiler;
  readonly checker: TypeScript.TypeChecker;
  /** The pair's virtual module. */
  readonly file: TypeScript.SourceFile;
}

/** What `$$ = value` assigns, or the array that `$$.push(item)` makes of it. */
function assignedTo(result: TypeScript.Node, { api, checker }: Compiled): string[] {
  const { parent } = result;
  const nameOf = (value: TypeScript.Expression): string => {
    const type = checker.getWidenedType(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value)));
    return checker.typeToString(type, value, api.TypeFormatFlags.NoTruncation);
  };
  if (
    api.isBinaryExpression(parent) &&
    parent.left === result &&
    parent.operatorToken.kind === api.SyntaxKind.EqualsToken
  )
    return [nameOf(parent.right)];
  const isPushed =
    api.isPropertyAccessExpression(parent) && parent.name.text === "push" && api.isCallExpression(parent.parent);
  return isPushed
    ? parent.parent.arguments.map(nameOf).map((item) => (/^[\w.]+$/.test(item) ? `${item}[]` : `(${item})[]`))
    : [];
}

function typesIn(site: ActionSite, view: PairView, compiled: Compiled): string[] {
  const results = site.action.code.references.filter(
    (each) => each.sigil === "$" && slotOf(site, each) === site.slots[0],
  );
  if (results.length === 0) return [site.slots[1]?.type ?? "undefined"];
  return results.flatMap(({ span }) => {
    const offset = view.virtual!.offsetOf(span.source, span.start + 1)!;
    let node: TypeScript.Node = compiled.file;
    for (
      let inner;
      (inner = node.forEachChild((child) => (child.pos <= offset && offset < child.end ? child : undefined)));
    )
      node = inner;
    return assignedTo(node, compiled);
  });
}

/** The inferred type of a nonterminal has no name in the user's code, so it is written out. */
function spelt(type: string, rules: Rules, around: readonly string[] = []): string {
  const whole = type.replace(/\bYYType_\w+/g, (alias) => {
    const members = around.includes(alias) ? undefined : rules.nodes?.aliases.get(alias)?.text;
    const inner = members ? spelt(members, rules, [...around, alias]) : alias;
    return alias === type || !inner.includes("|") ? inner : `(${inner})`;
  });
  return inUsersNames(whole);
}

function inferredType(name: SymbolName, view: PairView, compiled: Compiled): string | undefined {
  const { rules } = view.pair.grammar!;
  const found = rules.alternatives.get(name.spelling)!.flatMap((alternative) => {
    const { elements } = alternative;
    if (recipeOf(alternative)) return rules.types.madeBy(alternative);
    const site = rules.sites.find(({ action }) => action === elements.at(-1));
    if (site) return typesIn(site, view, compiled);
    const [first] = elements;
    return !first
      ? "undefined"
      : first.kind === "symbol" && first.name.spelling !== "error"
        ? rules.typeOfSymbol(first.name)
        : [];
  });
  const types = found.map((type) => spelt(type, rules));
  if (types.some((type) => /\bYYType_/.test(type))) return undefined;
  // What comes of the nonterminal's own value, which has no type yet, says nothing.
  const known = types.filter((type) => !/\b(?:any|never)\b/.test(type));
  const telling = known.length > 0 ? known : types.filter((type) => /^[{[]/.test(type));
  return telling.some((type) => type !== "undefined") ? unionOf(telling) : undefined;
}

export function typeActionsAt(
  view: PairView,
  source: SourceFile,
  offset: number,
  compile: () => Compiled | undefined,
): CodeAction[] {
  const { grammar } = view.pair;
  if (!view.virtual || grammar?.source !== source || !grammar.sectionBreak) return [];
  const { file, rules, sectionBreak } = grammar;
  const group = file.entries
    .filter((entry) => entry.kind === "rules")
    .find(({ lhs, alternatives }) =>
      covers(source.span(lhs.span.start, alternatives.at(-1)!.span.end), source, offset),
    );
  const hasUnion = file.entries.some((entry) => entry.kind === "code" && entry.role === "union");
  const compiled = group && !hasUnion && !rules.types.tagOf(group.lhs) && compile();
  const type = compiled && inferredType(group.lhs, view, compiled);
  if (!type) return [];
  const declaration = `%type <${type}> ${group.lhs.spelling}`;
  const lastType = file.entries.findLast(
    (entry) => entry.kind === "symbols" && entry.role === "type" && entry.span.start < sectionBreak.start,
  );
  const before = lastType?.kind === "symbols" ? lastType.span : sectionBreak;
  const lineEnd = view.texts.grammar!.text.includes("\r\n") ? "\r\n" : "\n";
  const edit = { range: rangeOf(source.span(before.start)), newText: declaration + lineEnd };
  return [{ title: `Write ${declaration}`, kind: "quickfix", edit: { changes: { [source.name]: [edit] } } }];
}
