/** Cuts the text of a Jison lexer into tokens, and says what Jison passes over on the way. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { Fault } from "../../source/fault.js";
import { textOf, type Span } from "../../source/source-file.js";
import { blockEnd, closerOf } from "./delimiters.js";
import { FORK_DIRECTIVES, forkHelp } from "./forks.js";

export interface LexToken {
  /** An "atom" is a part of a pattern that can be repeated. Punctuation and directives are their own kind. */
  readonly kind: "name" | "condition" | "atom" | "repeat" | "group" | "action" | "code" | "end" | (string & {});
  readonly span: Span;
  /** What it adds to a pattern. */
  readonly value: string;
}

type Mode = "definitions" | "rules" | "afterBlock" | "options" | "declaration" | "code";

const NAME = /[a-zA-Z_][\w-]*/y;
const BLANKS = /\s+/y;
const REST_OF_LINE = /.*/y;
const ESCAPE = /\\(?:[0-7]{1,3}|[rfntvsSbBwWdD\\*+()${}|[\]/.^?]|c[A-Z]|x[0-9A-F]{2}|u[a-fA-F0-9]{4})/y;
const PLAIN: readonly (readonly [RegExp, LexToken["kind"]?])[] = [
  [NAME, "name"],
  [/\((?:\?[:=!])?/y, "group"],
  [/[+*?]|\{\d+(?:,\s?\d+|,)?\}/y, "repeat"],
  [/[.^$]|\{[a-zA-Z_][\w-]*\}/y, "atom"],
  [ESCAPE, "atom"],
  [/\/!?|[|),{}]/y],
];

function patternOfString(written: string): string {
  const quote = written[0];
  return written
    .replaceAll(`\\${quote}`, quote)
    .slice(1, -1)
    .replaceAll("\\\\", "\\")
    .replace(/(\\u[a-fA-F0-9]{4})|[$()*+./?[\\\]^{|}]/g, (special, unit?: string) => unit ?? `\\${special}`);
}

export class LexTokens {
  /** The names on the last `%options` line read so far. */
  options: Span[] = [];
  readonly #whole: Span;
  readonly #text: string;
  readonly #diagnostics: Diagnostics;
  #at: number;
  #mode: Mode = "definitions";
  #isInBrackets = false;
  #optionsLine: Span | undefined;
  #dropped: Span | undefined;
  #next: LexToken | undefined;

  constructor(whole: Span, diagnostics: Diagnostics) {
    this.#whole = whole;
    this.#text = whole.source.text.slice(0, whole.end);
    this.#at = whole.start;
    this.#diagnostics = diagnostics;
  }

  peek(): LexToken {
    while (!this.#next) this.#next = this.#step();
    this.#reportDropped();
    return this.#next;
  }

  take(): LexToken {
    const token = this.peek();
    this.#next = undefined;
    return token;
  }

  #advance(end: number): Span {
    return this.#whole.source.span(this.#at, (this.#at = end));
  }

