/** Finds what inlining cannot do, before it starts. */
import type { Diagnostics } from "../source/diagnostics.js";
import { formatCount, LIMITS } from "../source/limits.js";
import { textOf, type Span } from "../source/source-file.js";
import { components } from "../support/digraph.js";
import type { Alternative } from "../syntax/tree.js";
import { actionOf, isMoot, symbolsOf, type InlineLookup, type InlineRule } from "./inline.js";

/** Gives false after reporting an inline rule that leads back to itself, or through too many others. */
export function checkInlineDepth<Rule extends InlineRule>(
  rules: readonly Rule[],
  inlineOf: InlineLookup,
  describe: (rule: Rule) => readonly [Span, name: string],
  diagnostics: Diagnostics,
): boolean {
  const indices = new Map<InlineRule | undefined, number>(rules.map((rule, index) => [rule, index]));
  const edges = rules.map(({ alternatives }) =>
    alternatives.flatMap(symbolsOf).flatMap((element) => indices.get(inlineOf(element)) ?? []),
  );
  const refuse = (index: number, fault: string, help?: string): boolean => {
    const [span, name] = describe(rules[index]);
    return diagnostics.error(span, `\`${name}\` ${fault}`, { help }) ?? false;
  };
  const { order, component } = components(edges, rules.length);
  const cyclic = edges.findIndex((inner, index) => inner.some((each) => component[each] === component[index]));
  if (cyclic >= 0) return refuse(cyclic, "cannot be inline, since it leads back to itself");
  const depths = new Int32Array(rules.length);
  for (const index of order) depths[index] = 1 + edges[index].reduce((most, each) => Math.max(most, depths[each]), 0);
  const deep = depths.findIndex((depth) => depth > LIMITS.inlineDepth);
  return (
    deep < 0 ||
    refuse(
      deep,
      `starts a chain of ${formatCount(depths[deep])} inline rules; the limit is ${formatCount(LIMITS.inlineDepth)}`,
      "make one of them an ordinary rule",
    )
  );
}

/** How many rules inlining makes, and their symbols and statements in all. */
interface Yield {
  readonly rules: number;
  readonly size: number;
}

/** The statements around an action, besides one for each value or location that it uses. */
const ACTION_SIZE = 3;

function statementsIn(alternative: Alternative): number {
  const action = actionOf(alternative);
  if (!action) return 0;
  return alternative.isStandard || action.recipe
    ? 1
    : ACTION_SIZE + new Set(action.code.references.map(({ span }) => textOf(span))).size;
}

/** Adds up what inlining would make of one alternative after another. Inline rules must form no cycle. */
export class InlineBudget {
  readonly #inlineOf: InlineLookup;
  readonly #known = new Map<InlineRule, Yield>();
  #rules = 0;
  #size = 0;
  #isSpent = false;

  constructor(inlineOf: InlineLookup) {
    this.#inlineOf = inlineOf;
  }

  /** Gives false once a limit is passed, which is reported at the alternative that passes it. */
  admit(alternative: Alternative, diagnostics: Diagnostics): boolean {
    if (this.#isSpent) return false;
    const { rules, size } = this.#ofAlternative(alternative);
    this.#rules += rules;
    if (symbolsOf(alternative).some(this.#inlineOf)) this.#size += size;
    if (this.#rules > LIMITS.rules) {
      diagnostics.error(alternative.span, `inlining makes more rules than the limit of ${formatCount(LIMITS.rules)}`);
    } else if (rules > LIMITS.inlinedRules || this.#size > LIMITS.inlinedSize) {
      const limit =
        rules > LIMITS.inlinedRules
          ? formatCount(LIMITS.inlinedRules)
          : `${formatCount(LIMITS.inlinedSize)} inlined symbols and statements`;
      diagnostics.error(
        alternative.span,
        `inlining makes ${formatCount(rules)} rules of this one, which passes the limit of ${limit}`,
        {
          help: "each group and `ioption(x)` multiplies the rules: write `x?`, or move some symbols to a rule that is not inline",
        },
      );
    } else return true;
    this.#isSpent = true;
    return false;
  }

  #ofAlternative(alternative: Alternative): Yield {
    let rules = 1;
    let size = 1 + statementsIn(alternative);
    for (const [index, element] of symbolsOf(alternative).entries()) {
      const rule = this.#inlineOf(element);
      const part = !rule
        ? { rules: 1, size: 1 }
        : isMoot(alternative, element, index, this.#inlineOf)
          ? { rules: rule.alternatives.length, size: rule.alternatives.flatMap(symbolsOf).length }
          : this.#ofRule(rule);
      size = size * part.rules + part.size * rules;
      rules *= part.rules;
    }
    return { rules, size };
  }

  #ofRule(rule: InlineRule): Yield {
    let total = this.#known.get(rule);
    if (total) return total;
    total = { rules: 0, size: 0 };
    for (const alternative of rule.alternatives) {
      const { rules, size } = this.#ofAlternative(alternative);
      total = { rules: total.rules + rules, size: total.size + size };
    }
    this.#known.set(rule, total);
    return total;
  }
}
