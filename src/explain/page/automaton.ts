/** The states of an LR automaton as the page lists and draws them. */
import { displayWidth } from "../../source/width.js";
import { ruleString, type LrItem, type LrTables, type NamedGrammar } from "../methods/model.js";
import { layOut } from "./layout.js";
import type { Diagram, PageState, Size } from "./model.js";

/** Beyond these a drawing is slow to lay out and too tangled to read. */
const MOST_STATES = 40;
const MOST_TRANSITIONS = 100;
const MOST_LINES = 10;

/** In pixels, as templates/page/graph.ts draws in the widest of its fonts. */
const CHARACTER = 7.85;
const LINE = 18;
const PADDING = 10;

export function pageStates({ rules }: NamedGrammar, { states }: LrTables): PageState[] {
  const itemText = ({ rule, dot, lookaheads }: LrItem): string =>
    ruleString(rules[rule], dot) + (lookaheads?.length ? `  [${lookaheads.join(" ")}]` : "");
  return states.map(({ items, transitions, action }) => {
    const kernel = items.filter(({ isKernel }) => isKernel);
    return {
      items: [...kernel, ...items.filter(({ isKernel }) => !isKernel)].map(itemText),
      kernelSize: kernel.length,
      transitions: transitions.map(({ symbol, target }) => [symbol, target]),
      hasConflict: Object.values(action).some((actions) => actions.length > 1),
    };
  });
}

function sizeOf(lines: readonly string[], padding: number): Size {
  const width = Math.ceil(Math.max(...lines.map((line) => displayWidth(line))) * CHARACTER);
  return { width: width + 2 * padding, height: lines.length * LINE + padding };
}

/** Nothing for a large automaton, of which the page draws one state's neighbourhood at a time. */
export function diagramOf(states: readonly PageState[]): Diagram | undefined {
  if (states.length > MOST_STATES) return undefined;
  const arrows = states.flatMap(({ transitions }, from) =>
    transitions.map(([symbol, to]) => ({ from, to, label: sizeOf([symbol], 2) })),
  );
  if (arrows.length > MOST_TRANSITIONS) return undefined;
  const lines = states.map(({ items }) =>
    items.length <= MOST_LINES
      ? items
      : [...items.slice(0, MOST_LINES - 1), `and ${items.length - MOST_LINES + 1} more`],
  );
  const boxes = lines.map((items, state) => sizeOf([`State ${state}`, ...items], PADDING));
  return { lines, layout: layOut(boxes, arrows) };
}
