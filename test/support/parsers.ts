import { createRequire } from "node:module";
import { expect } from "@jest/globals";
import { transformSync } from "esbuild";
import { generate, type GenerateOptions } from "../../src/index.js";
import { renderDiagnostic } from "../../src/source/render.js";

const require = createRequire(import.meta.url);

/** Compiles a generated module and runs it. `globals` are visible to the grammar's code. */
export function load(code: string, globals: Record<string, unknown> = {}): any {
  const { code: compiled } = transformSync(code, { loader: "ts", format: "cjs", target: "es2022" });
  const module = { exports: {} };
  // Function is of the test's own realm, so that `instanceof` and `toStrictEqual` work on the results.
  const scope = { module, require, ...globals };
  new Function(...Object.keys(scope), `return () => {"use strict";${compiled}\n};`)(...Object.values(scope))();
  return module.exports;
}

/** The module's text. Any diagnostic fails the test, unless `warnings` turns it off. */
export function codeOf(grammar: string, options: GenerateOptions = {}): string {
  const { code, diagnostics } = generate(grammar, options);
  expect(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("")).toBe("");
  return code!;
}

export function build(grammar: string, options: GenerateOptions = {}, globals: Record<string, unknown> = {}): any {
  return load(codeOf(grammar, options), globals);
}

/** What the command line would print for the grammar. */
export function diagnose(grammar: string | Uint8Array, options: GenerateOptions = {}): string {
  const { diagnostics } = generate(grammar, { fileName: "g.y", ...options });
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("");
}

/** One token for each character but the space, valued by that character. A digit is a NUM with its number. */
export function tokens(text: string) {
  return [...text.matchAll(/\S/gu)].map(({ 0: character, index: start }) => {
    const end = start + character.length;
    const location = { first_line: 1, first_column: start + 1, last_line: 1, last_column: end + 1, start, end };
    return /\d/.test(character)
      ? { type: "NUM", value: Number(character), location }
      : { type: character, value: character, location };
  });
}

/** What `action` throws. */
export function thrownBy(action: () => unknown): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
