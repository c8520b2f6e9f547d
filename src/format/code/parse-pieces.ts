/** Tells TypeScript from other languages, which is settled for a whole file: `$$ = 'a';` is C as well. */
import { ForeignCode, parseCode, type CodeKind, type ParsedCode } from "../../code/parse-code.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { textOf, type Span } from "../../source/source-file.js";
import type { Piece } from "../document.js";

const KINDS: Record<Piece["role"], CodeKind> = {
  module: "module",
  action: "body",
  predicate: "expression",
  members: "members",
  parameters: "parameters",
  "scanner body": "scanner body",
  line: "scanner body",
};

const C_LIBRARY = /^(?:f?printf|puts|putchar|[mc]alloc|free|sizeof|ato[fil]|str(?:dup|len|cmp|cpy|tod|tol))$/;

/** Only a grammar's actions have references. Elsewhere `@name` is a decorator. */
export function referencesOf({ role, code }: Piece): Span[] {
  return role === "action" || role === "predicate" ? code.references.map(({ span }) => span) : [];
}

/** The pieces that are valid TypeScript, or none if any shows another language. */
export function parsePieces(pieces: readonly Piece[]): Map<Piece, ParsedCode> {
  const parsed = new Map<Piece, ParsedCode>();
  const modules = pieces.flatMap(({ role, code }) => (role === "module" ? textOf(code.span) : [])).join("\n");
  for (const piece of pieces) {
    const { span, bareBegins } = piece.code;
    try {
      const code = parseCode(span, KINDS[piece.role], [...referencesOf(piece), ...bareBegins], new Diagnostics());
      if (code?.uses.some(({ name }) => C_LIBRARY.test(name) && !modules.includes(name))) return new Map();
      if (code) parsed.set(piece, code);
    } catch (error) {
      if (error instanceof ForeignCode) return new Map();
      throw error;
    }
  }
  return parsed;
}
