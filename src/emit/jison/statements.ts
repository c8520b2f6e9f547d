/** Declarations in JavaScript, which is what a Jison module is written in. */
import type { Text } from "../../source/text.js";
import { encodeTable } from "../../tables/encode.js";
import type { Statement } from "../statements.js";

export function jsConstant(value: Text | string | number | boolean): Statement {
  const code = typeof value === "object" ? value : [String(value)];
  return { code: [code], print: (name, printer) => `const ${name} = ${printer.hold(code)};` };
}

export function jsTable(values: ArrayLike<number>): Statement {
  const { arrayType, length, text } = encodeTable(values);
  return jsConstant(`yydecode(new ${arrayType}(${length}), "${text}")`);
}