  #eat(pattern: RegExp): Span | undefined {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text) ? this.#advance(pattern.lastIndex) : undefined;
  }

  #token(kind: LexToken["kind"] | undefined, span: Span, value: string = textOf(span)): LexToken {
    return { kind: kind ?? value, span, value };
  }

  #step(): LexToken | undefined {
    if (this.#at === this.#text.length) return this.#token("end", this.#advance(this.#at));
    if (this.#isInBrackets) return this.#inBrackets();
    switch (this.#mode) {
      case "code":
        return this.#token("code", this.#advance(this.#text.length));
      case "options":
      case "declaration":
        return this.#inNameList();
      case "afterBlock":
        return this.#afterBlock();
      case "rules":
        return this.#inRules();
      case "definitions":
        return this.#anywhere();
    }
  }

  #inBrackets(): LexToken {
    const name = this.#eat(NAME);
    if (name) return this.#token("name", name);
    const mark = this.#token(undefined, this.#advance(this.#at + 1));
    if (!">,*".includes(mark.value))
      throw new Fault(
        mark.span,
        "only names and commas can stand between `<` and `>`",
        'write `<a,b>` without blanks, or `"<"` for the character',
      );
    this.#isInBrackets = mark.value !== ">";
    return mark;
  }

  #inNameList(): LexToken | undefined {
    const isOptions = this.#mode === "options";
    const name = this.#eat(NAME);
    if (name && !isOptions) return this.#token("condition", name);
    if (name) return void this.options.push(name);
    const blanks = this.#eat(BLANKS);
    if (blanks && /[\r\n]/.test(textOf(blanks))) this.#mode = "definitions";
    if (blanks) return undefined;
    const stray = this.#advance(this.#at + 1);
    if (isOptions && textOf(stray) === "=")
      throw new Fault(stray, "an option of a Jison lexer takes no value", forkHelp("`%options name=value`"));
    const what = isOptions ? "options" : "start conditions";
    throw new Fault(
      stray,
      `only the names of ${what} can stand on this line`,
      "separate them with blanks, and put a comment on a line of its own",
    );
  }

  #afterBlock(): LexToken | undefined {
    const rest = this.#eat(/.*[\r\n]+/y);
    if (!rest) return this.#anywhere();
    this.#mode = "rules";
    const line = textOf(rest);
    if (!/^[\s;]*(?:\/\*(?:(?!\*\/).)*\*\/[\s;]*)*(?:\/\/.*\s*)?$/.test(line)) {
      const span = rest.source.span(rest.end - line.trimStart().length, rest.start + line.trimEnd().length);
      this.#diagnostics.warn("other", span, "the text after an action's closing brace is dropped, as in Jison", {
        help: "move it inside the braces, or remove it",
      });
    }
    return undefined;
  }

  #inRules(): LexToken | undefined {
    const blanks = this.#eat(BLANKS);
    if (blanks) return /[\r\n]$/.test(textOf(blanks)) || this.#at === this.#text.length ? undefined : this.#action();
    const word = this.#eat(/\w+/y);
    if (word) return this.#token("atom", word);
    const separator = this.#eat(/%%/y);
    if (!separator) return this.#anywhere();
    this.#mode = "code";
    return this.#token(undefined, separator);
  }

  #action(): LexToken {
    const block =
      this.#text[this.#at] === "{"
        ? this.#inside(blockEnd(this.#whole.source, this.#text, this.#at), 1)
        : this.#percentBlock();
    if (block) this.#mode = "afterBlock";
    return block ?? this.#token("action", this.#eat(REST_OF_LINE)!);
  }

  #inside(end: number, margin: number): LexToken {
    const { source, start } = this.#advance(end);
    return this.#token("action", source.span(start + margin, end - margin));
  }

  #percentBlock(): LexToken | undefined {
    const closer = this.#text.startsWith("%{", this.#at) ? this.#text.indexOf("%}", this.#at + 2) : -1;
    return closer < 0 ? undefined : this.#inside(closer + 2, 2);
  }

  #anywhere(): LexToken | undefined {
    const block = this.#percentBlock();
    if (block || this.#eat(/\s+|\/\/.*|\/\*[^]*?\*\//y)) return block;
    const first = this.#text[this.#at];
    const end = "\"'[".includes(first) ? closerOf(this.#text, this.#at) : undefined;
    if (end !== undefined) {
      const span = this.#advance(end);
      return this.#token("atom", span, first === "[" ? textOf(span) : patternOfString(textOf(span)));
    }
    for (const [pattern, kind] of PLAIN) {
      const span = this.#eat(pattern);
      if (span) return this.#token(kind, span);
    }
    const special = this.#eat(/<<EOF>>|<|\\.|%%|%(?:options|s|x)\b/y);
    return special ? this.#special(special) : this.#drop();
  }

  #special(span: Span): LexToken | undefined {
    const written = textOf(span);
    if (written === "<<EOF>>") return this.#token("atom", span, "$");
    if (written[0] === "\\") return this.#unknownEscape(span, written[1]);
    if (written === "%options") return this.#startOptions(span);
    if (written === "<") this.#isInBrackets = true;
    else this.#mode = written === "%%" ? "rules" : "declaration";
    return this.#token(undefined, span);
  }

  #unknownEscape(span: Span, character: string): LexToken {
    if (/[a-zA-Z\d]/.test(character)) {
      const help = /p/i.test(character)
        ? forkHelp("`\\p{...}`")
        : character === "x"
          ? "outside brackets, `\\x` needs two hexadecimal digits in capitals"
          : "remove the backslash";
      this.#diagnostics.warn("other", span, `\`\\${character}\` is a plain \`${character}\` here, as in Jison`, {
        help,
      });
    }
    return this.#token("atom", span, character);
  }

  #startOptions(span: Span): undefined {
    if (this.#optionsLine && this.options.length > 0) {
      this.#diagnostics.warn("other", this.#optionsLine, "a later `%options` line replaces this one, as in Jison", {
        notes: [[span, "this is the later line"]],
        help: "put all the options on one line",
      });
    }
    this.#optionsLine = span;
    this.options = [];
    this.#mode = "options";
  }

  #drop(): undefined {
    if (this.#dropped?.end !== this.#at) this.#reportDropped();
    const span = this.#advance(this.#at + 1);
    this.#dropped = span.source.span((this.#dropped ?? span).start, span.end);
  }

  #reportDropped(): void {
    const span = this.#dropped;
    if (!span) return;
    this.#dropped = undefined;
    const written = textOf(span);
    const directive = written === "%" ? /^[a-z]+/.exec(this.#text.slice(span.end, span.end + 20))?.[0] : undefined;
    const help =
      directive === "option"
        ? "the directive is `%options`"
        : directive && FORK_DIRECTIVES.includes(directive)
          ? forkHelp(`\`%${directive}\``)
          : /["'[]/.test(written)
            ? "close it, or put a backslash before it"
            : "to match it, put it in quotes";
    this.#diagnostics.warn("other", span, `this unquoted \`${written.slice(0, 20)}\` is dropped, as in Jison`, {
      help,
    });
  }
}
