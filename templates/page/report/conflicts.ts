/** Conflicts, with their advice and derivations. */
import type { PageConflict, PageDerivation } from "../../../src/report/page-model.js";
import { counted, html, joined, type Content } from "../dom.js";
import { drawTree, type TreeNode } from "../tree.js";
import { batched, card, folded, table } from "../widgets.js";
import { badge, dotMark, linkList, muted, ruleCode, ruleLink, stateLink, symbolLink } from "./links.js";
import { data, groupBy, isToken, ruleText } from "./model.js";

function treeOf(derivation: PageDerivation | "dot"): TreeNode {
  if (derivation === "dot") return { label: "•", kind: "dot", isDetached: true };
  const { symbol, rule, children = [] } = derivation;
  const label = data.symbols[symbol].name;
  const kind = isToken(symbol) ? "token" : children.includes("dot") ? "marked" : "nonterminal";
  if (rule === undefined) return { label, kind, href: `#symbol/${symbol}` };
  const empty = data.rules[rule].rhs.length === 0 ? [{ label: "ε", kind: "plain" }] : [];
  return { label, kind, href: `#rule/${rule}`, tooltip: ruleText(rule), children: [...empty, ...children.map(treeOf)] };
}

function sentenceOf(derivation: PageDerivation | "dot"): Content[] {
  if (derivation === "dot") return [dotMark()];
  return derivation.rule === undefined
    ? [symbolLink(derivation.symbol)]
    : (derivation.children ?? []).flatMap(sentenceOf);
}

function actionName({ kind }: PageConflict, side: number): string {
  return side === 0 && kind === "shift/reduce" ? "Shift" : "Reduce";
}

function examples(conflict: PageConflict): Content {
  if (!conflict.derivations)
    return html("p", { class: "muted" }, "No example was found within the limits on work and size.");
  const figures = conflict.derivations.map((derivation, side) => {
    const title = `${actionName(conflict, side)} by rule ${conflict.items[side][0]}`;
    const caption = html("figcaption", {}, html("h3", {}, title), html("code", {}, joined(sentenceOf(derivation))));
    return html("figure", {}, caption, drawTree(treeOf(derivation), title));
  });
  const caveat =
    conflict.ignoresPrecedence && html("p", { class: "muted" }, "Precedence keeps the parser from reading this far.");
  return [html("div", { class: "columns" }, figures), caveat];
}

/** The conflicts of a group differ only in their tokens. */
function groupCard(group: readonly PageConflict[]): HTMLElement {
  const [first, ...others] = group;
  const example = (conflict: PageConflict): HTMLElement =>
    folded(
      [
        conflict.isUnifying ? "One input with two derivations, on " : "An example of each action, on ",
        html("code", {}, data.symbols[conflict.token].name),
      ],
      () => examples(conflict),
      conflict === first,
    );
  const actions = table([0, 1], (side) => {
    const [rule, dot] = first.items[side];
    const action = html(
      "span",
      { class: side === 0 ? undefined : "lost" },
      actionName(first, side),
      side === 0 ? " wins" : " loses",
    );
    return [action, ruleLink(rule), muted(`line ${data.rules[rule].line}`), ruleCode(rule, dot)];
  });
  const tokens = linkList(
    group.map(({ token }) => token),
    symbolLink,
  );
  return card(
    [
      "In ",
      stateLink(first.state),
      " on ",
      tokens,
      badge(first.kind),
      group.some(({ isUnifying }) => isUnifying) && badge("ambiguous"),
    ],
    html(
      "p",
      { class: "advice" },
      first.advice.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : html("code", {}, part))),
    ),
    actions,
    example(first),
    others.length > 0 && folded(`Examples for ${counted(others.length, "more token")}`, () => others.map(example)),
  );
}

export function conflictCards(conflicts: readonly PageConflict[]): Content {
  const groups = groupBy(conflicts, ({ state, kind, items, advice }) =>
    JSON.stringify([state, kind, items[1], kind === "reduce/reduce" && items[0], advice]),
  );
  return batched(html("div"), [...groups.values()], groupCard, 25);
}

export function conflictsView(): Content {
  const { shiftReduce, reduceReduce } = data.counts;
  if (data.conflicts.length === 0) return html("h1", {}, "No conflicts");
  return [
    html("h1", {}, "Conflicts"),
    html(
      "p",
      { class: "muted" },
      `${shiftReduce} shift/reduce, ${reduceReduce} reduce/reduce. The dot marks where the parser must choose.`,
    ),
    conflictCards(data.conflicts),
  ];
}
