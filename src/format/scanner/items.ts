/** The parts of a valid `.l` file in the order written, comments included. The reader has found where patterns end. */
import { ByteSpellings } from "../../scanner/byte-spellings.js";
import { LineReader } from "../../scanner/line-reader.js";
import { DEFINITION } from "../../scanner/read-definitions.js";
import { CONDITION_LIST, SCOPE_OPENING, SHARED_ACTION } from "../../scanner/read-rules.js";
import type { ScannerSpec } from "../../scanner/spec.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { textOf, type SourceFile } from "../../source/source-file.js";
import type { Dialect } from "../../syntax/embedded-code.js";
import type { Delimiters } from "../blocks.js";
import type { Piece } from "../document.js";

interface Content {
  readonly kind: "comment" | "directive" | "definition" | "block" | "indented" | "%%" | "scope" | "rule" | "epilogue";
  /** A name, a pattern with its conditions, or all of what has no parts. */
  readonly head: string;
  /** A definition's pattern, or code as written with its delimiters. */
  readonly body?: string;
  readonly piece?: Piece;
  readonly delimiters?: Delimiters;
}

export interface Item extends Content {
  /** As written. */
  readonly text: string;
  /** The white space before it. */
  readonly gap: string;
  /** The scopes around it. */
  readonly depth: number;
}

const PERCENT_BRACES: Delimiters = ["%{", "%}"];

/** A pattern may end in an escaped blank. */
function trimmed(line: string): string {
  const text = line.trimEnd();
  return text.endsWith("\\") ? line : text;
}

class ItemReader {
  readonly #reader: LineReader;
  readonly #patternEnds: ReadonlyMap<number, number>;
  #section: "definitions" | "rules" = "definitions";
  #depth = 0;

  constructor(source: SourceFile, spec: ScannerSpec, dialect: Dialect) {
    this.#reader = new LineReader(source, dialect, new Diagnostics(), new ByteSpellings(), false);
    this.#patternEnds = new Map([...spec.rules, ...spec.endRules].map(({ span }) => [span.start, span.end]));
  }

  run(): Item[] {
    const reader = this.#reader;
    const items: Item[] = [];
    let end = 0;
    for (;;) {
      reader.take(/(?:[ \t]*\n)+/y);
      const isIndented = reader.take(/[ \t]+/y) !== null;
      if (reader.isAtEnd) return items;
      const start = reader.at;
      const depth = this.#depth;
      const content = this.#section === "definitions" ? this.#definition(isIndented) : this.#rule(isIndented);
      const written = this.#since(start);
      const text = written.slice(0, Math.max(trimmed(written).length, content.head.length)).replace(/\n+$/, "");
      items.push({ ...content, text, gap: reader.source.text.slice(end, start), depth: Math.min(depth, this.#depth) });
      end = start + text.length;
    }
  }

  #since(start: number): string {
    return this.#reader.source.text.slice(start, this.#reader.at);
  }

  #block(role: Piece["role"]): Omit<Content, "head"> | undefined {
    const reader = this.#reader;
    const start = reader.at;
    if (!reader.accept("%{")) return undefined;
    const code = reader.code("%}");
    return { kind: "block", body: this.#since(start), piece: { role, code }, delimiters: PERCENT_BRACES };
  }

  #indented(role: Piece["role"]): Content {
    const code = this.#reader.indentedCode();
    return { kind: "indented", head: "", piece: { role, code } };
  }

  #definition(isIndented: boolean): Content {
    const reader = this.#reader;
    const start = reader.at;
    if (isIndented) return this.#indented("module");
    if (reader.accept("%%")) {
      this.#section = "rules";
      return { kind: "%%", head: "%%" };
    }
    if (reader.comment()) return { kind: "comment", head: this.#since(start).trimEnd() };
    const block = this.#block("module");
    if (block) return { ...block, head: "" };
    if (reader.take(/%top\s*\{/iy)) {
      const piece = { role: "module", code: reader.code("}") } as const;
      return { kind: "block", head: "", body: this.#since(start), piece, delimiters: ["%top{", "}"] };
    }
    const name = reader.take(DEFINITION)?.[1];
    const rest = textOf(reader.restOfLine());
    if (name !== undefined) return { kind: "definition", head: name, body: trimmed(rest) };
    return {
      kind: "directive",
      head: rest.trimEnd().replace(/("[^"]*"|\/[*/].*)|[ \t]+/g, (_, kept?: string) => kept ?? " "),
    };
  }

  #rule(isIndented: boolean): Content {
    const reader = this.#reader;
    const start = reader.at;
    if (reader.take(/(?<=\n)%%/y)) {
      const code = reader.code("file");
      return { kind: "epilogue", head: "", body: textOf(code.span), piece: { role: "module", code } };
    }
    if (reader.comment()) return { kind: "comment", head: this.#since(start).trimEnd() };
    const block = this.#block("scanner body");
    if (block) return { ...block, head: "" };
    if (this.#depth > 0 && reader.take(/\}(?=\s|\/[*/]|$)/y)) {
      this.#depth--;
      return { kind: "scope", head: "}" };
    }
    if (isIndented && this.#depth === 0) return this.#indented("scanner body");
    const conditions = reader.take(CONDITION_LIST)?.[0];
    if (conditions && reader.take(SCOPE_OPENING)) {
      this.#depth++;
      return { kind: "scope", head: `${conditions}{` };
    }
    reader.take(/[ \t]+/y);
    reader.at = this.#patternEnds.get(reader.at)!;
    const head = this.#since(start);
    reader.take(/[ \t]+/y);
    const shared = reader.take(SHARED_ACTION)?.[0];
    if (shared) return { kind: "rule", head, body: shared.trimEnd() };
    const action = this.#block("scanner body");
    if (action) return { ...action, kind: "rule", head };
    const code = reader.code("line");
    return { kind: "rule", head, body: trimmed(textOf(code.span)), piece: { role: "line", code } };
  }
}

export function itemsOf(source: SourceFile, spec: ScannerSpec, dialect: Dialect): Item[] {
  return new ItemReader(source, spec, dialect).run();
}
