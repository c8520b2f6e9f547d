/** The view that steps through a trace. Each panel follows the current step. */
import type { Step, Trace } from "../../../src/explain/methods/model.js";
import { html, type Content } from "../dom.js";
import { card } from "../widgets.js";
import { drawAutomaton } from "./automaton.js";
import { drawStepForest } from "./forest.js";
import { gridView } from "./grid.js";
import { cellsOf, data, transitionOf } from "./model.js";
import { mark, pagedTable, refill, reveal, swapPane } from "./panes.js";
import { rulesTable } from "./sections.js";
import { situation } from "./situation.js";
import { stepper } from "./stepper.js";

const STEPS_IN_A_PAGE = 100;
const SYMBOLS_IN_A_CELL = 12;

interface Panel {
  readonly element: HTMLElement;
  show(step: Step, index: number): void;
}

function panel(name: string, title: string, content: Content, show: Panel["show"]): Panel {
  const element = card(title, content);
  element.classList.add("panel", `${name}-panel`);
  return { element, show };
}

function forestPanel(trace: Trace): Panel {
  const holder = html("div");
  return panel("forest", data.isTopDown ? "Tree so far" : "Forest so far", holder, (step) => {
    swapPane(holder, drawStepForest(trace, step));
    reveal(holder.querySelector(".handle") ?? [...holder.querySelectorAll(".node")].at(-1));
  });
}

function gridPanel(): Panel | undefined {
  if (!data.grid) return undefined;
  const { element, highlight } = gridView(data.grid);
  return panel("grid", data.grid.title, element, (step) => highlight(cellsOf(step)));
}

function automatonPanel(): Panel | undefined {
  if (!data.states) return undefined;
  const holder = html("div");
  return panel("automaton", data.diagram ? "Automaton" : "Around the current state", holder, (step) => {
    swapPane(holder, drawAutomaton({ stack: step.states!, taken: transitionOf(step) }));
    reveal(holder.querySelector(".current"));
  });
}

function rulesPanel(): Panel {
  const { element, highlight } = rulesTable();
  return panel("rules", "Rules", element, ({ rule }) => highlight(rule));
}

function stepsPanel({ steps }: Trace, goTo: (index: number) => void): Panel {
  const row = ({ stack, input, action, kind }: Step, index: number): HTMLTableRowElement => {
    const top = (stack.length > SYMBOLS_IN_A_CELL ? "… " : "") + stack.slice(-SYMBOLS_IN_A_CELL).join(" ");
    const ahead = input.slice(0, SYMBOLS_IN_A_CELL).join(" ") + (input.length > SYMBOLS_IN_A_CELL ? " …" : "");
    const cells = [`${index + 1}`, top, ahead, action].map((text) => html("td", {}, text));
    const element = html("tr", { class: kind }, cells);
    element.addEventListener("click", () => goTo(index));
    return element;
  };
  const { element, rowAt } = pagedTable("steps", steps.length, STEPS_IN_A_PAGE, (from, to) => ({
    head: ["", "Stack", "Input", "Action"].map((name) => html("th", { scope: "col" }, name)),
    rows: steps.slice(from, to).map((step, index) => row(step, from + index)),
  }));
  return panel("steps", "Steps", element, (_, index) => {
    mark(element, "current", rowAt(index));
    reveal(rowAt(index).cells[0]);
  });
}

function outcome({ outcome, message, steps, stepCount }: Trace): HTMLElement {
  const rest = stepCount > steps.length && ` The page holds the first ${steps.length} of ${stepCount} steps.`;
  return html("p", { class: `outcome ${outcome}` }, html("strong", {}, "Outcome: "), message, rest);
}

/** `argument` is the number of the step to begin at. */
export function traceView(trace: Trace, argument: string): Content {
  const { steps } = trace;
  if (steps.length === 0) return card("Trace", outcome(trace));
  const now = html("dl", { class: "situation" });
  let pending: number | undefined;
  const { element: controls, goTo } = stepper(steps.length, (index) => {
    refill(now, situation(steps[index]));
    reveal(now.querySelector(".stack > :last-child"));
    for (const each of panels) each.show(steps[index], index);
    // Browsers limit how often the address may change.
    clearTimeout(pending);
    const address = location.hash;
    pending = window.setTimeout(() => {
      // The reader may have gone elsewhere, with the new view yet to be shown.
      if (now.isConnected && location.hash === address) history.replaceState(history.state, "", `#trace/${index + 1}`);
    }, 150);
  });
  const panels = [forestPanel(trace), gridPanel(), automatonPanel(), rulesPanel(), stepsPanel(trace, goTo)].filter(
    (each) => each !== undefined,
  );
  // Panes can scroll only once they are in the document.
  queueMicrotask(() => goTo(Math.min(Math.max(parseInt(argument) || 1, 1), steps.length) - 1));
  return html(
    "div",
    { class: "board" },
    html("section", { class: "card now-panel" }, controls, now, outcome(trace)),
    panels.map(({ element }) => element),
  );
}
