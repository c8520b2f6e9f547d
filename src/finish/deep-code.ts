/** The compiler and the other libraries recurse, so code can be too deep for one step though it passed the others. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { MappedCode } from "../source/text.js";
import { typescript, withinStack } from "../support/compiler.js";
import { originOf } from "./source-map.js";

export function parseModule(code: string): ts.SourceFile {
  const api = typescript();
  const options = { languageVersion: api.ScriptTarget.Latest, jsDocParsingMode: api.JSDocParsingMode.ParseNone };
  return api.createSourceFile("module.ts", code, options, true);
}

/** The start of the user's outermost construct around the deepest node, or failing that, of the longest stretch of code. */
export function deepestPlace(module: MappedCode): Span {
  const file = withinStack(() => parseModule(module.code));
  let deepest: ts.Node | undefined;
  for (let level: ts.Node[] = file ? [file] : []; level.length > 0;) {
    deepest = level[0];
    const next: ts.Node[] = [];
    for (const node of level) typescript().forEachChild(node, (child) => void next.push(child));
    level = next;
  }
  let place: Span | undefined;
  for (let node = deepest; node && node !== file; node = node.parent)
    place = originOf(module, typescript().isIdentifier(node) ? node.end - 1 : node.getStart(file)) ?? place;
  return place ?? module.mappings.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a)).origin;
}

/** Runs a step of the compiler, which is to `purpose`. Gives nothing after reporting that the code is too deep for it. */
export function unlessTooDeep<Result>(
  module: MappedCode,
  purpose: string,
  diagnostics: Diagnostics,
  step: () => Result,
): Result | undefined {
  const done = withinStack(() => ({ result: step() }));
  if (done) return done.result;
  return diagnostics.error(
    deepestPlace(module),
    `this code is nested too deeply for the TypeScript compiler to ${purpose}`,
    {
      help: "a chain of `else if`, operators or calls is as deep as it is long: split it, or use a `switch` or a table",
    },
  );
}
