/** The part of C, C++ and Java that can decide which token an action returns. */

export interface Constant {
  readonly kind: "constant";
  readonly value: number | string;
  /** Where it is written as the name of one. */
  readonly token?: string;
}

/** A path such as `yyextra->depth` is one variable. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly isLocal: boolean;
}

export type Expression =
  | Constant
  | Variable
  /** `operator` may also be `[]`, `?:`, or `unknown` for anything that is not followed. */
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly Expression[] }
  /** `callee` is there for a function that the file defines. */
  | {
      readonly kind: "call";
      readonly name: string;
      readonly operands: readonly Expression[];
      readonly callee?: Routine;
    }
  | { readonly kind: "assignment"; readonly target: Variable; readonly value: Expression; readonly givesOld?: boolean };

export interface Case {
  /** Absent for `default`. */
  readonly label?: Expression;
  readonly body: Statement[];
}

export type Statement =
  | { readonly kind: "evaluate" | "return"; readonly value: Expression }
  | { readonly kind: "if"; readonly test: Expression; readonly then: Statement[]; readonly otherwise: Statement[] }
  | {
      readonly kind: "loop";
      readonly test: Expression;
      readonly step: Expression;
      readonly body: Statement[];
      readonly testsFirst: boolean;
    }
  | { readonly kind: "switch"; readonly value: Expression; readonly cases: readonly Case[] }
  /** `stop` is `exit`, `abort` or `throw`. */
  | { readonly kind: "break" | "continue" | "stop" }
  /** `goto` or `REJECT`. */
  | { readonly kind: "jump"; readonly target: string };

export interface Routine {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: readonly Statement[];
}

export type Node = Expression | Statement;

export function constant(value: number | string): Constant {
  return { kind: "constant", value };
}

export function operation(operator: string, ...operands: Expression[]): Expression {
  return { kind: "operation", operator, operands };
}

export const UNKNOWN = operation("unknown");

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "operation":
    case "call":
      return node.operands;
    case "assignment":
    case "evaluate":
    case "return":
      return [node.value];
    case "if":
      return [node.test, ...node.then, ...node.otherwise];
    case "loop":
      return [node.test, node.step, ...node.body];
    case "switch":
      return [node.value, ...node.cases.flatMap(({ body }) => body)];
    default:
      return [];
  }
}

/** The nodes and all within them, in order. */
export function nodesIn(nodes: readonly Node[], found: Node[] = []): Node[] {
  for (const node of nodes) {
    found.push(node);
    nodesIn(childrenOf(node), found);
  }
  return found;
}
