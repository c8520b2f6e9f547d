/** Buttons, a slider and keys that move through a number of steps. */
import { html } from "../dom.js";

export interface Stepper {
  readonly element: HTMLElement;
  readonly goTo: (index: number) => void;
}

let onKey: ((event: KeyboardEvent) => void) | undefined;
addEventListener("keydown", (event) => onKey?.(event));

export function stepper(count: number, show: (index: number) => void): Stepper {
  const slider = html("input", { type: "range", min: 1, max: count, "aria-label": "Step" });
  const counter = html("span", { class: "counter" });
  let current = 0;
  const moves = [
    { key: "Home", label: "First step", sign: "«", target: () => 0 },
    { key: "ArrowLeft", label: "Previous step", sign: "‹ Back", target: () => Math.max(current - 1, 0) },
    { key: "ArrowRight", label: "Next step", sign: "Next ›", target: () => Math.min(current + 1, count - 1) },
    { key: "End", label: "Last step", sign: "»", target: () => count - 1 },
  ];
  const buttons = moves.map(({ key, label, sign, target }) => {
    const button = html(
      "button",
      { type: "button", title: label, "aria-label": label, "aria-keyshortcuts": key },
      sign,
    );
    button.addEventListener("click", () => goTo(target()));
    return button;
  });
  const element = html("div", { class: "controls" }, buttons, slider, counter);

  function goTo(index: number): void {
    current = index;
    slider.value = `${index + 1}`;
    counter.textContent = `Step ${index + 1} of ${count}`;
    // A button that is really disabled would lose the focus.
    moves.forEach(({ target }, place) => (buttons[place].ariaDisabled = `${target() === current}`));
    show(index);
  }

  slider.addEventListener("input", () => goTo(slider.valueAsNumber - 1));
  onKey = (event) => {
    const move = moves.find(({ key }) => key === event.key);
    if (!move || !element.isConnected || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(move.target());
  };
  return { element, goTo };
}
