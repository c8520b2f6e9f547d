/** Parses one piece of the user's code with the TypeScript compiler, and reports its syntax errors. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import { PLAIN_IDENTIFIER } from "../source/literals.js";
import { textOf, type Span } from "../source/source-file.js";
import { typescript } from "../support/compiler.js";
import { looksForeign } from "../syntax/foreign-code.js";
import { forEachFreeName } from "./scopes.js";

/** What each kind of code needs around it to be a whole file. */
const FRAMES = {
  module: ["", "\nexport {};"],
  body: ["function yy() {", "\n}"],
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

/** Puts an identifier of the same length in place of each sigil that TypeScript could not read, and `=` in `BEGIN name`. */
function mask(span: Span, sigils: readonly Span[]): string {
  const { text } = span.source;
  let masked = "";
  let at = span.start;
  for (const sigil of sigils.toSorted((a, b) => a.start - b.start)) {
    if (PLAIN_IDENTIFIER.test(textOf(sigil))) continue;
    masked +=
      text.slice(at, sigil.start) + (textOf(sigil).trim() === "" ? "=" : "$".padEnd(sigil.end - sigil.start, "_"));
    at = sigil.end;
  }
  return masked + text.slice(at, span.end);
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
  return diagnostics.error(
    at,
    `this is not valid TypeScript: ${message.replace(/^[A-Z]/, (first) => first.toLowerCase()).replace(/\.$/, "")}`,
  );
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
  const file = api.createSourceFile("code.ts", before + mask(span, sigils) + after, options, true);
  const offsetOf = (position: number): number =>
    Math.max(span.start, Math.min(span.end, span.start + position - before.length));
  const spanOf = (node: ts.Node): Span => span.source.span(offsetOf(node.getStart(file)), offsetOf(node.end));

  // Later errors mostly follow from the first.
  const [problem] = (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
  if (problem) {
    const at = span.source.span(offsetOf(problem.start), offsetOf(problem.start + problem.length));
    return reportSyntaxError(at, span, api.flattenDiagnosticMessageText(problem.messageText, " "), diagnostics);
  }
  if (kind !== "module" && file.statements.length > 1)
    return reportSyntaxError(spanOf(file.statements[1]), span, "unexpected text", diagnostics);

  const uses: NameUse[] = [];
  forEachFreeName(file, (node) => uses.push({ name: node.text, node, span: spanOf(node), isType: isInType(node) }));
  return { span, file, uses, spanOf };
}

/** `sigils` are the references and bare `BEGIN`s in the code. Gives nothing after reporting an error. */
export function parseCode(
  span: Span,
  kind: CodeKind,
  sigils: readonly Span[],
  diagnostics: Diagnostics,
): ParsedCode | undefined {
  try {
    return parseFramed(span, kind, sigils, diagnostics);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return diagnostics.error(span, "this code is nested too deeply for the TypeScript compiler");
  }
}
