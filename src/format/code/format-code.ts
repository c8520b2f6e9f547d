/** Has Prettier format the TypeScript in a file, in a form that can be laid out at any margin. */
import type { Doc, Options } from "prettier";
import { builders, printer } from "prettier/doc";
import { statementsOfBody } from "../../code/code-facts.js";
import type { ParsedCode } from "../../code/parse-code.js";
import { textOf, type Span } from "../../source/source-file.js";
import { typescript } from "../../support/compiler.js";
import type { FormattedCode, FormattedPieces, Piece } from "../document.js";
import { marginOf, type Style } from "../style.js";
import { mask, type Masked } from "./masks.js";
import { parsePieces } from "./parse-pieces.js";

/** Rejects for code that Prettier cannot read. */
export type ToDoc = (code: string, options: Options) => Promise<Doc>;

type Part = Pick<FormattedCode, "isBraced" | "remark"> & { readonly span: Span };

/** The statements of a scanner's action, without its braces and the comments that follow. */
function statementsIn(parsed: ParsedCode): Part | undefined {
  const api = typescript();
  const { source, start, end } = parsed.span;
  const statements = statementsOfBody(parsed).filter((statement) => !api.isEmptyStatement(statement));
  if (statements.length === 0) return undefined;
  const last = parsed.spanOf(statements.at(-1)!);
  const remark = source.text
    .slice(last.end, end)
    .replace(/^[\s;]+/, "")
    .trimEnd();
  if (statements.length > 1 || !api.isBlock(statements[0])) return { span: source.span(start, last.end), remark };
  return last.start === start ? { span: source.span(start + 1, last.end - 1), isBraced: true, remark } : undefined;
}

export class CodeFormatter {
  readonly #toDoc: ToDoc;
  readonly #style: Style;
  readonly #semi: boolean;
  /** Grammars repeat their actions, and a second pass meets most of them again. */
  readonly #done = new Map<string, FormattedCode | undefined>();

  constructor(toDoc: ToDoc, style: Style, semi: boolean) {
    this.#toDoc = toDoc;
    this.#style = style;
    this.#semi = semi;
  }

  async formatAll(pieces: readonly Piece[]): Promise<FormattedPieces> {
    const formatted = new Map<Piece, FormattedCode>();
    for (const [piece, parsed] of parsePieces(pieces)) {
      const key = `${piece.role}:${textOf(piece.code.span)}`;
      // Prettier refuses a little that the compiler's parser lets pass.
      if (!this.#done.has(key)) this.#done.set(key, await this.#format(piece, parsed).catch(() => undefined));
      const code = this.#done.get(key);
      if (code) formatted.set(piece, code);
    }
    return formatted;
  }

  async #format(piece: Piece, parsed: ParsedCode): Promise<FormattedCode | undefined> {
    const part = piece.role === "line" ? statementsIn(parsed) : { span: piece.code.span };
    const masked = part && mask(piece, parsed, part.span);
    if (!masked) return undefined;
    if (piece.role === "members") return this.#members(masked);
    if (piece.role === "parameters") return this.#framed(masked, "function f(", ") {}");
    if (piece.role === "predicate") return this.#framed(masked, "if (", ") {\n}");
    const doc = await this.#toDoc(masked.text, {});
    return {
      ...part,
      flat: piece.role === "module" ? undefined : await this.#flat(masked, doc),
      indented: (columns) => masked.unmask(this.#print(doc, columns)),
    };
  }

  #print(doc: Doc, columns: number, printWidth: number = this.#style.printWidth): string {
    const { tabWidth, useTabs } = this.#style;
    const lines = [builders.hardline, doc];
    const placed = tabWidth > 0 ? builders.addAlignmentToDoc(lines, columns, tabWidth) : builders.align(columns, lines);
    const text = printer.printDocToString(placed, { printWidth, tabWidth, useTabs }).formatted.slice(1);
    return text.trim() === "" ? "" : text;
  }

  #unbroken(doc: Doc): string {
    return this.#print(doc, 0, Number.MAX_SAFE_INTEGER);
  }

  /** Several statements share a line only if none has a block, and the author began them on the line of the `{`. */
  async #flat(masked: Masked, doc: Doc): Promise<string | undefined> {
    if (masked.needsLines) return undefined;
    const lines = this.#unbroken(doc).split("\n");
    if (lines.length > 1 && (/^[ \t]*\n/.test(masked.text) || lines.some((line) => !/^[^\s}]/.test(line))))
      return undefined;
    const last = lines.pop()!.replace(/^;/, "");
    const closed =
      this.#semi || lines.length === 0
        ? lines
        : this.#unbroken(await this.#toDoc(masked.text, { semi: true }))
            .split("\n")
            .slice(0, -1);
    return masked.unmask([...closed, last].join(" "));
  }

  /** For what is no statement, and short as a rule. */
  async #framed(masked: Masked, before: string, after: string): Promise<FormattedCode | undefined> {
    if (masked.needsLines || masked.text.includes("/*")) return undefined;
    const text = this.#unbroken(await this.#toDoc(before + masked.text + after, {}));
    const flat = masked.unmask(text.slice(before.length, text.lastIndexOf(")")));
    return flat.includes("\n") ? undefined : { flat, indented: (columns) => marginOf(columns, this.#style) + flat };
  }

  /** A `%union` stands in the first column, so its members always have the margin that Prettier gives them. */
  async #members(masked: Masked): Promise<FormattedCode | undefined> {
    const text = this.#print(await this.#toDoc(`type U = {${masked.text}};`, {}), 0);
    const [, flat, lines] = /^type U = \{(?: (.*) |\n([^]*)\n)\};?$/.exec(text) ?? [];
    if (flat === undefined && lines === undefined) return undefined;
    return { flat, indented: (columns) => lines ?? marginOf(columns, this.#style) + flat };
  }
}
