/** Operator precedence (Floyd 1963): the relations between tokens, and the functions that stand for them. */
import { add, emptySets, members, type BitSet } from "../../support/bit-set.js";
import { components, propagate } from "../../support/digraph.js";
import { END, type SymbolId } from "../../grammar/model.js";
import { plural } from "../../source/limits.js";
import { findCycle } from "./cycles.js";
import type { OperatorTables, Relation, Verdict } from "./model.js";
import type { Subject } from "./subject.js";

type Matrix = Map<SymbolId, Map<SymbolId, Relation[]>>;

/** The matrix is quadratic in the tokens. */
const MOST_TOKENS = 1_000;

function operatorFault(subject: Subject): string | undefined {
  for (const { id, rhs } of subject.grammar.rules) {
    const isAdjacent = rhs.some((symbol, at) => at > 0 && !subject.isToken(symbol) && !subject.isToken(rhs[at - 1]));
    if (rhs.length === 0) return `${subject.ruleText(id)} is empty`;
    if (isAdjacent) return `${subject.ruleText(id)} has adjacent nonterminals`;
  }
  return undefined;
}

/** FIRSTOP or LASTOP, indexed by symbol. */
function outerOperators(subject: Subject, side: "first" | "last"): BitSet[] {
  const { symbols, tokenCount, rules } = subject.grammar;
  const sets = emptySets(symbols.length, tokenCount);
  const includes = symbols.map((): SymbolId[] => []);
  for (const { lhs, rhs } of rules) {
    const [outer, ...inner] = side === "first" ? rhs : rhs.toReversed();
    if (subject.isToken(outer)) add(sets[lhs], outer);
    else if (inner.length > 0) add(sets[lhs], inner[0]);
    includes[lhs].push(outer);
  }
  propagate(sets, includes);
  return sets;
}

function relate(subject: Subject, firstop: readonly BitSet[], lastop: readonly BitSet[]): Matrix {
  const matrix: Matrix = new Map(subject.tokens.map((token) => [token, new Map<SymbolId, Relation[]>()]));
  const put = (left: SymbolId, relation: Relation, right: SymbolId): void => {
    const row = matrix.get(left)!;
    const known = row.get(right) ?? [];
    if (!known.includes(relation)) row.set(right, [...known, relation].sort());
  };
  for (const { id, rhs: written } of subject.grammar.rules) {
    const rhs = id === 0 ? [END, ...written] : written;
    for (let at = 1; at < rhs.length; at++) {
      const [left, right] = [rhs[at - 1], rhs[at]];
      if (!subject.isToken(left)) for (const token of members(lastop[left])) put(token, ">", right);
      else if (subject.isToken(right)) put(left, "=", right);
      else {
        for (const token of members(firstop[right])) put(left, "<", token);
        if (id > 0 && at + 1 < rhs.length) put(left, "=", rhs[at + 1]);
      }
    }
  }
  return matrix;
}

function declaredRelation({ grammar }: Subject, left: SymbolId, right: SymbolId): Relation | "error" | undefined {
  const [ofLeft, ofRight] = [grammar.symbols[left].precedence, grammar.symbols[right].precedence];
  if (!ofLeft || !ofRight) return undefined;
  if (ofLeft.level !== ofRight.level) return ofLeft.level > ofRight.level ? ">" : "<";
  return ({ left: ">", right: "<", nonassoc: "error", precedence: undefined } as const)[ofLeft.associativity];
}

/** Lists the conflicts, and leaves in the matrix what declarations make of them. */
function settle(subject: Subject, matrix: Matrix): OperatorTables["conflicts"] {
  return [...matrix].flatMap(([left, row]) =>
    subject.tokens.flatMap((right) => {
      const relations = row.get(right) ?? [];
      if (relations.length <= 1) return [];
      const chosen = relations.includes("=") ? undefined : declaredRelation(subject, left, right);
      if (chosen === "error") row.delete(right);
      else if (chosen) row.set(right, [chosen]);
      return [{ left: subject.names[left], right: subject.names[right], relations, chosen }];
    }),
  );
}

