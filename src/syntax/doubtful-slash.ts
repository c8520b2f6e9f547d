/** After `}`, `>` and a few other tokens, only the syntax of all that comes before tells what a `/` is. */
import type { ts } from "ts-morph";
import type { Span } from "../source/source-file.js";
import { typescript, withinStack } from "../support/compiler.js";
import { maskSigils } from "./mask-sigils.js";

/** Asks the compiler whether a `/` after this code opens a regular expression. */
export function opensRegex(before: Span, sigils: readonly Span[]): boolean {
  const api = typescript();
  const head = `function yy() {${maskSigils(before, sigils)}`;
  const holdsSlash = (node: ts.Node): ts.Node | undefined =>
    node.pos <= head.length && head.length < node.end ? node : undefined;
  let node: ts.Node | undefined = withinStack(() =>
    api.createSourceFile("code.ts", `${head}/x/ `, api.ScriptTarget.Latest),
  );
  while (node && !api.isRegularExpressionLiteral(node)) node = api.forEachChild(node, holdsSlash);
  return node !== undefined;
}
