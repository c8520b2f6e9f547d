import { expect } from "@jest/globals";
import { buildParser, loadGrammar } from "../../src/analyse.js";
import { successor } from "../../src/automaton/model.js";
import type { Parser } from "../../src/automaton/resolve.js";
import { explainConflicts } from "../../src/conflicts/explain.js";
import type { Derivation, Explanation } from "../../src/conflicts/model.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { WarningPolicy } from "../../src/source/warnings.js";

export function explained(text: string, { unify = false, type = "lalr" } = {}) {
  const diagnostics = new Diagnostics(new WarningPolicy(["none"]));
  const loaded = loadGrammar("g.y", text, { actions: "none", forceDefine: { "lr.type": type } }, diagnostics)!;
  const parser = buildParser(loaded, diagnostics)!;
  const { settings } = loaded;
  return { parser, settings, explanations: explainConflicts(parser, { unify, settings, unifyingSteps: 15_000 }) };
}

/** Checks that every node follows its rule. Gives the leaves, and the item of each dot. */
function read(parser: Parser, node: Derivation, leaves: (number | "dot")[] = [], dots: number[] = []) {
  if (!node.children) leaves.push(node.symbol);
  else {
    const { lhs, rhs } = parser.grammar.rules[node.rule!];
    const symbols = node.children.flatMap((child) => (child === "dot" ? [] : child.symbol));
    if (lhs !== node.symbol || rhs.join() !== symbols.join()) throw new Error(`a node breaks rule ${node.rule}`);
    node.children.forEach((child, index) => {
      if (child !== "dot") return read(parser, child, leaves, dots);
      leaves.push(child);
      dots.push(parser.items.first[node.rule!] + index);
    });
  }
  return { leaves, dots };
}

/** Whether some state expects the root, and gets to the conflict's state by the symbols before the dot. */
function leadsToConflict(
  parser: Parser,
  root: Derivation,
  prefix: number[],
  { state, ignoresPrecedence }: Explanation,
) {
  const graph = ignoresPrecedence ? parser.automaton : parser;
  const goal = ignoresPrecedence ? parser.states[state].origin : state;
  return graph.states.some(({ kernel }, from) => {
    const end = prefix.reduce<number | undefined>(
      (at, symbol) => (at === undefined ? at : successor(graph, at, symbol)),
      from,
    );
    return end === goal && parser.items.closure(kernel).includes(parser.items.first[root.rule!]);
  });
}

export function verify(parser: Parser, explanation: Explanation): void {
  const { derivations, items, token, isUnifying } = explanation;
  const yields = derivations!.map((derivation, side) => {
    const { leaves, dots } = read(parser, derivation);
    const dot = leaves.indexOf("dot");
    const leads = leadsToConflict(parser, derivation, leaves.slice(0, dot) as number[], explanation);
    expect({ dots, next: leaves[dot + 1], leads }).toEqual({ dots: [items[side]], next: token, leads: true });
    return `${derivation.symbol}: ${leaves.join(" ")}`;
  });
  expect(yields[0] === yields[1]).toBe(isUnifying);
}