/** Each value is the longest path from its node, where an edge leads to what must be smaller. */
function precedenceFunctions(subject: Subject, matrix: Matrix): Pick<OperatorTables, "functions" | "cycle"> {
  const { tokenCount } = subject.grammar;
  const nodeName = (node: number): string => `${node < tokenCount ? "f" : "g"}(${subject.names[node % tokenCount]})`;
  const equal = Array.from({ length: 2 * tokenCount }, (): number[] => []);
  const greater: [number, number][] = [];
  for (const [f, row] of matrix) {
    for (const [right, [relation]] of row) {
      const g = tokenCount + right;
      if (relation !== "=") greater.push(relation === ">" ? [f, g] : [g, f]);
      else {
        equal[f].push(g);
        equal[g].push(f);
      }
    }
  }
  const group = components(equal, equal.length).component;
  const edges = equal.map((): number[] => []);
  for (const [from, to] of greater) edges[group[from]].push(group[to]);

  const cycle = findCycle(edges);
  if (cycle) {
    const links = cycle
      .slice(1)
      .map((next, at) => greater.find(([from, to]) => group[from] === cycle[at] && group[to] === next)!);
    const steps = links.map(([, to], at) => {
      const [onward] = links[(at + 1) % links.length];
      return ` > ${nodeName(to)}${to === onward ? "" : ` = ${nodeName(onward)}`}`;
    });
    return { cycle: nodeName(links[0][0]) + steps.join("") };
  }
  const longest = edges.map(() => 0);
  for (const node of components(edges, edges.length).order)
    for (const target of edges[node]) longest[node] = Math.max(longest[node], longest[target] + 1);
  const values = (offset: number): Record<string, number> =>
    subject.byName(subject.tokens.map((token) => [token, longest[group[offset + token]]]));
  return { functions: { f: values(0), g: values(tokenCount) } };
}

function judge(conflicts: OperatorTables["conflicts"]): Verdict {
  const open = conflicts.filter(({ chosen }) => !chosen);
  if (conflicts.length === 0) return { method: "op", fits: "yes", reason: "at most one relation between two tokens" };
  if (open.length === 0)
    return {
      method: "op",
      fits: "precedence",
      reason: `${plural(conflicts.length, "conflict")} settled by precedence`,
    };
  const { left, right, relations } = open[0];
  const example = relations.map((relation) => `${left} ${relation} ${right}`).join(" and ");
  return {
    method: "op",
    fits: "no",
    reason: `an operator grammar, but with ${plural(open.length, "conflict")}: ${example}`,
  };
}

/** Only an operator grammar has tables. */
export function analyseOperators(subject: Subject): { verdict: Verdict; tables?: OperatorTables } {
  const fault = operatorFault(subject);
  if (fault) return { verdict: { method: "op", fits: "no", reason: `not an operator grammar: ${fault}` } };
  if (subject.tokens.length > MOST_TOKENS)
    return {
      verdict: { method: "op", fits: "unknown", reason: "an operator grammar, with too many tokens to relate" },
    };
  const [firstop, lastop] = [outerOperators(subject, "first"), outerOperators(subject, "last")];
  const matrix = relate(subject, firstop, lastop);
  const conflicts = settle(subject, matrix);
  const verdict = judge(conflicts);
  const tables = {
    sets: subject.nonterminals.map((symbol) => ({
      symbol: subject.names[symbol],
      firstop: subject.spellSet(firstop[symbol]),
      lastop: subject.spellSet(lastop[symbol]),
    })),
    relations: subject.byName([...matrix].map(([left, row]) => [left, subject.byName(row)])),
    conflicts,
    ...(verdict.fits !== "no" && precedenceFunctions(subject, matrix)),
  };
  return { verdict, tables };
}
