import { treeLines } from "../../support/tree-lines.js";
import { listing, omitted, paragraph } from "./blocks.js";
import type { Block, Method, Section, Step, Trace, TreeNode } from "../methods/model.js";
import { lastOf, someOf } from "../methods/wording.js";

const MOST_STACK_SHOWN = 21;
const MOST_INDENT = 120;

function stackText({ stack, states }: Step): string {
  const words = states
    ? [String(states[0]), ...stack.flatMap((symbol, at) => [symbol, String(states[at + 1])])]
    : stack;
  return lastOf(words, MOST_STACK_SHOWN);
}

function stepTable(method: Method, steps: readonly Step[]): Block {
  const handle = (step: Step): string => (step.handle ? someOf(step.handle) || "ε" : "");
  const columns: Record<string, (step: Step, index: number) => string> = {
    step: (_, index) => String(index + 1),
    stack: stackText,
    ...(method === "op" && { relation: ({ relation }: Step) => relation ?? "" }),
    input: ({ input }) => someOf(input),
    ...(method === "op" ? { "prime phrase": handle } : steps[0].states && { handle }),
    action: ({ action }) => action,
  };
  const rows = steps.map((step, index) => Object.values(columns).map((cell) => cell(step, index)));
  return { kind: "table", head: Object.keys(columns), rows };
}

function parseTreeLines(nodes: readonly TreeNode[], root: number): string[] {
  return treeLines<Pick<TreeNode, "symbol" | "children">>(nodes[root], {
    describe: ({ symbol, children }) => ({
      label: symbol,
      children: children?.length === 0 ? [{ symbol: "ε" }] : (children ?? []).map((each) => nodes[each]),
    }),
    shorten: ({ lead, indent }) => ({
      lead,
      indent: indent.length > MOST_INDENT ? `…${indent.slice(1 - MOST_INDENT)}` : indent,
    }),
  });
}

function derivationSection({ order, forms }: NonNullable<Trace["derivation"]>, total: number): Section {
  const lines = forms.map((form, at) => `${at === 0 ? " " : "⇒"} ${someOf(form, 40) || "ε"}`);
  const heading = order === "leftmost" ? "Leftmost derivation" : "Rightmost derivation";
  return { id: "derivation", heading, blocks: [...listing(lines), ...omitted(total - forms.length, "steps")] };
}

function countForms(nodes: readonly TreeNode[], root: number): number {
  const inner = [root];
  for (const node of inner) for (const child of nodes[node].children!) if (nodes[child].children) inner.push(child);
  return inner.length + 1;
}

export function traceSections(
  method: Method,
  { steps, stepCount, message, nodes, tree, derivation }: Trace,
): Section[] {
  const table = steps.length === 0 ? [] : [stepTable(method, steps), ...omitted(stepCount - steps.length, "steps")];
  const trace: Section = { id: "trace", heading: "Trace", blocks: [...table, paragraph(message)] };
  if (tree === undefined) return [trace];
  const caveat = "The method tells no nonterminal from another, and skips rules without a token.";
  const drawing = [...listing(parseTreeLines(nodes, tree)), ...(method === "op" ? [paragraph(caveat)] : [])];
  return [
    trace,
    ...(derivation ? [derivationSection(derivation, countForms(nodes, tree))] : []),
    { id: "tree", heading: "Parse tree", blocks: drawing },
  ];
}
