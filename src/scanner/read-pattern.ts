/** Flex's regular expressions. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Fault } from "../source/fault.js";
import { formatCount, LIMITS } from "../source/limits.js";
import { textOf, type Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import { matchAt } from "../syntax/lexemes.js";
import type { WrittenPart } from "./byte-spellings.js";
import { encodeSet } from "./bytes.js";
import { difference, rangeOf, union, type CharSet } from "./char-set.js";
import type { PatternCursor } from "./pattern-cursor.js";
import { choice, oneOf, repeat, sequence, type Pattern } from "./pattern.js";

export interface RulePattern {
  /** `^`. */
  readonly isAnchored: boolean;
  readonly head: Pattern;
  /** What must follow, after `/` or as `$`. */
  readonly tail?: Pattern;
}

export interface PatternOptions {
  readonly ignoresCase: boolean;
  /** `ab{2}` repeats `ab`, as in AT&T's Lex. */
  readonly isPosixCompatible: boolean;
  /** The same, and a definition stands for its text, with no parentheses around it. */
  readonly isLexCompatible: boolean;
  readonly warns: boolean;
}

/** The letters of `(?isx:...)` that are on. */
type Modes = string;

const NEWLINE = rangeOf(10);
const COUNT = /\{(\d+)(?:(,)(\d*))?\}/y;
const DEFINITION_USE = /\{([\p{L}_][\p{L}\p{N}_-]*)\}/uy;
const GROUP_MODES = /\?([isx]*)(?:-([isx]*))?:/y;
const GROUP_COMMENT = /\(\?#[^)]*\)/y;
const FREE_SPACE = /\s+|\/\*[^]*?\*\//y;
/** A definition ends with its line, even where `(?x:)` uses it. */
const FREE_SPACE_IN_LINE = /[^\S\n]+|\/\*.*?\*\//y;
const TRAILING_COMMENT = /[ \t]*(?:\/\/[^\n]*|\/\*[^\n]*\*\/[ \t]*)?(?=\n|$)/y;
const REPEATS: Readonly<Record<string, readonly [number, number]>> = {
  "*": [0, Infinity],
  "+": [1, Infinity],
  "?": [0, 1],
};

export class PatternReader {
  readonly #definitions: ReadonlyMap<string, Span>;
  readonly #options: PatternOptions;
  readonly #diagnostics: Diagnostics;
  readonly #expanded = new Map<string, Pattern>();
  readonly #expanding: string[] = [];
  /** Under `lex-compat`, the definitions being read, and where each was used. */
  readonly #splices: { name: string; resumeAt: number }[] = [];
  #spliceCount = 0;
  #cursor!: PatternCursor;
  #nesting = 0;
  /** The `^` and `$` of the rule being read, which may stand in a definition at either end of it. */
  #anchors = { start: -1, isAnchored: false, endsLine: false, isAtRuleEnd: true };

  constructor(definitions: ReadonlyMap<string, Span>, options: PatternOptions, diagnostics: Diagnostics) {
    this.#definitions = definitions;
    this.#options = options;
    this.#diagnostics = diagnostics;
  }

  /** Reads up to the white space that ends the pattern. Throws a Fault. */
  readRule(cursor: PatternCursor): RulePattern {
    const start = cursor.at;
    this.#cursor = cursor;
    this.#nesting = this.#expanding.length = this.#splices.length = this.#spliceCount = 0;
    this.#anchors = { start, isAnchored: false, endsLine: false, isAtRuleEnd: true };
    const modes = this.#options.ignoresCase ? "i" : "";
    const head = this.#choice(modes);
    const slash = cursor.at;
    const context = cursor.accept("/") ? this.#choice(modes) : undefined;
    if (cursor.peek() === ")") throw cursor.error(cursor.at, "no `(` is open here", 'to match it, write `")"`');
    if (context && (cursor.peek() === "/" || this.#anchors.endsLine))
      throw cursor.error(slash, "a rule can have only one trailing context", 'to match a slash, write `"/"`');
    if (context && (slash === start || cursor.at === slash + 1))
      throw cursor.error(slash, "`/` needs a pattern on each side", 'to match a slash, write `"/"`');
    return { isAnchored: this.#anchors.isAnchored, head, tail: this.#anchors.endsLine ? oneOf(NEWLINE) : context };
  }

  #skipIgnored(modes: Modes): void {
    const cursor = this.#cursor;
    const space = (): RegExp => (this.#expanding.length + this.#splices.length > 0 ? FREE_SPACE_IN_LINE : FREE_SPACE);
    while (cursor.take(GROUP_COMMENT) || (modes.includes("x") && cursor.take(space())) || this.#splice());
  }

  /** Under `lex-compat`, moves the cursor into a definition or back out of one. Returns whether it did. */
  #splice(): boolean {
    const cursor = this.#cursor;
    const start = cursor.at;
    if (this.#splices.length > 0 && cursor.take(TRAILING_COMMENT)) {
      cursor.at = this.#splices.pop()!.resumeAt;
      return true;
    }
    if (!this.#options.isLexCompatible || !matchAt(DEFINITION_USE, cursor.source.text, start)) return false;
    const [name, span] = this.#definitionUse(this.#splices.map((splice) => splice.name));
    if (this.#splices.push({ name, resumeAt: cursor.at }) > LIMITS.patternDepth)
      throw cursor.error(start, `patterns may nest at most ${LIMITS.patternDepth} deep`);
    if ((this.#spliceCount += span.end - span.start) > LIMITS.patternSize * 10) throw this.#tooLong(start);
    if (start === this.#anchors.start) this.#anchors.start = span.start;
    cursor.at = span.start;
    return true;
  }

  #choice(modes: Modes): Pattern {
    const cursor = this.#cursor;
    const start = cursor.at;
    if (++this.#nesting > LIMITS.patternDepth)
      throw cursor.error(start, `patterns may nest at most ${LIMITS.patternDepth} deep`);
    const parts = [this.#sequence(modes)];
    while (cursor.accept("|")) parts.push(this.#sequence(modes));
    this.#nesting--;
    return this.#checked(choice(parts), start);
  }

  #checked(pattern: Pattern, start: number): Pattern {
    if (pattern.depth > LIMITS.patternDepth * 4)
      throw this.#cursor.error(start, `patterns may nest at most ${LIMITS.patternDepth} deep`);
    if (pattern.size <= LIMITS.patternSize) return pattern;
    throw this.#tooLong(start);
  }

  #tooLong(start: number): Fault {
    return this.#cursor.error(
      start,
      `written out, this pattern is longer than the limit of ${formatCount(LIMITS.patternSize)}`,
    );
  }

  #sequence(modes: Modes): Pattern {
    const cursor = this.#cursor;
    const parts: WrittenPart[] = [];
    for (this.#skipIgnored(modes); !" \t\n|)/".includes(cursor.peek()); this.#skipIgnored(modes)) {
      const start = cursor.at;
      const count = cursor.take(COUNT);
      const bounds = count
        ? [Number(count[1]), count[2] ? Number(count[3] || Infinity) : Number(count[1])]
        : REPEATS[cursor.peek()];
      if (!bounds) {
        if (!this.#anchor()) parts.push({ pattern: this.#atom(modes), start, end: cursor.at });
        continue;
      }
      if (!count) cursor.at++;
      if (parts.length === 0)
        throw cursor.error(
          start,
          "there is nothing to repeat",
          `to match it, write \`"${cursor.source.text[start]}"\``,
        );
      if (bounds[0] > bounds[1]) throw cursor.error(start, "the first count is larger than the second");
      if (cursor.peek() === "?" && bounds[0] < bounds[1]) this.#warnOfLazy(start);
      const { isLexCompatible, isPosixCompatible } = this.#options;
      const repeated = parts.splice(count && (isLexCompatible || isPosixCompatible) ? 0 : -1);
      const body = sequence(repeated.map(({ pattern }) => pattern));
      const pattern = this.#checked(repeat(body, bounds[0], bounds[1]), start);
      parts.push({ pattern, start: repeated[0].start, end: cursor.at });
    }
    if (this.#splices.length > 0 && " \t".includes(cursor.peek())) throw this.#goesOn();
    return this.#joined(parts);
  }

  #joined(parts: readonly WrittenPart[]): Pattern {
    this.#cursor.spellings.noteSequence(parts, this.#cursor);
    return sequence(parts.map(({ pattern }) => pattern));
  }

  #warnOfLazy(start: number): void {
    if (!this.#options.warns) return;
    const span = this.#cursor.source.span(start, this.#cursor.at + 1);
    this.#diagnostics.warn("other", span, `\`${textOf(span)}\` is not lazy: a scanner takes the longest match`, {
      help: 'leave out what ends the text, as in `"<"[^>]*">"`, or use a start condition',
    });
  }

  /** `^` and `$` are anchors only at the very ends of a rule. */
  #anchor(): boolean {
    const cursor = this.#cursor;
    const anchors = this.#anchors;
    if (cursor.at === anchors.start && cursor.accept("^")) return (anchors.isAnchored = true);
    const endsText = (at: number): boolean => " \t\n".includes(cursor.peek(at - cursor.at));
    const isLast =
      anchors.isAtRuleEnd &&
      this.#nesting === this.#expanding.length + 1 &&
      endsText(cursor.at + 1) &&
      this.#splices.every(({ resumeAt }) => endsText(resumeAt));
    return isLast && cursor.accept("$") && (anchors.endsLine = true);
  }

  #atom(modes: Modes): Pattern {
    const cursor = this.#cursor;
    const ignoresCase = modes.includes("i");
    switch (cursor.peek()) {
      case "(":
        return this.#group(modes);
      case "{":
        return this.#definition(modes);
      case '"':
        return this.#quoted(ignoresCase);
      case "[":
        return this.#oneOf(this.#classExpression(ignoresCase));
      case ".":
        cursor.at++;
        return oneOf(cursor.allBut(modes.includes("s") ? [] : NEWLINE));
      default:
        return this.#oneOf(cursor.property(ignoresCase) ?? cursor.literal(ignoresCase));
    }
  }

  #oneOf(set: CharSet): Pattern {
    return this.#cursor.readsBytes ? encodeSet(set) : oneOf(set);
  }

  #quoted(ignoresCase: boolean): Pattern {
    const cursor = this.#cursor;
    const start = cursor.at++;
    const parts: WrittenPart[] = [];
    while (!cursor.accept('"')) {
      if (cursor.peek() === "\n") throw cursor.unclosed(start, 'to match a quote, write `\\"`');
      parts.push({ start: cursor.at, pattern: this.#oneOf(cursor.literal(ignoresCase)), end: cursor.at });
    }
    return this.#joined(parts);
  }

  #classExpression(ignoresCase: boolean): CharSet {
    const cursor = this.#cursor;
    let set = cursor.bracketedClass(ignoresCase);
    for (let operator; (operator = cursor.take(/\{[-+]\}/y));) {
      if (cursor.peek() !== "[")
        throw cursor.error(operator.index, `\`${operator[0]}\` needs a class in brackets on each side`);
      const other = cursor.bracketedClass(ignoresCase);
      set = operator[0] === "{-}" ? difference(set, other) : union([set, other]);
    }
    return set;
  }

  #group(outer: Modes): Pattern {
    const cursor = this.#cursor;
    const start = cursor.at++;
    const [, on = "", off = ""] = cursor.take(GROUP_MODES) ?? [];
    if (cursor.peek() === "?")
      throw cursor.error(
        start,
        "after `(?` come `#`, or letters of `isx` and a colon",
        "for look-ahead, write `pattern/context`",
      );
    const pattern = this.#choice(
      [..."isx"].filter((mode) => (outer + on).includes(mode) && !off.includes(mode)).join(""),
    );
    if (cursor.peek() === "/")
      throw cursor.error(cursor.at, "trailing context cannot stand in parentheses", 'to match a slash, write `"/"`');
    if (!cursor.accept(")")) throw cursor.unclosed(start, 'white space ends a pattern: to match a space, write `" "`');
    return pattern;
  }

  /** Reads `{name}`, inside the definitions named in `open`. */
  #definitionUse(open: readonly string[]): [string, Span] {
    const outer = this.#cursor;
    const start = outer.at;
    const name = outer.take(DEFINITION_USE)?.[1];
    if (name === undefined)
      throw outer.error(
        start,
        "expected a definition's name or a count after `{`",
        'to match a brace, write `"{"`; an action needs white space before it',
      );
    const span = this.#definitions.get(name);
    if (!span) throw outer.error(start, `\`${name}\` is not defined`, didYouMean(name, this.#definitions.keys()));
    if (open.includes(name)) throw outer.error(start, `\`${name}\` is defined in terms of itself`);
    return [name, span];
  }

  #goesOn(): Fault {
    const cursor = this.#cursor;
    const stray = cursor.peek().trim();
    return cursor.error(
      cursor.at,
      `the definition goes on after ${stray ? `\`${stray}\`` : "white space"}`,
      `to match it, write \`"${cursor.peek()}"\``,
    );
  }

  #definition(modes: Modes): Pattern {
    const outer = this.#cursor;
    const start = outer.at;
    const [name, span] = this.#definitionUse(this.#expanding);
    const key = `${name} ${modes}`;
    if (this.#expanded.has(key)) return this.#expanded.get(key)!;

    const anchors = this.#anchors;
    const { isAtRuleEnd } = anchors;
    const isAtEitherEnd = start === anchors.start || (isAtRuleEnd && " \t\n".includes(outer.peek()));
    if (start === anchors.start) anchors.start = span.start;
    anchors.isAtRuleEnd &&= " \t\n".includes(outer.peek());
    const cursor = (this.#cursor = outer.fork(span.start));
    this.#expanding.push(name);
    const pattern = this.#choice(modes);
    if (!cursor.take(TRAILING_COMMENT)) throw this.#goesOn();
    this.#expanding.pop();
    this.#cursor = outer;
    anchors.isAtRuleEnd = isAtRuleEnd;
    const mayAnchor =
      /^\^|\$$/.test(textOf(span).trim()) || (isAtEitherEnd && (anchors.isAnchored || anchors.endsLine));
    if (!mayAnchor) this.#expanded.set(key, pattern);
    return pattern;
  }
}
