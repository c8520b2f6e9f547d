import { afterAll, expect } from "@jest/globals";
import type { GenerateOptions } from "../../src/index.js";
import { codeOf, load } from "./parsers.js";
import { typeErrors } from "./type-check.js";

const modules: string[] = [];

// One run of the compiler for a whole test file costs far less than one for each module.
afterAll(() =>
  expect(typeErrors(Object.fromEntries(modules.map((code, index) => [`m${index}.ts`, code])))).toEqual([]),
);

/** The module of a grammar, a scanner or both, which must also compile. Warnings are off. */
export function pair(grammar: string | undefined, scanner?: string, options: GenerateOptions = {}): any {
  const lexer = grammar && scanner ? { text: scanner, fileName: "s.l" } : undefined;
  const code = codeOf(grammar ?? scanner!, {
    fileName: grammar ? "g.y" : "s.l",
    lexer,
    warnings: ["none"],
    ...options,
  });
  modules.push(code);
  return load(code);
}

/** The messages that a parse reports, and its result or the message that it throws. */
export function outcome(parse: any, source: unknown) {
  const errors: string[] = [];
  try {
    return { result: parse(source, { onError: ({ message }: Error) => errors.push(message) }), errors };
  } catch (error) {
    return { thrown: (error as Error).message, errors };
  }
}
