/** What a `.l` file says. */
import type { Span } from "../source/source-file.js";
import type { Code } from "../syntax/tree.js";
import type { PatternOptions, RulePattern } from "./read-pattern.js";

export interface Condition {
  readonly name: string;
  readonly isExclusive: boolean;
  readonly span?: Span;
}

export interface ScannerRule {
  /** Counts from 1, as flex does, which leaves out the `<<EOF>>` rules. Those come after the default rule. */
  readonly number: number;
  readonly conditions: readonly number[];
  /** Absent for `<<EOF>>`. */
  readonly pattern?: RulePattern;
  /** Rules joined by `|` share one. */
  readonly action: Code;
  readonly span: Span;
}

export interface ScannerOptions extends PatternOptions {
  /** `%option default`: an unmatched character is echoed rather than an error. */
  readonly echoesUnmatched: boolean;
  readonly countsLines: boolean;
  readonly wraps: boolean;
  /** `%option unicode`: even in C, `\xE9` is a character. */
  readonly isUnicode: boolean;
  readonly extraType?: Span;
  /** Where `%option literals` stands. */
  readonly literals?: Span;
}

export interface ScannerSpec {
  readonly fileName: string;
  /** The first is INITIAL. */
  readonly conditions: readonly Condition[];
  /** The pattern of each `{name}`, which follows the name on its line. */
  readonly definitions: ReadonlyMap<string, Span>;
  readonly rules: readonly ScannerRule[];
  readonly endRules: readonly ScannerRule[];
  readonly options: ScannerOptions;
  readonly blocks: readonly { readonly placement: "top" | "prologue" | "epilogue"; readonly code: Code }[];
  /** The code before the first rule, which runs at the start of each `lex()`. */
  readonly entryCode: readonly Code[];
  /** Whether the code had to be read as C or the like. */
  readonly isForeign: boolean;
  /** Whether the patterns are over the bytes of UTF-8, as in `bytes.ts`. */
  readonly readsBytes: boolean;
}

/** The rule that takes one character where no other matches. */
export function defaultRuleOf(spec: ScannerSpec): number {
  return spec.rules.length + 1;
}
