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

/** Past this many states, what direct code gains warm is not worth its slow first parse: see docs/performance.md. */
export const MOST_DIRECT_STATES = 60;
const MOST_RANGES = 6;
const DEEPEST_NESTING = 24;

const ASCII: CharSet = [0, 128];
const NOT_ASCII: CharSet = [128, CODE_POINTS];

interface Edge {
  readonly target: number;
  readonly classes: ReadonlySet<number>;
  readonly set: CharSet;
}

function cost(set: CharSet): number {
  return Math.min(set.length, complement(set).length) / 2;
}

function isWide(set: CharSet): boolean {
  return intersection(set, NOT_ASCII).length > 0;
}

/** A test of `yyc`. Where it can, it asks what `yyc` is not, since those branches seldom go the other way. */
function condition(set: CharSet): string {
  const isNegated = complement(set).length <= set.length;
  const ranges = rangesOf(isNegated ? complement(set) : set);
  // The widest range is the likeliest, and of equal ones the small letters.
  if (!isNegated) ranges.reverse().sort(([a, b], [c, d]) => d - c - (b - a));
  const tests = ranges.map(([from, to]) => {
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

  /** The part of a state's way back to itself that a tight loop over the window's bytes can take. */
  #loopSet(state: number): CharSet {
    const set = this.#edges.get(state)!.find(({ target }) => target === state)?.set ?? [];
    const isUniform = difference(NOT_ASCII, set).length === 0;
    const candidates = [...(isUniform ? [set] : []), intersection(set, ASCII)];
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

  #branches(exits: readonly Edge[], depth: number): string[] {
    if (exits.reduce((sum, { set }) => sum + cost(set), 0) <= MOST_RANGES)
      return exits.flatMap((exit) => [`if (${condition(exit.set)}) {`, ...indent(this.#follow(exit, depth)), "}"]);
    const cases = exits.flatMap((exit) => [
      [...exit.classes].map((each) => `case ${each}:`).join(" "),
      ...indent(this.#follow(exit, depth)),
    ]);
    const subject = exits.some(({ set }) => isWide(set)) ? "yyclassOf(yyc)" : "yyclasses[yyc]";
    return [`switch (${subject}) {`, ...indent(cases), "}"];
  }

  /** What follows the window is not ASCII, so only a way on past ASCII needs to look for its end. */
  #dispatch(exits: readonly Edge[], depth: number): string[] {
    const [read, branches] = ["yyc = yybytes[yyat]!;", this.#branches(exits, depth)];
    if (!exits.some(({ set }) => isWide(set))) return [read, ...branches];
    const readWide = "if (yyc === YY_NOT_ASCII) yyc = yyinput.codePointAt(yyorigin + yyat)!;";
    return ["if (yyat < yylimit) {", ...indent([read, readWide, ...branches]), "}"];
  }

  #finish(state: number, isNoted: boolean): string[] {
    const rule = this.#accepts[state];
    const outcome = this.#outcomeOf(rule);
    this.skips ||= outcome === "skip";
    const leave = [...(isNoted ? [] : [`yyrule = ${rule};`, "yyend = yyat;"]), "break yymatch;"];
    if (outcome === undefined) return leave;
    const finish =
      outcome === "skip"
        ? ["yy.at = yyorigin + yyat;", "continue yynextMatch;"]
        : ["yy.at = yy.end = yyorigin + yyat;", `return ${outcome};`];
    const mayGoOn = this.#mayGrow || this.#edges.get(state)!.length > 0;
    return mayGoOn ? ["if (yyat < yylimit) {", ...indent(finish), "}", ...leave] : finish;
  }

  /** Statements that never run off their end. */
  body(state: number, depth: number): string[] {
    const rule = this.#accepts[state];
    const loop = this.#loopSet(state);
    const exits = this.#exits(state);
    const lines: string[] = [];
    if (loop.length > 0)
      lines.push(
        `while (${isWide(loop) ? "yyat < yylimit && " : ""}((yyc = yybytes[yyat]!), ${condition(loop)})) yyat++;`,
      );
    const isNoted = rule !== 0 && exits.some(({ target }) => this.#accepts[target] === 0);
    if (isNoted) lines.push(`yyrule = ${rule};`, "yyend = yyat;");
    if (exits.length > 0) lines.push(...this.#dispatch(exits, depth));
    return [...lines, ...(rule === 0 ? ["break yymatch;"] : this.#finish(state, isNoted))];
  }
}

/** The statements for the `entry` and `match` slots of templates/scanner/scan.ts. `mayGrow` is for an input that may be a stream. */
export function directMatcher(
  scanner: Scanner,
  outcomeOf: OutcomeOf,
  mayGrow: boolean,
): { entry: string[]; lines: string[]; skips: boolean } {
  const coder = new DirectCoder(scanner, outcomeOf, mayGrow);
  const cases: string[] = [];
  for (const state of coder.cases) cases.push(`case ${state}:`, ...indent(coder.body(state, 0)));
  const lines = [
    "let yyat = yyenterWindow(yy);",
    "let yyend = yyat;",
    `const { ${cases.length > 0 ? "bytes: yybytes, " : ""}origin: yyorigin, byteCount: yylimit } = yyshared;`,
    ...(cases.length > 0 ? ["let yyc: number;"] : []),
    "yymatch: for (;;) {",
    ...indent(["switch (yystate) {", ...indent([...cases, "default:", "  break yymatch;"]), "}"]),
    "}",
    "if (yyat >= yylimit && yyretakesMatch(yy)) continue;",
    "yywindow.readTo = yyorigin + yyat;",
    "yy.at = yyorigin + yyend;",
  ];
  // V8 treats these as constants only if they are named outside the nested loops.
  const readsClasses = cases.some((line) => line.includes("yyclasses"));
  const entry = ["const yyshared = yywindow;", ...(readsClasses ? ["const yyclasses = yyasciiClass;"] : [])];
  return { entry, lines, skips: coder.skips };
}
