/** The second section of a `.l` file. */
import { Fault } from "../source/fault.js";
import { textOf, type Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import type { Code } from "../syntax/tree.js";
import type { LineReader } from "./line-reader.js";
import type { Definitions } from "./read-definitions.js";
import { PatternReader } from "./read-pattern.js";
import type { ScannerRule, ScannerSpec } from "./spec.js";

type Head = Pick<ScannerRule, "conditions" | "pattern" | "span">;

export const CONDITION_LIST = /<(?!<EOF>>)([^>\n]*)>/iy;
export const SCOPE_OPENING = /\s*\{(?=\s|\/[*/]|$)/y;
export const SHARED_ACTION = /\|[ \t]*(?:\/\*[^\n]*\*\/[ \t]*|\/\/[^\n]*)?(?=\n|$)/y;

class RuleReader {
  readonly entryCode: Code[] = [];
  readonly rules: Omit<ScannerRule, "number">[] = [];
  readonly #reader: LineReader;
  readonly #definitions: Definitions;
  readonly #conditionIds: ReadonlyMap<string, number>;
  readonly #patterns: PatternReader;
  readonly #scopes: { conditions: number[]; span: Span }[] = [];
  /** Rules whose action is `|`. */
  readonly #waiting: Head[] = [];
  readonly #endRules = new Map<number, Span>();
  /** A fault in a definition shows at each use. */
  readonly #reported = new Set<number>();
  #hasRules = false;

  constructor(reader: LineReader, definitions: Definitions) {
    this.#reader = reader;
    this.#definitions = definitions;
    this.#conditionIds = new Map([...definitions.conditions.keys()].map((name, id) => [name, id]));
    this.#patterns = new PatternReader(definitions.patterns, definitions.options, reader.diagnostics);
  }

  run(): void {
    const reader = this.#reader;
    while (!reader.isAtEnd && !reader.take(/(?<=\n)%%/y)) this.#line();
    if (reader.isTruncated) return;
    for (const { span } of this.#scopes) reader.diagnostics.error(span, "this `{` is never closed");
    if (this.#waiting.length > 0)
      reader.diagnostics.error(this.#waiting.at(-1)!.span, "the action `|` needs a rule after it");
  }

  #line(): void {
    const reader = this.#reader;
    const start = reader.at;
    const isIndented = reader.take(/[ \t]+/y) !== null;
    if (reader.accept("\n") || reader.isAtEnd || reader.comment()) return;
    if (reader.accept("%{")) return this.#looseCode(reader.code("%}"));
    if (this.#scopes.length > 0 && reader.take(/\}(?=\s|\/[*/]|$)/y)) return void this.#scopes.pop();
    if (isIndented && this.#scopes.length === 0) {
      reader.at = start;
      return this.#looseCode(reader.indentedCode());
    }
    this.#hasRules = true;
    try {
      this.#rule();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const { place, message, help } = error;
      const at = typeof place === "string" ? start : place.start;
      if (!this.#reported.has(at)) reader.diagnostics.error(place, message, { help });
      this.#reported.add(at);
      this.#skipRule(start);
    }
  }

  /** Where the pattern ends is unknown, so the rule is taken to run to the next line that is not indented. */
  #skipRule(start: number): void {
    const reader = this.#reader;
    reader.at = start;
    const indent = /^[ \t]*/.exec(textOf(reader.restOfLine()))![0].length;
    const continuation = new RegExp(`[ \\t]{${indent + 1},}[^\\n]*\\n|\\n|[ \\t]{${indent}}\\}[ \\t]*\\n`, "y");
    while (reader.take(continuation));
  }

  #looseCode(code: Code): void {
    if (!this.#hasRules) return void this.entryCode.push(code);
    if (textOf(code.span).replace(/\/\*[^]*?\*\/|\/\/.*|[\s;]/g, "") === "") return;
    this.#reader.diagnostics.warn("other", code.span, "this code stands between rules, so it never runs", {
      help: "an action starts on its pattern's line, and a pattern in the first column",
    });
  }

  #conditionList(): number[] | undefined {
    const reader = this.#reader;
    const start = reader.at;
    const list = reader.take(CONDITION_LIST)?.[1];
    if (list === undefined && reader.peek() === "<" && reader.peek(1) !== "<")
      throw reader.unclosed(start, 'to match it, write `"<"`');
    if (list?.trim() === "*") return [...this.#conditionIds.values()];
    return list?.split(",").flatMap((written) => {
      const name = written.trim();
      const help = (): string => didYouMean(name, this.#conditionIds.keys()) ?? `declare it with \`%x ${name}\``;
      return (
        this.#conditionIds.get(name) ??
        reader.diagnostics.error(reader.source.span(start, reader.at), `\`${name}\` is not a start condition`, {
          help,
        }) ??
        []
      );
    });
  }

  #rule(): void {
    const reader = this.#reader;
    const own = this.#conditionList();
    if (own && reader.take(SCOPE_OPENING))
      return void this.#scopes.push({ conditions: own, span: reader.source.span(reader.at - 1, reader.at) });
    const named =
      own || this.#scopes.length > 0
        ? [...new Set([...this.#scopes.flatMap(({ conditions }) => conditions), ...(own ?? [])])]
        : undefined;
    reader.take(/[ \t]+/y);
    const start = reader.at;
    const pattern = reader.take(/<<EOF>>/iy) ? undefined : this.#patterns.readRule(reader);
    const span = reader.source.span(start, reader.at);
    if (span.start === span.end) throw reader.error(start, "expected a pattern");
    const inclusive = [...this.#definitions.conditions.values()].flatMap(({ isExclusive }, id) =>
      isExclusive ? [] : id,
    );
    this.#waiting.push({ conditions: pattern ? (named ?? inclusive) : this.#claimEnd(named, span), pattern, span });

    reader.take(/[ \t]+/y);
    if (reader.take(SHARED_ACTION)) return;
    const action = reader.accept("%{") ? reader.code("%}") : reader.code("line");
    for (const head of this.#waiting.splice(0)) this.rules.push({ ...head, action });
  }

  /** A bare `<<EOF>>` is for every condition that has none so far. */
  #claimEnd(named: readonly number[] | undefined, span: Span): number[] {
    const { diagnostics } = this.#reader;
    const free = (named ?? [...this.#conditionIds.values()]).filter((condition) => !this.#endRules.has(condition));
    const taken = named?.find((condition) => this.#endRules.has(condition));
    if (taken !== undefined) {
      diagnostics.warn("other", span, "this start condition already has an `<<EOF>>` rule", {
        notes: [[this.#endRules.get(taken)!, "that rule is used"]],
      });
    } else if (free.length === 0) {
      diagnostics.warn("other", span, "every start condition already has an `<<EOF>>` rule");
    }
    for (const condition of free) this.#endRules.set(condition, span);
    return free;
  }
}

/** Reads through the second `%%`, if there is one. */
export function readRules(
  reader: LineReader,
  definitions: Definitions,
): Pick<ScannerSpec, "rules" | "endRules" | "entryCode"> {
  const ruleReader = new RuleReader(reader, definitions);
  ruleReader.run();
  const rules = ruleReader.rules
    .filter(({ pattern }) => pattern)
    .map((rule, index) => ({ ...rule, number: index + 1 }));
  const endRules = ruleReader.rules
    .filter(({ pattern }) => !pattern)
    .map((rule, index) => ({ ...rule, number: rules.length + 2 + index }));
  return { rules, endRules, entryCode: ruleReader.entryCode };
}
