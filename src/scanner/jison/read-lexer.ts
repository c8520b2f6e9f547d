/** Reads the text form of a Jison lexer. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { Fault } from "../../source/fault.js";
import { LIMITS } from "../../source/limits.js";
import { textOf, type Span } from "../../source/source-file.js";
import { warnOfPastedLiterals } from "../pasted-patterns.js";
import { buildJisonLexer } from "./build-lexer.js";
import type { JisonLexer, WrittenLexer, WrittenPattern, WrittenRule } from "./model.js";
import { forkHelp } from "./forks.js";
import { LexTokens, type LexToken } from "./tokens.js";

const FINAL_ESCAPE = /\\(?:[rfntvsb]|c[A-Z]|x[0-9A-F]{2}|u[a-fA-F0-9]{4}|[0-7]{1,3})$/;
const STARTS_OF_TERMS = ["atom", "group", "/", "/!"];

function unexpected({ kind, span, value }: LexToken, expected: string, help?: string): Fault {
  const found =
    kind === "end" ? "the end of the lexer" : kind === "action" ? "an action" : `\`${textOf(span).slice(0, 30)}\``;
  const quoting =
    kind === "name" || kind === "," || kind === "repeat" ? `to match it, write \`"${value}"\`` : undefined;
  return new Fault(span, `expected ${expected}, but found ${found}`, help ?? quoting);
}

class LexerReader {
  readonly #tokens: LexTokens;
  readonly #diagnostics: Diagnostics;
  readonly #macros = new Map<string, WrittenPattern>();
  readonly #declarations: (readonly [name: string, isInclusive: boolean])[][] = [];
  readonly #includes: Span[] = [];
  readonly #atoms: Span[] = [];
  /** The tokens of the pattern being read. */
  #parts: LexToken[] = [];

  constructor(span: Span, diagnostics: Diagnostics) {
    this.#tokens = new LexTokens(span, diagnostics);
    this.#diagnostics = diagnostics;
  }

  read(span: Span): WrittenLexer {
    while (!this.#accept("%%")) this.#definition();
    const rules: WrittenRule[] = [];
    do rules.push(this.#rule());
    while (!this.#sees("%%") && !this.#sees("end"));
    const moduleInclude = this.#accept("%%") && this.#accept("code")?.span;
    this.#expect("end", "the end of the lexer");
    warnOfPastedLiterals(span.source, this.#atoms, this.#diagnostics);
    const optionNames = this.#tokens.options;
    return {
      span,
      rules,
      macros: this.#macros,
      // Jison collects the definitions from the last to the first.
      conditions: new Map(this.#declarations.toReversed().flat()),
      actionInclude: this.#includes.toReversed(),
      options: Object.fromEntries(optionNames.map((name) => [textOf(name), true])),
      optionNames,
      moduleInclude,
    };
  }

  #sees(kind: LexToken["kind"]): boolean {
    return this.#tokens.peek().kind === kind;
  }

  #accept(kind: LexToken["kind"]): LexToken | undefined {
    if (!this.#sees(kind)) return undefined;
    const token = this.#tokens.take();
    this.#parts.push(token);
    return token;
  }

  #expect(kind: LexToken["kind"], expected: string): LexToken {
    const token = this.#accept(kind);
    if (!token) throw unexpected(this.#tokens.peek(), expected);
    return token;
  }

  #definition(): void {
    const token = this.#tokens.take();
    if (token.kind === "name") this.#macro(token);
    else if (token.kind === "action") this.#includes.push(token.span);
    else if (token.kind === "%s" || token.kind === "%x") this.#declaration(token.kind === "%s");
    else throw unexpected(token, "a definition or `%%`");
  }

  #macro({ value: name, span }: LexToken): void {
    const pattern = this.#pattern(span);
    const earlier = this.#macros.get(name);
    if (!earlier) this.#macros.set(name, pattern);
    else if (earlier.source !== pattern.source) {
      this.#diagnostics.warn("other", span, `this second definition of \`${name}\` is dropped, as in Jison`, {
        notes: [[earlier.span, "this is the one that counts"]],
        help: "remove one of them",
      });
    }
    const next = this.#tokens.peek();
    if (next.kind === "name" && next.span.source.lineOf(next.span.start) === span.source.lineOf(span.start)) {
      this.#diagnostics.warn("other", next.span, `\`${next.value}\` begins a new definition here, as in Jison`, {
        help: `to make it a part of \`${name}\`, put it in quotes`,
      });
    }
  }

  #declaration(isInclusive: boolean): void {
    const names = [this.#expect("condition", "the name of a start condition")];
    while (this.#sees("condition")) names.push(this.#tokens.take());
    this.#declarations.push(names.map(({ value }) => [value, isInclusive]));
  }

  #rule(): WrittenRule {
    const conditions = this.#accept("<") && this.#conditions();
    const pattern = this.#pattern();
    const parts = [...this.#parts];
    const action = this.#action(conditions !== undefined && parts.length === 0);
    this.#checkLayout(parts, action);
    return { conditions, pattern, action };
  }

  #conditions(): Span[] {
    const all = this.#accept("*");
    const names = [all ?? this.#expect("name", "the name of a start condition")];
    while (!all && this.#accept(",")) names.push(this.#expect("name", "the name of a start condition"));
    this.#expect(">", "`>`");
    return names.map(({ span }) => span);
  }

  #action(isAfterConditions: boolean): Span {
    const brace = this.#accept("{");
    if (brace && this.#accept("}")) return brace.span.source.span(brace.span.end);
    if (brace && isAfterConditions)
      throw new Fault(
        brace.span,
        "expected a pattern after the start conditions",
        forkHelp("a `<condition>{ ... }` group of rules"),
      );
    if (brace) throw unexpected(brace, "a blank before the action", 'to match a brace, write `"{"`');
    const { span, value } = this.#expect("action", "an action");
    const arrow = /^(?:->|=>|%include\b)/.exec(value)?.[0];
    if (arrow) throw new Fault(span, `an action cannot begin with \`${arrow}\``, forkHelp(`\`${arrow}\` in a lexer`));
    if (value.trim() === "|")
      throw new Fault(span, "`|` is no action in Jison", "join the two patterns with `|`, without blanks");
    return span;
  }

  #checkLayout(parts: readonly LexToken[], action: Span): void {
    const { source } = action;
    if (parts.length === 0) {
      this.#diagnostics.warn(
        "other",
        action,
        "this is the action of an empty pattern, which always matches, as in Jison",
        {
          help: "begin a rule or a comment in the first column, and put braces around an action of several lines",
        },
      );
    }
    const joined = parts.find(
      ({ kind, span }, index) =>
        index > 0 &&
        kind !== "|" &&
        parts[index - 1].kind !== "|" &&
        source.lineOf(span.start) > source.lineOf(parts[index - 1].span.end),
    );
    if (joined) {
      this.#diagnostics.warn(
        "other",
        joined.span,
        "this continues the pattern above, which has no action, as in Jison",
        {
          help: "if that is a rule of its own, give it an action, such as `{}`",
        },
      );
    }
  }

  #pattern(name?: Span): WrittenPattern {
    this.#parts = [];
    const first = name ?? this.#tokens.peek().span;
    let source = this.#alternatives(0);
    // The options are those read so far, up to the token after the pattern.
    const isFlex = this.#tokens.options.some((option) => textOf(option) === "flex");
    if (!isFlex && /\w/.test(source.slice(-1)) && !FINAL_ESCAPE.test(source.slice(-6))) source += "\\b";
    return { source, span: first.source.span(first.start, this.#parts.at(-1)?.span.end ?? name?.end) };
  }

  #alternatives(depth: number): string {
    let source = "";
    for (;;) {
      if (this.#accept("|")) source += "|";
      else if (STARTS_OF_TERMS.includes(this.#tokens.peek().kind)) source += this.#term(depth);
      else return source;
    }
  }

  #term(depth: number): string {
    const next = this.#tokens.peek();
    if (!STARTS_OF_TERMS.includes(next.kind))
      throw unexpected(next, "a pattern to look ahead for", 'to match a slash, write `"/"`');
    if (depth > LIMITS.patternDepth)
      throw new Fault(next.span, `this pattern is nested more than ${LIMITS.patternDepth} deep`);
    this.#accept(next.kind);
    if (next.kind === "atom") this.#atoms.push(next.span);
    if (next.kind[0] === "/") return `(?${next.kind === "/" ? "=" : "!"}${this.#term(depth + 1)})`;
    let source = next.kind === "group" ? this.#group(next, depth) : next.value;
    while (this.#sees("repeat")) source += this.#accept("repeat")!.value;
    return source;
  }

  #group({ value, span }: LexToken, depth: number): string {
    if (span.source.text.startsWith("(?<", span.start))
      throw new Fault(
        span.source.span(span.start, span.start + 3),
        "Jison's patterns have no lookbehind or named groups",
        "use a start condition, or a plain group",
      );
    const inside = this.#alternatives(depth + 1);
    if (!this.#accept(")"))
      throw unexpected(
        this.#tokens.peek(),
        "`)`",
        this.#sees("action") ? 'a blank ends a pattern; to match one, write `" "`' : undefined,
      );
    return `${value}${inside})`;
  }
}

/** Reads the inside of a `%lex ... /lex` block, or a whole `.jisonlex` file. */
export function readJisonLexer(span: Span, diagnostics: Diagnostics): JisonLexer | undefined {
  try {
    return buildJisonLexer(new LexerReader(span, diagnostics).read(span), diagnostics);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return diagnostics.error(error.place, error.message, { help: error.help });
  }
}
