/** A state between the states that lead to it and what it leads to. */
import { shortened } from "../drawing.js";
import { capped, fanLayout, type Spoke } from "../fan-layout.js";
import { drawGraph, type GraphNode } from "../graph.js";
import { conflictsOf, data, isToken, listAt, ruleText, sources, targetsOf } from "./model.js";

const MOST_ITEMS = 10;

function stateNode(state: number): GraphNode {
  const tooltip = ruleText(...data.states[state].kernel[0]);
  return {
    title: `State ${state}`,
    href: `#state/${state}`,
    tooltip,
    kind: conflictsOf.has(state) ? "marked" : undefined,
  };
}

/** The edge that leads into `target`, and the node at its far end. */
function transition(target: number, far: number): Spoke {
  const { symbol } = data.states[target];
  return {
    node: stateNode(far),
    label: shortened(data.symbols[symbol].name, 22),
    kind: isToken(symbol) ? "token" : "dashed",
  };
}

function tokensLabel(tokens: readonly number[]): string {
  return tokens.length === 1 ? shortened(data.symbols[tokens[0]].name, 22) : `${tokens.length} tokens`;
}

function reductionSpokes(state: number): Spoke[] {
  const { reductions, defaultRule } = data.states[state];
  return reductions.flatMap(([rule, wonList, lostList]) => {
    const [won, lost] = [listAt(wonList), listAt(lostList)];
    const title = rule < data.startCount ? "Accept" : `Reduce ${rule}`;
    const node = { title, href: `#rule/${rule}`, tooltip: ruleText(rule), kind: "token" };
    const spokes: Spoke[] = [];
    if (rule === defaultRule || won.length > 0)
      spokes.push({ node, label: rule === defaultRule ? "$default" : tokensLabel(won) });
    if (lost.length > 0)
      spokes.push({ node: { ...node, kind: "marked" }, label: `[${tokensLabel(lost)}]`, kind: "marked" });
    return spokes;
  });
}

export function drawNeighbourhood(state: number): HTMLElement {
  const { kernel } = data.states[state];
  const lines = kernel.slice(0, MOST_ITEMS).map((item) => shortened(ruleText(...item), 60));
  if (kernel.length > MOST_ITEMS) lines.push(`and ${kernel.length - MOST_ITEMS} more`);
  // Where not all fit, the shifts in conflict come first, then the transitions that move the kernel's dots.
  const contested = new Set(conflictsOf.get(state)?.map(({ token }) => token));
  const awaited = new Set(kernel.map(([rule, dot]) => data.rules[rule].rhs[dot]));
  const rank = (target: number): number => {
    const { symbol } = data.states[target];
    return contested.has(symbol) ? 0 : awaited.has(symbol) ? 1 : 2;
  };
  const outgoing = targetsOf(state)
    .sort((a, b) => rank(a) - rank(b))
    .map((target) => transition(target, target));
  const incoming = sources()[state].map((source) => transition(state, source));
  const middle = { title: `State ${state}`, lines, kind: "current" };
  const graph = fanLayout(capped(incoming), middle, capped([...reductionSpokes(state), ...outgoing]));
  return drawGraph(graph, `The neighbourhood of state ${state}`);
}
