/** Builds elements. A string always becomes a text node, so no name can become markup. */
export type Content = Node | string | undefined | false | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

export function append(parent: Element, content: Content): void {
  if (typeof content === "string" || content instanceof Node) parent.append(content);
  else if (content) for (const each of content) append(parent, each);
}

function fill<Kind extends Element>(element: Kind, attributes: Attributes, content: Content): Kind {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, `${value}`);
  append(element, content);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, content);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...content: Content[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

export function joined(parts: readonly Content[], separator: string = " "): Content[] {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
