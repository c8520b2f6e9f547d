/** How much of each value will be known when the scanner runs, without the code that the file does not hold. */
import { pushTo } from "../../../support/lists.js";
import { LIBRARY, QUERIES, STEERING, type Program } from "./program.js";
import { nodesIn, UNKNOWN, type Expression, type Routine, type Statement } from "./tree.js";

export const ALWAYS = 0;
export const SOMETIMES = 1;
export const NEVER = 2;
export type Known = typeof ALWAYS | typeof SOMETIMES | typeof NEVER;

/** Past this many steps from variable to variable, a value is found to be unknown only when the scanner runs. */
export const ROUNDS = 30;

/** Of a value that may be any one of these. */
function ofEither(all: readonly Known[]): Known {
  return all.every((each) => each === NEVER) ? NEVER : all.every((each) => each === ALWAYS) ? ALWAYS : SOMETIMES;
}

function ofAll(all: readonly Known[]): Known {
  return all.reduce((least, each) => (each > least ? each : least), ALWAYS);
}

export class Knowledge {
  /** By a variable's name, or by the function that returns the value. */
  readonly #known = new Map<string | Routine, Known>();

  constructor({ routines, initialValues }: Program, actions: readonly (readonly Statement[])[]) {
    const sources = new Map<string | Routine, Expression[]>();
    for (const node of nodesIn([...actions.flat(), ...routines.flatMap(({ body }) => body)])) {
      if (node.kind === "assignment") pushTo(sources, node.target.name, node.value);
      if (node.kind === "call")
        node.callee?.parameters.forEach(({ name }, index) => pushTo(sources, name, node.operands[index] ?? UNKNOWN));
    }
    for (const [name, value] of initialValues) {
      // What no action sets is there for the parser or the program to set.
      if (sources.has(name)) pushTo(sources, name, value);
      else this.#known.set(name, value === UNKNOWN ? NEVER : SOMETIMES);
    }
    for (const routine of routines)
      sources.set(
        routine,
        nodesIn(routine.body).flatMap((node) => (node.kind === "return" ? node.value : [])),
      );

    for (const key of sources.keys()) this.#known.set(key, ALWAYS);
    for (let round = 0, isSettled = false; !isSettled && round < ROUNDS; round++) {
      isSettled = true;
      for (const [key, values] of sources) {
        const known = ofEither(values.map((value) => this.of(value)));
        isSettled &&= known === this.#known.get(key);
        this.#known.set(key, known);
      }
    }
  }

  of(value: Expression): Known {
    if (value.kind === "constant") return ALWAYS;
    if (value.kind === "variable") return this.#known.get(value.name) ?? NEVER;
    if (value.kind === "assignment") return this.of(value.value);
    const operands = value.operands.map((each) => this.of(each));
    if (value.kind === "call") {
      if (value.callee) return this.#known.get(value.callee)!;
      if (LIBRARY.test(value.name)) return ofAll(operands);
      return QUERIES.test(value.name) || STEERING.test(value.name) ? ALWAYS : NEVER;
    }
    if (value.operator === "unknown") return NEVER;
    if (value.operator === ",") return operands[1];
    if (value.operator === "?:") return ofEither(operands.slice(1));
    return value.operator === "&&" || value.operator === "||" ? ofEither(operands) : ofAll(operands);
  }
}
