/** Reads the subset of XML that the reports use. */

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescape(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (_, isNumber, name) =>
    isNumber ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name],
  );
}

export function readXml(xml: string): XmlElement {
  const open: XmlElement[] = [{ name: "", attributes: {}, text: "", children: [] }];
  for (const [, closes, name, rest, text] of xml.matchAll(/<(\/?)([\w-]+)([^>]*)>([^<]*)/g)) {
    if (closes) {
      if (open.pop()!.name !== name) throw new Error(`</${name}> closes another element`);
      continue;
    }
    const pairs = [...rest.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, unescape(value)]);
    const element = { name, attributes: Object.fromEntries(pairs), text: unescape(text.trim()), children: [] };
    open.at(-1)!.children.push(element);
    if (!rest.endsWith("/")) open.push(element);
  }
  if (open.length !== 1) throw new Error(`<${open.at(-1)!.name}> is not closed`);
  return open[0].children[0];
}

export function findAll(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name)));
}

/** A line for each element, which makes differences easy to read. */
export function outline({ name, attributes, text, children }: XmlElement, indent = ""): string {
  const line = `${indent}${name} ${JSON.stringify(Object.entries(attributes).sort())} ${text}\n`;
  return line + children.map((child) => outline(child, `${indent} `)).join("");
}
