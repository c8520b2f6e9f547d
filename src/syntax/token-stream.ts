import type { Diagnostics } from "../source/diagnostics.js";
import { joinSpans, textOf, type Span } from "../source/source-file.js";
import type { Token, TokenizedFile } from "./tokenizer.js";

export type TokenOf<Kind extends Token["kind"]> = Token & { readonly kind: Kind };

const DESCRIPTIONS: Partial<Record<Token["kind"], string>> = {
  end: "the end of the file",
  code: "code in braces",
  predicate: "a predicate",
  prologue: "`%{`",
  epilogue: "`%%`",
};

/** A cursor over the tokens of a grammar file. */
export class TokenStream {
  readonly diagnostics: Diagnostics;
  readonly #file: TokenizedFile;
  #index = 0;
  #lastComplaint: Token | undefined;

  constructor(file: TokenizedFile, diagnostics: Diagnostics) {
    this.#file = file;
    this.diagnostics = diagnostics;
  }

  peek(ahead: number = 0): Token {
    const { tokens } = this.#file;
    return tokens[Math.min(this.#index + ahead, tokens.length - 1)];
  }

  advance(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.#index++;
    return token;
  }

  /** From `start` to the last token taken. */
  since(start: Span): Span {
    return joinSpans(start, this.peek(-1).span);
  }

  /** A rule needs no `;`, so only the `name:` of the next one shows where it ends. */
  atRuleStart(): boolean {
    const token = this.peek();
    if (token.kind !== "symbol" || token.name.kind !== "identifier") return false;
    return this.peek(this.peek(1).kind === "label" ? 2 : 1).kind === ":";
  }

  /** Takes the next token if it is of this kind, and does not start a rule. */
  accept<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind> | undefined {
    if (this.peek().kind !== kind || this.atRuleStart()) return undefined;
    return this.advance() as TokenOf<Kind>;
  }

  acceptSymbol(form: "identifier" | "string"): TokenOf<"symbol"> | undefined {
    const token = this.peek();
    return token.kind === "symbol" && token.name.kind === form ? this.accept("symbol") : undefined;
  }

  expect<Kind extends Token["kind"]>(kind: Kind, what: string, help?: string): TokenOf<Kind> | undefined {
    return this.accept(kind) ?? this.complain(what, help);
  }

  /** Reports the next token, once, as not being `what`. */
  complain(what: string, help?: string): undefined {
    const token = this.peek();
    if (token === this.#lastComplaint || (token.kind === "end" && this.#file.isTruncated)) return;
    this.#lastComplaint = token;
    const found = this.atRuleStart()
      ? "the start of a rule"
      : (DESCRIPTIONS[token.kind] ?? `\`${textOf(token.span).slice(0, 40)}\``);
    this.diagnostics.error(token.span, `expected ${what}, found ${found}`, {
      help: help ?? (token.kind === "(" ? "to use it as a token, quote it: '('" : undefined),
    });
  }

  /** Reports an error at the last token taken, and skips the rest of the rule without further complaint. */
  abandon(message: string): void {
    this.diagnostics.error(this.peek(-1).span, message);
    this.resynchronize();
    this.#lastComplaint = this.peek();
  }

  /** Skips to where a declaration or a rule can start. */
  resynchronize(): void {
    const stops: readonly Token["kind"][] = ["directive", "prologue", "%%", "epilogue", "end", ";"];
    while (!stops.includes(this.peek().kind) && !this.atRuleStart()) this.advance();
  }
}
