/** Containers that build their content only when it is shown, which keeps large grammars quick. */
import { append, html, type Content } from "./dom.js";

/** Fills `into` with a batch of `values`, and with the next batch at each press of a button. */
export function batched<Value>(
  into: HTMLElement,
  values: readonly Value[],
  render: (value: Value) => Content,
  batch: number = 200,
): Content {
  const button = html("button", { class: "more", type: "button" });
  let shown = 0;
  const showMore = (): void => {
    append(
      into,
      values.slice(shown, (shown += batch)).map((value) => render(value)),
    );
    batch *= 2;
    const left = values.length - shown;
    button.hidden = left <= 0;
    button.textContent = left > 0 ? `Show more (${left.toLocaleString("en")} left)` : "";
  };
  button.addEventListener("click", showMore);
  showMore();
  return [into, button];
}

export function table<Value>(
  values: readonly Value[],
  cells: (value: Value) => readonly Content[],
  batch?: number,
): Content {
  const row = (value: Value): Content =>
    html(
      "tr",
      {},
      cells(value).map((cell) => html("td", {}, cell)),
    );
  return html("div", { class: "scroll" }, batched(html("table"), values, row, batch));
}

export function folded(summary: Content, render: () => Content, isOpen: boolean = false): HTMLElement {
  const details = html("details", {}, html("summary", {}, summary));
  details.open = isOpen;
  if (isOpen) append(details, render());
  else details.addEventListener("toggle", () => append(details, render()), { once: true });
  return details;
}

export function card(title: Content, ...content: Content[]): HTMLElement {
  return html("section", { class: "card" }, html("h2", {}, title), content);
}
