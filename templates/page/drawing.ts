/** What trees and graphs share. */
import { html, svg, type Content } from "./dom.js";

/** As `.drawing text` in the style sheet. */
const FONT = '13px ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace';
const ruler = html("canvas").getContext("2d")!;
ruler.font = FONT;

export function textWidth(text: string): number {
  return Math.ceil(ruler.measureText(text).width);
}

export function shortened(text: string, length: number): string {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/** A group, which is a link if it has an address. */
export function shape(href: string | undefined, kind: string, ...content: Content[]): SVGElement {
  return svg(href === undefined ? "g" : "a", { href, class: kind }, content);
}

/** A picture at its natural size, which scrolls where it does not fit. */
export function drawing(label: string, width: number, height: number, content: Content): HTMLElement {
  const attributes = { class: "drawing", role: "group", "aria-label": label, width, height };
  return html("div", { class: "scroll" }, svg("svg", { ...attributes, viewBox: `0 0 ${width} ${height}` }, content));
}
