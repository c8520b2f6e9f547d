/** Turns a scanner's action into the statements of its case. */
import type { ts } from "ts-morph";
import type { ScannerRule } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import { didYouMean } from "../../source/suggest.js";
import { controlFlowOf, isAssigned, isNested, statementsOfBody } from "../code-facts.js";
import { typescript } from "../../support/compiler.js";
import type { Names } from "../names.js";
import type { ParsedCode } from "../parse-code.js";
import { applyEdits, text, type Edit, type Text } from "../../source/text.js";
import type { ScannerNames } from "./scanner-names.js";
import { shortcutFor } from "./text-shortcuts.js";

/** What the actions of a scanner return, as far as can be seen. */
export interface Returns {
  readonly codes: Set<number>;
  /** Constants that the user's code declares or imports, such as `NUM` or `Token.NUM`. */
  readonly constants: Set<string>;
  isComputed: boolean;
  /** Whether the matched text itself is returned. */
  isText: boolean;
}

export interface RuleTranslator {
  readonly names: Names;
  readonly scannerNames: ScannerNames;
  /** The `%lex-param`s. */
  readonly parameters: ReadonlySet<string>;
  /** What the code before the first rule declares. */
  readonly locals: ReadonlySet<string>;
  readonly returns: Returns;
  readonly diagnostics: Diagnostics;
}

function outcomesOf(expression: ts.Expression): ts.Expression[] {
  const api = typescript();
  if (api.isParenthesizedExpression(expression)) return outcomesOf(expression.expression);
  return api.isConditionalExpression(expression)
    ? [expression.whenTrue, expression.whenFalse].flatMap(outcomesOf)
    : [expression];
}

