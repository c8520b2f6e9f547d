/** One run on real files: read, generate, check, write. */
import path from "node:path";
import { compile, type Compilation, type CompileOptions } from "../compile.js";
import { loadableAs } from "../finish/loadable.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { UsageError } from "../source/warnings.js";
import { checkTypes } from "./check/check-types.js";
import type { CheckedFiles } from "./check/file-view.js";
import { checkDistinct, FileError, inputName, isUnchanged, readInput, writeOutputs, type Output } from "./files.js";
import { applyFixes, fixItLines } from "./fixes.js";
import { moduleFiles, type ModuleFileOptions } from "./module-files.js";
import { outputNames, type NameChoices, type OutputNames } from "./output-names.js";
import { statIfAny } from "./places.js";
import { formatOf } from "./project-files.js";

export interface BuildRequest extends Pick<ModuleFileOptions, "prettier" | "sourceMap"> {
  /** The file of the grammar, or of a scanner alone. */
  readonly input: string;
  /** The file of the grammar's scanner. */
  readonly lexer?: string;
  readonly options: Omit<CompileOptions, "fileName" | "lexer" | "isTypeChecked">;
  readonly names: NameChoices;
  /** "fixes" applies the fix-its to the input, and keeps a copy of it. */
  readonly writes: "outputs" | "fixes" | "nothing";
  readonly checksTypes?: boolean;
  readonly listsFixIts?: boolean;
  /** Make goes by time stamps, so only a watcher may leave an unchanged file alone. */
  readonly skipsUnchanged?: boolean;
  readonly others?: {
    /** The files of all builds in this run so far, which this one must not overwrite. */
    readonly inputs: readonly string[];
    readonly outputs: readonly string[];
    /** What the others are yet to write, for the type check. */
    readonly unwritten: readonly (readonly [file: string, content: string])[];
  };
}

export interface BuildResult {
  readonly diagnostics: readonly Diagnostic[];
  /** The lines for an editor, if they were asked for. */
  readonly fixIts: string;
  /** The module's name, written or not. Absent after some errors. */
  readonly module?: string;
  readonly outputs: readonly string[];
  /** Those of them that were not left as they were. */
  readonly written: readonly string[];
  /** What the type check depended on, if it ran. */
  readonly checked?: CheckedFiles;
  /** Whether the request was at fault, and not its input. */
  readonly isRefused?: boolean;
}

export function inputsOf(input: string, lexer: string | undefined): string[] {
  return lexer ? [input, lexer] : [input];
}

/** Where a module is taken to be when it goes to a stream or a device. */
function standInFor(input: string): string {
  return path.join(path.dirname(input), "tsyacc-output.ts");
}

function compileFiles({ input, lexer, options, checksTypes }: BuildRequest, bytes: Uint8Array): Compilation {
  return compile(bytes, {
    ...options,
    lexer: lexer ? { text: readInput(lexer), fileName: inputName(lexer) } : undefined,
    fileName: inputName(input),
    isTypeChecked: checksTypes,
  });
}

function check(
  { input, others }: BuildRequest,
  names: OutputNames,
  { modules, diagnostics }: Compilation,
): CheckedFiles | undefined {
  const request = { grammarFile: inputName(input), names, standIn: standInFor(input), others: others?.unwritten };
  return modules && checkTypes({ ...request, modules }, diagnostics);
}

async function outputsOf(
  { input, prettier, sourceMap }: BuildRequest,
  names: OutputNames,
  { modules, reports, diagnostics }: Compilation,
): Promise<Output[]> {
  const outputs = Object.entries(reports).flatMap(([kind, content]): Output[] =>
    content === undefined ? [] : [[names[kind as keyof OutputNames], content]],
  );
  if (!modules || diagnostics.hasErrors) return outputs;
  const options = { prettier, standIn: standInFor(input) };
  const main = await moduleFiles(modules.main, names.code, { ...options, sourceMap }, diagnostics);
  const tokens = modules.tokens ? await moduleFiles(modules.tokens, names.tokens, options, diagnostics) : [];
  return diagnostics.hasErrors ? outputs : [...main, ...tokens, ...outputs];
}

function fixedFiles({ input, options }: BuildRequest, bytes: Uint8Array, diagnostics: readonly Diagnostic[]): Output[] {
  const fixed = applyFixes(input, diagnostics, bytes, options);
  if (fixed === undefined) return [];
  return [
    [`${input}~`, bytes, statIfAny(input)?.mode],
    [input, fixed],
  ];
}

/** What a build will write if it passes its type check. Its faults are left for it to report. */
export async function foresee(request: BuildRequest): Promise<Output[]> {
  try {
    const compilation = compileFiles(request, readInput(request.input));
    return await outputsOf(request, outputNames(request.input, request.names, compilation.files), compilation);
  } catch (error) {
    if (error instanceof FileError || error instanceof UsageError) return [];
    throw error;
  }
}

/** A file that cannot be read or written gives a diagnostic. A request that is at fault throws a UsageError. */
export async function build(request: BuildRequest): Promise<BuildResult> {
  const { input, lexer, writes, checksTypes, others } = request;
  let diagnostics: readonly Diagnostic[] = [];
  let fixIts = "";
  let checked: CheckedFiles | undefined;
  try {
    const bytes = readInput(input);
    const compilation = compileFiles(request, bytes);
    const names = outputNames(input, request.names, compilation.files);
    if (checksTypes) checked = check(request, names, compilation);
    if (writes !== "outputs" && compilation.modules && !compilation.diagnostics.hasErrors)
      loadableAs(compilation.modules.main, formatOf(names.code), compilation.diagnostics);
    diagnostics = compilation.diagnostics.list();
    if (request.listsFixIts) fixIts = fixItLines(diagnostics, bytes, request.options);
    let outputs = writes === "fixes" ? fixedFiles(request, bytes, diagnostics) : [];
    if (writes === "outputs") {
      outputs = await outputsOf(request, names, compilation);
      diagnostics = compilation.diagnostics.list();
      checkDistinct(others?.inputs ?? inputsOf(input, lexer), [
        ...(others?.outputs ?? []),
        ...outputs.map(([name]) => name),
      ]);
    }
    const all = outputs.map(([name]) => name);
    if (request.skipsUnchanged) outputs = outputs.filter(([name, content]) => !isUnchanged(name, content));
    writeOutputs(outputs);
    return { diagnostics, fixIts, checked, module: names.code, outputs: all, written: outputs.map(([name]) => name) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { diagnostics: [...diagnostics, error.toDiagnostic()], fixIts, checked, outputs: [], written: [] };
  }
}
