/** The parser's stack, remaining input and action at one step. */
import type { Step } from "../../../src/explain/methods/model.js";
import { html, type Content } from "../dom.js";
import { data, kindOf } from "./model.js";

function chip(symbol: string, isMarked: boolean, state?: number): HTMLElement {
  const kind = `chip ${kindOf(symbol)}${isMarked ? " handle" : ""}`;
  return html("span", { class: kind }, symbol, state !== undefined && html("sub", {}, `${state}`));
}

function line(name: string, ...content: Content[]): Content {
  return [html("dt", {}, name), html("dd", { class: `scroll ${name.toLowerCase()}` }, content)];
}

export function situation({ stack, states, input, handle, kind, action }: Step): Content {
  const marked = data.isTopDown ? 1 : (handle?.length ?? 0);
  return [
    line(
      "Stack",
      states && html("span", { class: "chip" }, html("sub", {}, `${states[0]}`)),
      stack.map((symbol, index) => chip(symbol, index >= stack.length - marked, states?.[index + 1])),
      handle?.length === 0 && html("span", { class: "chip handle" }, "ε"),
    ),
    line(
      "Input",
      input.map((symbol) => chip(symbol, false)),
    ),
    html("dt", {}, "Action"),
    html("dd", { class: `action ${kind}`, "aria-live": "polite" }, action),
  ];
}
