/** Writes a small DFA as code: a loop for each state that leads to itself, and nested branches for the rest. */
import {
  complement,
  difference,
  hasAstral,
  intersection,
  rangesOf,
  CODE_POINTS,
  type CharSet,
} from "../../scanner/char-set.js";
import type { Scanner } from "../../scanner/build-scanner.js";
import { DEAD, edgesOf, reachableFrom, setOfClasses } from "../../scanner/dfa.js";

/** Past this many states, tables measure faster: see docs/performance.md. */
export const MOST_DIRECT_STATES = 60;
const MOST_RANGES = 6;
const DEEPEST_NESTING = 24;

const ASCII: CharSet = [0, 128];
/** What a UTF-16 unit alone cannot tell apart. */
const PAIRED: CharSet = [0xd800, 0xe000, 0x10000, CODE_POINTS];

interface Edge {
  readonly target: number;
  readonly classes: ReadonlySet<number>;
  readonly set: CharSet;
}

function cost(set: CharSet): number {
  return Math.min(set.length, complement(set).length) / 2;
}

/** A test of `yyc`. */
function condition(set: CharSet): string {
  const isNegated = complement(set).length < set.length;
  const tests = rangesOf(isNegated ? complement(set) : set).map(([from, to]) => {
    if (to - from === 1) return `yyc ${isNegated ? "!==" : "==="} ${from}`;
    const bounds = [
      ...(from > 0 ? [`yyc ${isNegated ? "<" : ">="} ${from}`] : []),
      ...(to < CODE_POINTS ? [`yyc ${isNegated ? ">=" : "<"} ${to}`] : []),
    ];
    return bounds.length === 1 ? bounds[0] : `(${bounds.join(isNegated ? " || " : " && ")})`;
  });
  return tests.length === 1 ? tests[0].replace(/[()]/g, "") : tests.join(isNegated ? " && " : " || ") || "yyc >= 0";
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** What a rule comes to where that can be done on the spot: nothing, or returning a token. */
export type OutcomeOf = (rule: number) => "skip" | number | undefined;

class DirectCoder {
  /** The states that are cases of the outer switch; the others are written where they are reached. */
  readonly cases: Set<number>;
  skips = false;
  readonly #outcomeOf: OutcomeOf;
  readonly #mayGrow: boolean;
  readonly #accepts: readonly number[];
  readonly #edges = new Map<number, Edge[]>();
  readonly #sourceCounts = new Map<number, number>();

  constructor({ dfa, startStates }: Scanner, outcomeOf: OutcomeOf, mayGrow: boolean) {
    this.#mayGrow = mayGrow;
    this.#outcomeOf = outcomeOf;
    this.#accepts = dfa.accepts;
    this.cases = new Set(startStates.filter((state) => state !== DEAD));
    for (const state of reachableFrom(dfa, startStates)) {
      const edges = [...edgesOf(dfa, state)].map(([target, classes]) => ({
        target,
        classes,
        set: setOfClasses(dfa.alphabet, classes),
      }));
      this.#edges.set(state, edges);
      for (const { target } of edges)
        if (target !== state) this.#sourceCounts.set(target, (this.#sourceCounts.get(target) ?? 0) + 1);
    }
  }

  /** The part of a state's way back to itself that a tight loop over UTF-16 units can take. */
  #loopSet(state: number): CharSet {
    const set = this.#edges.get(state)!.find(({ target }) => target === state)?.set ?? [];
    const paired = intersection(set, PAIRED).join();
    const candidates =
      paired === "" || paired === PAIRED.join() ? [set, intersection(set, ASCII)] : [intersection(set, ASCII)];
    return candidates.find((candidate) => cost(candidate) <= MOST_RANGES) ?? [];
  }

  /** The edges that the loop leaves over. */
  #exits(state: number): Edge[] {
    const loop = this.#loopSet(state);
    return this.#edges.get(state)!.filter(({ target, set }) => target !== state || difference(set, loop).length > 0);
  }

  #follow({ target, set }: Edge, depth: number): string[] {
    const step = hasAstral(set) ? "yyat += yyc > 0xffff ? 2 : 1;" : "yyat++;";
    const exits = this.#exits(target);
    const isOnlyWayIn =
      this.#sourceCounts.get(target) === 1 && depth < DEEPEST_NESTING && !exits.some((exit) => exit.target === target);
    if (!this.cases.has(target) && (isOnlyWayIn || exits.length === 0)) return [step, ...this.body(target, depth + 1)];
    this.cases.add(target);
    return [step, `yystate = ${target};`, "continue;"];
  }

  #dispatch(exits: readonly Edge[], depth: number): string[] {
    const isWide = exits.some(({ set }) => intersection(set, PAIRED).length > 0);
    const read = `yyc = yyinput.${isWide ? "codePointAt(yyat)!" : "charCodeAt(yyat)"};`;
    if (exits.reduce((sum, { set }) => sum + cost(set), 0) <= MOST_RANGES) {
      return [
        read,
        ...exits.flatMap((exit) => [`if (${condition(exit.set)}) {`, ...indent(this.#follow(exit, depth)), "}"]),
      ];
    }
    const cases = exits.flatMap((exit) => [
      [...exit.classes].map((each) => `case ${each}:`).join(" "),
      ...indent(this.#follow(exit, depth)),
    ]);
    return [read, "switch (yyclassOf(yyc)) {", ...indent(cases), "}"];
  }

  #finish(rule: number, isNoted: boolean): string[] {
    const outcome = this.#outcomeOf(rule);
    this.skips ||= outcome === "skip";
    const leave = [...(isNoted ? [] : [`yyrule = ${rule};`, "yyend = yyat;"]), "break yymatch;"];
    if (outcome === undefined) return leave;
    const finish =
      outcome === "skip"
        ? ["yy.at = yyat;", "continue yynextMatch;"]
        : ["yy.at = yy.end = yyat;", `return ${outcome};`];
    return this.#mayGrow ? ["if (yyat < yylength) {", ...indent(finish), "}", ...leave] : finish;
  }

  /** Statements that never run off their end. */
  body(state: number, depth: number): string[] {
    const rule = this.#accepts[state];
    const loop = this.#loopSet(state);
    const exits = this.#exits(state);
    const lines: string[] = [];
    if (loop.length > 0)
      lines.push(`while (yyat < yylength && ((yyc = yyinput.charCodeAt(yyat)), ${condition(loop)})) yyat++;`);
    const isNoted = rule !== 0 && exits.some(({ target }) => this.#accepts[target] === 0);
    if (isNoted) lines.push(`yyrule = ${rule};`, "yyend = yyat;");
    if (exits.length > 0) lines.push("if (yyat < yylength) {", ...indent(this.#dispatch(exits, depth)), "}");
    return [...lines, ...(rule === 0 ? ["break yymatch;"] : this.#finish(rule, isNoted))];
  }
}

/** The statements for the `match` slot of templates/scanner/scan.ts. `mayGrow` is for an input that may be a stream. */
export function directMatcher(
  scanner: Scanner,
  outcomeOf: OutcomeOf,
  mayGrow: boolean,
): { lines: string[]; skips: boolean } {
  const coder = new DirectCoder(scanner, outcomeOf, mayGrow);
  const cases: string[] = [];
  for (const state of coder.cases) cases.push(`case ${state}:`, ...indent(coder.body(state, 0)));
  const lines = [
    ...(cases.length > 0 ? ["let yyc: number;"] : []),
    "yymatch: for (;;) {",
    ...indent(["switch (yystate) {", ...indent([...cases, "default:", "  break yymatch;"]), "}"]),
    "}",
  ];
  return { lines, skips: coder.skips };
}
