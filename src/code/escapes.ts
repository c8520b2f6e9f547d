/** Finds code that would reach out of its braces, to a loop, label or function of the generated module. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf, type Span } from "../source/source-file.js";
import { typescript } from "../support/compiler.js";
import { ownStatements, targetOf } from "./own-statements.js";

type SpanOf = (node: ts.Node) => Span;

/** A plain `break` leaves any action. A plain `continue` leaves a scanner's, and one that has such a `break`. */
export function reportStrayJumps(body: ts.Node, mayContinue: boolean, spanOf: SpanOf, diagnostics: Diagnostics): void {
  const api = typescript();
  const strays = ownStatements(body, api.isBreakOrContinueStatement).filter((jump) => !targetOf(jump));
  const breaksOut = strays.some(api.isBreakStatement);
  for (const jump of strays) {
    if (jump.label) {
      const label = spanOf(jump.label);
      diagnostics.error(label, `no statement around this one has the label \`${textOf(label)}\``);
    } else if (api.isContinueStatement(jump) && !mayContinue) {
      const [message, help] = ["this `continue` is in no loop", "`break` leaves the action"];
      if (breaksOut) diagnostics.warn("other", spanOf(jump), `${message}, so it acts as \`break\``, { help });
      else diagnostics.error(spanOf(jump), message, { help });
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
