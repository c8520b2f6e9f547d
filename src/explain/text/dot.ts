/** The one graph that says most about an explanation, for Graphviz. */
import { escapeMarkup } from "../../report/escape.js";
import { printable } from "../../source/width.js";
import { itemLines } from "./lr-sections.js";
import type { Explanation, LrTables, NamedGrammar, OperatorTables, Trace } from "../methods/model.js";
import { titleOf } from "./sections.js";

const LONGEST_LINE = 300;

/** Graphviz reads entities and backslash escapes in a label, and refuses a very long string. */
function quoted(text: string, end: string = ""): string {
  const line = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
  return `"${escapeMarkup(printable(line)).replaceAll("\\", "\\\\")}${end}"`;
}

function automaton(grammar: NamedGrammar, { states, conflicts }: LrTables): string[] {
  const conflicted = new Set(conflicts.filter(({ isSettled }) => !isSettled).map(({ state }) => state));
  const lines = states.flatMap(({ number, items, transitions }) => {
    const label = [`State ${number}`, ...itemLines(grammar, items)].map((line) => quoted(line, "\\l")).join(" + ");
    return [
      `${number} [label=${label}${conflicted.has(number) ? ", color=red, penwidth=2" : ""}]`,
      ...transitions.map(({ symbol, target }) => `${number} -> ${target} [label=${quoted(symbol)}]`),
    ];
  });
  return ["rankdir=LR", ...lines];
}

/** The tree, or what there was of it at the last step. */
function forest({ nodes, tree, steps }: Trace): string[] {
  const lines = ["ordering=out", "node [shape=plain]", "edge [arrowhead=none]"];
  const reached = tree === undefined ? [...steps.at(-1)!.forest] : [tree];
  for (const node of reached) {
    const { symbol, children } = nodes[node];
    lines.push(`${node} [label=${quoted(symbol)}]`);
    if (children?.length === 0) lines.push(`empty${node} [label="ε"]`, `${node} -> empty${node}`);
    for (const child of children ?? []) {
      lines.push(`${node} -> ${child}`);
      reached.push(child);
    }
  }
  return lines;
}

/** The graph whose longest paths are the precedence functions. */
function relationGraph({ tokens }: NamedGrammar, { relations }: OperatorTables): string[] {
  return tokens.flatMap((left, f) => [
    `f${f} [label=${quoted(`f(${left})`)}]`,
    `g${f} [label=${quoted(`g(${left})`)}]`,
    ...tokens.flatMap((right, g) =>
      (relations[left][right] ?? []).map((relation) =>
        relation === "<" ? `g${g} -> f${f}` : `f${f} -> g${g}${relation === "=" ? " [dir=none, style=dashed]" : ""}`,
      ),
    ),
  ]);
}

/** An edge leads to each symbol that a nonterminal can begin with, so left recursion is a cycle. */
function beginnings({ grammar, sets }: Explanation): string[] {
  const nullable = new Set(sets.filter((each) => each.nullable).map(({ symbol }) => symbol));
  const edges = grammar.rules.slice(1).flatMap(({ lhs, rhs }) => {
    const solid = rhs.findIndex((symbol) => !nullable.has(symbol));
    return (solid < 0 ? rhs : rhs.slice(0, solid + 1)).map((symbol) => `${quoted(lhs)} -> ${quoted(symbol)}`);
  });
  return [...grammar.nonterminals.map((name) => `${quoted(name)} [shape=ellipse]`), ...new Set(edges)];
}

function statements(explanation: Explanation): string[] {
  const { grammar, trace, lr, lrSummary, op, verdicts } = explanation;
  if (trace && trace.steps.length > 0) return forest(trace);
  if (lr) return automaton(grammar, lr);
  if (lrSummary) return [`summary [label=${quoted(`Too large to draw: ${verdicts[0].reason}`)}]`];
  return op ? relationGraph(grammar, op) : beginnings(explanation);
}

export function explanationDot(explanation: Explanation): string {
  const lines = ["node [fontname=courier, shape=box]", "edge [fontname=courier]", ...statements(explanation)];
  if (explanation.trace) lines.push(`label=${quoted(explanation.trace.message)}`);
  return `digraph ${quoted(titleOf(explanation))} {\n  ${lines.join("\n  ")}\n}\n`;
}
