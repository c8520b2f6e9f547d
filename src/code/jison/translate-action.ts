/** Rewrites `$n`, `@n` and their kin in a Jison action. As in Jison it is done on the text, in strings too. */
import { textOf } from "../../source/source-file.js";
import { applyEdits, type Edit, type Piece, type Text } from "../../source/text.js";
import type { JisonSymbol } from "../../syntax/jison/model.js";

/** `e` and `e1` are the first `e`, `e2` the second. An alias takes the place of the name. */
function positionsByName(symbols: readonly JisonSymbol[]): Map<string, number> {
  const positions = new Map<string, number>();
  const counts = new Map<string, number>();
  symbols.forEach(({ name, alias = name }, index) => {
    const count = positions.has(alias) ? (counts.get(alias) ?? NaN) + 1 : 1;
    counts.set(alias, count);
    positions.set(`${alias}${count}`, index + 1);
    if (count === 1) positions.set(alias, index + 1);
  });
  return positions;
}

export function withOutcomes(code: string): string {
  return code.replaceAll("YYABORT", "return false").replaceAll("YYACCEPT", "return true");
}

function rewriter(symbols: readonly JisonSymbol[]): (code: string) => string {
  const positions = positionsByName(symbols);
  // An empty rule counts as one symbol long, so that its `$1` is the value before it.
  const length = Math.max(1, symbols.length);
  const slot = (position: string): string => {
    const depth = Number(position) - length;
    return `[$0${depth === 0 ? "" : depth}]`;
  };
  return (code) =>
    withOutcomes(
      code
        .replace(/([$@])([a-zA-Z]\w*)/g, (whole, sigil: string, name: string) =>
          positions.has(name) ? `${sigil}${positions.get(name)}` : whole,
        )
        .replace(/([^'"]|^)\$\$/g, (_, before: string) => `${before}this.$`)
        .replace(/@[0$]/g, () => "this._$")
        .replace(/\$(-?\d+)/g, (_, position: string) => `$$${slot(position)}`)
        .replace(/@(-?\d+)/g, (_, position: string) => `_$${slot(position)}`),
    );
}

/** No rewriting reaches across a blank or these marks, so doing it piece by piece gives exact positions. */
const WORD = /[^\s,;()[\]{}]+/g;

export function rewritePiece(piece: Piece, rewrite: (code: string) => string): Text {
  if (typeof piece === "string") return [rewrite(piece)];
  if ("text" in piece) return [{ ...piece, text: rewrite(piece.text) }];
  const edits: Edit[] = [];
  for (const { 0: word, index } of textOf(piece).matchAll(WORD)) {
    const replacement = /[$@]|YYA/.test(word) ? rewrite(word) : word;
    if (replacement !== word)
      edits.push({ start: piece.start + index, end: piece.start + index + word.length, replacement });
  }
  return applyEdits(piece, edits);
}

export function translateJisonAction(action: Text, symbols: readonly JisonSymbol[]): Text {
  const rewrite = rewriter(symbols);
  return action.flatMap((piece) => rewritePiece(piece, rewrite));
}
