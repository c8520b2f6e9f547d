/** Draws a small automaton whole, and any state among its neighbours. */
import type { Diagram } from "../../../src/explain/page/model.js";
import { html, type Content } from "../dom.js";
import { shortened } from "../drawing.js";
import { capped, fanLayout, type Spoke } from "../fan-layout.js";
import { drawGraph, type GraphNode } from "../graph.js";
import { batched, card, table } from "../widgets.js";
import { data, kindOf, type Transition } from "./model.js";
import { fitted } from "./panes.js";

const MOST_ITEMS = 12;
const states = data.states ?? [];

/** Where the parser is: the states on its stack, and the transition that it takes next. */
export interface Position {
  readonly stack: readonly number[];
  readonly taken?: Transition;
}

function stateNode(state: number, { stack }: Position): GraphNode {
  const place = state === stack.at(-1) ? "current" : stack.includes(state) ? "stacked" : "";
  const { hasConflict, kernelSize } = states[state];
  return {
    title: `State ${state}`,
    href: `#state/${state}`,
    faintFrom: kernelSize,
    kind: `${place} ${hasConflict ? "conflict" : ""}`,
    tooltip: hasConflict ? "Has a conflict" : undefined,
  };
}

function edgeKind(from: number, symbol: string, { taken }: Position): string {
  const isTaken = taken?.[0] === from && taken[1] === symbol;
  return `${kindOf(symbol) === "token" ? "token" : "dashed"} ${isTaken ? "taken" : ""}`;
}

function drawWhole({ lines, layout }: Diagram, position: Position): HTMLElement {
  const nodes = layout.nodes.map(({ x, y, ...size }, state) => ({
    ...stateNode(state, position),
    lines: lines[state],
    x,
    y,
    size,
  }));
  const edges = states
    .flatMap(({ transitions }, from) => transitions.map(([symbol]) => ({ from, symbol })))
    .map(({ from, symbol }, index) => {
      const { points, label } = layout.edges[index];
      return { points, label: { ...label, text: symbol }, kind: edgeKind(from, symbol, position) };
    });
  return drawGraph({ ...layout, nodes, edges }, "The automaton");
}

function drawNeighbourhood(position: Position): HTMLElement {
  const { stack, taken } = position;
  const state = stack.at(-1)!;
  const spoke = (from: number, symbol: string, far: number): Spoke => ({
    node: stateNode(far, { stack: stack.slice(0, -1).concat(-1) }),
    label: shortened(symbol, 22),
    kind: edgeKind(from, symbol, position),
  });
  // Where not all fit, those that the parser uses come first.
  const incoming = states
    .flatMap(({ transitions }, from) =>
      transitions.filter(([, to]) => to === state).map(([symbol]) => ({ from, symbol })),
    )
    .sort((a, b) => Number(b.from === stack.at(-2)) - Number(a.from === stack.at(-2)))
    .map(({ from, symbol }) => spoke(from, symbol, from));
  const outgoing = [...states[state].transitions]
    .sort(([a], [b]) => Number(b === taken?.[1]) - Number(a === taken?.[1]))
    .map(([symbol, to]) => spoke(state, symbol, to));
  const { items } = states[state];
  const lines = items.slice(0, MOST_ITEMS).map((item) => shortened(item, 56));
  if (items.length > MOST_ITEMS) lines.push(`and ${items.length - MOST_ITEMS} more`);
  const graph = fanLayout(capped(incoming), { ...stateNode(state, position), lines }, capped(outgoing));
  return drawGraph(graph, `The neighbourhood of state ${state}`);
}

export function drawAutomaton(position: Position): HTMLElement {
  return fitted(data.diagram ? drawWhole(data.diagram, position) : drawNeighbourhood(position));
}

function stateLink(state: number): HTMLElement {
  return html("a", { href: `#state/${state}` }, `State ${state}`);
}

function itemList(state: number): Content {
  const { items, kernelSize } = states[state];
  const item = (index: number): Content =>
    html("div", { class: index < kernelSize ? undefined : "muted" }, items[index]);
  return batched(html("code", { class: "items" }), [...items.keys()], item, 20);
}

function conflictBadge(state: number): Content {
  return states[state].hasConflict && html("a", { class: "badge", href: "#table" }, "conflict");
}

export function automatonView(): Content {
  const legend = data.diagram
    ? "Solid arrows shift a token, and dashed ones follow a reduction. The items of a closure are faint."
    : "The automaton is too large to draw whole. Choose a state to see its neighbours.";
  const itemSet = (state: number): Content =>
    html("div", {}, html("h3", {}, stateLink(state), conflictBadge(state)), itemList(state));
  return [
    card("Automaton", html("p", { class: "muted" }, legend), drawAutomaton({ stack: data.diagram ? [] : [0] })),
    card("Item sets", batched(html("div", { class: "item-sets" }), [...states.keys()], itemSet, 60)),
  ];
}

export function stateView(argument: string): Content {
  const state = Number(argument);
  if (!/^\d+$/.test(argument) || state >= states.length) return undefined;
  const moves = table(data.grid!.rows[state].cells, ({ column, entries }) => {
    const target = states[state].transitions.find(([symbol]) => symbol === column)?.[1];
    return [
      html("span", { class: kindOf(column) }, column),
      html("span", { class: entries.length > 1 ? "lost" : undefined }, entries.join("/")),
      target !== undefined && stateLink(target),
    ];
  });
  return [
    html("h1", {}, `State ${state}`, conflictBadge(state)),
    card("Neighbourhood", fitted(drawNeighbourhood({ stack: [state] }))),
    html("div", { class: "columns" }, card("Items", itemList(state)), card("ACTION and GOTO", moves)),
  ];
}
