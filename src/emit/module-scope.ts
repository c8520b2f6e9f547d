/** The user's code that stands at the top level of the module, and the names that it declares there. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import type { GrammarFile } from "../syntax/tree.js";
import { typescript } from "./compiler.js";
import { parseCode, type ParsedCode } from "./parse-code.js";
import { declaredBy } from "./scopes.js";

/** In the order of the module. */
export type Placement = "top" | "requires" | "prologue" | "provides" | "code" | "epilogue";

export interface CodeBlock {
  readonly placement: Placement;
  readonly parsed: ParsedCode;
}

export interface Declared {
  readonly statement: ts.Statement;
  readonly identifier: ts.Identifier;
  readonly block: CodeBlock;
  readonly span: Span;
}

const QUALIFIERS: ReadonlyMap<string, Placement> = new Map([
  ["top", "top"],
  ["imports", "top"],
  ["requires", "requires"],
  ["provides", "provides"],
]);

function exportedBy(statement: ts.Statement): ts.Node[] {
  const api = typescript();
  if (api.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    return !clause ? [] : api.isNamedExports(clause) ? clause.elements.map(({ name }) => name) : [clause.name];
  }
  const modifiers =
    (api.canHaveModifiers(statement) ? api.getModifiers(statement) : undefined)?.map(({ kind }) => kind) ?? [];
  return modifiers.includes(api.SyntaxKind.ExportKeyword) && !modifiers.includes(api.SyntaxKind.DefaultKeyword)
    ? declaredBy(statement)
    : [];
}

export class ModuleScope {
  readonly blocks: CodeBlock[] = [];
  readonly declared = new Map<string, Declared>();
  readonly exported = new Map<string, Span>();
  readonly #diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  addGrammar(file: GrammarFile): void {
    for (const entry of file.entries) {
      if (entry.kind !== "code") continue;
      const { role, qualifier, code } = entry;
      const placement = role === "code" && qualifier ? QUALIFIERS.get(qualifier.name) : role;
      if (placement === undefined) {
        const help = didYouMean(qualifier!.name, QUALIFIERS.keys()) ?? "use `top`, `requires`, `provides` or none";
        this.#diagnostics.error(qualifier!.span, `\`%code ${qualifier!.name}\` has no place in a TypeScript module`, {
          help,
        });
      } else if (role === "code" || role === "prologue") {
        this.add(placement as Placement, code.span);
      }
    }
    if (file.epilogue) this.add("epilogue", file.epilogue.span);
  }

  add(placement: Placement, span: Span): void {
    const parsed = parseCode(span, "module", [], this.#diagnostics);
    if (!parsed) return;
    const block = { placement, parsed };
    this.blocks.push(block);
    for (const statement of parsed.file.statements) {
      for (const identifier of declaredBy(statement)) {
        this.declared.set(identifier.text, { statement, identifier, block, span: parsed.spanOf(identifier) });
      }
      for (const name of exportedBy(statement)) this.exported.set(name.getText(), parsed.spanOf(name));
    }
  }
}
