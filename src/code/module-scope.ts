/** The user's code that stands at the top level of the module, and the names that it declares there. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import type { Edit } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import type { Code, GrammarFile } from "../syntax/tree.js";
import type { Placement } from "./model.js";
import { parseCode, type ParsedCode } from "./parse-code.js";
import { declaredAtTop, declaredBy } from "./scopes.js";

export interface CodeBlock {
  readonly placement: Placement;
  readonly parsed: ParsedCode;
  /** Takes out the imports that the other source file has too. */
  readonly removals: Edit[];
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

/** The module and the name that an import takes. */
function importedBy({ statement, identifier: { parent } }: Declared): string | undefined {
  const api = typescript();
  if (!api.isImportDeclaration(statement)) return undefined;
  const name = api.isImportSpecifier(parent) ? (parent.propertyName ?? parent.name).text : String(parent.kind);
  return `${(statement.moduleSpecifier as ts.StringLiteral).text} ${name}`;
}

function isOnlyType({ statement, identifier }: Declared): boolean {
  const api = typescript();
  return (
    api.isInterfaceDeclaration(statement) ||
    api.isTypeAliasDeclaration(statement) ||
    api.isTypeOnlyImportDeclaration(identifier.parent)
  );
}

export class ModuleScope {
  readonly blocks: CodeBlock[] = [];
  readonly declared = new Map<string, Declared>();
  /** Those of them that are more than types. */
  readonly values = new Map<string, Declared>();
  readonly exported = new Map<string, Span>();
  readonly #nestedVars = new Set<Declared>();
  readonly #diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  /** `BEGIN name` is a syntax error without a scanner. */
  addGrammar(file: GrammarFile, hasScanner: boolean): void {
    const add = (placement: Placement, code: Code): void =>
      this.add(placement, hasScanner ? code : { ...code, bareBegins: [] });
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
        add(placement as Placement, code);
      }
    }
    if (file.epilogue) add("epilogue", file.epilogue);
  }

  add(placement: Placement, { span, bareBegins }: Code): void {
    const parsed = parseCode(span, "module", bareBegins, this.#diagnostics);
    if (!parsed) return;
    const block = { placement, parsed, removals: [] };
    this.blocks.push(block);
    for (const statement of parsed.file.statements) {
      const all = declaredBy(statement).map((identifier) => ({
        statement,
        identifier,
        block,
        span: parsed.spanOf(identifier),
      }));
      const repeated = all.filter((each) => this.#isInOtherFile(each));
      for (const declared of all.filter((each) => !repeated.includes(each))) {
        this.declared.set(declared.identifier.text, declared);
        if (!isOnlyType(declared)) this.values.set(declared.identifier.text, declared);
      }
      this.#dropRepeated(repeated, repeated.length === all.length);
      // Both files may have a `var` of one name inside a statement, as in `for (var i`.
      for (const identifier of declaredAtTop(statement).filter(({ text }) => !this.declared.has(text))) {
        const declared = { statement, identifier, block, span: parsed.spanOf(identifier) };
        for (const names of [this.declared, this.values]) names.set(identifier.text, declared);
        this.#nestedVars.add(declared);
      }
      for (const name of exportedBy(statement)) this.exported.set(name.getText(), parsed.spanOf(name));
    }
  }

  #isInOtherFile({ identifier, span }: Declared): boolean {
    const earlier = this.declared.get(identifier.text);
    return earlier !== undefined && earlier.span.source !== span.source && !this.#nestedVars.has(earlier);
  }

  /** A grammar and its scanner are written as two files, but share one module. */
  #dropRepeated(repeated: readonly Declared[], isWholeStatement: boolean): void {
    const { isImportSpecifier, isTypeOnlyImportDeclaration } = typescript();
    for (const declared of repeated) {
      const { identifier, statement, block, span } = declared;
      const earlier = this.declared.get(identifier.text)!;
      const isEnough =
        !isTypeOnlyImportDeclaration(earlier.identifier.parent) || isTypeOnlyImportDeclaration(identifier.parent);
      const isSameImport =
        importedBy(declared) !== undefined && importedBy(declared) === importedBy(earlier) && isEnough;
      if (!isSameImport || !(isWholeStatement || isImportSpecifier(identifier.parent))) {
        this.#diagnostics.error(span, `the grammar declares \`${identifier.text}\` too`, {
          notes: [[earlier.span, "it is declared here"]],
          help: "the two files share one module, so one declaration serves both",
        });
      } else if (!isWholeStatement || declared === repeated[0]) {
        const { start, end, source } = block.parsed.spanOf(isWholeStatement ? statement : identifier.parent);
        block.removals.push({
          start,
          end: end + (/^\s*,/.exec(source.text.slice(end, end + 80))?.[0].length ?? 0),
          replacement: "",
        });
      }
    }
  }
}
