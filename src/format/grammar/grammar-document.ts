/** A `.y` file. */
import type { SourceFile } from "../../source/source-file.js";
import { readGrammarFile } from "../../syntax/read-grammar.js";
import type { GrammarFile } from "../../syntax/tree.js";
import { printEpilogue } from "../blocks.js";
import { isIgnoreComment, readOrThrow, type Document, type FormattedPieces, type Piece } from "../document.js";
import type { Style } from "../style.js";
import { atomsOf, isComment, isName, type Atom } from "./atoms.js";
import { entriesOf, piecesOf, type Entry } from "./entries.js";
import { flow, printComments, type Setting } from "./flow.js";
import { printRule } from "./print-rule.js";

const C_TYPE = /^(?:int|double|float|long|char|unsigned|struct)\b|\*$|::/;

/** Under a `%union`, a tag is a member's name, which may be any. */
function hasTypesOfC({ entries }: GrammarFile): boolean {
  if (entries.some((entry) => entry.kind === "code" && entry.role === "union")) return false;
  return entries.some((entry) =>
    entry.kind === "symbols"
      ? entry.symbols.some(({ tag }) => tag && C_TYPE.test(tag.text))
      : entry.kind === "define" && entry.variable === "api.value.type" && C_TYPE.test(entry.value),
  );
}

function essenceOf({ kind, text, token }: Atom): string[] {
  if (kind === ";" || !token) return [];
  return [token && "code" in token ? kind : text];
}

function printEntry({ kind, atoms }: Entry, codeOf: Setting["codeOf"], style: Style): string {
  const { tabWidth, useTabs } = style;
  if (kind === "epilogue") return printEpilogue(atoms[0].text.slice(2), codeOf(atoms[0])?.code);
  if (kind === "rule") {
    // With spaces, a closing brace stands under the first symbol.
    const outer = useTabs ? tabWidth : tabWidth + ": ".length;
    return printRule(atoms, { style, codeOf, outer, inner: outer + tabWidth, isDeclaration: false });
  }
  const setting = { style, codeOf, outer: 0, inner: tabWidth, isDeclaration: true };
  return kind === "comments" ? printComments(atoms, 0, setting) : flow("", atoms, setting);
}

function print(
  source: SourceFile,
  entries: readonly Entry[],
  pieces: ReadonlyMap<Atom["token"], Piece>,
  formatted: FormattedPieces,
  style: Style,
): string {
  const codeOf: Setting["codeOf"] = ({ token }) => {
    const piece = pieces.get(token);
    const code = piece && formatted.get(piece);
    return code && { code, role: piece.role };
  };
  const texts = entries.map((entry, index) => {
    const previous = entries[index - 1] as Entry | undefined;
    const isIgnored = previous?.kind === "comments" && isIgnoreComment(previous.atoms.at(-1)!.text);
    if (!isIgnored) return printEntry(entry, codeOf, style);
    return source.text.slice(entry.atoms[0].start, entry.atoms.at(-1)!.end).replace(/\n$/, "");
  });
  const isLongRule = (index: number): boolean => entries[index]?.kind === "rule" && texts[index].includes("\n");
  const isApart = ({ kind, atoms }: Entry, index: number): boolean => {
    const before = entries[index - 1].kind;
    if (atoms[0].breaks > 1 || kind === "%%" || kind === "epilogue" || before === "%%") return true;
    // A rule of several lines stands apart, with the comments above it.
    return before !== "comments" && (isLongRule(index - 1) || isLongRule(kind === "comments" ? index + 1 : index));
  };
  return entries.map((entry, index) => `${index > 0 && isApart(entry, index) ? "\n" : ""}${texts[index]}\n`).join("");
}

export function readGrammarDocument(source: SourceFile): Document {
  const { tree, dialect } = readOrThrow(source, (keeps, diagnostics) => readGrammarFile(source, keeps, diagnostics));
  const atoms = atomsOf(source, dialect);
  const entries = entriesOf(atoms);
  const pieces = piecesOf(entries);
  const touching = atoms.filter(
    (atom, index) => atom.kind === "(" && isName(atoms[index - 1]) && atoms[index - 1].end === atom.start,
  );
  return {
    pieces: dialect === "foreign" || hasTypesOfC(tree) ? [] : [...pieces.values()],
    essence: [
      ...atoms.flatMap(essenceOf),
      ...atoms.filter(isComment).map(({ text }) => text),
      `${touching.length} uses of reusable rules`,
    ],
    print: (formatted, style) => print(source, entries, pieces, formatted, style),
  };
}
