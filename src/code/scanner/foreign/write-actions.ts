/** Writes a scanner's actions, and the functions and variables that they turn out to need. */
import { stringLiteral } from "../../../source/literals.js";
import { ROUNDS, type Knowledge } from "./knowledge.js";
import type { Program } from "./program.js";
import type { Routine, Statement } from "./tree.js";
import { DONE, StatementWriter, type Context } from "./write-statements.js";
import { literalOf, routineName, ValueWriter, type Needs } from "./write-values.js";

export interface ForeignAction extends Pick<Context, "kind" | "fallback"> {
  readonly body: readonly Statement[];
}

export interface WrittenActions {
  readonly actions: readonly { readonly code: string; readonly guesses: boolean }[];
  readonly functions: readonly string[];
  /** An object of each variable's first value. */
  readonly variables: string;
}

const OUTERMOST = { isInLoop: false, isInSwitch: false };

function writeOnce(
  actions: readonly ForeignAction[],
  program: Program,
  knowledge: Knowledge,
  needs: Needs,
): WrittenActions {
  const values = new ValueWriter(knowledge, needs);
  const writer = new StatementWriter(values);
  const guessing = new Set<Routine>();
  const write = ({ body, kind, fallback }: ForeignAction): { lines: string[]; guesses: boolean } => {
    const notes = (values.notes = { guesses: false, callees: new Set<Routine>() });
    const lines = writer.write(body, [], { kind, fallback, ...OUTERMOST });
    return { lines, guesses: notes.guesses || [...notes.callees].some((callee) => guessing.has(callee)) };
  };
  const functions = program.routines.flatMap((routine) => {
    if (!needs.routines.has(routine)) return [];
    const { lines, guesses } = write({ body: routine.body, kind: "function" });
    if (guesses) guessing.add(routine);
    const setUp = routine.parameters.flatMap(({ name }, index) =>
      needs.variables.has(name) ? `v[${stringLiteral(`$${name}`)}] = given[${index}];` : [],
    );
    const end = lines.at(-1)?.startsWith("return") ? [] : ["return NaN;"];
    const parameters = `...${setUp.length > 0 ? "" : "_"}given: any[]`;
    return `const ${routineName(routine)} = (${parameters}): any => { ${[...setUp, ...lines, ...end].join(" ")} };`;
  });
  const written = actions.map(write).map(({ lines, guesses }) => {
    const code = (lines.at(-1) === `break ${DONE};` ? lines.slice(0, -1) : lines).join(" ");
    return { code: code.includes(`break ${DONE};`) ? `${DONE}: { ${code} }` : code, guesses };
  });
  const variables = [...needs.variables].map((name) => {
    const initial = program.initialValues.get(name) ?? { kind: "constant", value: 0 };
    return `${stringLiteral(`$${name}`)}: ${initial.kind === "constant" ? literalOf(initial.value) : "NaN"}`;
  });
  return { actions: written, functions, variables: `{ ${variables.join(", ")} }` };
}

export function writeActions(
  actions: readonly ForeignAction[],
  program: Program,
  knowledge: Knowledge,
): WrittenActions {
  const needs: Needs = { variables: new Set(), routines: new Set() };
  const count = (): number => needs.variables.size + needs.routines.size;
  for (let round = 0; ; round++) {
    // The last round has every function, so that no call is left without one.
    if (round === ROUNDS) for (const routine of program.routines) needs.routines.add(routine);
    const before = count();
    const written = writeOnce(actions, program, knowledge, needs);
    if (count() === before || round === ROUNDS) return written;
  }
}
