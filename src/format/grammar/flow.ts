/** Sets atoms one after another, on as many lines as the width and their comments need. */
import { asBlock, onOneLine, type Delimiters } from "../blocks.js";
import type { FormattedCode, Piece } from "../document.js";
import { marginOf, widthOf, type Style } from "../style.js";
import { closesLine, isComment, isName, type Atom } from "./atoms.js";

export interface Setting {
  readonly style: Style;
  /** Gives nothing for what stays as written. */
  codeOf(atom: Atom): { readonly code: FormattedCode; readonly role: Piece["role"] } | undefined;
  /** The margins of a closing brace, and of code and continued lines. */
  readonly outer: number;
  readonly inner: number;
  /** In a declaration, the author's line breaks group the symbols, and are kept. */
  readonly isDeclaration: boolean;
}

const DELIMITERS: Partial<Record<Atom["kind"], Delimiters>> = {
  code: ["{", "}"],
  predicate: ["%?{", "}"],
  prologue: ["%{", "%}"],
};

export function wordOf(atom: Atom, setting: Setting): string {
  const found = setting.codeOf(atom);
  if (!found) return atom.text;
  const { style, inner, outer } = setting;
  const delimiters = DELIMITERS[atom.kind]!;
  if (found.role === "module") return asBlock(found.code, delimiters, 0, 0, style);
  const flat = found.code.flat === undefined ? undefined : onOneLine(found.code.flat, delimiters);
  if (flat !== undefined && inner + widthOf(flat, style) <= style.printWidth) return flat;
  return asBlock(found.code, delimiters, inner, outer, style);
}

/** `x(y)` uses a reusable rule, and `x (y)` is a symbol and a group. */
function touches(previous: Atom, atom: Atom, { isDeclaration }: Setting): boolean {
  if (atom.kind === "(" && isName(previous)) return previous.end === atom.start;
  if (isDeclaration && (atom.kind === "=" || previous.kind === "=")) return previous.end === atom.start;
  if (atom.kind === "label") return !isComment(previous);
  return previous.kind === "(" || ["?", "*", "+", ")", ",", ";", ":"].includes(atom.kind);
}

/** Whether a line may end between two atoms that do not touch. A number and an alias stay with their name. */
function mayBreak(previous: Atom, atom: Atom, { isDeclaration }: Setting, isAliased: boolean): boolean {
  if (isComment(atom) || atom.kind === "integer" || atom.kind === "=") return false;
  if (isComment(previous) && previous.breaks > 0) return false;
  if (!isDeclaration) return previous.kind !== "|" && (previous.kind !== "directive" || previous.text === "%empty");
  return !(isAliased && /^(?:"|_\()/.test(atom.text) && !previous.text.endsWith('"'));
}

/** The text of several lines that cannot be moved keeps its first line where it was, too. */
function fixedMargin(atom: Atom, setting: Setting): string | undefined {
  if (isComment(atom) && atom.text.startsWith("#")) return "";
  const isFixed = atom.text.includes("\n") && !setting.codeOf(atom) && (isComment(atom) || !setting.isDeclaration);
  return isFixed ? atom.margin : undefined;
}

/** Comments on lines of their own. The text begins with their margin. */
export function printComments(comments: readonly Atom[], columns: number, setting: Setting): string {
  return comments
    .map((atom, index) => {
      const before = index === 0 ? "" : atom.breaks === 0 ? " " : "\n".repeat(Math.min(atom.breaks, 2));
      const margin = before === " " ? "" : (fixedMargin(atom, setting) ?? marginOf(columns, setting.style));
      return before + margin + atom.text;
    })
    .join("");
}

/** Goes on from `start`, the text so far, with a space unless it is empty or ends in one. */
export function flow(start: string, atoms: readonly Atom[], setting: Setting): string {
  const { style, isDeclaration } = setting;
  const isAliased = isDeclaration && /^%(?:token|term)$/.test(atoms[0].text);
  let depth = 0;
  const words = atoms.map((atom, index) => {
    const previous = atoms[index - 1] as Atom | undefined;
    const text = wordOf(atom, setting);
    const isTouching = previous ? touches(previous, atom, setting) : (start.at(-1) ?? "").trim() === "";
    const isBlock = text.includes("\n");
    const isLoose = previous !== undefined && !isTouching && !isBlock && mayBreak(previous, atom, setting, isAliased);
    const word = { atom, previous, text, isTouching, isBlock, isLoose, depth };
    depth += atom.kind === "(" ? 1 : atom.kind === ")" ? -1 : 0;
    return word;
  });

  /** Up to the next place as good for a break, so that a group moves to the next line whole. */
  const reachOf = (index: number): number => {
    let reach = 0;
    for (let at = index; at < words.length && reach <= style.printWidth; at++) {
      const { atom, text, isTouching, isLoose, isBlock, depth } = words[at];
      if (at > index && (isBlock || isComment(atom) || (isLoose && depth <= words[index].depth))) break;
      reach += widthOf(text, style) + (isTouching ? 0 : 1);
    }
    return reach;
  };

  let result = start;
  let width = widthOf(start, style);
  for (const [index, { atom, previous, text, isTouching, isBlock, isLoose }] of words.entries()) {
    const margin = fixedMargin(atom, setting);
    const isKept =
      atom.breaks > 0 &&
      previous !== undefined &&
      (isComment(atom) || (isDeclaration && isLoose && !atom.text.startsWith("{")));
    const followsBlock = !isDeclaration && isLoose && words[index - 1].isBlock && atom.kind !== "directive";
    const isFull = isLoose && width > setting.inner && width + reachOf(index) > style.printWidth;
    const breaks = closesLine(previous) || isKept || followsBlock || isFull || (margin !== undefined && result !== "");
    const columns = followsBlock ? setting.outer : setting.inner;
    const lineEnd = isKept && isDeclaration && atom.breaks > 1 ? "\n\n" : "\n";
    const added = (breaks ? lineEnd + (margin ?? marginOf(columns, style)) : isTouching ? "" : " ") + text;
    result += added;
    width = (breaks || isBlock ? 0 : width) + widthOf(added, style);
  }
  return result;
}
