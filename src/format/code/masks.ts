/** Hides from Prettier what it could not read or must not respell, behind names of the same width. */
import type { ts } from "ts-morph";
import type { ParsedCode } from "../../code/parse-code.js";
import { PLAIN_IDENTIFIER } from "../../source/literals.js";
import { textOf, type Span } from "../../source/source-file.js";
import { displayWidth } from "../../source/width.js";
import { typescript } from "../../support/compiler.js";
import type { Piece } from "../document.js";
import { referencesOf } from "./parse-pieces.js";

export interface Masked {
  readonly text: string;
  /** Whether it has a `//` comment, or a literal or comment of several lines. */
  readonly needsLines: boolean;
  unmask(formatted: string): string;
}

/** Canadian syllabics: letters to TypeScript, one column wide, and many. */
const FIRST_LETTER = 0x1401;
const LAST_LETTER = 0x166c;
const MASK = /([\u1401-\u166c])\1*/g;
const WORD = /[\p{ID_Continue}$]/u;
/** With its `@` hidden, it would be read as a statement. */
const DECORATOR = /^\s*@[A-Za-z_].*\s+(?:abstract\s+)?class\b/m;

function nodesOf(file: ts.SourceFile): ts.Node[] {
  const nodes: ts.Node[] = [file];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** Whether a scanner hands this on as a token, which is spelt as in the grammar. */
function isToken(node: ts.Node): boolean {
  const api = typescript();
  const { parent } = node;
  if (api.isParenthesizedExpression(parent) || (api.isConditionalExpression(parent) && parent.condition !== node))
    return isToken(parent);
  if (api.isCallExpression(parent)) return parent.arguments[0] === node && parent.expression.getText() === "yyemit";
  return api.isReturnStatement(parent) && api.findAncestor(parent, api.isFunctionLike)?.parent === node.getSourceFile();
}

/** Gives nothing if some `BEGIN name` is not a whole statement, where parentheses could change its reach. */
function beginsOf({ code }: Piece, parsed: ParsedCode, nodes: readonly ts.Node[]): Span[] | undefined {
  const api = typescript();
  const blanks = new Set(code.bareBegins.map(({ start }) => start));
  const begins = nodes
    .filter(api.isBinaryExpression)
    .filter((node) => blanks.has(parsed.spanOf(node.operatorToken).start) && api.isExpressionStatement(node.parent))
    .map((node) => parsed.spanOf(node));
  return begins.length === blanks.size ? begins : undefined;
}

function withReplaced(span: Span, parts: readonly Span[], replace: (part: Span) => string): string {
  let result = "";
  let at = span.start;
  for (const part of parts.toSorted((a, b) => a.start - b.start)) {
    if (part.start < at || part.end > span.end) continue;
    result += span.source.text.slice(at, part.start) + replace(part);
    at = part.end;
  }
  return result + span.source.text.slice(at, span.end);
}

/** Masks the part `span` of a piece. Gives nothing if that is not safe. */
export function mask(piece: Piece, parsed: ParsedCode, span: Span): Masked | undefined {
  const api = typescript();
  const nodes = nodesOf(parsed.file);
  const written = textOf(span);
  const references = referencesOf(piece).filter((reference) => !PLAIN_IDENTIFIER.test(textOf(reference)));
  const begins = beginsOf(piece, parsed, nodes);
  if (!begins || (references.length > 0 && DECORATOR.test(written))) return undefined;
  const isScanner = piece.role === "line" || piece.role === "scanner body";
  const tokens = isScanner ? nodes.filter((node) => api.isStringLiteral(node) && isToken(node)) : [];

  const hidden = new Map<string, string>();
  let next = FIRST_LETTER;
  const text = withReplaced(span, [...references, ...begins, ...tokens.map((node) => parsed.spanOf(node))], (part) => {
    const original = textOf(part).replace(/^BEGIN[ \t]+/, "BEGIN ");
    if (!hidden.has(original)) {
      while (written.includes(String.fromCharCode(next))) next++;
      hidden.set(original, String.fromCharCode(next++).repeat(displayWidth(original)));
    }
    const [before, after] = [part.start - 1, part.end].map((at) => (WORD.test(span.source.text[at] ?? "") ? " " : ""));
    return before + hidden.get(original)! + after;
  });
  if (next > LAST_LETTER) return undefined;

  const literals = nodes.filter((node) => api.isLiteralExpression(node) || api.isTemplateLiteralToken(node));
  const bare = withReplaced(
    span,
    literals.map((node) => parsed.spanOf(node)),
    (literal) => (textOf(literal).includes("\n") ? "//" : "0"),
  );
  const originals = new Map([...hidden].map(([original, name]) => [name, original]));
  return {
    text,
    needsLines: bare.includes("//") || /\/\*(?:(?!\*\/).)*\n/.test(bare),
    unmask: (formatted) => formatted.replace(MASK, (name) => originals.get(name) ?? name),
  };
}
