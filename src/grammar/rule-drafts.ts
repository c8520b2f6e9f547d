/** Turns written alternatives into plain rules: each mid-rule action becomes an empty rule before its parent. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { ActionElement, Alternative, InlinedStep, Label, RuleGroup, SymbolElement, Tag } from "../syntax/tree.js";
import type { SymbolDraft, SymbolTable } from "./symbol-table.js";

/** A symbol as it stands in one rule. */
export interface Occurrence {
  readonly symbol: SymbolDraft;
  readonly label?: Label;
  readonly span: Span;
}

export interface RuleDraft {
  readonly lhs: Occurrence;
  readonly rhs: readonly Occurrence[];
  readonly action?: ActionElement;
  readonly prec?: SymbolDraft;
  /** For each of `written.steps`, the rule that its action was written for. */
  readonly steps?: readonly RuleDraft[];
  readonly isStandard?: boolean;
  /** Absent for the rules that the generator makes up. */
  readonly written?: Alternative;
  /** For a mid-rule action, the rule it stands in and how many symbols precede it. */
  readonly parent?: { readonly rule: RuleDraft; readonly depth: number };
  readonly modifiers: Pick<Alternative, "dprec" | "merge" | "expect" | "expectRr">;
  readonly span: Span;
}

export class RuleDrafter {
  readonly rules: RuleDraft[] = [];
  readonly #symbols: SymbolTable;
  readonly #diagnostics: Diagnostics;
  #midRuleCount = 0;

  constructor(symbols: SymbolTable, diagnostics: Diagnostics) {
    this.#symbols = symbols;
    this.#diagnostics = diagnostics;
  }

  add({ lhs, label, alternatives }: RuleGroup): void {
    const symbol = this.#symbols.mention(lhs);
    if (this.#symbols.setRole(symbol, "nonterminal", lhs.span) && !symbol.hasRules) {
      symbol.hasRules = true;
      symbol.span = lhs.span;
    }
    for (const alternative of alternatives) this.#addAlternative({ symbol, label, span: lhs.span }, alternative);
  }

  #addAlternative(lhs: Occurrence, written: Alternative): void {
    const last = written.elements.at(-1);
    const action = last?.kind === "action" ? last : undefined;
    const elements = action ? written.elements.slice(0, -1) : written.elements;
    const rhs = elements.map((element): Occurrence => {
      const symbol = element.kind === "symbol" ? this.#symbols.mention(element.name) : this.#midRuleSymbol(element);
      symbol.firstUse ??= element.span;
      return { symbol, label: element.label, span: element.span };
    });
    if (action?.tag) this.#diagnostics.warn("other", action.tag.span, "only a mid-rule action can have a type");
    if (written.empty && rhs.length > 0) this.#diagnostics.error(written.empty, "`%empty` in a rule that is not empty");

    // A count of conflicts written before a mid-rule action is that action's.
    const modifiers = {
      dprec: written.dprec,
      merge: written.merge,
      expect: written.expect,
      expectRr: written.expectRr,
    };
    const takeCounts = (before: number): RuleDraft["modifiers"] => {
      const taken: Partial<typeof modifiers> = { expect: undefined, expectRr: undefined };
      for (const key of ["expect", "expectRr"] as const) {
        if (modifiers[key] && modifiers[key].span.start < before)
          [taken[key], modifiers[key]] = [modifiers[key], undefined];
      }
      return taken;
    };

    const rule: RuleDraft = {
      lhs,
      rhs,
      action,
      prec: this.#precedenceToken(written),
      steps: written.steps?.map((step) => this.#asWritten(step, lhs, rhs)),
      isStandard: written.isStandard,
      written,
      modifiers,
      span: written.span,
    };
    elements.forEach((element, depth) => {
      if (element.kind !== "action") return;
      const { span } = element;
      this.rules.push({
        lhs: rhs[depth],
        rhs: [],
        action: element,
        parent: { rule, depth },
        modifiers: takeCounts(span.start),
        span,
      });
    });

    this.rules.push(rule);
  }

  #asWritten(
    { result, parts, action, isStandard }: InlinedStep,
    lhs: Occurrence,
    rhs: readonly Occurrence[],
  ): RuleDraft {
    const gone = ({ name, label, span }: SymbolElement, tag: Tag | undefined): Occurrence => ({
      symbol: { name, span, tag, role: "nonterminal" },
      label,
      span,
    });
    const occurrences = parts.map(({ element, inlined, slot }) =>
      inlined ? gone(element, inlined.tag) : rhs[slot.value],
    );
    return {
      lhs: result ? gone(result.element, result.tag) : lhs,
      rhs: occurrences,
      action,
      isStandard,
      modifiers: {},
      span: action?.span ?? lhs.span,
    };
  }

  #midRuleSymbol({ span, tag }: ActionElement): SymbolDraft {
    return Object.assign(this.#symbols.create(`$@${++this.#midRuleCount}`, "nonterminal", span), {
      isMidRule: true,
      hasRules: true,
      tag,
    });
  }

  #precedenceToken({ prec }: Alternative): SymbolDraft | undefined {
    if (!prec) return undefined;
    const symbol = this.#symbols.mention(prec.name);
    return this.#symbols.setRole(symbol, "token", prec.name.span) ? symbol : undefined;
  }
}
