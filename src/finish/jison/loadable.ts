/** Gives a Jison parser as a module only if that will load. */
import type { JisonExpression } from "../../emit/jison/write-jison.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import type { MappedCode } from "../../source/text.js";
import { withinStack } from "../../support/compiler.js";
import { errorInCommonJs, errorInModule } from "../early-errors.js";
import type { ModuleFormat } from "../javascript.js";
import { problemOf } from "../problems.js";
import { commonJsFrame, esModuleFrame, framed, scriptFrame, type Frame } from "./frames.js";
import { supplyMissingNames } from "./sloppy-names.js";

/** The engine reads a script many times as fast as Acorn, but does not say where a fault is. Nothing is run. */
function compilesAsScript(code: string): boolean {
  if (/\bawait\b/.test(code)) return false;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    new Function("exports", "require", "module", "__filename", "__dirname", code);
    return true;
  } catch {
    return false;
  }
}

/** Gives nothing after reporting an error. */
function checked(expression: JisonExpression, isStrict: boolean, diagnostics: Diagnostics): MappedCode | undefined {
  const [fileName] = expression.jisonSources;
  const module = framed(expression, scriptFrame({}));
  if (!isStrict && compilesAsScript(module.code)) return module;
  const found = withinStack(() => [(isStrict ? errorInModule : errorInCommonJs)(module.code)]);
  if (!found) return diagnostics.error(fileName, "the code is nested too deeply for the module to be checked");
  if (!found[0]) return module;
  const { span, message } = module.mappings.length > 0 ? problemOf(module, found[0])! : { ...found[0], span: fileName };
  const help = isStrict && !errorInCommonJs(module.code) ? "an ES module is strict; a .cjs file is not" : undefined;
  return diagnostics.error(span, `the module would not load: ${message}`, { help });
}

/** Gives nothing after reporting an error. */
export function jisonScript(
  expression: JisonExpression,
  frame: Frame,
  diagnostics: Diagnostics,
): MappedCode | undefined {
  return checked(expression, false, diagnostics) && framed(expression, frame);
}

/** Gives nothing after reporting an error. */
export function jisonModule(
  expression: JisonExpression,
  format: ModuleFormat,
  diagnostics: Diagnostics,
  keepsRequire: boolean = false,
): MappedCode | undefined {
  if (format === "cjs") return jisonScript(expression, commonJsFrame({}), diagnostics);
  const module = checked(expression, true, diagnostics);
  const supplied = module && supplyMissingNames(module, keepsRequire, diagnostics);
  if (supplied === undefined || diagnostics.hasErrors) return undefined;
  return framed(expression, esModuleFrame(supplied, format === "ts" ? expression.types : undefined));
}
