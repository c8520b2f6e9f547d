/** Writes each rule as templates/jison/lexer-rules.ts reads it. */
import type { JisonRule } from "../../scanner/jison/model.js";
import { asciiSetOf, type AsciiSet, type PatternFacts } from "../../scanner/jison/pattern-facts.js";
import { text, type Piece, type Text } from "../../source/text.js";

/** A character that the runtime takes for a plain one. */
const PLAIN = /^(?=[ -~]+$)(?:\\\W|[^$()*+.?[\\^{|])$/;

const CLASSES: readonly (readonly [string, AsciiSet])[] = ["\\w", "\\d", "\\s"].map((name) => [
  name,
  asciiSetOf(
    String.fromCharCode(...Array(128).keys())
      .match(new RegExp(name, "g"))!
      .join(""),
  ),
]);

function spelt(code: number): string {
  const character = String.fromCharCode(code);
  if (code < 32 || code === 127)
    return { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character] ?? `\\x${code.toString(16).padStart(2, "0")}`;
  return /[-\\\]^]/.test(character) ? `\\${character}` : character;
}

function membersOf(whole: AsciiSet): string {
  let [set, members] = [whole, ""];
  for (const [name, part] of CLASSES) if ((set & part) === part) [set, members] = [set & ~part, members + name];
  const has = (code: number): boolean => code < 128 && ((set >> BigInt(code)) & 1n) === 1n;
  for (let code = 0; code < 128; code++) {
    if (!has(code)) continue;
    const from = code;
    while (has(code + 1)) code++;
    members += spelt(from) + (code > from + 1 ? "-" : "") + (code > from ? spelt(code) : "");
  }
  return members;
}

/** What it says of other characters than ASCII is never asked. */
function classOf(set: AsciiSet): string {
  const [inside, outside] = [membersOf(set), membersOf(~set)];
  if (/^\\[wds]$/.test(inside)) return `/${inside}/`;
  return inside.length <= outside.length ? `/[${inside}]/` : `/[^${outside}]/`;
}

export function regexLiteral(source: string, flags: string, { span }: JisonRule): Piece {
  return { text: String(new RegExp(source, flags)), origin: span };
}

function searchingOnce(regex: Piece, { needle, run }: NonNullable<PatternFacts["search"]>, rule: JisonRule): Text {
  const { flags } = rule.regex;
  const last = run ? text`,${regexLiteral(run, `${flags}y`, rule)}` : "";
  return text`yysearchOnce(${regex},${regexLiteral(needle, `${flags}g`, rule)}${last})`;
}

export function writtenRule(rule: JisonRule, facts: PatternFacts): Text {
  const { flags } = rule.regex;
  const source = rule.bare ?? rule.regex.source;
  const regex = regexLiteral(source, `${flags}y`, rule);
  if (facts.head !== undefined && PLAIN.test(facts.head) && !facts.tail)
    return facts.mayEndLine || !/(?<!\\)[*+]/.test(source) ? [regex] : text`[${regex},0,1]`;
  const pattern = facts.search ? searchingOnce(regex, facts.search, rule) : regex;
  const kind = !facts.worksInPlace ? 2 : facts.mayEndLine ? 0 : 1;
  return text`[${pattern},${classOf(facts.first)},${kind}${facts.tail === undefined ? "" : `,${classOf(facts.tail)}`}]`;
}