/** Gives the token's code where it is known. */
function translateOutcome(
  outcome: ts.Expression,
  parsed: ParsedCode,
  edits: Edit[],
  translator: RuleTranslator,
): number | undefined {
  const api = typescript();
  const { names, scannerNames, returns, diagnostics } = translator;
  const { tokens } = scannerNames;
  const span = parsed.spanOf(outcome);
  const gap = /\w/.test(span.source.text[span.start - 1]) ? " " : "";
  if (api.isStringLiteralLike(outcome)) {
    const code = tokens.codeOfString(outcome.text);
    if (code === undefined)
      diagnostics.warn("other", span, `the grammar has no token ${outcome.getText()}, so the parser will refuse it`);
    edits.push({ ...span, replacement: gap + (code ?? "YY_UNMATCHED") });
    return code;
  }
  if (api.isNumericLiteral(outcome)) return Number(outcome.text);

  const root =
    api.isPropertyAccessExpression(outcome) && outcome.expression.getText() === "Token" ? outcome.expression : outcome;
  const isFree =
    api.isIdentifier(root) &&
    parsed.uses.some(({ node }) => node === root) &&
    ![translator.parameters, translator.locals].some((set) => set.has(root.text));
  const name = isFree ? outcome.getText().replace(/^Token\./, "") : "";
  const declared = isFree ? names.scope.declared.get(root.getText()) : undefined;
  if (declared && (api.isImportDeclaration(declared.statement) || root !== outcome || /^[A-Z][A-Z\d_]*$/.test(name)))
    returns.constants.add(outcome.getText());
  const code = isFree && !(declared && tokens.isAlone) ? tokens.codeOfName(name) : undefined;
  if (code !== undefined) return code;
  if (isFree && !declared && !/^(?:yy|YY|undefined$)/.test(name))
    diagnostics.error(span, `\`${name}\` is not a token of the grammar`, {
      help: () => didYouMean(name, tokens.names()),
    });

  if (!returns.constants.has(outcome.getText()) && !/^YY/.test(name)) returns.isComputed = true;
  returns.isText ||= /^yytext(?!\[|\.char|\.codePoint)/.test(outcome.getText());
  scannerNames.needs.add("textTokens");
  edits.push({
    start: span.start,
    end: span.start,
    replacement: `${gap}${tokens.isAlone ? "yycodeOfOwnText" : "yycodeOfText"}(yy, `,
  });
  edits.push({ start: span.end, end: span.end, replacement: ")" });
  return undefined;
}

export interface TranslatedRule {
  readonly statements: readonly Text[];
  /** Whether its last statement is a `return`, so that nothing may follow it. */
  readonly endsInReturn: boolean;
  /** The token, if returning it is all that the action does. */
  readonly onlyToken?: number;
}

/** `rules` is empty for the code before the first rule, which is no block, since the actions see its declarations. */
export function translateRule(
  parsed: ParsedCode,
  rules: readonly ScannerRule[],
  translator: RuleTranslator,
): TranslatedRule {
  const isBlock = rules.length > 0;
  const api = typescript();
  const { names, scannerNames, returns } = translator;
  const flow = controlFlowOf(parsed);
  const edits: Edit[] = [];
  const codes = flow.returns.flatMap((statement) => {
    if (statement.expression)
      return outcomesOf(statement.expression).map((outcome) => translateOutcome(outcome, parsed, edits, translator));
    const end = parsed.spanOf(statement).start + "return".length;
    edits.push({ start: end, end, replacement: " 0" });
    return 0;
  });
  for (const code of codes) if (code !== undefined) returns.codes.add(code);
  // Where every token that the action returns has one type, `yylval` has that type.
  const types = new Set(
    codes.flatMap((code) =>
      code === undefined ? scannerNames.tokens.anyType : (scannerNames.tokens.typeOfCode(code) ?? []),
    ),
  );
  const valueType = types.size === 1 ? [...types][0] : scannerNames.tokens.anyType;

  const uses = parsed.uses.filter(({ name }) => !translator.parameters.has(name) && !translator.locals.has(name));
  const textUses = uses.filter(({ name }) => name === "yytext" && !names.scope.declared.has(name));
  const isTextLocal = isBlock && textUses.length > 0 && !uses.some(({ name }) => name === "yyless");
  // A shortcut reads the input late, so nothing else in the action may have moved the match.
  const isStill =
    isTextLocal &&
    uses.every(({ name }) => /^(?:yytext|yylval|Number|Token)$/.test(name) || scannerNames.tokens.isToken(name));
  const shortest = rules.reduce((least, { pattern }) => Math.min(least, pattern?.head.shortest ?? 0), Infinity);
  const shortcut =
    isStill && textUses.length === 1 && !isNested(textUses[0].node)
      ? shortcutFor(textUses[0], parsed, shortest, translator)
      : undefined;
  const translation = names.translate(parsed, isTextLocal ? uses.filter((use) => !textUses.includes(use)) : uses, {
    kind: "scanner",
    valueType,
  });
  const code = text`${applyEdits(parsed.span, [...translation.edits, ...edits, ...(shortcut ? [shortcut] : [])])}`;
  const source = textOf(parsed.span);
  if (!isBlock) return { statements: [code], endsInReturn: false };

  const [first, ...others] = statementsOfBody(parsed);
  const isBraced = api.isBlock(first) && others.length === 0;
  const endsInReturn = api.isReturnStatement((isBraced ? first.statements.at(-1) : others.at(-1)) ?? first);
  const isLone = endsInReturn && others.length === 0 && (!isBraced || first.statements.length === 1);
  const mayNotEnd = !endsInReturn && (flow.mayNotEnd || flow.breaksOut || /\b(?:yyterminate|continue)\b/.test(source));
  const block = isBraced ? code : text`{ ${code}${source.includes("//") ? "\n" : " "}}`;
  const local = `${textUses.some(({ node }) => isAssigned(node)) ? "let" : "const"} yytext = yy.yytext;`;
  return {
    statements: [...(isTextLocal && !shortcut ? [[local]] : []), text`${mayNotEnd ? "if (1) " : ""}${block}`],
    endsInReturn,
    onlyToken: isLone && codes.length === 1 ? codes[0] : undefined,
  };
}
