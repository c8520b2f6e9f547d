/** Finds a `yylval` that one rule leaves behind, and that another's token would get in place of its text. */
import type { ScannerRule } from "../../scanner/spec.js";
import { typescript } from "../../support/compiler.js";
import { statementsOfBody } from "../code-facts.js";
import type { Names } from "../names.js";
import type { NameUse, ParsedCode } from "../parse-code.js";
import { endsInToken, maySetValue, namesReached, type ActionOutcomes } from "./missing-values.js";
import type { RuleTranslator } from "./returns.js";

/** With these a rule begins a token that later matches finish. */
const CONTINUING = ["BEGIN", "yy_push_state", "yymore", "yyless", "REJECT"];

function isInInitial(rules: readonly ScannerRule[]): boolean {
  return rules.some(({ conditions }) => conditions.includes(0));
}

/** Whether the action ends in a call that may be typed `never`. */
function mayEndInThrow(parsed: ParsedCode, names: Names): boolean {
  const api = typescript();
  let last = statementsOfBody(parsed).at(-1);
  while (last && api.isBlock(last)) last = last.statements.at(-1);
  if (!last || !api.isExpressionStatement(last) || !api.isCallExpression(last.expression)) return false;
  return !names.returnsNormally(last.getText().split(/[^\w$]/)[0]);
}

/** In a start condition of their own, rules that build a value together are usual. */
export function warnOfStaleValues(
  actions: readonly (ActionOutcomes & { readonly completes: boolean })[],
  { names, scannerNames: { tokens }, diagnostics }: RuleTranslator,
): void {
  const maySet = (uses: readonly NameUse[]): boolean =>
    maySetValue({ uses }, names.scope, (name) => names.unprefixed(name));
  const usual = actions.filter(({ rules }) => isInInitial(rules));
  const leaver = usual.find((action) => {
    const completes = action.completes && !mayEndInThrow(action.parsed, names);
    if (!completes && action.outcomes.every(({ expression }) => expression)) return false;
    if (!maySet(action.parsed.uses.filter(({ node }) => !typescript().findAncestor(node, endsInToken)))) return false;
    const reached = namesReached(action.parsed, names.scope);
    return !CONTINUING.some((name) => reached.has(name));
  });
  const taker =
    leaver &&
    usual
      .flatMap((action) => (maySet(action.parsed.uses) ? [] : action.outcomes.flatMap(({ named }) => named)))
      .find(({ code }) => tokens.needOfCode(code) === "text");
  if (!taker) return;
  diagnostics.warn("other", taker.span, "this token may get an earlier match's `yylval` in place of its text", {
    notes: [[leaver.rules[0].span, "this rule sets `yylval` and can go on scanning"]],
    help: "set `yylval = yytext` here, or use a variable of your own there",
  });
}
