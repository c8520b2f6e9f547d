/** Finds the rules of a printed grammar among its lines, before any right side is read. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { plainTypography } from "../../source/lookalikes.js";
import { textOf, type SourceFile, type Span } from "../../source/source-file.js";
import { matchAt } from "../lexemes.js";

/** A stretch of the file, and its text in plain typography, which is as long. */
export interface Stretch {
  readonly text: string;
  readonly span: Span;
}

export interface PrintedRule {
  readonly lhs: Stretch;
  readonly arrow: Stretch;
  /** One for each line. An arrow that continues the rule has become a bar. */
  readonly body: Stretch[];
}

export interface Layout {
  readonly rules: readonly PrintedRule[];
  /** The lines that start with a directive. */
  readonly declarations: readonly Stretch[];
}

export const ANGLED_NAME = /< ?\p{L}[^<>|\n]{0,80}>['″]*/uy;
const NAME = String.raw`${ANGLED_NAME.source}|[\p{L}_][\p{L}\p{M}\p{N}_]{0,80}(?:-[\p{L}\p{N}_]{1,80}){0,9}['″]*`;
/** Slides set arrows in the Symbol and Wingdings fonts, which paste as `®`, `à` or a private character. */
const ARROW = String.raw`-{1,3} ?>|::? ?=|={1,2}>|∷=|[→⟶⇒⟹⇾➔➝➞➜⩴®\uf0ae\uf0e0]|(?<= )à(?= )|\\(?:to|rightarrow)\b`;
/** These are tokens as often as not, so they end a left side only if the first rule's does. */
const WEAK_ARROW = /^(?::|:?=|=>)$/;
const NUMBER = String.raw`(?:\(\w?\d{1,4}[a-z]?\)|\[\d{1,4}\]|[rRpP]\d{1,4}[.:)]|\d{1,4}(?:\.\d{1,3})?[.:)]?|[①-⑳•◦▪·*-])\s{0,80}`;
/** `G[S]:` names the grammar. */
const TITLE = /(?:G\d?'?(?: ?[[(]\S{1,20}[\])])? ?:\s*)/uy;
const HEAD = new RegExp(String.raw`(${NUMBER})?(${NAME})\s{0,80}(${ARROW}|[:=])`, "duy");
const NEXT_HEAD = new RegExp(String.raw`(?<=[,;] ?|  |\t| (?=\(\d|[①-⑳]))${HEAD.source}`, "dgu");
const CONTINUATION = new RegExp(String.raw`(${NUMBER})?(\||${ARROW})`, "duy");
const DECLARATION = /^%(?:%$|(?:token|start|left|right|nonassoc|precedence)\b)/;
const COMMENT = /(?<!\S)(?:\/\*[^]*?(?:\*\/|(?![^]))|\/\/.*)|^# .*/gm;
const DIVISION = new RegExp(String.raw`(?<=(?:\||${ARROW}) {0,80}(${NAME}) )// (${NAME})(?= {0,80}(?:\||$))`, "muy");
const NUMBER_IN_MARGIN = /(?<=[^\s|])\s{1,200}\(\d+(?:\.\d+)?\)$/;

export function partOf({ text, span }: Stretch, start: number, end: number = text.length): Stretch {
  return { text: text.slice(start, end), span: span.source.span(span.start + start, span.start + end) };
}

function trimmed(stretch: Stretch): Stretch {
  const start = stretch.text.length - stretch.text.trimStart().length;
  return partOf(stretch, start, start + stretch.text.trim().length);
}

function headAt(line: Stretch): RegExpExecArray | null {
  const title = matchAt(TITLE, line.text, 0)?.[0].length;
  const titled = title ? matchAt(HEAD, line.text, title) : null;
  return titled ?? matchAt(HEAD, line.text, 0);
}

/** In `E → E // T`, the slashes stand alone between two nonterminals, and start no comment. */
function withoutComments(text: string): string {
  const names = new Set(text.split("\n").map((line) => matchAt(HEAD, line.trimStart(), 0)?.[2]));
  let kept = "";
  const comments = new RegExp(COMMENT);
  for (let comment; (comment = comments.exec(text));) {
    const operands = matchAt(DIVISION, text, comment.index);
    if (operands && names.has(operands[1]) && names.has(operands[2])) comments.lastIndex = comment.index + 2;
    else kept += text.slice(kept.length, comment.index) + comment[0].replace(/[^\n]/g, " ");
  }
  return kept + text.slice(kept.length);
}

/** Those with something to read, without comments and outer blanks. */
function* linesOf(source: SourceFile): Generator<Stretch> {
  const text = withoutComments(source.text);
  for (const { 0: written, index } of text.matchAll(/.+/g)) {
    const line = trimmed({ text: plainTypography(written), span: source.span(index, index + written.length) });
    if (line.text !== "" && !/^G\d?'? ?[[(]\S+[\])] ?:?$/.test(line.text)) yield line;
  }
}

function hasArrow(line: Stretch): boolean {
  return !/^[:=]?$/.test(headAt(line)?.[3] ?? "");
}

/** Whether the first rule has an arrow, which no Yacc file's can. */
export function startsAsTextbook(source: SourceFile): boolean {
  for (const line of linesOf(source)) if (!DECLARATION.test(line.text)) return hasArrow(line);
  return false;
}

/** Whether a text that is not Yacc has printed rules: an arrow further down, or `:` or `=` and no Yacc literal or code. */
export function resemblesTextbook(source: SourceFile): boolean {
  const lines = [...linesOf(source)].filter(({ text }) => !DECLARATION.test(text));
  const first = lines.findIndex(hasArrow);
  if (first >= 0) return !lines.slice(0, first).some(({ text }) => text.includes("{"));
  const arrow = lines.length > 0 ? headAt(lines[0])?.[3] : undefined;
  return arrow === "=" || (arrow === ":" && !lines.some(({ text }) => /["{]|%\w|(?<![\p{L}\p{N}'])'/u.test(text)));
}

class LayoutReader {
  readonly rules: PrintedRule[] = [];
  readonly declarations: Stretch[] = [];
  readonly #diagnostics: Diagnostics;
  readonly #hasArrows: boolean;
  #isNumbered = false;

  constructor(hasArrows: boolean, diagnostics: Diagnostics) {
    this.#hasArrows = hasArrows;
    this.#diagnostics = diagnostics;
  }

  read(whole: Stretch): void {
    if (DECLARATION.test(whole.text)) return void (whole.text === "%%" || this.declarations.push(whole));
    const line = partOf(whole, 0, NUMBER_IN_MARGIN.exec(whole.text)?.index);
    const head = headAt(line);
    if (head && this.#isArrow(head[3])) return this.#readRules(line, head);
    const rule = this.rules.at(-1);
    if (rule && this.#continue(rule, line)) return;
    const isContextSensitive = /->|→|::=/.test(line.text);
    this.#diagnostics.error(line.span, "expected a rule, such as `E -> E + T | T`", {
      help: isContextSensitive
        ? "just one nonterminal stands before the arrow; put a name of several words in `<>`"
        : "a line that continues a rule starts with `|`, and a comment with `//`",
    });
  }

  #isArrow(arrow: string): boolean {
    const first = this.rules[0]?.arrow.text;
    if (first === undefined) return !this.#hasArrows || !/^[:=]$/.test(arrow);
    return arrow === first || !WEAK_ARROW.test(arrow);
  }

  /** A line may hold several, after a comma, a semicolon or a gap. */
  #readRules(line: Stretch, first: RegExpExecArray): void {
    this.#isNumbered ||= first[1] !== undefined;
    const endOf = (head: RegExpExecArray): number => head.index + head[0].length;
    const heads = [first];
    for (const head of line.text.matchAll(NEXT_HEAD)) {
      if (head[3] !== first[3] || head.index <= endOf(heads.at(-1)!)) continue;
      const before = line.text.slice(endOf(heads.at(-1)!), head.index).trim();
      if (WEAK_ARROW.test(head[3]) ? before.endsWith(";") : /[^|]$/.test(before)) heads.push(head);
    }
    heads.forEach((head, index) => {
      const [, , lhs, arrow] = head.indices!;
      const body = trimmed(partOf(line, endOf(head), heads[index + 1]?.index));
      const isSeparated = heads.length > 1 && (index + 1 < heads.length ? /.[,;]$/ : /.[;.]$/).test(body.text);
      this.rules.push({
        lhs: partOf(line, ...lhs!),
        arrow: partOf(line, ...arrow!),
        body: [isSeparated ? trimmed(partOf(body, 0, body.text.length - 1)) : body],
      });
    });
  }

  #continue({ lhs, arrow, body }: PrintedRule, line: Stretch): boolean {
    const { source, start } = line.span;
    const isOpen = /(?:^|\|)$/.test(body.at(-1)!.text);
    const mark = matchAt(CONTINUATION, line.text, 0);
    if (mark && (mark[1] === undefined || this.#isNumbered) && (mark[2] === "|" || this.#isArrow(mark[2]))) {
      const [from, to] = mark.indices![2]!;
      const rest = partOf(line, from);
      // Some books put a bar before the first alternative too.
      const isFirst = arrow.text !== ":" && textOf(source.span(arrow.span.end, start)).trim() === "";
      body.push({ ...rest, text: (isFirst ? "" : "|").padEnd(to - from) + line.text.slice(to) });
      return true;
    }
    const isIndented = source.columnOf(start) > source.columnOf(lhs.span.start);
    return (isOpen || isIndented || line.text === ";") && body.push(line) > 0;
  }
}

export function readLayout(source: SourceFile, diagnostics: Diagnostics): Layout {
  const lines = [...linesOf(source)];
  const reader = new LayoutReader(lines.some(hasArrow), diagnostics);
  for (const line of lines) reader.read(line);
  return reader;
}
