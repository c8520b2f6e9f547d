/** Finds the tokens that a scanner returns with no `yylval`, though their type promises one. */
import type { ts } from "ts-morph";
import type { ScannerRule } from "../../scanner/spec.js";
import { typescript } from "../../support/compiler.js";
import { returnsOf } from "../control-flow.js";
import type { ModuleScope } from "../module-scope.js";
import type { ParsedCode } from "../parse-code.js";
import type { Outcome, RuleTranslator } from "./returns.js";

/** Whether a statement before this one, in its block or one around it, assigns to `yylval`. */
function isSurelySet(statement: ts.Node): boolean {
  const api = typescript();
  const setsValue = (each: ts.Statement): boolean =>
    api.isExpressionStatement(each) && /^yylval(?:\.\w+)?\s*=[^=]/.test(each.getText());
  return (
    api.findAncestor(
      statement,
      (node) =>
        node.parent &&
        api.isBlock(node.parent) &&
        node.parent.statements.some((each) => each.end <= node.pos && setsValue(each)),
    ) !== undefined
  );
}

/** Whether the code, or a function of the user's that it leads to, names `yylval`. */
export function maySetValue(parsed: ParsedCode, scope: ModuleScope, unprefixed: (name: string) => string): boolean {
  const reached = new Set(parsed.uses.map(({ name }) => name));
  for (const name of reached) {
    if (unprefixed(name) === "yylval") return true;
    const { statement, block } = scope.declared.get(name) ?? {};
    for (const use of block?.parsed.uses ?? [])
      if (use.node.pos >= statement!.pos && use.node.end <= statement!.end) reached.add(use.name);
  }
  return false;
}

/** Whether a token that takes its text for a value may be returned with none. */
export function needsText(outcomes: readonly Outcome[], { scannerNames: { tokens } }: RuleTranslator): boolean {
  return outcomes.some(
    ({ code, expression }) =>
      expression &&
      (code === undefined ? tokens.hasTextValues : tokens.needOfCode(code) === "text") &&
      !isSurelySet(expression),
  );
}

export interface ActionOutcomes {
  readonly parsed: ParsedCode;
  readonly rules: readonly ScannerRule[];
  readonly outcomes: readonly Outcome[];
}

/** A rule that returns nothing may set the value for a later one, as the rules of a string's start condition do. */
export function warnOfMissingValues(
  actions: readonly ActionOutcomes[],
  { names, scannerNames: { tokens }, diagnostics }: RuleTranslator,
): void {
  const maySet = ({ parsed }: ActionOutcomes): boolean =>
    maySetValue(parsed, names.scope, (name) => names.unprefixed(name));
  const preparers = actions.filter((each) => returnsOf(each.parsed).length === 0 && maySet(each));
  const preparedIn = new Set(preparers.flatMap(({ rules }) => rules.flatMap(({ conditions }) => conditions)));
  const isPrepared = ({ rules }: ActionOutcomes): boolean =>
    preparers.some((each) => each.rules.length === 0) ||
    rules.every(({ conditions }) =>
      conditions.some((condition) => preparedIn.has(condition) || (condition !== 0 && preparers.length > 0)),
    );
  for (const action of actions) {
    const lacking = action.outcomes
      .flatMap(({ named }) => named)
      .filter(({ code }) => tokens.needOfCode(code) === "value");
    if (lacking.length === 0 || maySet(action) || isPrepared(action)) continue;
    for (const { code, span } of lacking) {
      diagnostics.warn(
        "other",
        span,
        `this token is returned with no \`yylval\`, so its value is undefined and no \`${tokens.typeNameOfCode(code)}\``,
        {
          help: "set `yylval` first; only a token of type `string` gets its text by itself",
        },
      );
    }
  }
}
