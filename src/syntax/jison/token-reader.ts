/** The parts of a Jison grammar that files and `ebnf` objects share: a stream of tokens, and the terms of an alternative. */
import { Fault } from "../../source/fault.js";
import { LIMITS } from "../../source/limits.js";
import { joinSpans, textOf } from "../../source/source-file.js";
import { type JisonSymbol, type JisonTerm } from "./model.js";
import type { JisonToken, JisonTokenizer } from "./tokenizer.js";

const DESCRIPTIONS: Partial<Record<JisonToken["kind"], string>> = {
  end: "the end of the grammar",
  block: "an action",
  braces: "an action",
  arrow: "an action",
  "%lex": "`%lex`",
};

export class JisonTokenReader {
  current: JisonToken;
  previous: JisonToken;
  readonly #tokenizer: JisonTokenizer;

  constructor(tokenizer: JisonTokenizer) {
    this.#tokenizer = tokenizer;
    this.previous = this.current = tokenizer.next();
  }

  accept(...kinds: JisonToken["kind"][]): JisonToken | undefined {
    if (!kinds.includes(this.current.kind)) return undefined;
    [this.previous, this.current] = [this.current, this.#tokenizer.next()];
    return this.previous;
  }

  fail(expected: string, help?: string): never {
    const { kind, span } = this.current;
    const found = DESCRIPTIONS[kind] ?? `\`${textOf(span).slice(0, 40).split("\n")[0]}\``;
    throw new Fault(span, `expected ${expected}, found ${found}`, help);
  }

  symbol(...kinds: ("name" | "string")[]): JisonSymbol | undefined {
    const token = this.accept(...kinds);
    return token && { name: textOf(token.inside), span: token.span };
  }

  terms(depth: number = 0): JisonTerm[] {
    const terms: JisonTerm[] = [];
    for (let first; (first = this.accept("name", "string", "("));) {
      const body = first.kind === "(" ? this.#group(depth + 1) : textOf(first.inside);
      const suffix = this.accept("*", "+", "?")?.kind as JisonTerm["suffix"];
      const alias = this.accept("alias");
      terms.push({
        body,
        suffix,
        alias: alias && textOf(alias.inside),
        span: joinSpans(first.span, this.previous.span),
      });
    }
    return terms;
  }

  #group(depth: number): JisonTerm[][] {
    if (depth > LIMITS.patternDepth)
      throw new Fault(this.previous.span, `groups are nested deeper than the limit of ${LIMITS.patternDepth}`);
    const alternatives = [this.terms(depth)];
    while (this.accept("|")) alternatives.push(this.terms(depth));
    return this.accept(")") ? alternatives : this.fail("`)`");
  }
}
