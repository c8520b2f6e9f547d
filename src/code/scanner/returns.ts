/** Finds the tokens that a scanner's action returns, and makes each a code. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../../source/diagnostics.js";
import { didYouMean } from "../../source/suggest.js";
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import { returnsOf } from "../control-flow.js";
import type { Returns } from "../model.js";
import type { Names } from "../names.js";
import type { ParsedCode } from "../parse-code.js";
import type { ScannerNames } from "./scanner-names.js";

export interface RuleTranslator {
  readonly names: Names;
  readonly scannerNames: ScannerNames;
  /** The `%lex-param`s, and what the code before the first rule declares. */
  readonly locals: ReadonlySet<string>;
  readonly diagnostics: Diagnostics;
}

/** One expression that an action may return. */
export interface Outcome {
  readonly edits: readonly Edit[];
  /** Where it is known. */
  readonly code?: number;
  readonly constant?: string;
  readonly isComputed?: boolean;
  readonly isText?: boolean;
}

export function joinReturns(all: readonly Returns[]): Returns {
  return {
    codes: new Set(all.flatMap(({ codes }) => [...codes])),
    constants: new Set(all.flatMap(({ constants }) => [...constants])),
    isComputed: all.some(({ isComputed }) => isComputed),
    isText: all.some(({ isText }) => isText),
  };
}

export function summarise(outcomes: readonly Outcome[]): Returns {
  return {
    codes: new Set(outcomes.flatMap(({ code }) => code ?? [])),
    constants: new Set(outcomes.flatMap(({ constant }) => constant ?? [])),
    isComputed: outcomes.some(({ isComputed }) => isComputed),
    isText: outcomes.some(({ isText }) => isText),
  };
}

function branchesOf(expression: ts.Expression): ts.Expression[] {
  const api = typescript();
  if (api.isParenthesizedExpression(expression)) return branchesOf(expression.expression);
  return api.isConditionalExpression(expression)
    ? [expression.whenTrue, expression.whenFalse].flatMap(branchesOf)
    : [expression];
}

function outcomeOf(expression: ts.Expression, parsed: ParsedCode, translator: RuleTranslator): Outcome {
  const api = typescript();
  const { names, scannerNames, locals, diagnostics } = translator;
  const { tokens } = scannerNames;
  const span = parsed.spanOf(expression);
  const written = expression.getText();
  const gap = /\w/.test(span.source.text[span.start - 1]) ? " " : "";
  if (api.isNumericLiteral(expression)) return { edits: [], code: Number(expression.text) };
  if (api.isStringLiteralLike(expression)) {
    const code = tokens.codeOfString(expression.text);
    if (code === undefined)
      diagnostics.warn("other", span, `the grammar has no token ${written}, so the parser will refuse it`);
    return { edits: [{ ...span, replacement: gap + (code ?? "YY_UNMATCHED") }], code };
  }

  const isMember = api.isPropertyAccessExpression(expression) && expression.expression.getText() === "Token";
  const root = isMember ? expression.expression : expression;
  const isFree = api.isIdentifier(root) && parsed.uses.some(({ node }) => node === root) && !locals.has(root.text);
  const name = isFree ? written.replace(/^Token\./, "") : "";
  const declared = isFree ? names.scope.values.get(root.getText()) : undefined;
  const isConstant =
    declared && (api.isImportDeclaration(declared.statement) || isMember || /^[A-Z][A-Z\d_]*$/.test(name));
  const constant = isConstant ? written : undefined;
  const code = isFree && !(declared && tokens.isAlone) ? tokens.codeOfName(name) : undefined;
  if (code !== undefined) return { edits: [], code, constant };
  if (isFree && !declared && !/^(?:yy|YY|undefined$)/.test(name))
    diagnostics.error(span, `\`${name}\` is not a token of the grammar`, {
      help: () => didYouMean(name, tokens.names()),
    });
  return {
    edits: [
      { start: span.start, end: span.start, replacement: `${gap}yycodeOfText(yy, ` },
      { start: span.end, end: span.end, replacement: ")" },
    ],
    constant,
    isComputed: !isConstant && !name.startsWith("YY"),
    isText: /^yytext(?!\[|\.char|\.codePoint)/.test(written),
  };
}

export function outcomesOf(parsed: ParsedCode, translator: RuleTranslator): Outcome[] {
  return returnsOf(parsed).flatMap((statement): Outcome[] => {
    if (statement.expression)
      return branchesOf(statement.expression).map((each) => outcomeOf(each, parsed, translator));
    const end = parsed.spanOf(statement).start + "return".length;
    return [{ edits: [{ start: end, end, replacement: " 0" }], code: 0 }];
  });
}
