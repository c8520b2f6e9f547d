/**
 * Gives a module in a format only if it will load in that format. The judge is a JavaScript parser that reads what the
 * compiler makes of the module, so that errors which come of the user's code and ours together are found too.
 */
import type { ts } from "ts-morph";
import { isJisonExpression } from "../emit/jison/write-jison.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { MappedCode } from "../source/text.js";
import { syntaxErrorOf, withinStack } from "../support/compiler.js";
import { abridge } from "./abridge.js";
import { reportCaptures } from "./captures.js";
import { deepestPlace, parseModule, unlessTooDeep } from "./deep-code.js";
import { errorInCommonJs, errorInModule } from "./early-errors.js";
import { eraseTypes } from "./erase-types.js";
import { declarationsOf, toFormat, toModernModule, type ModuleFormat } from "./javascript.js";
import { declarationsOfJison } from "./jison/frames.js";
import { jisonModule } from "./jison/loadable.js";
import { reportMisfits } from "./misfits.js";
import { problemOf, type Problem } from "./problems.js";
import { skeletonOf } from "./runtime-bodies.js";

/** The top-level statements that hold some of the user's text. */
function mixedStatements({ statements }: ts.SourceFile, { mappings }: MappedCode): Set<ts.Statement> {
  let next = 0;
  return new Set(
    statements.filter(({ pos, end }) => {
      while (next < mappings.length && mappings[next].end <= pos) next++;
      return next < mappings.length && mappings[next].start < end;
    }),
  );
}

interface Reading {
  readonly module: MappedCode;
  readonly file: ts.SourceFile;
  readonly mixed: ReadonlySet<ts.Statement>;
}

function read(module: MappedCode): Reading {
  const file = parseModule(module.code);
  return { module, file, mixed: mixedStatements(file, module) };
}

function problemInTypeScript(module: MappedCode): Problem | undefined {
  const compiled = toModernModule(module);
  return problemOf(compiled, errorInModule(compiled.code));
}

/** `compiled` is the module in the format, which may lack the runtime's bodies. */
function check(module: MappedCode, compiled: MappedCode, format: ModuleFormat, diagnostics: Diagnostics): void {
  const report = ({ span, message }: Problem): undefined =>
    diagnostics.error(span, `the module would not load: ${message}`);
  // Compiling takes as long as all the rest of a run, so TypeScript is compiled only to confirm a fault in a sketch.
  const brief = read(abridge(module));
  const isSound = !syntaxErrorOf(brief.file) && !errorInModule(eraseTypes(brief.file, brief.mixed));
  const { module: text, file, mixed } = isSound ? brief : read(module);
  const misread = syntaxErrorOf(file);
  if (misread) return report(problemOf(module, { offset: misread.start, message: misread.message })!);
  const general = isSound ? undefined : problemInTypeScript(module);
  if (!general) reportCaptures(text, mixed, diagnostics);
  if (format === "ts") return general && report(general);

  const problem = problemOf(compiled, (format === "cjs" ? errorInCommonJs : errorInModule)(compiled.code));
  // The compiler may garble what is in error, so the error before it is the clearer one.
  if (problem) return report(general ?? problem);
  if (general)
    diagnostics.warn(
      "other",
      general.span,
      `this is an error in TypeScript, though the module loads: ${general.message}`,
    );
  reportMisfits(text, mixed, format, compiled.code, diagnostics);
}

/** Gives nothing after reporting an error. */
export function loadableAs(
  module: MappedCode,
  format: ModuleFormat,
  diagnostics: Diagnostics,
  keepsRequire?: boolean,
): MappedCode | undefined {
  if (isJisonExpression(module)) return jisonModule(module, format, diagnostics, keepsRequire);
  const compiled =
    format === "ts"
      ? module
      : unlessTooDeep(module, "write JavaScript", diagnostics, () => toFormat(skeletonOf(module).module, format));
  if (compiled && module.mappings.length > 0 && !withinStack(() => [check(module, compiled, format, diagnostics)]))
    diagnostics.warn("other", deepestPlace(module), "this code is nested too deeply for the module to be checked");
  if (!compiled || (diagnostics.hasErrors && module.mappings.length > 0)) return undefined;
  return format === "ts" ? compiled : skeletonOf(module).restore(compiled);
}

/** Gives nothing after reporting an error. */
export function declarationsFor(
  module: MappedCode,
  format: ModuleFormat,
  diagnostics: Diagnostics,
): string | undefined {
  if (isJisonExpression(module)) return declarationsOfJison(module, format === "cjs");
  return unlessTooDeep(module, "write declarations", diagnostics, () =>
    declarationsOf(module, skeletonOf(module).forDeclarations()),
  );
}
