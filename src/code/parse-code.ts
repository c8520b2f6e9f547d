/** Parses one piece of the user's code with the TypeScript compiler, and reports its syntax errors. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import { helpForLookalike } from "../source/lookalikes.js";
import type { Span } from "../source/source-file.js";
import { syntaxErrorOf, typescript, withinStack } from "../support/compiler.js";
import { looksForeign } from "../syntax/foreign-code.js";
import { maskSigils } from "../syntax/mask-sigils.js";
import { reportStrayJumps, warnOfOwnerlessNames } from "./escapes.js";
import { forEachReference } from "./scopes.js";

/** What each kind of code needs around it to be a whole file. */
const FRAMES = {
  module: ["", "\nexport {};"],
  body: ["function yy() {", "\n}"],
  "scanner body": ["function yy() {", "\n}"],
  expression: ["function yy() { void (", "\n); }"],
  type: ["type yy = ", "\n;"],
  members: ["type yy = {", "\n};"],
  parameters: ["function yy(", "\n) {}"],
} as const;

export type CodeKind = keyof typeof FRAMES;

/** A use of a name that the code does not declare inside a block or function. */
export interface NameUse {
  readonly name: string;
  readonly node: ts.Identifier;
  readonly span: Span;
  readonly isType: boolean;
  readonly hasTypeArguments?: boolean;
}

export interface ParsedCode {
  readonly span: Span;
  readonly file: ts.SourceFile;
  readonly uses: readonly NameUse[];
  spanOf(node: ts.Node): Span;
}

/** Thrown on the first code in another language, after which nothing else is worth saying. */
export class ForeignCode extends Error {
  readonly evidence: Span;

  constructor(evidence: Span) {
    super("code in another language");
    this.evidence = evidence;
  }
}

function isInType({ parent }: ts.Identifier): boolean {
  const api = typescript();
  if (api.isExpressionWithTypeArguments(parent) && api.isHeritageClause(parent.parent)) {
    return parent.parent.token === api.SyntaxKind.ImplementsKeyword || api.isInterfaceDeclaration(parent.parent.parent);
  }
  return api.isTypeReferenceNode(parent);
}

function reportSyntaxError(at: Span, code: Span, message: string, diagnostics: Diagnostics): undefined {
  const { source } = at;
  const line = source.lineSpan(source.lineOf(at.start));
  if (looksForeign(source.text.slice(Math.max(line.start, code.start), Math.min(line.end, code.end))))
    throw new ForeignCode(at);
  return diagnostics.error(at, `this is not valid TypeScript: ${message}`, {
    help: helpForLookalike(source.text[at.start]),
  });
}

function parseFramed(
  span: Span,
  kind: CodeKind,
  sigils: readonly Span[],
  diagnostics: Diagnostics,
): ParsedCode | undefined {
  const api = typescript();
  const [before, after] = FRAMES[kind];
  const options = { languageVersion: api.ScriptTarget.Latest, jsDocParsingMode: api.JSDocParsingMode.ParseNone };
  const file = api.createSourceFile("code.ts", before + maskSigils(span, sigils) + after, options, true);
  const offsetOf = (position: number): number =>
    Math.max(span.start, Math.min(span.end, span.start + position - before.length));
  const spanOf = (node: ts.Node): Span => span.source.span(offsetOf(node.getStart(file)), offsetOf(node.end));

  const problem = syntaxErrorOf(file);
  if (problem) {
    const at = span.source.span(offsetOf(problem.start), offsetOf(problem.end));
    return reportSyntaxError(at, span, problem.message, diagnostics);
  }
  if (kind !== "module" && file.statements.length > 1)
    return reportSyntaxError(spanOf(file.statements[1]), span, "unexpected text", diagnostics);

  const uses: NameUse[] = [];
  forEachReference(file, (node, declarations) => {
    if (declarations.length > 0) return;
    const hasTypeArguments = (node.parent as ts.NodeWithTypeArguments).typeArguments !== undefined;
    uses.push({ name: node.text, node, span: spanOf(node), isType: isInType(node), hasTypeArguments });
  });
  const frame = kind === "module" ? undefined : (file.statements[0] as ts.FunctionDeclaration);
  if (kind.endsWith("body")) reportStrayJumps(frame!.body!, kind === "scanner body", spanOf, diagnostics);
  if (/\barguments\b|\bnew\s*\./.test(file.text)) warnOfOwnerlessNames(file, frame, spanOf, diagnostics);
  return { span, file, uses, spanOf };
}

/** `sigils` are the references and bare `BEGIN`s in the code. Gives nothing after reporting an error. */
export function parseCode(
  span: Span,
  kind: CodeKind,
  sigils: readonly Span[],
  diagnostics: Diagnostics,
): ParsedCode | undefined {
  const done = withinStack(() => ({ parsed: parseFramed(span, kind, sigils, diagnostics) }));
  return done ? done.parsed : diagnostics.error(span, "this code is nested too deeply for the TypeScript compiler");
}
