/** The parts of an explanation that are text and plain tables. */
import type { Block, Section, Verdict } from "../../../src/explain/methods/model.js";
import { html, type Content } from "../dom.js";
import { card } from "../widgets.js";
import { data } from "./model.js";
import { mark, pagedTable, reveal } from "./panes.js";

const ROWS = 200;
const FITS: Readonly<Record<Verdict["fits"], string>> = {
  yes: "yes",
  precedence: "by precedence",
  no: "no",
  unknown: "unknown",
};

function drawBlock(block: Block): Content {
  if (block.kind === "paragraph") return html("p", {}, block.text);
  if (block.kind === "preformatted") return html("pre", { class: "scroll" }, block.text);
  const marked = new Set(block.marked?.map((cell) => cell.join()));
  const row = (cells: readonly string[], number: number): HTMLTableRowElement =>
    html(
      "tr",
      {},
      cells.map((text, column) =>
        html("td", { class: marked.has(`${number},${column}`) ? "conflict" : undefined }, text),
      ),
    );
  return pagedTable("listing", block.rows.length, ROWS, (from, to) => ({
    head: block.head.map((name) => html("th", { scope: "col" }, name)),
    rows: block.rows.slice(from, to).map((cells, index) => row(cells, from + index)),
  })).element;
}

export function sectionCards(...ids: Section["id"][]): HTMLElement[] {
  return data.sections
    .filter(({ id }) => ids.includes(id))
    .map(({ heading, blocks }) => card(heading, blocks.map(drawBlock)));
}

export function verdictsCard(): HTMLElement {
  const rows = data.verdicts.map(({ title, fits, reason }) => [
    html("dt", {}, title, html("span", { class: `badge ${fits}` }, FITS[fits])),
    html("dd", {}, reason),
  ]);
  return card("Does the grammar fit?", html("dl", { class: "verdicts" }, rows));
}

export function rulesTable(): { element: HTMLElement; highlight: (rule: number | undefined) => void } {
  // Only the LR methods use the added rule 0.
  const first = data.states ? 0 : 1;
  const rules = [...data.rules.entries()].slice(first);
  const { element, rowAt } = pagedTable("rules", rules.length, ROWS, (from, to) => ({
    head: [],
    rows: rules
      .slice(from, to)
      .map(([rule, { text }]) => html("tr", {}, html("td", {}, `${rule}`), html("td", {}, text))),
  }));
  const highlight = (rule: number | undefined): void => {
    const row = rule === undefined || rule < first ? undefined : rowAt(rule - first);
    mark(element, "current", row);
    reveal(row?.cells[0]);
  };
  return { element, highlight };
}
