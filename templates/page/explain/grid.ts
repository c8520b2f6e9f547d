/** The table that drives the parser. */
import type { Grid, GridCell, GridRow } from "../../../src/explain/page/model.js";
import { html, type Content } from "../dom.js";
import { data, kindOf, type Cell } from "./model.js";
import { mark, pagedTable, reveal } from "./panes.js";

const ROWS = 50;

export interface GridView {
  readonly element: HTMLElement;
  readonly highlight: (cells: readonly Cell[]) => void;
}

function drawCell(cell: GridCell | undefined): HTMLElement {
  if (!cell) return html("td");
  const { entries, isSettled } = cell;
  const rule = data.states && /^r(\d+)$/.exec(entries[0] ?? "");
  const kind = entries.length > 1 ? "conflict" : isSettled ? "settled" : undefined;
  const title = kind === "settled" ? "Settled by precedence" : rule ? data.rules[Number(rule[1])].text : kind;
  return html("td", { class: kind, title }, entries.join(data.isTopDown ? "\n" : "/"));
}

function drawRow({ name, cells }: GridRow, columns: readonly string[]): HTMLTableRowElement {
  const byColumn = new Map(cells.map((cell) => [cell.column, cell]));
  const heading = data.states ? html("a", { href: `#state/${name}` }, name) : name;
  return html(
    "tr",
    {},
    html("th", { scope: "row", class: kindOf(name) }, heading),
    columns.map((column) => drawCell(byColumn.get(column))),
  );
}

export function gridView({ columns, rows }: Grid): GridView {
  const head = (): Content => [
    html("th"),
    columns.map((name) => html("th", { scope: "col", class: kindOf(name) }, name)),
  ];
  const { element, rowAt } = pagedTable("grid", rows.length, ROWS, (from, to) => ({
    head: head(),
    rows: rows.slice(from, to).map((row) => drawRow(row, columns)),
  }));
  const rowNumbers = new Map(rows.map(({ name }, index) => [name, index]));
  const cellAt = ([name, column]: Cell): HTMLElement | undefined => {
    const [row, place] = [rowNumbers.get(name), columns.indexOf(column)];
    return row === undefined || place < 0 ? undefined : rowAt(row).cells[place + 1];
  };
  const pageOf = ([name]: Cell): number => Math.floor(rowNumbers.get(name)! / ROWS);
  return {
    element,
    highlight([decisive, following]) {
      const used = cellAt(decisive);
      mark(element, "used", used);
      mark(element, "current", used?.parentElement ?? undefined);
      mark(element, "next", following && pageOf(following) === pageOf(decisive) ? cellAt(following) : undefined);
      reveal(used);
    },
  };
}
