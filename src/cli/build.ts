/** One run of the main command: read, generate, check, write. */
import path from "node:path";
import { compile, type Compilation } from "../compile.js";
import { typeCheck } from "../finish/type-check.js";
import { valueProbes } from "../finish/value-probes.js";
import { COMMAND_LINE } from "../grammar/definitions.js";
import type { Diagnostic } from "../source/diagnostics.js";
import {
  checkDistinct,
  FileError,
  inputName,
  isUnchanged,
  readInput,
  STANDARD_STREAM,
  writeOutputs,
  type Output,
} from "../build/files.js";
import { applyFixes, fixItLines } from "../build/fixes.js";
import { featuresOf, generateOptions, inapplicableFlags, type GenerateFlags } from "./generate-flags.js";
import { isDeclarationFile, moduleFiles } from "../build/module-files.js";
import { outputNames, type OutputNames } from "./output-names.js";
import { findUp } from "../build/project-files.js";
import { Terminal } from "./terminal.js";

export function inputsOf(input: string, { lexer }: GenerateFlags): string[] {
  return lexer ? [input, lexer] : [input];
}

/** Where a module is taken to be when it goes to a stream or a device. */
function standInFor(input: string): string {
  return path.join(path.dirname(input), "tsyacc-output.ts");
}

function check(input: string, names: OutputNames, { modules, diagnostics }: Compilation): void {
  if (!modules) return;
  const asSource = (name: string): string =>
    /\.[cm]?[jt]s$/.test(name) && !isDeclarationFile(name) ? name.replace(/js$/, "ts") : standInFor(input);
  const moduleFile = asSource(names.code);
  const request = {
    grammarFile: inputName(input),
    configFile: findUp(input, "tsconfig.json") ?? findUp(moduleFile, "tsconfig.json"),
    module: modules.main,
    probes: modules.plan ? valueProbes(modules.plan) : [],
    moduleFile,
    siblings: new Map(modules.tokens && [[asSource(names.tokens), modules.tokens.code]]),
  };
  typeCheck(request, diagnostics);
}

async function outputsOf(
  input: string,
  flags: GenerateFlags,
  names: OutputNames,
  { modules, reports, diagnostics }: Compilation,
): Promise<Output[]> {
  const outputs = Object.entries(reports).flatMap(([kind, content]): Output[] =>
    content === undefined ? [] : [[names[kind as keyof OutputNames], content]],
  );
  if (!modules || diagnostics.hasErrors) return outputs;
  const options = { prettier: flags.prettier, standIn: standInFor(input) };
  const sourceMap = flags["source-map"] === "" ? "file" : flags["source-map"];
  const tokens = modules.tokens ? await moduleFiles(modules.tokens, names.tokens, options) : [];
  return [...(await moduleFiles(modules.main, names.code, { ...options, sourceMap })), ...tokens, ...outputs];
}

export interface BuildResult {
  readonly hasErrors: boolean;
  readonly written: readonly string[];
}

export async function build(input: string, flags: GenerateFlags): Promise<BuildResult> {
  const features = featuresOf(flags);
  const terminal = new Terminal(flags, features.has("caret"));
  const diagnostics = inapplicableFlags(flags).map((message): Diagnostic => ({
    severity: "warning",
    file: COMMAND_LINE,
    message,
    notes: [],
  }));
  let fixIts = "";
  let outputs: Output[] = [];
  try {
    const bytes = readInput(input);
    const lexer = flags.lexer ? { text: readInput(flags.lexer), fileName: inputName(flags.lexer) } : undefined;
    const compilation = compile(bytes, {
      ...generateOptions(flags),
      lexer,
      fileName: inputName(input),
      onProgress: terminal.showProgress,
      isTypeChecked: flags.check,
    });
    const names = outputNames(input, flags, compilation.files);
    if (flags.check) check(input, names, compilation);
    diagnostics.push(...compilation.diagnostics.list());
    if (features.has("fixit")) fixIts = fixItLines(diagnostics, bytes);
    if (flags.update) {
      const fixed = applyFixes(input, diagnostics, bytes);
      if (fixed !== undefined)
        outputs = [
          [`${input}~`, Buffer.from(bytes).toString()],
          [input, fixed],
        ];
    } else if (!features.has("syntax-only")) {
      outputs = await outputsOf(input, flags, names, compilation);
      checkDistinct(
        inputsOf(input, flags),
        outputs.map(([name]) => name),
      );
    }
    // Make goes by time stamps, so only a watcher may leave an unchanged file alone.
    if (flags.watch)
      outputs = outputs.filter(([name, content]) => name === STANDARD_STREAM || !isUnchanged(name, content));
    writeOutputs(outputs);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    diagnostics.push(error.toDiagnostic());
    outputs = [];
  }
  terminal.print(diagnostics);
  if (fixIts !== "") process.stderr.write(fixIts);
  return {
    hasErrors: diagnostics.some(({ severity }) => severity === "error"),
    written: outputs.map(([name]) => name),
  };
}
