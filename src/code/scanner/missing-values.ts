/** Finds the tokens that a scanner returns with no `yylval`, though their type promises one. */
import type { ts } from "ts-morph";
import type { Scanner } from "../../scanner/build-scanner.js";
import { ruleTaking } from "../../scanner/literal-rules.js";
import type { ScannerRule } from "../../scanner/spec.js";
import { typescript } from "../../support/compiler.js";
import { isNested } from "../code-facts.js";
import { returnsOf } from "../control-flow.js";
import type { ModuleScope } from "../module-scope.js";
import { ownStatements } from "../own-statements.js";
import type { ParsedCode } from "../parse-code.js";
import type { Outcome, RuleTranslator } from "./returns.js";
import type { ScannerTokens } from "./scanner-tokens.js";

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

/** Whether all that enters this node leaves the scanner with a token. In doubt, false. */
export function endsInToken(node: ts.Node): boolean {
  const api = typescript();
  const last = api.isBlock(node) || api.isCaseClause(node) ? node.statements.at(-1) : node;
  const goesOn = (each: ts.Node): each is ts.Statement =>
    api.isBreakOrContinueStatement(each) || (api.isReturnStatement(each) && !each.expression);
  return last !== undefined && api.isReturnStatement(last) && ownStatements(node, goesOn).length === 0;
}

/** Whether `use` can have run, in this match or one before it, when the action returns `result`. In doubt, true. */
function mayPrecede(use: ts.Node, result: ts.Node): boolean {
  const api = typescript();
  const repeats = (node: ts.Node): boolean => api.isIterationStatement(node, false) || api.isTryStatement(node);
  if (isNested(use) || api.findAncestor(use, repeats) || !api.findAncestor(use, endsInToken)) return true;
  const holds = (node: ts.Node): boolean => node.pos <= result.pos && result.end <= node.end;
  for (let node = use; !holds(node); node = node.parent) {
    const { parent } = node;
    if (endsInToken(node) || (api.isIfStatement(parent) && node === parent.thenStatement && holds(parent)))
      return false;
  }
  return use.pos < result.end;
}

interface Naming {
  readonly uses: readonly { readonly name: string }[];
}

/** The names in the code, and in the user's top-level declarations that it leads to. */
export function namesReached({ uses }: Naming, scope: ModuleScope): Set<string> {
  const reached = new Set(uses.map(({ name }) => name));
  for (const name of reached) {
    const { statement, block } = scope.declared.get(name) ?? {};
    for (const use of block?.parsed.uses ?? [])
      if (use.node.pos >= statement!.pos && use.node.end <= statement!.end) reached.add(use.name);
  }
  return reached;
}

/** Whether the code, or a function of the user's that it leads to, names `yylval`. */
export function maySetValue(code: Naming, scope: ModuleScope, unprefixed: (name: string) => string): boolean {
  return [...namesReached(code, scope)].some((name) => unprefixed(name) === "yylval");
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

/** For each rule, a token that needs a value and that the rule gives if it returns its text. */
function valuedTokensByRule(scanner: Scanner, tokens: ScannerTokens): Map<number | undefined, number> {
  return new Map(
    [...tokens.spellings()].flatMap((spelling) => {
      const code = tokens.codeOfString(spelling)!;
      // A word such as "number" is likelier to describe its token than to spell it.
      const isValued = !/^\w\w/.test(spelling) && !tokens.isToken(spelling) && tokens.needOfCode(code) === "value";
      return isValued ? [[ruleTaking(spelling, scanner), code] as const] : [];
    }),
  );
}

/** A rule that returns nothing may set the value for a later one, as the rules of a string's start condition do. */
export function warnOfMissingValues(
  actions: readonly ActionOutcomes[],
  scanner: Scanner,
  { names, scannerNames: { tokens }, diagnostics }: RuleTranslator,
): void {
  const maySet = (code: Pick<ParsedCode, "uses">): boolean =>
    maySetValue(code, names.scope, (name) => names.unprefixed(name));
  const preparers = actions.filter((each) => returnsOf(each.parsed).length === 0 && maySet(each.parsed));
  const preparedIn = new Set(preparers.flatMap(({ rules }) => rules.flatMap(({ conditions }) => conditions)));
  const isPrepared = ({ rules }: ActionOutcomes): boolean =>
    preparers.some((each) => each.rules.length === 0) ||
    rules.every(({ conditions }) =>
      conditions.some((condition) => preparedIn.has(condition) || (condition !== 0 && preparers.length > 0)),
    );
  const valued = valuedTokensByRule(scanner, tokens);
  const spelledBy = ({ rules, parsed }: ActionOutcomes, text: ts.Expression): Outcome["named"] =>
    rules.flatMap(({ number }) => valued.get(number) ?? []).map((code) => ({ code, span: parsed.spanOf(text) }));
  for (const action of actions) {
    const lacking = action.outcomes.flatMap(({ named, expression, isText }) =>
      [...named, ...(isText ? spelledBy(action, expression!) : [])].filter(
        ({ code }) =>
          tokens.needOfCode(code) === "value" &&
          !maySet({ uses: action.parsed.uses.filter(({ node }) => mayPrecede(node, expression!)) }),
      ),
    );
    if (lacking.length === 0 || isPrepared(action)) continue;
    // A table may give many tokens at one place.
    for (const { code, span } of new Map(lacking.map((each) => [each.span.start, each])).values()) {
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
