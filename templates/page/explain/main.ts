/** The script of the explain page. */
import type { Grid } from "../../../src/explain/page/model.js";
import { html, type Content } from "../dom.js";
import { startShell, type Tab } from "../shell.js";
import { card } from "../widgets.js";
import { automatonView, stateView } from "./automaton.js";
import { drawParseTree } from "./forest.js";
import { gridView } from "./grid.js";
import { data } from "./model.js";
import { rulesTable, sectionCards, verdictsCard } from "./sections.js";
import { traceView } from "./trace.js";

const { grid, states, trace } = data;

function columns(...cards: Content[]): HTMLElement {
  return html("div", { class: "columns natural" }, cards);
}

function grammarView(): Content {
  return [
    data.notes.map((note) => html("p", { class: "advice" }, note)),
    verdictsCard(),
    columns(card("Rules", rulesTable().element), sectionCards("sets", "operators")),
    sectionCards("items", "rewrite"),
    !grid && sectionCards("conflicts"),
  ];
}

function tableView(table: Grid): Content {
  return [
    columns(
      card(table.title, html("p", { class: "muted legend" }, table.legend), gridView(table).element),
      states && card("Rules", rulesTable().element),
    ),
    sectionCards("conflicts", "functions"),
  ];
}

const tabs: (Tab | false | undefined)[] = [
  { label: "Grammar", routes: ["grammar"] },
  states && { label: "Automaton", count: states.length, routes: ["automaton", "state"] },
  grid && { label: "Table", routes: ["table"] },
  trace && { label: "Trace", count: trace.stepCount, routes: ["trace"] },
  trace?.tree !== undefined && { label: "Tree", routes: ["tree"] },
];

startShell({
  title: data.file,
  subtitle: data.methodTitle ?? "parsing methods",
  home: trace ? "trace" : "grammar",
  tabs: tabs.filter((tab) => !!tab),
  views: {
    grammar: grammarView,
    automaton: () => states && [automatonView(), sectionCards("merges")],
    state: stateView,
    table: () => grid && tableView(grid),
    trace: (argument) => trace && traceView(trace, argument),
    tree: () =>
      trace?.tree !== undefined &&
      columns(card("Parse tree", drawParseTree(trace, trace.tree)), sectionCards("derivation")),
  },
});
