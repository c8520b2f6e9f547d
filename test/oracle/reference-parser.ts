/** A plain Yacc parser that runs on the XML report, with no compressed table and no short cut. */
import { findAll, readXml } from "./xml.js";

type Action = { shift: number } | { reduce: number } | "accept" | "error";

export interface ReferenceError {
  /** How many tokens had been read. */
  read: number;
  /** The codes of the tokens that would have been shifted there. */
  expected: number[];
}

const LONGEST_RUN = 2000;

export class ReferenceParser {
  readonly #rules: { lhs: string; length: number }[];
  readonly #states: Map<string, Action>[];
  readonly #names: Map<number, string>;
  readonly #fallbacks: ReadonlyMap<number, number>;

  /** `fallbacks` goes from code to code. */
  constructor(xml: string, fallbacks: ReadonlyMap<number, number> = new Map()) {
    this.#fallbacks = fallbacks;
    const report = readXml(xml);
    this.#rules = findAll(report, "rule").map((rule) => ({
      lhs: findAll(rule, "lhs")[0].text,
      length: findAll(rule, "symbol").length,
    }));
    this.#names = new Map(
      findAll(report, "terminal").map(({ attributes }) => [Number(attributes["token-number"]), attributes.name]),
    );
    this.#states = findAll(report, "state").map((state) => {
      const actions = new Map<string, Action>();
      for (const {
        attributes: { symbol, rule, enabled },
      } of findAll(state, "reduction"))
        if (enabled === "true") actions.set(symbol, rule === "accept" ? "accept" : { reduce: Number(rule) });
      for (const { attributes } of findAll(state, "transition"))
        actions.set(attributes.symbol, { shift: Number(attributes.state) });
      for (const { attributes } of findAll(state, "error")) actions.set(attributes.symbol, "error");
      return actions;
    });
  }

  /** Whether some state is an error whatever the token. Bison's parser reports that before it reads one. */
  get hasDeadState(): boolean {
    const symbols = ["$default", ...this.#names.values()];
    return this.#states.some((actions) => symbols.every((symbol) => (actions.get(symbol) ?? "error") === "error"));
  }

  #target(stack: number[], symbol: string): number | undefined {
    const action = this.#states[stack.at(-1)!].get(symbol);
    return typeof action === "object" && "shift" in action ? action.shift : undefined;
  }

  /** Reduces on `stack` until the token is shifted or refused. */
  #feed(stack: number[], code: number): "shifted" | "refused" | "endless" {
    for (let steps = 0; steps < LONGEST_RUN; steps++) {
      const actions = this.#states[stack.at(-1)!];
      const action = actions.get(this.#names.get(code) ?? "") ?? actions.get("$default");
      if (typeof action !== "object") return "refused";
      if ("shift" in action) {
        stack.push(action.shift);
        return "shifted";
      }
      const { lhs, length } = this.#rules[action.reduce];
      stack.length -= length;
      stack.push(this.#target(stack, lhs)!);
    }
    return "endless";
  }

  /** The first of a token and its fallbacks that would be shifted, or else the token. */
  #takenAs(stack: number[], code: number): number {
    if (!this.#fallbacks.has(code)) return code;
    for (let each: number | undefined = code; each !== undefined; each = this.#fallbacks.get(each))
      if (this.#feed([...stack], each) === "shifted") return each;
    return code;
  }

  /** Undefined if the parse would not end. */
  parse(input: number[]): { isAccepted: boolean; errors: ReferenceError[] } | undefined {
    const codes = [...this.#names].filter(([, name]) => name !== "error").map(([code]) => code);
    const errors: ReferenceError[] = [];
    const stack = [0];
    for (let position = 0, quiet = 0; ;) {
      const code = this.#takenAs(stack, input[position] ?? 0);
      const before = [...stack];
      const outcome = this.#feed(stack, code);
      if (outcome === "endless") return undefined;
      if (outcome === "shifted") {
        if (code === 0) return { isAccepted: true, errors };
        position++;
        quiet = Math.max(0, quiet - 1);
        continue;
      }
      if (quiet === 0)
        errors.push({
          read: position + 1,
          expected: codes.filter((each) => this.#feed([...before], this.#takenAs(before, each)) === "shifted"),
        });
      if (quiet === 3 && code === 0) return { isAccepted: false, errors };
      if (quiet === 3) position++;
      quiet = 3;
      while (stack.length > 0 && this.#target(stack, "error") === undefined) stack.pop();
      if (stack.length === 0) return { isAccepted: false, errors };
      stack.push(this.#target(stack, "error")!);
    }
  }
}
