/** Reads an expression of C, C++ or Java. What it cannot read is unknown, and never an error. */
import { LIMITS } from "../../../source/limits.js";
import { LETTER_ESCAPES } from "../../../syntax/lexemes.js";
import { isGroup, isName, splitAt, type Item } from "./preprocess.js";
import { constant, operation, UNKNOWN, type Expression } from "./tree.js";

/** What names mean where the expression stands. */
export interface Scope {
  /** `path` has a dot before each member. `isQualified` is for `a::b`, of which it is the last part. */
  resolve(path: string, isQualified: boolean): Expression;
  call(path: string, operands: readonly Expression[]): Expression;
}

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((each) => [each, index + 1])));
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const TYPE_NAME =
  /^(?:int|char|long|short|unsigned|signed|bool|void|\w+_cast|\w+_t|(?:token|token_kind|symbol)_type|yytokentype)$/;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g;

export function unquoted(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(ESCAPE, (_, octal?: string, hexadecimal?: string, letter: string = "") =>
      letter
        ? (LETTER_ESCAPES.get(letter) ?? letter)
        : String.fromCharCode(parseInt(octal ?? hexadecimal!, octal ? 8 : 16)),
    );
}

/** The index after the `<...>` of a template that starts at `at`, or `at` if none does. */
export function afterTypeArguments(items: readonly Item[], at: number): number {
  if (items[at] !== "<") return at;
  for (let end = at, depth = 0; end < at + 50; end++) {
    const item = items[end];
    if (typeof item !== "string" || !(isName(item) || /^(?:[<>*&,]|>>|::)$/.test(item))) break;
    depth += item === "<" ? 1 : item.startsWith(">") ? -item.length : 0;
    if (depth <= 0) return end + 1;
  }
  return at;
}

function assignment(target: Expression, value: Expression, givesOld?: boolean): Expression {
  return target.kind === "variable" ? { kind: "assignment", target, value, givesOld } : operation(",", target, value);
}

function stepped(target: Expression, operator: string, givesOld: boolean): Expression {
  if (target.kind !== "variable") return operation("unknown", target);
  return assignment(target, operation(operator[0], target, constant(1)), givesOld);
}

class ExpressionReader {
  readonly #items: readonly Item[];
  readonly #scope: Scope;
  #at = 0;

  constructor(items: readonly Item[], scope: Scope) {
    this.#items = items;
    this.#scope = scope;
  }

  read(): Expression {
    let value = this.#assignment();
    while (this.#accept(/^,$/)) value = operation(",", value, this.#assignment());
    return this.#at === this.#items.length ? value : operation("unknown", value);
  }

  #accept(pattern: RegExp): string | undefined {
    const item = this.#items[this.#at];
    if (typeof item !== "string" || !pattern.test(item)) return undefined;
    this.#at++;
    return item;
  }

  #assignment(): Expression {
    const left = this.#binary(1);
    if (this.#accept(/^\?$/)) {
      const first = this.#assignment();
      return this.#accept(/^:$/) ? operation("?:", left, first, this.#assignment()) : UNKNOWN;
    }
    const operator = this.#accept(ASSIGNMENT)?.slice(0, -1);
    if (operator === undefined) return left;
    const right = this.#assignment();
    return assignment(left, operator ? operation(operator, left, right) : right);
  }

  #binary(least: number): Expression {
    let left = this.#unary();
    for (let level; (level = PRECEDENCE.get(this.#items[this.#at] as string) ?? 0) >= least;)
      left = operation(this.#items[this.#at++] as string, left, this.#binary(level + 1));
    return left;
  }

  #isAtCast(): boolean {
    const [group, next] = this.#items.slice(this.#at, this.#at + 2);
    if (!isGroup(group, "(") || !isName(group.items[0]) || next === undefined) return false;
    if (!group.items.every((item) => isName(item) || item === "*" || item === "::")) return false;
    const last = group.items.at(-1) as string;
    return last === "*" || TYPE_NAME.test(last) || isName(next) || isGroup(next, "(") || /^['"\d]/.test(next);
  }

  #unary(): Expression {
    while (this.#isAtCast()) this.#at++;
    const operator = this.#accept(/^(?:[-+!~*&]|\+\+|--|sizeof|new)$/);
    if (!operator) return this.#postfix(this.#primary());
    const operand = this.#unary();
    if (operator === "+") return operand;
    if (operator === "!") return operation("!", operand);
    if (operator === "*") return operation("[]", operand, constant(0));
    if (operator === "~") return operation("^", operand, constant(-1));
    if (operator === "++" || operator === "--") return stepped(operand, operator, false);
    if (operator === "-")
      return operand.kind === "constant" ? constant(-Number(operand.value)) : operation("-", constant(0), operand);
    // Whoever gets a variable's address may set it.
    return operator === "&" ? assignment(operand, UNKNOWN) : UNKNOWN;
  }

  #primary(): Expression {
    const item = this.#items[this.#at];
    if (isName(item) || item === "::") return this.#named();
    if (item === undefined) return UNKNOWN;
    this.#at++;
    if (typeof item === "object") return item.open === "(" ? readExpression(item.items, this.#scope) : UNKNOWN;
    if (item.startsWith('"')) {
      let text = unquoted(item);
      for (let more; (more = this.#accept(/^"/));) text += unquoted(more);
      return constant(text);
    }
    const digits = item.replace(/[ul]+$/i, "").replace(/^0(?=\d)/, "0o");
    const value = item.startsWith("'") ? unquoted(item).codePointAt(0) : Number(digits);
    return Number.isInteger(value) ? constant(value!) : UNKNOWN;
  }

  #named(): Expression {
    const items = this.#items;
    this.#accept(/^::$/);
    let path = this.#accept(/./) ?? "";
    let isQualified = false;
    for (;;) {
      const afterType = afterTypeArguments(items, this.#at);
      if (isGroup(items[afterType], "(") || items[afterType] === "::") this.#at = afterType;
      const [next, following] = items.slice(this.#at, this.#at + 2);
      if ((next === "::" || next === "." || next === "->") && isName(following)) {
        isQualified ||= next === "::";
        path = next === "::" || path === "this" ? following : `${path}.${following}`;
        this.#at += 2;
      } else if (isGroup(next, "(") && (following === "." || following === "->")) {
        path += "()";
        this.#at++;
      } else if (isGroup(next, "(") || (isGroup(next, "{") && TYPE_NAME.test(path))) {
        this.#at++;
        const operands = splitAt(next.items, ",").filter((part) => part.length > 0);
        const values = operands.map((part) => readExpression(part, this.#scope));
        const isCast = TYPE_NAME.test(path) && values.length > 0 && values[0].kind !== "variable";
        return isCast || path.endsWith("_cast") ? (values[0] ?? UNKNOWN) : this.#scope.call(path, values);
      } else return this.#scope.resolve(path, isQualified);
    }
  }

  #postfix(operand: Expression): Expression {
    for (let value = operand; ;) {
      const item = this.#items[this.#at];
      if (isGroup(item, "[")) value = operation("[]", value, readExpression(item.items, this.#scope));
      else if (item === "++" || item === "--") value = stepped(value, item, true);
      else if (isGroup(item, "(") || item === "." || item === "->") value = operation("unknown", value);
      else return value;
      this.#at += item === "." || item === "->" ? 2 : 1;
    }
  }
}

export function readExpression(items: readonly Item[], scope: Scope): Expression {
  return items.length > LIMITS.foreignDepth ? UNKNOWN : new ExpressionReader(items, scope).read();
}
