/** `--check`: what the project's `tsc` will say of the modules once they are written. */
import path from "node:path";
import type { ts } from "ts-morph";
import type { Modules } from "../../compile.js";
import { unlessTooDeep } from "../../finish/deep-code.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { isDeclarationFile } from "../module-files.js";
import { FileView, type CheckedFiles } from "./file-view.js";
import { findProject, type Project } from "./find-project.js";
import { createProgram } from "./program.js";
import { reportTypeErrors, withProbes, type CheckedModule } from "./type-errors.js";
import { valueProbes } from "./value-probes.js";

export interface CheckRequest {
  /** What diagnostics call the grammar. */
  readonly grammarFile: string;
  readonly modules: Modules;
  /** The outputs. Where they will be decides what their imports mean. */
  readonly names: { readonly code: string; readonly tokens: string };
  /** A `.ts` name beside the grammar, for a module that goes to no source file. */
  readonly standIn: string;
  /** The modules that other builds of the run are yet to write. */
  readonly others?: readonly (readonly [file: string, content: string])[];
}

function isSource(name: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(name) && !isDeclarationFile(name);
}

/** For a module that tsyacc compiles itself, or that lies outside the project, the options about tsc's own output do not hold. */
function forOwnOutput({ compiler: { api }, options }: Project): ts.CompilerOptions {
  const { ES5, ES2020 } = api.ScriptTarget;
  const usualTarget = api.versionMajorMinor.startsWith("5.") ? ES5 : ES2020;
  const isOld = (options.target ?? usualTarget) < ES2020 && options.module !== api.ModuleKind.NodeNext;
  return {
    ...options,
    ...(isOld && { target: ES2020 }),
    lib: options.lib && [...options.lib, "lib.es2020.d.ts"],
    verbatimModuleSyntax: false,
    composite: false,
    declaration: false,
    isolatedDeclarations: false,
    rootDir: undefined,
    outDir: undefined,
  };
}

/** Reports the type errors in the modules, and gives the files that the outcome depends on. */
export function checkTypes(
  { grammarFile, modules, names, standIn, others = [] }: CheckRequest,
  diagnostics: Diagnostics,
): CheckedFiles {
  const asSource = (name: string, otherwise: string): string =>
    path.resolve(isSource(name) ? name.replace(/js(x?)$/, "ts$1") : otherwise);
  const main = withProbes(asSource(names.code, standIn), modules.main, modules.plan ? valueProbes(modules.plan) : []);
  const checked: CheckedModule[] = [main];
  if (modules.tokens) checked.push(withProbes(asSource(names.tokens, `${standIn}.tokens.ts`), modules.tokens, []));
  const unwritten = checked.map(({ file, code }) => [file, code] as const);
  const isForTsc = main.file === path.resolve(names.code);
  const besideGrammar = path.resolve(standIn);
  const view = new FileView([[besideGrammar, ""], ...unwritten], others);

  const project = findProject(isForTsc ? [main.file, besideGrammar] : [besideGrammar, main.file], view);
  if (project.problem) {
    diagnostics.error(project.configFile!, project.problem);
    return view.checkedFiles;
  }
  if (project.options.noCheck) diagnostics.warn("other", project.configFile!, "`noCheck` leaves --check nothing to do");

  // Any file of the project may declare a global. What an earlier run wrote would declare the grammar's a second time.
  const replaced = [names.code, names.tokens]
    .flatMap((name) => [name, name.replace(/\.([cm]?)js$/, ".d.$1ts")])
    .map((name) => path.resolve(name));
  const ours = checked.map(({ file }) => file);
  const leftOut = new Set([besideGrammar, ...replaced, ...ours]);
  const fileNames = [...project.fileNames.filter((name) => !leftOut.has(path.resolve(name))), ...ours];
  const isCompiledHere = !isForTsc && (isSource(names.code) || isDeclarationFile(names.code));
  const isElsewhere =
    project.configFile !== undefined &&
    path.relative(path.dirname(project.configFile), main.file).startsWith(`..${path.sep}`) &&
    !project.fileNames.some((name) => path.resolve(name) === main.file);
  const options = isCompiledHere || isElsewhere ? forOwnOutput(project) : project.options;
  unlessTooDeep(modules.main, "check its types", diagnostics, () => {
    const program = createProgram({ ...project, options, fileNames }, view);
    reportTypeErrors(project.compiler.api, program, checked, grammarFile, diagnostics);
  });
  return view.checkedFiles;
}
