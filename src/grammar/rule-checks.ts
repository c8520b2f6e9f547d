/** Warnings about single rules. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { Action } from "./model.js";
import type { Occurrence, RuleDraft } from "./rule-drafts.js";
import type { Settings } from "./settings.js";
import type { SymbolDraft, SymbolTable } from "./symbol-table.js";

function sameType(a: string | undefined, b: string | undefined): boolean {
  return a === b || a?.replace(/\s+/g, "") === b?.replace(/\s+/g, "");
}

function checkDefaultAction({ lhs, rhs, action, span, steps, isStandard }: RuleDraft, diagnostics: Diagnostics): void {
  const wanted = lhs.symbol.tag?.text;
  if (action || wanted === undefined || steps || isStandard || lhs.symbol.tag!.isInferred) return;
  if (rhs.length === 0) {
    return diagnostics.warn(
      "other",
      span,
      `this empty rule gives no value, but \`${lhs.symbol.name.spelling}\` has the type <${wanted}>`,
      {
        help: "add an action that sets `$$`",
      },
    );
  }
  const given = rhs[0].symbol.tag?.text;
  // A derived type has many spellings, so only the compiler can compare it.
  const isMember = wanted.split("|").some((member) => sameType(member, given));
  if (sameType(wanted, given) || isMember || lhs.symbol.tag!.isDerived || rhs[0].symbol.tag?.isDerived) return;
  diagnostics.warn("other", span, `type clash on the default action \`$$ = $1\`: <${wanted}> is not <${given ?? ""}>`, {
    help: "add an action that sets `$$`",
  });
}

/** Warns of values that would leak past their destructor, and of mid-rule values that only one side knows of. */
export function checkValueUse(
  allRules: readonly RuleDraft[],
  actions: ReadonlyMap<RuleDraft, Action>,
  symbols: SymbolTable,
  diagnostics: Diagnostics,
): void {
  // Most rules have no symbol that either warning could be about.
  const isOfInterest = ({ symbol }: Occurrence): boolean =>
    symbol.isMidRule === true || symbols.hookOf(symbol, "destructor") !== undefined;
  const rules = allRules.filter(
    ({ lhs, rhs, steps, isStandard }) =>
      !steps && !isStandard && lhs.symbol.name.spelling !== "$accept" && (isOfInterest(lhs) || rhs.some(isOfInterest)),
  );
  const used = new Map<RuleDraft, Set<number | "result">>(rules.map((rule) => [rule, new Set()]));
  const setsOwnValue = new Set<SymbolDraft>();
  for (const rule of rules) {
    for (const { reference, position } of actions.get(rule)?.bindings ?? []) {
      if (reference.sigil !== "$") continue;
      used.get(position === "result" ? rule : (rule.parent?.rule ?? rule))!.add(position);
      if (position === "result" && rule.parent) setsOwnValue.add(rule.lhs.symbol);
    }
  }
  for (const rule of rules) {
    // The default action, `$$ = $1`, uses both.
    const isUsed = (position: number | "result"): boolean =>
      used.get(rule)!.has(position) || (!rule.action && (position === "result" || position === 1));
    if (!isUsed("result")) {
      const isAwaited = rule.parent && used.get(rule.parent.rule)!.has(rule.parent.depth + 1);
      if (symbols.hookOf(rule.lhs.symbol, "destructor"))
        diagnostics.warn("other", rule.span, "this rule never sets `$$`");
      else if (isAwaited)
        diagnostics.warn("midrule-values", rule.span, "this mid-rule action never sets `$$`, but its value is used");
    }
    rule.rhs.forEach(({ symbol, span }, index) => {
      if (isUsed(index + 1)) return;
      const message = `the value \`$${index + 1}\` is never used`;
      if (symbols.hookOf(symbol, "destructor"))
        diagnostics.warn("other", span, `${message}, and its destructor will not run`);
      else if (setsOwnValue.has(symbol)) diagnostics.warn("midrule-values", span, message);
    });
  }
}

/** Warns of a `%merge` function that would have to give values of two types. */
export function checkMergeTypes(rules: readonly RuleDraft[], diagnostics: Diagnostics): void {
  const firstUses = new Map<string, { span: Span; type: string }>();
  for (const { lhs, modifiers } of rules) {
    const { merge } = modifiers;
    if (!merge || lhs.symbol.tag?.isDerived) continue;
    const type = lhs.symbol.tag?.text ?? "";
    const first = firstUses.get(merge.text);
    if (!first) firstUses.set(merge.text, { span: merge.span, type });
    else if (!sameType(first.type, type))
      diagnostics.warn("other", merge.span, `\`${merge.text}\` merges two types: <${type}> is not <${first.type}>`, {
        notes: [[first.span, `it merges <${first.type}> here`]],
        help: "give each type a function of its own",
      });
  }
}

export function checkRule(rule: RuleDraft, settings: Settings, diagnostics: Diagnostics): void {
  const { written, prec, modifiers, action } = rule;
  if (!settings.isTypeChecked) checkDefaultAction(rule, diagnostics);
  if (written && rule.rhs.length === 0 && !written.empty && settings.hasEmptyMark) {
    const { source, start, end } = rule.span;
    const fix = { span: source.span(start), replacement: start === end ? " %empty" : "%empty " };
    diagnostics.warn("empty-rule", rule.span, "an empty rule without `%empty`", { fix });
  }
  if (prec && !prec.declaration && !prec.precedence && prec.name.kind === "identifier") {
    diagnostics.warn("other", written!.prec!.span, `\`${prec.name.spelling}\` after \`%prec\` is not declared`, {
      help: `give it a precedence, such as \`%precedence ${prec.name.spelling}\``,
    });
  }
  if (settings.isGlr) return;
  if (modifiers.dprec) diagnostics.warn("other", modifiers.dprec.span, "`%dprec` applies only to GLR parsers");
  if (modifiers.merge) diagnostics.warn("other", modifiers.merge.span, "`%merge` applies only to GLR parsers");
  if (modifiers.expectRr)
    diagnostics.warn("other", modifiers.expectRr.span, "`%expect-rr` applies only to GLR parsers");
  if (action?.isPredicate && settings.actions === "keep") {
    diagnostics.error(action.span, "a predicate needs `%glr-parser`", {
      help: "in an action, write `if (!condition) YYERROR;`",
    });
  }
}
