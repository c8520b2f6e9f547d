/** Finds code that would reach out of its braces, to a loop, label or function of the generated module. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf, type Span } from "../source/source-file.js";
import { typescript } from "../support/compiler.js";
import { ownStatements, targetOf } from "./own-statements.js";

type SpanOf = (node: ts.Node) => Span;

/** A plain `break` leaves any action, and a plain `continue` a scanner's. */
export function reportStrayJumps(body: ts.Node, mayContinue: boolean, spanOf: SpanOf, diagnostics: Diagnostics): void {
  const api = typescript();
  for (const jump of ownStatements(body, api.isBreakOrContinueStatement)) {
    if (targetOf(jump)) continue;
    if (jump.label) {
      const label = spanOf(jump.label);
      diagnostics.error(label, `no statement around this one has the label \`${textOf(label)}\``);
    } else if (api.isContinueStatement(jump) && !mayContinue) {
      diagnostics.error(spanOf(jump), "this `continue` is in no loop", { help: "`break` leaves the action" });
    }
  }
}

/** `frame` is the function that was put around the code to parse it, if one was. */
export function warnOfOwnerlessNames(
  root: ts.Node,
  frame: ts.Node | undefined,
  spanOf: SpanOf,
  diagnostics: Diagnostics,
): void {
  const api = typescript();
  const visit = (node: ts.Node): void => {
    const isOwner = (api.isFunctionLike(node) && !api.isArrowFunction(node)) || api.isClassLike(node);
    if (isOwner && node !== frame) return;
    const isArguments =
      api.isIdentifier(node) && node.text === "arguments" && (node.parent as ts.NamedDeclaration).name !== node;
    const isTarget = frame && api.isMetaProperty(node) && node.keywordToken === api.SyntaxKind.NewKeyword;
    if (isArguments || isTarget)
      diagnostics.warn("other", spanOf(node), `\`${node.getText()}\` means nothing outside a function of your own`);
    api.forEachChild(node, visit);
  };
  visit(root);
}
