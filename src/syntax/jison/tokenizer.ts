/** Cuts a `.jison` file into tokens, and drops what Jison drops. */
import { Fault } from "../../source/fault.js";
import type { Span } from "../../source/source-file.js";
import { Closers, endOfAction } from "./action-end.js";
import type { DroppedText } from "./dropped-text.js";

type Punctuation = ":" | ";" | "|" | "(" | ")" | "*" | "+" | "?" | "%%";
type Directive = "%prec" | "%start" | "%left" | "%right" | "%nonassoc" | "%parse-param" | "%options";
/** A `block` is `%{ %}` or `{{ }}`, and `braces` is `{ }`. */
type Content = "name" | "string" | "alias" | "block" | "braces" | "arrow" | "%lex" | "epilogue";

export interface JisonToken {
  readonly kind: Punctuation | Directive | Content | "end";
  readonly span: Span;
  /** The span without its quotes or brackets. */
  readonly inside: Span;
}

const BLANK = /\s+|\/\/.*/y;
const NAME = /[a-zA-Z][\w-]*/y;
const ALIAS = /\[[a-zA-Z][\w-]*\]/y;
const DIRECTIVE = /%(?:prec|start|left|right|nonassoc|parse-param|options|ebnf)\b/y;
const UNKNOWN_DIRECTIVE = /%[a-zA-Z]+[^\r\n]*/y;
const TYPE = /<[a-zA-Z]*>/y;
const ARROW = /->.*/y;
const STRAY = /[\d_]+|[^]/uy;

const FORK_DIRECTIVE = /^%(?:include|import|code|parser-type)\b/;

const DIRECTIVE_HELP: Readonly<Record<string, string>> = {
  "%token": "a symbol that has no rules is a token",
  "%empty": "leave the alternative blank",
};

export class JisonTokenizer {
  #isEbnf: boolean;
  /** The first directive that only a fork of Jison knows. It is the likely cause of any error after it. */
  forkDirective: Span | undefined;
  readonly #whole: Span;
  readonly #text: string;
  readonly #closers: Closers;
  readonly #dropped: DroppedText;
  #at: number;
  #section: "declarations" | "rules" | "epilogue";

  /** With `isHandle`, the span is one alternative of an `ebnf` object. */
  constructor(whole: Span, dropped: DroppedText, isHandle: boolean = false) {
    this.#whole = whole;
    this.#text = whole.source.text.slice(0, whole.end);
    this.#closers = new Closers(this.#text);
    this.#dropped = dropped;
    this.#at = whole.start;
    this.#section = isHandle ? "rules" : "declarations";
    this.#isEbnf = isHandle;
  }

  next(): JisonToken {
    while (this.#at < this.#text.length) {
      const token = this.#section === "epilogue" ? this.#take("epilogue", this.#text.length) : this.#read();
      if (token) return token;
    }
    return this.#take("end", this.#at)!;
  }

  #endOf(pattern: RegExp): number | undefined {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text) ? pattern.lastIndex : undefined;
  }

  #between(opener: string, closer: string): number | undefined {
    return this.#text.startsWith(opener, this.#at) ? this.#closers.after(closer, this.#at + opener.length) : undefined;
  }

  #take(
    kind: JisonToken["kind"],
    end: number | undefined,
    head: number = 0,
    tail: number = head,
  ): JisonToken | undefined {
    if (end === undefined) return undefined;
    const { source } = this.#whole;
    const start = this.#at;
    this.#at = end;
    return { kind, span: source.span(start, end), inside: source.span(start + head, end - tail) };
  }

  #drop(end: number, message: string, help?: string): undefined {
    this.#dropped.note(this.#take("end", end)!.span, message, help);
  }

  #read(): JisonToken | undefined {
    const first = this.#text[this.#at];
    const skipped = this.#endOf(BLANK) ?? this.#between("/*", "*/");
    if (skipped !== undefined) return void (this.#at = skipped);
    if (":;|".includes(first) || (this.#isEbnf && this.#section === "rules" && "()*+?".includes(first)))
      return this.#take(first as Punctuation, this.#at + 1);
    if (first === "%") return this.#readPercent();
    const isQuote = (first === '"' || first === "'") && this.#text[this.#at + 1] !== first;
    return (
      this.#take("name", this.#endOf(NAME)) ??
      this.#take("string", isQuote ? this.#between(first, first) : undefined, 1) ??
      this.#take("alias", this.#endOf(ALIAS), 1) ??
      this.#take("arrow", this.#endOf(ARROW), 2, 0) ??
      this.#take("block", this.#between("{{", "}}"), 2) ??
      (first === "{" ? this.#readBraces() : this.#dropStray())
    );
  }

  #readBraces(): JisonToken {
    const braces = this.#take("braces", endOfAction(this.#text, this.#at, this.#closers), 1);
    if (braces) return braces;
    throw new Fault(
      this.#whole.source.span(this.#at, this.#at + 1),
      "this action is never closed",
      "Jison loses count where a regular expression or template holds a quote or a brace; write such an action as `%{ ... %}`",
    );
  }

  #dropStray(): undefined {
    const type = this.#endOf(TYPE);
    if (type !== undefined) return this.#drop(type, "a type does not apply in a Jison grammar, and is passed over");
    const end = this.#endOf(STRAY)!;
    const stray = this.#text.slice(this.#at, end);
    const help = "()*+?".includes(stray) ? "declare `%ebnf`, or put it in quotes" : "put it in quotes, or remove it";
    return this.#drop(end, `a stray \`${stray}\` is passed over`, help);
  }

  #endOfLexer(): number {
    for (let end = this.#closers.after("/lex", this.#at + 4); end !== undefined; end = this.#closers.after("/lex", end))
      if (!/\w/.test(this.#text[end] ?? "")) return end;
    throw new Fault(this.#whole.source.span(this.#at, this.#at + 4), "this `%lex` has no `/lex`");
  }

  #readPercent(): JisonToken | undefined {
    if (this.#text[this.#at + 1] === "%") {
      this.#section = this.#section === "declarations" ? "rules" : "epilogue";
      return this.#take("%%", this.#at + 2);
    }
    const known = this.#endOf(DIRECTIVE);
    if (known !== undefined) {
      const directive = this.#text.slice(this.#at, known);
      const token = this.#take(directive as Directive, known);
      this.#isEbnf ||= directive === "%ebnf";
      return directive === "%ebnf" ? undefined : token;
    }
    if (this.#endOf(/%lex(?![\w-])/y)) return this.#take("%lex", this.#endOfLexer(), 4);
    if (this.#text[this.#at + 1] === "{") {
      const block = this.#take("block", this.#between("%{", "%}"), 2);
      if (block) return block;
      throw new Fault(this.#whole.source.span(this.#at, this.#at + 2), "this `%{` has no `%}`");
    }
    const end = this.#endOf(UNKNOWN_DIRECTIVE);
    if (end === undefined) return this.#dropStray();
    const [directive] = /^%[\w-]+/.exec(this.#text.slice(this.#at, end))!;
    if (FORK_DIRECTIVE.test(directive))
      this.forkDirective ??= this.#whole.source.span(this.#at, this.#at + directive.length);
    return this.#drop(
      end,
      `\`${directive}\` does not apply in a Jison grammar, and is passed over with the rest of its line`,
      DIRECTIVE_HELP[directive],
    );
  }
}
