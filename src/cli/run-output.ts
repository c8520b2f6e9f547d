/** The tree and the table of steps that `tsyacc run` prints. */
import { inspect } from "node:util";
import { ruleText, typeName, type Grammar } from "../grammar/model.js";
import { lastOf } from "../explain/methods/wording.js";
import { displayWidth, padEnd, printable } from "../source/width.js";
import { LEVEL_WIDTH, treeLines } from "../support/tree-lines.js";

export interface RunTree {
  readonly symbol: string;
  readonly children?: readonly RunTree[];
  readonly alternatives?: readonly RunTree[];
  readonly value?: unknown;
}

/** Past this, lines give their depth as a number, so that a long list does not print a triangle of spaces. */
const DEEPEST_INDENT = 40;

function labelOf({ symbol, children, alternatives, value }: RunTree): string {
  if (alternatives) return `${symbol} (${alternatives.length} readings)`;
  if (children) return children.length === 0 ? `${symbol} (empty)` : symbol;
  const name = /^\S+$/.test(symbol) ? symbol : JSON.stringify(symbol);
  return value === undefined || value === symbol
    ? name
    : `${name} ${inspect(value, { breakLength: Infinity, depth: 1, maxStringLength: 200 })}`;
}

export function runTreeLines(root: RunTree): string[] {
  // Readings share their parts, and writing each out every time could take for ever.
  const seen = new Set<RunTree>();
  return treeLines(root, {
    describe(node) {
      const isRepeat = node.alternatives !== undefined && seen.size === seen.add(node).size;
      return {
        label: printable(`${labelOf(node)}${isRepeat ? ", as above" : ""}`),
        children: isRepeat ? [] : (node.children ?? node.alternatives ?? []),
      };
    },
    shorten(margins, depth) {
      if (depth <= DEEPEST_INDENT) return margins;
      const indent = margins.indent.slice(0, DEEPEST_INDENT * LEVEL_WIDTH);
      return { lead: `${indent}[${depth}] `, indent };
    },
  });
}

const MOST_RULES = 100;

/** How an informal grammar was read, with its rules in Yacc's notation. */
export function readingLines(grammar: Grammar, notes: readonly string[]): string[] {
  const rules = grammar.rules.slice(grammar.starts.length);
  const shown = rules.length > MOST_RULES ? [] : rules.map((rule) => `  ${ruleText(grammar, rule)}`);
  return [...notes, ...shown].map(printable);
}

export interface RunRepair {
  readonly kind: "insert" | "delete" | "keep";
  readonly token: string;
}

const MOST_STEPS = 2000;
const SHOWN_INPUT = 8;
const SHOWN_STACK = 8;

/** Builds the table of steps from the lines of a parser's trace. */
export class StepTable {
  readonly #grammar: Grammar;
  readonly #symbolOf: ArrayLike<number>;
  readonly #input: string[];
  readonly #rows = [["Stack", "Input", "Action"]];
  #stack = "";
  #position = 0;
  #steps = 0;

  constructor(grammar: Grammar, symbolOf: ArrayLike<number>, input: readonly string[]) {
    this.#grammar = grammar;
    this.#symbolOf = symbolOf;
    this.#input = [...input, "$"];
  }

  #add(action: string): void {
    if (++this.#steps > MOST_STEPS) return;
    const rest = this.#input.slice(this.#position, this.#position + SHOWN_INPUT + 1);
    this.#rows.push(
      [this.#stack, [...rest.slice(0, SHOWN_INPUT), ...(rest.length > SHOWN_INPUT ? ["…"] : [])].join(" "), action].map(
        printable,
      ),
    );
  }

  readonly trace = (line: string): void => {
    const { symbols, rules } = this.#grammar;
    const [word] = line.split(/[ ,]/, 1);
    if (word === "Stack") {
      const states = line.match(/\d+/g)!;
      const shown = states.map((state, index) =>
        index === 0 ? state : `${typeName(symbols[this.#symbolOf[Number(state)]])} ${state}`,
      );
      this.#stack = lastOf(shown, SHOWN_STACK);
    } else if (word === "Reducing") {
      this.#add(`reduce ${ruleText(this.#grammar, rules[Number(/\d+/.exec(line)![0])])}`);
    } else if (word === "Falling") {
      this.#add(`take ${this.#input[this.#position]} as ${/^Falling back to token (.+?) \(/s.exec(line)![1]}`);
    } else if (line.startsWith("Shifting token error ")) {
      this.#add("shift error");
    } else if ((word === "Shifting" || word === "Discarding") && this.#position < this.#input.length) {
      const isAtEnd = this.#position === this.#input.length - 1;
      const verb =
        word === "Discarding" ? "discard" : line.startsWith("Shifting,") ? "shift, with the stack split," : "shift";
      if (!isAtEnd) this.#add(`${verb} ${this.#input[this.#position]}`);
      else if (word === "Shifting") this.#add(verb === "shift" ? "accept" : "accept, and run what was deferred");
      this.#position++;
    }
  };

  /** A repair discards its tokens first, and the ones that it inserts join the input. */
  noteError(repair: readonly RunRepair[] = []): void {
    this.#add(["error", ...repair.map(({ kind, token }) => `${kind} ${token}`)].join("; "));
    const touched = this.#input.splice(this.#position, repair.filter(({ kind }) => kind !== "insert").length);
    const names = repair.map(({ kind, token }) => (kind === "insert" ? token : touched.shift()!));
    const isDeleted = (_: string, index: number): boolean => repair[index].kind === "delete";
    this.#input.splice(
      this.#position,
      0,
      ...names.filter(isDeleted),
      ...names.filter((name, index) => !isDeleted(name, index)),
    );
  }

  lines(): string[] {
    const [stack, input] = [0, 1].map((column) =>
      this.#rows.reduce((widest, row) => Math.max(widest, displayWidth(row[column])), 0),
    );
    const lines = this.#rows.map((row) => `${padEnd(row[0], stack)}  ${padEnd(row[1], input)}  ${row[2]}`);
    return this.#steps > MOST_STEPS ? [...lines, `… and ${this.#steps - MOST_STEPS} more steps`] : lines;
  }
}
