import type { Expression, Statement } from "./ast.js";
import type { Location } from "./lang.parser.js";

type Closure = { parameters: string[]; body: Statement[]; scope: Scope };
type Value = number | string | boolean | Closure;
type Scope = { variables: Map<string, Value>; outer?: Scope };
type Node<Kind> = Extract<Expression, { kind: Kind }>;

export class RuntimeError extends Error {
  constructor(message: string, at: Location) {
    super(`${at.first_line}:${at.first_column}: ${message}`);
  }
}

const ON_NUMBERS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
} satisfies Record<string, (a: number, b: number) => Value>;

function show(value: Value): string {
  return typeof value === "object" ? "<function>" : String(value);
}

function toNumber(value: Value, at: Location): number {
  if (typeof value !== "number") throw new RuntimeError(`${show(value)} is not a number`, at);
  return value;
}

function variablesWith({ name, at }: Node<"variable" | "assign">, scope: Scope | undefined): Map<string, Value> {
  while (scope && !scope.variables.has(name)) scope = scope.outer;
  if (!scope) throw new RuntimeError(`${name} is not defined`, at);
  return scope.variables;
}

function binary({ operator, left, right, at }: Node<"binary">, scope: Scope): Value {
  const a = evaluate(left, scope);
  if (operator === "&&") return a && evaluate(right, scope);
  if (operator === "||") return a || evaluate(right, scope);
  const b = evaluate(right, scope);
  if (operator === "==") return a === b;
  if (operator === "!=") return a !== b;
  if (operator === "+" && (typeof a === "string" || typeof b === "string")) return show(a) + show(b);
  return ON_NUMBERS[operator](toNumber(a, at), toNumber(b, at));
}

function call({ callee, args, at }: Node<"call">, scope: Scope): Value {
  const closure = evaluate(callee, scope);
  if (typeof closure !== "object") throw new RuntimeError(`${show(closure)} is not a function`, at);
  const { parameters, body } = closure;
  if (args.length !== parameters.length)
    throw new RuntimeError(`wrong number of arguments: ${args.length} for ${parameters.length}`, at);
  const variables = new Map(args.map((arg, index) => [parameters[index]!, evaluate(arg, scope)]));
  try {
    return interpret(body, { variables, outer: closure.scope }) ?? false;
  } catch (error) {
    throw error instanceof RangeError ? new RuntimeError(error.message, at) : error;
  }
}

function evaluate(node: Expression, scope: Scope): Value {
  switch (node.kind) {
    case "literal":
      return node.value;
    case "variable":
      return variablesWith(node, scope).get(node.name)!;
    case "assign": {
      const value = evaluate(node.value, scope);
      variablesWith(node, scope).set(node.name, value);
      return value;
    }
    case "unary": {
      const value = evaluate(node.operand, scope);
      return node.operator === "!" ? !value : -toNumber(value, node.at);
    }
    case "binary":
      return binary(node, scope);
    case "call":
      return call(node, scope);
  }
}

/** Gives a value only if a `return` was reached. */
function execute(node: Statement, scope: Scope): Value | undefined {
  switch (node.kind) {
    case "let":
      scope.variables.set(node.name, evaluate(node.value, scope));
      return undefined;
    case "function":
      scope.variables.set(node.name, { parameters: node.parameters, body: node.body, scope });
      return undefined;
    case "if": {
      const branch = evaluate(node.condition, scope) ? node.then : node.otherwise;
      return branch && execute(branch, scope);
    }
    case "while": {
      let result: Value | undefined;
      while (result === undefined && evaluate(node.condition, scope)) result = execute(node.body, scope);
      return result;
    }
    case "block":
      return interpret(node.body, { variables: new Map(), outer: scope });
    case "print":
      console.log(show(evaluate(node.value, scope)));
      return undefined;
    case "return":
      return evaluate(node.value, scope);
    case "expression":
      evaluate(node.value, scope);
      return undefined;
  }
}

export function interpret(statements: Statement[], scope: Scope = { variables: new Map() }): Value | undefined {
  for (const statement of statements) {
    const result = execute(statement, scope);
    if (result !== undefined) return result;
  }
  return undefined;
}
