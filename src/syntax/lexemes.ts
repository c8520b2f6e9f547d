/** Tags, character literals and string literals. */
import type { Diagnostics } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";
import { textOf, type SourceFile, type Span } from "../source/source-file.js";
import type { SymbolName, Tag } from "./tree.js";

/** Matches a sticky pattern at one offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const TAG_PART = /[-=]>|"(?:[^"\\\n]|\\.){0,200}"|'(?:[^'\\\n]|\\.){0,200}'|\n[ \t]*%|[^]/y;

/** Reads the tag whose `<` is at `start`. Brackets nest; arrows and quoted text hold none. */
export function readTag(source: SourceFile, start: number, longest: number = LIMITS.tagLength): Tag | undefined {
  const limit = Math.min(source.text.length, start + longest);
  for (let at = start, depth = 0; at < limit;) {
    const part = matchAt(TAG_PART, source.text, at)![0];
    if (part.length > 1 && part.endsWith("%")) break;
    at += part.length;
    if (part === "<") depth++;
    if (part === ">" && --depth === 0) {
      return { text: source.text.slice(start + 1, at - 1).trim(), span: source.span(start, at) };
    }
  }
  return undefined;
}

export const LETTER_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gsu;

function unescape(literal: Span, diagnostics: Diagnostics): string {
  const body = textOf(literal).slice(1, -1);
  if (!body.includes("\\")) return body;
  return body.replace(ESCAPE, (escape: string, ...groups: unknown[]): string => {
    const [octal, hex, braced, short, long, other] = groups as (string | undefined)[];
    const start = literal.start + 1 + (groups[6] as number);
    const span = literal.source.span(start, start + escape.length);
    if (other === undefined) {
      const codePoint = octal ? parseInt(octal, 8) : parseInt((hex ?? braced ?? short ?? long)!, 16);
      if (codePoint > 0 && codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
      const help = codePoint === 0 ? "code 0 is the end of input: name it with `%token END 0`" : undefined;
      diagnostics.error(span, `\`${escape}\` is not a character that a token can hold`, { help });
      return "?";
    }
    const meaning = "\"'?\\".includes(other) ? other : LETTER_ESCAPES.get(other);
    if (meaning === undefined)
      diagnostics.error(span, `unknown escape \`${escape}\``, { help: "write a backslash as `\\\\`" });
    return meaning ?? other;
  });
}

/** The one spelling that all ways to write a character share in reports. */
export function spellCharacter(character: string, wasEscaped: boolean): string {
  if (/^[ -&(-[\]-~]$/.test(character)) return `'${character}'`;
  const codePoint = character.codePointAt(0)!;
  const letter = [...LETTER_ESCAPES].find(([, meaning]) => meaning === character)?.[0];
  if (letter) return `'\\${letter}'`;
  if (character === "'" || character === "\\") return `'\\${character}'`;
  const isInvisible = /[\p{C}\p{Zl}\p{Zp}]/u.test(character);
  if (codePoint < 256 && (isInvisible || (codePoint > 127 && wasEscaped))) {
    return `'\\${codePoint.toString(8).padStart(3, "0")}'`;
  }
  return isInvisible ? `'\\u{${codePoint.toString(16)}}'` : `'${character}'`;
}

/** The symbol that a closed literal, quotes included, stands for. */
export function readLiteral(span: Span, diagnostics: Diagnostics): SymbolName {
  const written = textOf(span);
  const value = unescape(span, diagnostics);
  if (written.startsWith('"')) return { kind: "string", spelling: written, value, span };
  if ([...value].length === 1) {
    return { kind: "character", spelling: spellCharacter(value, written[1] === "\\"), value, span };
  }
  const help =
    value === "" ? "write `%empty` for an empty rule" : `a longer token takes double quotes: "${written.slice(1, -1)}"`;
  diagnostics.error(span, "a character literal holds exactly one character", { help });
  return { kind: "string", spelling: written, value, span };
}
