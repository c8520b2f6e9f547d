/** Lays out a rule: on one line if it is short, or else an alternative to a line with the actions in a column. */
import { modernSpelling } from "../../syntax/directives.js";
import { columnFor, fitsColumn, GAP, marginOf, padTo, widthOf, type Row } from "../style.js";
import { closesLine, isComment, type Atom } from "./atoms.js";
import { flow, printComments, wordOf, type Setting } from "./flow.js";
import { partsOf, type Alternative, type RuleParts } from "./rule-parts.js";

/** An alternative, cut where the column begins. */
interface Line {
  readonly alternative: Alternative;
  readonly left: string;
  readonly tail: readonly Atom[];
  /** Absent if there is no tail, or it must begin a line. */
  readonly row?: Row;
}

const LEAST_TABLE = 3;

function isResult({ kind, text }: Atom): boolean {
  return kind === "code" || (kind === "directive" && modernSpelling(text) === "%node");
}

/** Where the last action or the `%node` begins, or failing those the comments at the end. */
function tailStart(atoms: readonly Atom[], setting: Setting): number {
  const words = atoms.filter((atom) => !isComment(atom));
  let at = words.length - 1;
  // Modifiers may follow.
  while (at >= 0 && !isResult(words[at]) && [words[at], words[at - 1]].some((word) => word?.kind === "directive")) at--;
  if (at >= 0 && isResult(words[at]) && !words.slice(at).some(({ kind }) => kind === ")"))
    return wordOf(words[at], setting).includes("\n") ? atoms.length : atoms.indexOf(words[at]);
  return words.length === 0 ? atoms.length : atoms.indexOf(words.at(-1)!) + 1;
}

function lineOf(alternative: Alternative, setting: Setting): Line {
  const { style } = setting;
  const { opener, atoms } = alternative;
  const cut = tailStart(atoms, setting);
  const left = flow(marginOf(style.tabWidth, style) + opener.text, atoms.slice(0, cut), setting);
  const tail = atoms.slice(cut);
  if (tail.length === 0 || closesLine(atoms[cut - 1])) return { alternative, left, tail };
  const words = tail.filter((atom) => !isComment(atom)).map((atom) => wordOf(atom, setting));
  return { alternative, left, tail, row: [widthOf(left, style), widthOf(words.join(" "), style)] };
}

/** In a table, a tail that would stand out of the column takes the next line. */
function printLine({ left, tail, row }: Line, column: number, isTable: boolean, setting: Setting): string {
  const { style } = setting;
  if (tail.length === 0) return left;
  const isRemark = isComment(tail[0]);
  const isNode = tail[0].kind === "directive";
  const sticksOut = row && !isTable && row[0] + GAP + row[1] <= style.printWidth;
  let start: string;
  if (row && (isRemark || fitsColumn(row, column, style))) start = padTo(left, column, style);
  else if (sticksOut) start = padTo(left, 0, style);
  else if (row && isNode && column > setting.inner && column + row[1] <= style.printWidth)
    start = `${left}\n${" ".repeat(column)}`;
  else start = `${left}\n${marginOf(setting.inner, style)}`;
  return flow(start, tail, setting);
}

/** Several alternatives share a line only if they are bare, and the author had them so. */
function asOneLine(head: string, { alternatives, below }: RuleParts, setting: Setting): string | undefined {
  const atoms = alternatives.flatMap(({ opener, atoms: own }) => [opener, ...own]).slice(1);
  if (below.length > 0 || alternatives.some(({ above }) => above.length > 0) || atoms.some(closesLine))
    return undefined;
  const isBroken = ({ opener, atoms: [first] }: Alternative): boolean => opener.breaks > 0 || first?.breaks > 0;
  if (alternatives.length > 1 && (atoms.some(isResult) || alternatives.slice(1).some(isBroken))) return undefined;
  const text = `${flow(`${head}:`, atoms, setting)}${atoms.length === 0 || atoms.at(-1)!.kind === "|" ? " " : ""};`;
  return text.includes("\n") || widthOf(text, setting.style) > setting.style.printWidth ? undefined : text;
}

export function printRule(atoms: readonly Atom[], setting: Setting): string {
  const { style } = setting;
  const parts = partsOf(atoms);
  const head = flow("", parts.head, setting);
  const short = isComment(parts.head.at(-1)) ? undefined : asOneLine(head, parts, setting);
  if (short !== undefined) return flow(short, parts.after, setting);

  const lines = parts.alternatives.map((alternative) => lineOf(alternative, setting));
  const rows = lines.flatMap(({ row }) => (row ? [row] : []));
  const column = columnFor(rows, style);
  const isTable = rows.filter((row) => fitsColumn(row, column, style)).length >= LEAST_TABLE;
  const comments = (own: readonly Atom[]): string[] =>
    own.length > 0 ? [printComments(own, style.tabWidth, setting)] : [];
  const body = lines.flatMap((line, index) => {
    const { above, opener } = line.alternative;
    return [
      ...(index > 0 && (above[0] ?? opener).breaks > 1 ? [""] : []),
      ...comments(above),
      ...(above.length > 0 && opener.breaks > 1 ? [""] : []),
      printLine(line, column, isTable, setting),
    ];
  });
  const end = flow(`${marginOf(style.tabWidth, style)};`, parts.after, setting);
  return [head, ...body, ...comments(parts.below), end].join("\n");
}
