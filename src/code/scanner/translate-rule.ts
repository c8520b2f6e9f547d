/** Turns a scanner's action into the statements of its case. */
import type { ScannerRule } from "../../scanner/spec.js";
import { textOf } from "../../source/source-file.js";
import { applyEdits, text, type Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import { wrapIn } from "../character-codes.js";
import { isAssigned, isNested, statementsOfBody, withWrappers } from "../code-facts.js";
import { finishCode } from "../control-flow.js";
import type { ScannerCase } from "../model.js";
import type { ParsedCode } from "../parse-code.js";
import { namesReached, needsText, type ActionOutcomes } from "./missing-values.js";
import { outcomesOf, summarise, type Outcome, type RuleTranslator } from "./returns.js";
import type { ScannerTokens } from "./scanner-tokens.js";
import { shortcutFor } from "./text-shortcuts.js";

/** Where every token that the action returns has one type, `yylval` has that type. */
function valueTypeOf(outcomes: readonly Outcome[], tokens: ScannerTokens): string {
  const types = new Set(
    outcomes
      .filter(({ expression }) => expression)
      .flatMap(({ code }) => (code === undefined ? tokens.anyType : (tokens.typeOfCode(code) ?? []))),
  );
  return types.size === 1 ? [...types][0] : tokens.anyType;
}

function tokensNamedBy(parsed: ParsedCode, { names, scannerNames: { tokens } }: RuleTranslator): Set<number> {
  const members = Array.from(textOf(parsed.span).matchAll(/\bToken\.(\w+)/g), (match) => match[1]);
  const named = [...namesReached(parsed, names.scope), ...members].filter((name) => tokens.isToken(name));
  return new Set(named.map((name) => tokens.codeOfName(name)!));
}

/** `rules` is empty for the code before the first rule, which is no block, since the actions see its declarations. */
export function translateRule(
  parsed: ParsedCode,
  rules: readonly ScannerRule[],
  translator: RuleTranslator,
): ScannerCase & ActionOutcomes {
  const isBlock = rules.length > 0;
  const api = typescript();
  const { names, scannerNames, locals } = translator;
  const outcomes = outcomesOf(parsed, rules, translator);

  const uses = parsed.uses.filter(({ name }) => !locals.has(name));
  const textUses = uses.filter(({ name }) => name === "yytext" && !names.scope.declared.has(name));
  const isTextLocal = isBlock && textUses.length > 0 && !uses.some(({ name }) => name === "yyless");
  // A shortcut reads the input late, so nothing else in the action may have moved the match.
  const isStill =
    isTextLocal &&
    uses.every(({ name }) => /^(?:yytext|yylval|Number|Token)$/.test(name) || scannerNames.tokens.isToken(name));
  const shortest = rules.reduce((least, { pattern }) => Math.min(least, pattern?.head.shortest ?? 0), Infinity);
  const shortcut =
    isStill && textUses.length === 1 && !isNested(textUses[0].node)
      ? shortcutFor(textUses[0], parsed, shortest, names.scope)
      : undefined;
  const translation = names.translate(parsed, isTextLocal ? uses.filter((use) => !textUses.includes(use)) : uses, {
    kind: "scanner",
    hasMatch: isBlock && rules.every(({ pattern }) => pattern),
    valueType: valueTypeOf(outcomes, scannerNames.tokens),
  });
  const isTextChanged = isTextLocal && textUses.some(({ node }) => isAssigned(node));
  const editsOf = (outcome: Outcome): readonly Edit[] => {
    if (!isTextChanged || !needsText([outcome], translator)) return outcome.edits;
    const [open, close] = wrapIn("yywithText(yy, ", outcome.expression!, parsed, ", yytext)");
    return [open, ...outcome.edits, close];
  };
  const edits = [...translation.edits, ...outcomes.flatMap(editsOf), ...(shortcut ? [shortcut] : [])];
  const emits = scannerNames.emits.given(parsed);
  const isComputed = emits.isComputed || outcomes.some((each) => each.isComputed && !each.isText);
  const mayGive = isComputed ? tokensNamedBy(parsed, translator) : new Set<number>();
  const common = { rules, parsed, outcomes, free: translation.free, returns: summarise(outcomes), emits, mayGive };
  if (!isBlock) return { ...common, statements: [applyEdits(parsed.span, edits)], completes: true };

  const { code, completes } = finishCode(parsed, edits, names.returnsNormally);
  const body = statementsOfBody(parsed);
  const inner = body.length === 1 && api.isBlock(body[0]) ? body[0].statements : undefined;
  const [only, ...others] = inner ?? body;
  const returned = outcomes.length === 1 ? outcomes[0].expression : undefined;
  const isLone =
    returned && others.length === 0 && api.isReturnStatement(only) && withWrappers(returned).parent === only;
  const block = inner ? code : text`{ ${code}${textOf(parsed.span).includes("//") ? "\n" : " "}}`;
  // Unlike reads of `yy.yytext`, each call has its own record in V8, so the actions that never run are not compiled.
  const local = `${isTextChanged ? "let" : "const"} yytext = yytextOf(yy);`;
  return {
    ...common,
    statements: [...(isTextLocal && !shortcut ? [[local]] : []), block],
    completes,
    onlyToken: isLone ? outcomes[0].code : undefined,
  };
}
