/** Shapes that generated code is laid out in. */
import type { Parameter, Translated } from "../code/model.js";
import { propertyKey } from "../source/literals.js";
import { joinTexts, text, type Text } from "../source/text.js";
import { encodeTable } from "../tables/encode.js";
import { variable, type Statement } from "./statements.js";

const LINE_WIDTH = 116;

/** Items between brackets, on one line if they fit, else filling as many as they need. */
export function wrapList(open: string, items: readonly string[], close: string): string {
  if (items.reduce((sum, item) => sum + item.length + 2, 0) < LINE_WIDTH / 2)
    return `${open}${items.join(", ")}${close}`;
  const lines = [""];
  for (const item of items) {
    if (lines[lines.length - 1] !== "" && lines[lines.length - 1].length + item.length + 2 > LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += ` ${item},`;
  }
  return `${open.trimEnd()}\n${lines.map((line) => ` ${line}\n`).join("")}${close.trimStart()}`;
}

export function objectType(members: readonly Text[]): Text {
  return text`{\n${members.flatMap((member) => text`  ${member};\n`)}}`;
}

export function typedNames(parameters: readonly Parameter[]): Text[] {
  return parameters.map(({ name, type }) => text`${name}: ${type}`);
}

export function parameterList(parameters: readonly Parameter[]): Text {
  return joinTexts(typedNames(parameters), ", ");
}

export function indented(lines: readonly (Text | string)[]): Text[] {
  return lines.map((line) => text`  ${line}`);
}

export function switchCase(
  labels: readonly number[],
  { statements, completes }: Pick<Translated, "statements" | "completes">,
): Text[] {
  const head = `${labels.map((label) => `case ${label}:`).join(" ")} {`;
  return [[head], ...indented(completes ? [...statements, "break;"] : statements), ["}"]];
}

/** Nothing if there are no cases. */
export function switchOn(subject: string, cases: readonly (Text | string)[]): (Text | string)[] {
  return cases.length === 0 ? [] : [`switch (${subject}) {`, ...indented(cases), "}"];
}

export function table(values: ArrayLike<number>): Statement {
  const { arrayType, length, text: encoded } = encodeTable(values);
  return variable(`"${encoded}")`, { head: `yydecode(new ${arrayType}(${length}), ` });
}

export function constant(value: number): Statement {
  return variable(String(value));
}

export function constantObject(members: Iterable<readonly [string, number]>, doc: string): Statement {
  const items = Array.from(members, ([name, value]) => `${propertyKey(name)}: ${value}`);
  return variable(`${items.length === 0 ? "{}" : wrapList("{ ", items, " }")} as const`, { doc });
}
