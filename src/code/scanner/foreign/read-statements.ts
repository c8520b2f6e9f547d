/** Reads statements of C, C++ or Java. */
import { LIMITS } from "../../../source/limits.js";
import { isGroup, isName, splitAt, TooIntricate, type Item } from "./preprocess.js";
import { afterTypeArguments, readExpression, type Scope } from "./read-expression.js";
import { constant, nodesIn, UNKNOWN, type Case, type Expression, type Statement, type Variable } from "./tree.js";

export interface BlockScope extends Scope {
  declare(name: string, lasting?: { readonly initial: Expression }): Variable;
  /** What a statement comes to that is only this expression, or that returns it. */
  statementOf(kind: "evaluate" | "return", value: Expression): Statement;
}

export interface Declarator {
  readonly name: string;
  /** Absent where none is written. */
  readonly initial?: readonly Item[];
}

const KEYWORD = /^(?:return|if|else|switch|while|for|do|case|default|break|continue|goto|throw|try|BEGIN|REJECT)$/;

/** What the items declare, if they are a declaration. An array or an object gets an empty `initial`. */
export function declaratorsOf(items: readonly Item[]): Declarator[] | undefined {
  let nameAt = -1;
  let words = 0;
  for (let at = 0; isName(items[at]) || (at > 0 && /^(?:[*&]|::)$/.test(items[at] as string));) {
    if (isName(items[at])) [nameAt, words] = [at, words + Number(items[at - 1] !== "::")];
    at = afterTypeArguments(items, at + 1);
  }
  if (words < 2 || items[0] === "delete") return undefined;
  return splitAt(items.slice(nameAt), ",").flatMap((part) => {
    const [name, next, ...rest] = part.slice(part.findIndex(isName));
    return isName(name) ? { name, initial: next === "=" ? rest : next === undefined ? undefined : [] } : [];
  });
}

class StatementReader {
  readonly #items: readonly Item[];
  readonly #scope: BlockScope;
  #depth: number;
  #at = 0;

  constructor(items: readonly Item[], scope: BlockScope, depth: number) {
    this.#items = items;
    this.#scope = scope;
    this.#depth = depth;
  }

  /** The first case has the statements before any label. */
  readCases(): Case[] {
    const cases: Case[] = [{ body: [] }];
    while (this.#at < this.#items.length) {
      const colon = /^(?:case|default)$/.test(this.#items[this.#at] as string)
        ? this.#items.indexOf(":", this.#at)
        : -1;
      if (colon < 0) {
        for (const statement of this.#statement()) cases.at(-1)!.body.push(statement);
        continue;
      }
      const label = this.#items.slice(this.#at + 1, colon);
      cases.push({ label: label.length > 0 ? readExpression(label, this.#scope) : undefined, body: [] });
      this.#at = colon + 1;
    }
    return cases;
  }

  #inner(items: readonly Item[]): Case[] {
    return new StatementReader(items, this.#scope, this.#depth).readCases();
  }

  #group(open: string): Item[] {
    const item = this.#items[this.#at];
    if (!isGroup(item, open)) return [];
    this.#at++;
    return item.items;
  }

  #accept(word: string): boolean {
    return this.#items[this.#at] === word && ++this.#at > 0;
  }

  /** A macro from a header may have no `;` after it, so a keyword ends a statement too. */
  #rest(): Item[] {
    const start = this.#at;
    for (let item; (item = this.#items[this.#at]) !== undefined && item !== ";"; this.#at++)
      if (this.#at > start && isName(item) && KEYWORD.test(item)) break;
    const rest = this.#items.slice(start, this.#at);
    this.#accept(";");
    return rest;
  }

  #expression(items: readonly Item[]): Expression {
    return readExpression(items, this.#scope);
  }

  #statement(): Statement[] {
    if (++this.#depth > LIMITS.foreignDepth) throw new TooIntricate();
    const first = this.#items[this.#at];
    let statements: Statement[];
    if (isGroup(first, "{")) statements = this.#inner(this.#group("{")).flatMap(({ body }) => body);
    else if (isName(first) && KEYWORD.test(first) && this.#accept(first)) statements = this.#afterKeyword(first);
    else if (isName(first) && this.#items[this.#at + 1] === ":") [statements, this.#at] = [[], this.#at + 2];
    else statements = this.#simple(this.#rest());
    this.#depth--;
    return statements;
  }

  #simple(items: readonly Item[]): Statement[] {
    const scope = this.#scope;
    const declarators = declaratorsOf(items);
    if (!declarators) return items.length > 0 ? [scope.statementOf("evaluate", this.#expression(items))] : [];
    return declarators.flatMap(({ name, initial }): Statement[] => {
      const value = initial && this.#expression(initial);
      const isLasting = items.includes("static") || items.includes("extern");
      const target = scope.declare(name, isLasting ? { initial: value ?? constant(0) } : undefined);
      return value && !isLasting ? [{ kind: "evaluate", value: { kind: "assignment", target, value } }] : [];
    });
  }

  #afterKeyword(keyword: string): Statement[] {
    switch (keyword) {
      case "if":
        return [this.#if()];
      case "switch":
        return [
          { kind: "switch", value: this.#expression(this.#group("(")), cases: this.#inner(this.#group("{")).slice(1) },
        ];
      case "while":
        return [
          {
            kind: "loop",
            test: this.#expression(this.#group("(")),
            step: UNKNOWN,
            body: this.#statement(),
            testsFirst: true,
          },
        ];
      case "for":
        return this.#for();
      case "do":
        return this.#do();
      case "try":
        return this.#try();
      case "return":
        return [this.#scope.statementOf("return", this.#expression(this.#rest()))];
      case "BEGIN":
        return [{ kind: "evaluate", value: this.#scope.call("BEGIN", [this.#expression(this.#rest())]) }];
      case "break":
      case "continue":
        this.#accept(";");
        return [{ kind: keyword }];
      case "throw":
        this.#rest();
        return [{ kind: "stop" }];
      case "goto":
      case "REJECT":
        return [{ kind: "jump", target: this.#rest().find(isName) ?? keyword }];
      default:
        return [];
    }
  }

  #if(): Statement {
    const test = this.#expression(this.#group("("));
    const then = this.#statement();
    return { kind: "if", test, then, otherwise: this.#accept("else") ? this.#statement() : [] };
  }

  #for(): Statement[] {
    const [start, condition, step = []] = splitAt(this.#group("("), ";");
    const setUp = this.#simple(start);
    const test = condition?.length === 0 ? constant(1) : this.#expression(condition ?? []);
    return [...setUp, { kind: "loop", test, step: this.#expression(step), body: this.#statement(), testsFirst: true }];
  }

  #do(): Statement[] {
    const body = this.#statement();
    this.#accept("while");
    const test = this.#expression(this.#rest());
    const isWrapper =
      test.kind === "constant" &&
      test.value === 0 &&
      !nodesIn(body).some(({ kind }) => /^(?:break|continue)$/.test(kind));
    return isWrapper ? body : [{ kind: "loop", test, step: UNKNOWN, body, testsFirst: false }];
  }

  #try(): Statement[] {
    const body = this.#statement();
    while (this.#accept("catch")) this.#at += 2;
    return body;
  }
}

export function readStatements(items: readonly Item[], scope: BlockScope): Statement[] {
  return new StatementReader(items, scope, 0).readCases().flatMap(({ body }) => body);
}
