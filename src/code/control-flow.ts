/**
 * Where control goes in an action. A project may forbid unreachable code, so the statements that follow the user's
 * must be left out where they cannot run, and be seen to be reachable everywhere else.
 */
import type { ts } from "ts-morph";
import { applyEdits, text, type Edit, type Text } from "../source/text.js";
import { typescript, withinStack } from "../support/compiler.js";
import { scopeVars } from "./action-vars.js";
import { statementsOfBody } from "./code-facts.js";
import { ownStatements, targetOf } from "./own-statements.js";
import type { ParsedCode } from "./parse-code.js";

function holdsStatement(root: ts.Node, test: (node: ts.Node) => node is ts.Statement): boolean {
  return ownStatements(root, test).length > 0;
}

export function returnsIn(statements: readonly ts.Statement[]): ts.ReturnStatement[] {
  return statements.flatMap((statement) => ownStatements(statement, typescript().isReturnStatement));
}

export function returnsOf(parsed: ParsedCode): ts.ReturnStatement[] {
  return returnsIn(statementsOfBody(parsed));
}

/** Whether a `break` leaves the action, as C programmers write it. */
function breaksOut(parsed: ParsedCode): boolean {
  return statementsOfBody(parsed).some((statement) =>
    ownStatements(statement, typescript().isBreakStatement).some((jump) => !targetOf(jump)),
  );
}

/** Whether the function at the head of a call, such as `fail` in `fail.now()`, is known to return. */
export type ReturnsNormally = (head: string) => boolean;

class Ending {
  /** These hide from the compiler what only types could tell it: that a last call or switch never ends. */
  readonly edits: Edit[] = [];
  readonly #parsed: ParsedCode;
  readonly #jumps: ReadonlySet<number>;
  readonly #returnsNormally: ReturnsNormally;

  constructor(parsed: ParsedCode, edits: readonly Edit[], returnsNormally: ReturnsNormally) {
    this.#parsed = parsed;
    this.#jumps = new Set(
      edits.filter(({ replacement }) => /^return |^\{ yyreject\(/.test(replacement)).map(({ start }) => start),
    );
    this.#returnsNormally = returnsNormally;
  }

  /** In doubt, true. */
  allComplete(statements: readonly ts.Statement[], isLast: boolean): boolean {
    return statements.every((each, index) => this.#completes(each, isLast && index === statements.length - 1));
  }

  #completes(node: ts.Statement, isLast: boolean): boolean {
    const api = typescript();
    const isTrue = (test?: ts.Expression): boolean => !test || test.kind === api.SyntaxKind.TrueKeyword;
    if (api.isReturnStatement(node) || api.isThrowStatement(node) || api.isBreakOrContinueStatement(node)) return false;
    if (api.isExpressionStatement(node)) return this.#callCompletes(node, isLast);
    if (api.isBlock(node)) return this.allComplete(node.statements, isLast);
    if (api.isIfStatement(node)) {
      if (isTrue(node.expression)) return this.#completes(node.thenStatement, isLast);
      return !node.elseStatement || this.#eitherCompletes(node.thenStatement, node.elseStatement, isLast);
    }
    if (api.isTryStatement(node)) {
      const { tryBlock, catchClause, finallyBlock } = node;
      if (finallyBlock && !this.#completes(finallyBlock, isLast)) return false;
      return catchClause
        ? this.#eitherCompletes(tryBlock, catchClause.block, isLast)
        : this.#completes(tryBlock, isLast);
    }
    if (holdsStatement(node, api.isBreakStatement)) return true;
    if (api.isLabeledStatement(node)) return this.#completes(node.statement, isLast);
    if (api.isWhileStatement(node)) return !isTrue(node.expression);
    if (api.isForStatement(node)) return !isTrue(node.condition);
    if (api.isDoStatement(node))
      return (
        !isTrue(node.expression) &&
        (holdsStatement(node, api.isContinueStatement) || this.#completes(node.statement, isLast))
      );
    return !api.isSwitchStatement(node) || this.#switchCompletes(node, isLast);
  }

  #eitherCompletes(first: ts.Statement, second: ts.Statement, isLast: boolean): boolean {
    return this.#completes(first, isLast) || this.#completes(second, isLast);
  }

  #switchCompletes({ caseBlock }: ts.SwitchStatement, isLast: boolean): boolean {
    if (this.allComplete(caseBlock.clauses.at(-1)?.statements ?? [], isLast)) return true;
    if (caseBlock.clauses.some(typescript().isDefaultClause)) return false;
    const end = this.#parsed.spanOf(caseBlock).end - 1;
    if (isLast) this.edits.push({ start: end, end, replacement: "\ndefault: break; " });
    return true;
  }

  #callCompletes(node: ts.ExpressionStatement, isLast: boolean): boolean {
    const api = typescript();
    const { start } = this.#parsed.spanOf(node);
    if (this.#jumps.has(start)) return false;
    const isSequence =
      api.isBinaryExpression(node.expression) && node.expression.operatorToken.kind === api.SyntaxKind.CommaToken;
    const call = isSequence ? node.expression.right : node.expression;
    if (!isLast || !api.isCallExpression(call)) return true;
    const { start: callStart } = this.#parsed.spanOf(call);
    let head = call.expression;
    while (api.isPropertyAccessExpression(head)) head = head.expression;
    if (api.isIdentifier(head) && !this.#returnsNormally(head.text))
      this.edits.push({ start: callStart, end: callStart, replacement: "void " });
    return true;
  }
}

export interface UserBlock {
  /** Without its braces. */
  readonly code: Text;
  readonly completes: boolean;
}

export function finishCode(parsed: ParsedCode, edits: readonly Edit[], returnsNormally: ReturnsNormally): UserBlock {
  const ending = new Ending(parsed, edits, returnsNormally);
  const completes = withinStack(() => ending.allComplete(statementsOfBody(parsed), true)) ?? true;
  const scoped = scopeVars(parsed, [...ending.edits, ...edits]);
  return { code: [...scoped.declaration, ...applyEdits(parsed.span, scoped.edits)], completes };
}

/** The user's braces in a parser, where a `break` goes on with what follows them. */
export function userBlock(
  parsed: ParsedCode,
  edits: readonly Edit[],
  returnsNormally: ReturnsNormally,
  isFollowed: boolean,
): UserBlock {
  const { code, completes } = finishCode(parsed, edits, returnsNormally);
  if (breaksOut(parsed)) return { code: text`do {${code}} while (false);`, completes: true };
  if (completes || !isFollowed) return { code: text`{${code}}`, completes };
  return { code: text`if (YY_REACHABLE) {${code}}`, completes: true };
}
