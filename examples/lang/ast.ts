import type { Location } from "./lang.parser.js";

export type Operator = "+" | "-" | "*" | "/" | "%" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&&" | "||";

/** A node that can fail when it runs has a location, `at`. */
export type Expression =
  | { kind: "literal"; value: number | string | boolean }
  | { kind: "variable"; name: string; at: Location }
  | { kind: "assign"; name: string; value: Expression; at: Location }
  | { kind: "unary"; operator: "-" | "!"; operand: Expression; at: Location }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression; at: Location }
  | { kind: "call"; callee: Expression; args: Expression[]; at: Location };

export type Statement =
  | { kind: "let"; name: string; value: Expression }
  | { kind: "function"; name: string; parameters: string[]; body: Statement[] }
  | { kind: "if"; condition: Expression; then: Statement; otherwise?: Statement }
  | { kind: "while"; condition: Expression; body: Statement }
  | { kind: "block"; body: Statement[] }
  | { kind: "print" | "return" | "expression"; value: Expression };
