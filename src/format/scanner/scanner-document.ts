/** A `.l` file. Its syntax goes by lines: an action begins on its pattern's line, and what is indented is code. */
import { readScannerFile } from "../../scanner/read-scanner.js";
import type { SourceFile } from "../../source/source-file.js";
import { asBlock, onOneLine, printEpilogue } from "../blocks.js";
import { isIgnoreComment, readOrThrow, type Document, type FormattedCode, type FormattedPieces } from "../document.js";
import { columnFor, fitsColumn, GAP, marginOf, padTo, REACH, widthOf, type Row, type Style } from "../style.js";
import { itemsOf, type Item } from "./items.js";

/** An item's text, cut where the column begins if it has a part there. */
interface Line {
  readonly left: string;
  readonly right?: string;
  /** The width that `right` needs. What cannot be made narrower needs none. */
  readonly needs?: number;
}

const LEAST_REACH = 8;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

function ruleLine({ head, body, depth, delimiters }: Item, code: FormattedCode | undefined, style: Style): Line {
  const { printWidth, tabWidth } = style;
  const left = marginOf(depth * tabWidth, style) + head;
  if (!code && body && /^%?\{[ \t]*\n/.test(body)) return { left: `${left} ${body}` };
  if (!code) return body ? { left, right: body } : { left };
  const braces = delimiters ?? ["{", "}"];
  const isBare = !delimiters && !code.isBraced;
  const remark = code.remark ? ` ${code.remark}` : "";
  if (code.flat !== undefined) {
    const flat = isBare ? code.flat : onOneLine(code.flat, braces);
    const needs = widthOf(flat, style);
    // Where the pattern is what fills the line, braces would not help.
    if (widthOf(left, style) + GAP + needs <= printWidth || needs <= printWidth / 4)
      return { left, right: flat + remark, needs };
  }
  return { left: `${left} ${asBlock(code, braces, (depth + 1) * tabWidth, depth * tabWidth, style)}${remark}` };
}

function lineOf(item: Item, code: FormattedCode | undefined, style: Style): Line {
  const { kind, head, body, text, gap, depth } = item;
  const written = gap.slice(gap.lastIndexOf("\n") + 1);
  // Without a margin, code would be read as a pattern, and so would a comment by flex.
  const least = written === "" ? 0 : Math.max(1, style.tabWidth);
  const columns = depth * style.tabWidth;
  switch (kind) {
    case "rule":
      return ruleLine(item, code, style);
    case "definition":
      return { left: head, right: body };
    case "epilogue":
      return { left: printEpilogue(body!, code) };
    case "block":
      return { left: code ? asBlock(code, item.delimiters!, 0, 0, style) : body! };
    case "indented":
      return { left: (code && text.replace(COMMENT, "").trim() !== "" && code.indented(least)) || written + text };
    case "comment":
      return { left: (text.includes("\n") ? written : marginOf(Math.max(columns, least), style)) + head };
    default:
      return { left: marginOf(columns, style) + head };
  }
}

function lineEndsIn(gap: string): number {
  return gap.split("\n").length - 1;
}

function splitBefore(indexes: readonly number[], isFirst: (index: number) => boolean): number[][] {
  const runs: number[][] = [[]];
  for (const index of indexes) {
    if (isFirst(index)) runs.push([]);
    runs.at(-1)!.push(index);
  }
  return runs;
}

/** Lines share a column up to a `%%` or a scope's brace. A paragraph that does not suit it has its own. */
function aligned(items: readonly Item[], lines: readonly Line[], style: Style): string[] {
  const rowOf = ({ left, needs }: Line): Row => [widthOf(left, style), needs ?? 0];
  const rowsOf = (indexes: readonly number[]): Row[] =>
    indexes.map((index) => lines[index]).flatMap((line) => (line.right === undefined ? [] : [rowOf(line)]));
  // One long pattern should not push a whole list of keywords to the right.
  const columnOf = (rows: Row[]): number => columnFor(rows, style, Math.max(LEAST_REACH, REACH - 2 * rows.length));
  return splitBefore([...items.keys()], (index) => ["scope", "%%"].includes(items[index].kind)).flatMap((run) => {
    const shared = columnOf(rowsOf(run));
    return splitBefore(run, (index) => lineEndsIn(items[index].gap) > 1).flatMap((paragraph) => {
      const rows = rowsOf(paragraph);
      const column = rows.every((row) => fitsColumn(row, shared, style)) ? shared : columnOf(rows);
      return paragraph.map((index) => {
        const { left, right } = lines[index];
        if (right === undefined) return left;
        return padTo(left, fitsColumn(rowOf(lines[index]), column, style) ? column : 0, style) + right;
      });
    });
  });
}

function print(items: readonly Item[], formatted: FormattedPieces, style: Style): string {
  /** What follows a comment or a closing delimiter on its line. */
  const isSequel = ({ kind, gap }: Item, index: number): boolean =>
    index > 0 && !gap.includes("\n") && (kind === "comment" || kind === "indented");
  const lines = items.map((item, index): Line => {
    if (isSequel(item, index)) return { left: (item.gap === "" ? "" : " ") + item.text };
    if (index > 0 && isIgnoreComment(items[index - 1].text))
      return { left: item.gap.slice(item.gap.lastIndexOf("\n") + 1) + item.text };
    return lineOf(item, item.piece && formatted.get(item.piece), style);
  });
  let result = "";
  let followsMark = false;
  for (const [index, text] of aligned(items, lines, style).entries()) {
    const { kind, gap } = items[index];
    if (index > 0 && !isSequel(items[index], index)) {
      result += lineEndsIn(gap) > 1 || followsMark || kind === "%%" || kind === "epilogue" ? "\n\n" : "\n";
      followsMark = false;
    }
    followsMark ||= kind === "%%";
    result += text;
  }
  return `${result}\n`;
}

function essenceOf({ kind, head, body, piece }: Item): string[] {
  return [kind, head, piece ? "" : (body ?? "")];
}

export function readScannerDocument(source: SourceFile): Document {
  const { tree, dialect } = readOrThrow(source, (keeps, diagnostics) => readScannerFile(source, keeps, diagnostics));
  const items = itemsOf(source, tree, dialect);
  return {
    pieces: dialect === "foreign" ? [] : items.flatMap(({ piece }) => piece ?? []),
    essence: items.flatMap(essenceOf),
    print: (formatted, style) => print(items, formatted, style),
  };
}
