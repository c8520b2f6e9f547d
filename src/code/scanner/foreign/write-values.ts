/** Writes expressions as TypeScript over `c`, the helpers of `templates/scanner/foreign.ts`, and `v`, the variables. */
import { stringLiteral } from "../../../source/literals.js";
import { guessBranch, type Place } from "./branches.js";
import { ALWAYS, NEVER, type Knowledge } from "./knowledge.js";
import { LIBRARY, STEERING } from "./program.js";
import { childrenOf, UNKNOWN, type Expression, type Node, type Routine } from "./tree.js";

/** What writing finds to be needed. Writing goes on in rounds until that stays the same. */
export interface Needs {
  /** The variables that written code reads. Only these are set. */
  readonly variables: Set<string>;
  readonly routines: Set<Routine>;
}

type Call = Extract<Expression, { kind: "call" }>;

export function literalOf(value: number | string): string {
  return typeof value === "string" ? stringLiteral(value) : String(value);
}

export class ValueWriter {
  readonly knowledge: Knowledge;
  /** Of the action or function being written: whether it rests on a guess, and what it calls. */
  notes = { guesses: false, callees: new Set<Routine>() };
  readonly #needs: Needs;
  readonly #routineMatters = new Map<Routine, boolean>();

  constructor(knowledge: Knowledge, needs: Needs) {
    this.knowledge = knowledge;
    this.#needs = needs;
  }

  /** Whether running it can steer the scanner or set a needed variable. A `return` does not count. */
  matters(node: Node): boolean {
    if (node.kind === "stop" || node.kind === "jump") return true;
    if (node.kind === "assignment" && this.#needs.variables.has(node.target.name)) return true;
    if (node.kind === "call" && (STEERING.test(node.name) || (node.callee && this.#mattersWithin(node.callee))))
      return true;
    return childrenOf(node).some((child) => this.matters(child));
  }

  #mattersWithin(routine: Routine): boolean {
    if (!this.#routineMatters.has(routine))
      this.#routineMatters.set(
        routine,
        routine.body.some((each) => this.matters(each)),
      );
    return this.#routineMatters.get(routine)!;
  }

  /** A boolean, which is `guess` where the value turns out to be unknown. */
  test(test: Expression, guess: boolean, place: Place): string {
    this.notes.guesses ||= this.knowledge.of(test) !== ALWAYS;
    return `c.holds(${this.value(test, place)}${guess ? ", true" : ""})`;
  }

  /** The value, or `otherwise` where it turns out to be unknown. */
  valueOr(value: Expression, otherwise: string, place: Place): string {
    if (value.kind === "constant" && typeof value.value === "number") return literalOf(value.value);
    this.notes.guesses ||= this.knowledge.of(value) !== ALWAYS;
    return `c.or(${this.value(value, place)}, ${otherwise})`;
  }

  value(value: Expression, place: Place): string {
    if (value.kind === "constant") return literalOf(value.value);
    if (this.knowledge.of(value) === NEVER && !this.matters(value)) return "NaN";
    const write = (each: Expression): string => this.value(each, place);
    if (value.kind === "variable") {
      this.#needs.variables.add(value.name);
      return `v[${stringLiteral(`$${value.name}`)}]`;
    }
    if (value.kind === "assignment") {
      if (!value.givesOld && !this.#needs.variables.has(value.target.name)) return write(value.value);
      const assigned = `(v[${stringLiteral(`$${value.target.name}`)}] = ${write(value.value)})`;
      return value.givesOld ? `[${write(value.target)}, ${assigned}][0]` : assigned;
    }
    if (value.kind === "call") return this.#call(value, place);
    const { operator, operands } = value;
    if (operator === "unknown") return this.#after(operands, "NaN", place);
    if (operator === ",") return this.#after([operands[0]], write(operands[1]), place);
    if (operator === "&&" || operator === "||")
      return `c.${operator === "&&" ? "and" : "either"}(${write(operands[0])}, () => ${write(operands[1])})`;
    if (operator !== "?:") return `c.apply("${operator}", ${operands.map(write).join(", ")})`;
    const [first, second] = operands.slice(1).map((each) => [{ kind: "return", value: each } as const]);
    const test = this.test(operands[0], guessBranch(first, second, [], place).takesFirst, place);
    return `(${test} ? ${write(operands[1])} : ${write(operands[2])})`;
  }

  /** `result`, once those of `effects` that matter have run. */
  #after(effects: readonly Expression[], result: string, place: Place): string {
    const written = effects.filter((each) => this.matters(each)).map((each) => this.value(each, place));
    return written.length > 0 ? `c.last(${[...written, result].join(", ")})` : result;
  }

  #call({ name, operands, callee }: Call, place: Place): string {
    const [first = UNKNOWN] = operands;
    const write = (each: Expression): string => this.value(each, place);
    if (callee) {
      this.#needs.routines.add(callee);
      this.notes.callees.add(callee);
      const given = callee.parameters.map((parameter, index) => {
        const operand = operands[index] ?? UNKNOWN;
        return this.#needs.variables.has(parameter.name) ? write(operand) : this.#after([operand], "NaN", place);
      });
      return `${routineName(callee)}(${given.join(", ")})`;
    }
    if (LIBRARY.test(name)) return `c.library("${name}", ${[first, ...operands.slice(1, 3)].map(write).join(", ")})`;
    switch (name) {
      case "yytext":
      case "yyleng":
      case "YY_START":
        return name;
      case "yy_top_state":
      case "yy_pop_state":
      case "yymore":
        return `${name}()`;
      case "BEGIN":
      case "yy_push_state":
        // An action most likely goes back to where it came from, and the code before the rules goes on where it was.
        return `${name}(${this.valueOr(first, place.kind === "entry" ? "YY_START" : "0", place)})`;
      case "yyless":
        return `yyless(${this.valueOr(first, "yyleng", place)})`;
      case "input":
        return "c.taken(input())";
      case "unput":
        this.notes.guesses ||= this.knowledge.of(first) !== ALWAYS;
        return `unput(c.text(${write(first)}))`;
      default:
        return this.#after(operands, "NaN", place);
    }
  }
}

export function routineName({ name }: Routine): string {
  return `c_${name.replace(/[^\w]/g, (character) => `$${character.charCodeAt(0)}`)}`;
}
