/**
 * A token whose name also means something else, such as `Number` or `parse`, has no constant. Each use of such a name
 * is settled by where it stands.
 */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Edit } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { isAssigned, isNested, isSequence, rename, withWrappers } from "./code-facts.js";
import { STANDARD_NAMES } from "./globals.js";
import type { ModuleScope } from "./module-scope.js";
import type { NameUse } from "./parse-code.js";

const PUBLIC_VALUE = /^(?:parse|parseAsync|createParser|createLexer|childrenOf|ParseError|Token|Condition)$/;
const CALLBACK_TAKER = /^(?:map|flatMap|filter|find|findLast|findIndex|some|every|forEach|from|then|replace(?:All)?)$/;

/** The widest expression whose value may be this one's. */
function carrierOf(start: ts.Node): ts.Node {
  const api = typescript();
  const { QuestionQuestionToken, BarBarToken } = api.SyntaxKind;
  const carries = (parent: ts.Node, node: ts.Node): boolean =>
    (isSequence(parent) && parent.right === node) ||
    (api.isConditionalExpression(parent) && parent.condition !== node) ||
    (api.isBinaryExpression(parent) && [QuestionQuestionToken, BarBarToken].includes(parent.operatorToken.kind));
  let node = withWrappers(start);
  while (carries(node.parent, node)) node = withWrappers(node.parent);
  return node;
}

/** What the value is compared with, or assigned to. */
function counterpartOf(node: ts.Node): ts.Node | undefined {
  const api = typescript();
  const { parent } = node;
  if (api.isCaseClause(parent)) return parent.parent.parent.expression;
  if (!api.isBinaryExpression(parent) || !/^[=!]?==?$/.test(parent.operatorToken.getText())) return undefined;
  return parent.left === node ? parent.right : parent.left;
}

/** The function that returns the value. */
function returnerOf({ parent }: ts.Node): ts.Node | undefined {
  const api = typescript();
  if (api.isArrowFunction(parent)) return parent;
  return api.isReturnStatement(parent) ? api.findAncestor(parent, api.isFunctionLike) : undefined;
}

/** Whether a number would make no sense here: the value is called, constructed, looked into and so on. */
function needsObject(node: ts.Node): boolean {
  const api = typescript();
  const { parent } = node;
  if (api.isCallExpression(parent) && parent.expression !== node)
    return api.isPropertyAccessExpression(parent.expression) && CALLBACK_TAKER.test(parent.expression.name.text);
  if (
    api.isCallOrNewExpression(parent) ||
    api.isPropertyAccessExpression(parent) ||
    api.isElementAccessExpression(parent)
  )
    return parent.expression === node;
  if (api.isVariableDeclaration(parent)) return !api.isIdentifier(parent.name);
  const other = counterpartOf(node);
  return (
    (other !== undefined && api.isPropertyAccessExpression(other) && other.name.text === "constructor") ||
    (api.isBinaryExpression(parent) && parent.operatorToken.kind === api.SyntaxKind.InstanceOfKeyword) ||
    api.isTaggedTemplateExpression(parent) ||
    api.isExpressionWithTypeArguments(parent) ||
    api.isTypeOfExpression(parent) ||
    api.isTypeQueryNode(parent) ||
    api.isQualifiedName(parent) ||
    api.isExportSpecifier(parent) ||
    api.isExportAssignment(parent)
  );
}

/** `undefined` anywhere, and `Infinity` or `NaN` as a symbol's value or in arithmetic. */
function isPlainValue(name: string, node: ts.Node): boolean {
  const api = typescript();
  if (name !== "Infinity" && name !== "NaN") return name === "undefined";
  const other = counterpartOf(node);
  if (other) return /^(?:\$|yylval\b)/.test(other.getText());
  return api.isPrefixUnaryExpression(node.parent) || api.isBinaryExpression(node.parent);
}

/** Whether the use can only be of a standard global, whatever token or start condition has its name. */
export function isSurelyGlobal({ name, node }: NameUse): boolean {
  return STANDARD_NAMES.has(name) && needsObject(carrierOf(node));
}

/** Whether the use is returned, emitted or compared with the lookahead, as a token is. */
export function isUsedAsToken(use: NameUse): boolean {
  const node = carrierOf(use.node);
  const other = typescript().isCallExpression(node.parent) ? node.parent.expression : counterpartOf(node);
  return returnerOf(node) !== undefined || /^yy(?:emit|char)$/.test(other?.getText() ?? "");
}

export class TokenNames {
  readonly #tokens: ReadonlyMap<string, number>;
  readonly #scope: ModuleScope;
  readonly #prefix: string;
  readonly #diagnostics: Diagnostics;

  constructor(tokens: ReadonlyMap<string, number>, scope: ModuleScope, prefix: string, diagnostics: Diagnostics) {
    this.#tokens = tokens;
    this.#scope = scope;
    this.#prefix = prefix;
    this.#diagnostics = diagnostics;
  }

  /** What else has the name. A variable or an import of the user's may well be the token's code, so it is no rival. */
  #rivalOf(name: string): "global" | "export" | "class" | "function" | "type" | undefined {
    const api = typescript();
    const { declared } = this.#scope;
    if (!declared.has(name))
      return STANDARD_NAMES.has(name) ? "global" : PUBLIC_VALUE.test(name) ? "export" : undefined;
    const value = this.#scope.values.get(name)?.statement;
    if (!value) return "type";
    return api.isClassDeclaration(value) ? "class" : api.isFunctionDeclaration(value) ? "function" : undefined;
  }

  #isCalledFor(node: ts.Node, isInScanner: boolean): boolean {
    const isClassic = (named: ts.Node | undefined, suffix: string): boolean =>
      named !== undefined &&
      typescript().isIdentifier(named) &&
      [`yy${suffix}`, this.#prefix + suffix].includes(named.text);
    const { parent } = node;
    if (typescript().isCallExpression(parent) && parent.expression.getText() === "yyemit")
      return parent.arguments[0] === node && !this.#scope.declared.has("yyemit");
    const returner = returnerOf(node) as ts.FunctionLikeDeclaration | undefined;
    if (!returner) return isClassic(counterpartOf(node), "char");
    const name = returner.name ?? (returner.parent as Partial<ts.VariableDeclaration>).name;
    return (isInScanner && !isNested(node)) || isClassic(name, "lex");
  }

  /** Gives nothing where the name is left its other meaning, and warns if that may not be what was meant. */
  translate(use: NameUse, isInScanner: boolean): Edit[] | undefined {
    const { name, span } = use;
    const rival = this.#tokens.has(name) && !use.isType ? this.#rivalOf(name) : undefined;
    if (!rival || isAssigned(use.node)) return undefined;
    const node = carrierOf(use.node);
    if (needsObject(node)) return undefined;
    if (rival === "type" && !STANDARD_NAMES.has(name)) return [rename(use, `yyToken.${name}`)];
    if (this.#isCalledFor(node, isInScanner)) return [rename(use, `yyToken.${name}`)];
    if (isPlainValue(name, node)) return undefined;
    const isGlobal = rival === "global" || rival === "type";
    return this.#diagnostics.warn(
      "other",
      span,
      `this \`${name}\` is the ${isGlobal ? "global" : rival}, not the token`,
      {
        help: `write \`Token.${name}\` for the token${isGlobal ? `, or \`globalThis.${name}\` for the global` : ""}`,
      },
    );
  }
}
