/** The rules that `%option literals` puts before a scanner's own. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import { buildScanner, liveRules, type Scanner } from "./build-scanner.js";
import { encodeSet } from "./bytes.js";
import { foldCase } from "./named-sets.js";
import { oneOf, sequence } from "./pattern.js";
import type { ScannerRule, ScannerSpec } from "./spec.js";

export interface Literal {
  readonly text: string;
  readonly span: Span;
}

/** The number of the rule that takes all of a text in INITIAL, or 0. */
export function ruleTaking(text: string, { dfa: { alphabet, accepts, next }, startStates }: Scanner): number {
  let [state] = startStates;
  for (const character of text) {
    const index = alphabet.bounds.findLastIndex((bound) => bound <= character.codePointAt(0)!);
    state = next[state * alphabet.size + alphabet.classes[index]];
  }
  return accepts[state];
}

function literalRule({ text, span }: Literal, number: number, spec: ScannerSpec): ScannerRule {
  const characters = Array.from(text, (character) => {
    const set = [character.codePointAt(0)!, character.codePointAt(0)! + 1];
    return (spec.readsBytes ? encodeSet : oneOf)(spec.options.ignoresCase ? foldCase(set) : set);
  });
  return {
    number,
    conditions: spec.conditions.flatMap(({ isExclusive }, id) => (isExclusive ? [] : id)),
    pattern: { isAnchored: false, head: sequence(characters) },
    action: { span: span.source.span(span.start, span.start), references: [], bareBegins: [] },
    span,
  };
}

/** Rule `i + 1` of the result takes `literals[i]`, and the others move up. Gives nothing after reporting errors. */
export function withLiteralRules(
  scanner: Scanner,
  literals: readonly Literal[],
  diagnostics: Diagnostics,
): Scanner | undefined {
  const { spec } = scanner;
  const moved = (rule: ScannerRule): ScannerRule => ({ ...rule, number: rule.number + literals.length });
  const rules = [...literals.map((literal, index) => literalRule(literal, index + 1, spec)), ...spec.rules.map(moved)];
  // The scanner's own rules have had their warnings.
  const options = { ...spec.options, warns: false };
  const built = buildScanner({ ...spec, rules, endRules: spec.endRules.map(moved), options }, diagnostics);
  if (!built || !spec.options.warns) return built;
  const [before, after] = [liveRules(scanner), liveRules(built)];
  for (const { number, span } of spec.rules) {
    if (before.has(number) && !after.has(number + literals.length))
      diagnostics.warn("other", span, "this rule can never match: `%option literals` takes its text", {
        help: "return the token here, by its spelling or as `yytext`, and it gets no other rule",
      });
  }
  literals.forEach(({ span }, index) => {
    if (!after.has(index + 1)) diagnostics.warn("other", span, "an earlier token takes the text of this one");
  });
  return built;
}
