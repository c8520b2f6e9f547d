/** Writes as TypeScript those statements that bear on the tokens, and leaves out the rest. */
import { guessBranch, guessCase, type Place } from "./branches.js";
import { ALWAYS, NEVER } from "./knowledge.js";
import { nodesIn, type Expression, type Node, type Statement } from "./tree.js";
import type { ValueWriter } from "./write-values.js";

export interface Context extends Place {
  /** What `break` would leave. */
  readonly isInSwitch: boolean;
  /** The token for a `return` whose value is not known. Without one, scanning goes on. */
  readonly fallback?: number;
}

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** The label of an action's block. */
export const DONE = "done";
const LEAVES = /^(?:return|break|continue)\b/;

function isFirstOfText(value: Expression): boolean {
  if (value.kind !== "operation" || value.operator !== "[]") return false;
  const [text, index] = value.operands;
  return text.kind === "call" && text.name === "yytext" && index.kind === "constant" && index.value === 0;
}

export class StatementWriter {
  readonly #values: ValueWriter;

  constructor(values: ValueWriter) {
    this.#values = values;
  }

  /** `after` runs next, unless these leave. */
  write(statements: readonly Statement[], after: readonly Statement[], context: Context): string[] {
    const lines: string[] = [];
    for (const [index, statement] of statements.entries()) {
      // A guess looks only a little way ahead, which keeps a long block linear.
      const rest = (): Statement[] => [...statements.slice(index + 1, index + 30), ...after.slice(0, 30)];
      for (const line of this.#statement(statement, rest, context)) lines.push(line);
      if (LEAVES.test(lines.at(-1) ?? "")) break;
    }
    return lines;
  }

  #effect(value: Expression, context: Context): string[] {
    return this.#values.matters(value) ? [`${this.#values.value(value, context)};`] : [];
  }

  #matters(node: Node): boolean {
    return this.#values.matters(node) || nodesIn([node]).some(({ kind }) => kind === "return");
  }

  #statement(statement: Statement, rest: () => Statement[], context: Context): string[] {
    switch (statement.kind) {
      case "evaluate":
        return this.#effect(statement.value, context);
      case "return":
        return this.#return(statement.value, context);
      case "if":
        return this.#if(statement, rest(), context);
      case "switch":
        return this.#matters(statement) ? this.#switch(statement, rest(), context) : [];
      case "loop":
        return this.#matters(statement) ? this.#loop(statement, context) : [];
      case "stop":
        return [`yyerror("the scanner's code gives up here");`, "return 0;"];
      case "jump":
        this.#values.notes.guesses = true;
        return [];
      default:
        if (context.isInLoop || (context.isInSwitch && statement.kind === "break")) return [`${statement.kind};`];
        return context.kind === "function" ? [] : [`break ${DONE};`];
    }
  }

  #return(value: Expression, context: Context): string[] {
    const values = this.#values;
    if (context.kind === "function") return [`return ${values.value(value, context)};`];
    if (value.kind === "constant") return [`return ${Math.max(0, Number(value.value) || 0)};`];
    if (value.kind === "operation" && value.operator === ",")
      return [...this.#effect(value.operands[0], context), ...this.#return(value.operands[1], context)];
    if (value.kind === "assignment" && !values.matters(value)) return this.#return(value.value, context);
    if (isFirstOfText(value)) return ["return yytext[0]!;"];
    if (values.knowledge.of(value) !== NEVER)
      return [`return c.token(${values.valueOr(value, String(context.fallback ?? "NaN"), context)});`];
    values.notes.guesses = true;
    return [
      ...this.#effect(value, context),
      context.fallback === undefined ? `break ${DONE};` : `return ${context.fallback};`,
    ];
  }

  #if({ test, then, otherwise }: Of<"if">, rest: readonly Statement[], context: Context): string[] {
    const values = this.#values;
    const { takesFirst, avoidsError } = guessBranch(then, otherwise, rest, context);
    // Code elsewhere may set a variable that lasts, so it is no ground for refusing an input.
    const isDoubted = avoidsError && nodesIn([test]).some((node) => node.kind === "variable" && !node.isLocal);
    if (isDoubted || values.knowledge.of(test) === NEVER) {
      values.notes.guesses ||= [...then, ...otherwise].some((each) => this.#matters(each));
      return [...this.#effect(test, context), ...this.write(takesFirst ? then : otherwise, rest, context)];
    }
    const [first, second] = [then, otherwise].map((branch) => this.write(branch, rest, context).join(" "));
    if (!first && !second) return this.#effect(test, context);
    return [`if (${values.test(test, takesFirst, context)}) { ${first} }${second && ` else { ${second} }`}`];
  }

  #switch({ value, cases }: Of<"switch">, rest: readonly Statement[], context: Context): string[] {
    const values = this.#values;
    const guess = guessCase(cases, rest, context);
    const subject = values.valueOr(value, guess ? values.value(guess, context) : "NaN", context);
    const lastDefault = cases.findLast(({ label }) => !label);
    const written = cases.map((each) => {
      const head = each === lastDefault ? "default" : `case ${each.label ? values.value(each.label, context) : "NaN"}`;
      return [`${head}:`, ...this.write(each.body, rest, { ...context, isInSwitch: true })].join(" ");
    });
    return [`switch (${subject}) { ${written.join(" ")} }`];
  }

  #loop({ test, step, body, testsFirst }: Of<"loop">, context: Context): string[] {
    const values = this.#values;
    const guessedBefore = values.notes.guesses;
    values.notes.guesses = false;
    const block = `{ ${this.write(body, [], { ...context, isInLoop: true, isInSwitch: false }).join(" ")} }`;
    const readsInput = nodesIn([test, step, ...body]).some(
      (node) => node.kind === "call" && (node.name === "input" || node.callee),
    );
    // Only a guess could end such a loop.
    const runsOnce = test.kind === "constant" && (test.value === 0 || (values.notes.guesses && !readsInput));
    values.notes.guesses ||= guessedBefore || values.knowledge.of(test) !== ALWAYS;
    if (runsOnce) return testsFirst && test.value === 0 ? [] : [`do ${block} while (false);`];
    const again = `c.again(${values.value(test, context)})`;
    const [stepped = ""] = this.#effect(step, context);
    return [testsFirst ? `for (; ${again}; ${stepped.slice(0, -1)}) ${block}` : `do ${block} while (${again});`];
  }
}
