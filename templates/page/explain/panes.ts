/** Parts of the page that scroll, and keep what matters in sight. */
import { append, html, type Content } from "../dom.js";

const SMALLEST_SCALE = 0.62;

export function refill(parent: Element, content: Content): void {
  parent.replaceChildren();
  append(parent, content);
}

/** Scrolls the pane around `target`, and never the window, if `target` is out of sight. */
export function reveal(target: Element | null | undefined): void {
  const pane = target?.closest(".scroll");
  if (!target || !pane) return;
  const [inner, outer] = [target.getBoundingClientRect(), pane.getBoundingClientRect()];
  // A table's headings stay in place, and cover what lies under them.
  const corner = pane.querySelector("thead th")?.getBoundingClientRect();
  if (inner.left < (corner?.right ?? outer.left) - 1 || inner.right > outer.left + pane.clientWidth + 1)
    pane.scrollLeft += inner.left - outer.left - Math.max(0, (pane.clientWidth - inner.width) / 2);
  if (inner.top < (corner?.bottom ?? outer.top) - 1 || inner.bottom > outer.top + pane.clientHeight + 1)
    pane.scrollTop += inner.top - outer.top - Math.max(0, (pane.clientHeight - inner.height) / 2);
}

/** Lets a drawing shrink to fit, as long as it can be read. */
export function fitted(pane: HTMLElement): HTMLElement {
  const picture = pane.querySelector("svg")!;
  const { width, height } = picture.viewBox.baseVal;
  pane.classList.add("fitted");
  picture.style.minWidth = `${width * SMALLEST_SCALE}px`;
  picture.style.minHeight = `${height * SMALLEST_SCALE}px`;
  return pane;
}

/** Replaces the pane in `holder` with another that is scrolled as far. */
export function swapPane(holder: Element, pane: HTMLElement): void {
  const { scrollLeft = 0, scrollTop = 0 } = holder.firstElementChild ?? {};
  holder.replaceChildren(pane);
  pane.scrollTo(scrollLeft, scrollTop);
}

export interface PagedTable {
  readonly element: HTMLElement;
  /** Turns to the page with that row. */
  readonly rowAt: (index: number) => HTMLTableRowElement;
}

/** A table that holds `size` of its `count` rows at a time. `render` gives the head and the rows of a page. */
export function pagedTable(
  kind: string,
  count: number,
  size: number,
  render: (from: number, to: number) => { head: Content; rows: HTMLTableRowElement[] },
): PagedTable {
  const table = html("table", { class: `ruled ${kind}` });
  const [earlier, later] = ["Earlier", "Later"].map((label) => html("button", { type: "button" }, label));
  const range = html("span", { class: "muted" });
  let first = 0;
  let rows: HTMLTableRowElement[] = [];
  const turnTo = (from: number): void => {
    const to = Math.min(from + size, count);
    const page = render(from, to);
    [first, rows] = [from, page.rows];
    refill(table, [html("thead", {}, html("tr", {}, page.head)), html("tbody", {}, rows)]);
    range.textContent = `Rows ${from + 1} to ${to} of ${count}`;
    earlier.disabled = from === 0;
    later.disabled = to === count;
  };
  earlier.addEventListener("click", () => turnTo(first - size));
  later.addEventListener("click", () => turnTo(first + size));
  turnTo(0);
  const pager = count > size && html("div", { class: "pager" }, earlier, later, range);
  return {
    element: html("div", {}, html("div", { class: "scroll" }, table), pager),
    rowAt(index) {
      if (index < first || index >= first + size) turnTo(index - (index % size));
      return rows[index - first];
    },
  };
}

/** Takes the class `kind` from whatever has it in `parent`, and gives it to `targets`. */
export function mark(parent: Element, kind: string, ...targets: (Element | undefined)[]): void {
  for (const element of parent.querySelectorAll(`.${kind}`)) element.classList.remove(kind);
  for (const target of targets) target?.classList.add(kind);
}
