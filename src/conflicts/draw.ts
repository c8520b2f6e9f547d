/** Examples and derivations as plain text. */
import type { Grammar, SymbolId } from "../grammar/model.js";
import { displayWidth, padEnd, printable } from "../source/width.js";
import { leavesOf } from "./derivations.js";
import type { Derivation, Explanation } from "./model.js";

const ACTIONS = { "shift/reduce": ["Shift", "Reduce"], "reduce/reduce": ["First reduce", "Second reduce"] } as const;

function nameOf(grammar: Grammar, symbol: SymbolId | "dot"): string {
  return symbol === "dot" ? "•" : printable(grammar.symbols[symbol].name);
}

export function exampleText(grammar: Grammar, derivation: Derivation): string {
  return leavesOf(derivation)
    .map((symbol) => nameOf(grammar, symbol))
    .join(" ");
}

function sideBySide(blocks: readonly (readonly string[])[]): string[] {
  const widths = blocks.map((lines) => Math.max(...lines.map((line) => displayWidth(line))));
  return Array.from({ length: Math.max(...blocks.map((lines) => lines.length)) }, (_, row) =>
    blocks
      .map((lines, column) => padEnd(lines[row] ?? "", widths[column]))
      .join(" ")
      .trimEnd(),
  );
}

/** A symbol, with the number and the right side of its rule beneath it. */
export function drawDerivation(grammar: Grammar, node: Derivation | "dot"): string[] {
  if (node === "dot") return [nameOf(grammar, node)];
  const { symbol, rule, children } = node;
  if (!children) return [nameOf(grammar, symbol)];
  const emptiness = children.every((child) => child === "dot") ? [["ε"]] : [];
  const blocks = children.map((child) => drawDerivation(grammar, child));
  return [nameOf(grammar, symbol), ...sideBySide([[`↳ ${rule}:`], ...emptiness, ...blocks])];
}

function caveats({ derivations, ignoresPrecedence, cause }: Explanation): string[] {
  if (cause === "weak-tables") return [];
  if (!derivations) return ["No example was found within the limits on work and size."];
  return ignoresPrecedence ? ["Precedence keeps the parser from reading an example up to the conflict."] : [];
}

/** The example, or one for each action, without derivations. */
export function summariseExample(grammar: Grammar, explanation: Explanation): string[] {
  const { kind, derivations = [], isUnifying } = explanation;
  const texts = derivations.map((derivation) => exampleText(grammar, derivation));
  const labels = ACTIONS[kind].map((action) => `${action} example:`);
  const lines = isUnifying
    ? [`Example: ${texts[0]}`]
    : texts.map((text, index) => `${padEnd(labels[index], labels[1].length)} ${text}`);
  return [...lines, ...caveats(explanation)];
}

/** Plain lines: the example or examples, and both derivations drawn. */
export function describeExample(grammar: Grammar, explanation: Explanation): string[] {
  const { kind, derivations = [], isUnifying } = explanation;
  const lines = derivations.flatMap((derivation, index) => {
    const label = isUnifying ? "Example" : `${index === 0 ? "First" : "Second"} example`;
    return [
      ...(isUnifying && index > 0 ? [] : [`${label}: ${exampleText(grammar, derivation)}`]),
      `${ACTIONS[kind][index]} derivation`,
      ...drawDerivation(grammar, derivation).map((line) => `  ${line}`),
    ];
  });
  return [...lines, ...caveats(explanation)];
}
