/** Finds the tokens that a scanner's action returns, and makes each a code. */
import type { ts } from "ts-morph";
import type { ScannerRule } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { stringLiteral } from "../../source/literals.js";
import { baseName, textOf, type Span } from "../../source/source-file.js";
import { didYouMean } from "../../source/suggest.js";
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import { branchesOf, charactersIn, fallbacksOf, wrapIn } from "../character-codes.js";
import { returnsOf } from "../control-flow.js";
import type { Returns } from "../model.js";
import type { ModuleScope } from "../module-scope.js";
import type { Names } from "../names.js";
import type { ParsedCode } from "../parse-code.js";
import { namesGivenBy } from "./given-names.js";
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
  /** Absent for a bare `return`. */
  readonly expression?: ts.Expression;
  /** The tokens that it gives by name or spelling, also through the user's functions and tables. */
  readonly named: readonly { readonly code: number; readonly span: Span }[];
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

/** The code that the runtime makes of a token that is worked out. `rule` names the rule in an error. */
function computedEdits(expression: ts.Expression, parsed: ParsedCode, rule: string, scope: ModuleScope): Edit[] {
  if (expression.getText() === "yytext") return wrapIn("yycodeOfText(yy, ", expression, parsed);
  const [open, close] = wrapIn("yycodeOfText(yy, yychecked(", expression, parsed, `, ${stringLiteral(rule)}))`);
  const characters = charactersIn(expression, scope).flatMap((each) => wrapIn("yycharacterOf(yy, ", each, parsed));
  return [open, ...characters, close];
}

function outcomeOf(
  expression: ts.Expression,
  parsed: ParsedCode,
  rule: string,
  translator: RuleTranslator,
): Omit<Outcome, "named"> {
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
    edits: computedEdits(expression, parsed, rule, names.scope),
    constant,
    isComputed: !isConstant && !name.startsWith("YY"),
    isText: /^yytext\b(?!\.length)/.test(written) || charactersIn(expression, names.scope).length > 0,
  };
}

function namedBy(
  expression: ts.Expression,
  code: number | undefined,
  parsed: ParsedCode,
  { names, scannerNames: { tokens } }: RuleTranslator,
): Outcome["named"] {
  if (code !== undefined) return [{ code, span: parsed.spanOf(expression) }];
  const fallbacks = fallbacksOf(expression);
  const first = fallbacks.length > 0 ? (expression as ts.BinaryExpression).left : expression;
  return [first, ...fallbacks].flatMap((each) =>
    [...namesGivenBy(each, names.scope)].flatMap((name) =>
      tokens.isToken(name) ? { code: tokens.codeOfName(name)!, span: parsed.spanOf(each) } : [],
    ),
  );
}

/** `rules` is empty for the code before the first rule. A `return` with no token goes on scanning, which that code cannot. */
export function outcomesOf(parsed: ParsedCode, rules: readonly ScannerRule[], translator: RuleTranslator): Outcome[] {
  const { source, start } = rules[0]?.span ?? parsed.span;
  const what =
    rules.length > 0
      ? `the rule ${rules.map(({ span }) => textOf(span)).join(" or ")}`
      : "the code before the first rule";
  const rule = `${baseName(source.name)}:${source.lineOf(start)}: ${what}`;
  return returnsOf(parsed).flatMap((statement): Outcome[] => {
    const { expression } = statement;
    if (!expression || expression.getText() === "undefined") {
      if (rules.length === 0)
        translator.diagnostics.warn("other", parsed.spanOf(statement), "before the first rule, this ends the input", {
          help: "to go on scanning, put the rest of this code under an `if`; to end, write `yyterminate()`",
        });
      const replacement = rules.length > 0 ? "continue yynextMatch;" : "return 0;";
      return [{ edits: [{ ...parsed.spanOf(statement), replacement }], named: [] }];
    }
    return branchesOf(expression).map((branch) => {
      const outcome = outcomeOf(branch, parsed, rule, translator);
      return {
        ...outcome,
        expression: branch,
        named: namedBy(branch, outcome.code, parsed, translator),
      };
    });
  });
}
