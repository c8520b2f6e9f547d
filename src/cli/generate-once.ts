/** One run of the main command: from flags to builds, and from their results to the terminal. */
import { buildAll } from "../build/build-all.js";
import type { BuildRequest } from "../build/build.js";
import type { CachedResult } from "../build/cache/cached-build.js";
import type { Fact } from "../build/cache/facts.js";
import type { CheckedFiles } from "../build/check/file-view.js";
import { isScannerFile } from "../compile.js";
import { COMMAND_LINE } from "../grammar/definitions.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { featuresOf, generateOptions, inapplicableFlags, type GenerateFlags } from "./generate-flags.js";
import type { Job } from "./jobs.js";
import { Terminal } from "./terminal.js";

export interface Outcome {
  readonly hasErrors: boolean;
  /** Whether the flags do not suit one of the inputs. */
  readonly isRefused?: boolean;
  readonly written: readonly string[];
  readonly checked: readonly CheckedFiles[];
  /** Under `--cache`, if the whole run can be skipped while they hold. */
  readonly facts?: readonly Fact[];
  /** All that went to standard error. */
  readonly said?: string;
}

/** Where there are grammars, their flags are not held against a scanner alone. */
function optionsFor(job: Job, jobs: readonly Job[], flags: GenerateFlags): BuildRequest["options"] {
  const options = generateOptions(flags);
  if (!isScannerFile(job.input) || jobs.every(({ input }) => isScannerFile(input))) return options;
  const { actions, warnings, noLines, encoding, locations } = options;
  return { actions, warnings, noLines, encoding, locations };
}

function requestFor(job: Job, jobs: readonly Job[], flags: GenerateFlags, terminal: Terminal): BuildRequest {
  const features = featuresOf(flags);
  return {
    ...job,
    options: { ...optionsFor(job, jobs, flags), onProgress: terminal.showProgress },
    names: flags,
    writes: flags.update ? "fixes" : features.has("syntax-only") ? "nothing" : "outputs",
    checksTypes: flags.check,
    listsFixIts: features.has("fixit"),
    prettier: flags.prettier,
    sourceMap: flags["source-map"] === "" ? "file" : flags["source-map"],
    skipsUnchanged: flags.watch,
  };
}

/** A job that fails does not stop the others. */
export async function generateOnce(jobs: readonly Job[], flags: GenerateFlags): Promise<Outcome> {
  const terminal = new Terminal(flags, featuresOf(flags).has("caret"));
  const run = flags.cache ? (await import("../build/cache/cached-build.js")).cachedBuilds : buildAll;
  const results: CachedResult[] = await run(jobs.map((job) => requestFor(job, jobs, flags, terminal)));
  const diagnostics = results.flatMap((result) => result.diagnostics);
  const ofFlags = inapplicableFlags(flags).map((message): Diagnostic => ({
    severity: "warning",
    file: COMMAND_LINE,
    message,
    notes: [],
  }));
  const shown = terminal.print([...ofFlags, ...diagnostics]);
  const fixIts = results.map((result) => result.fixIts).join("");
  if (fixIts !== "") process.stderr.write(fixIts);
  return {
    hasErrors: diagnostics.some(({ severity }) => severity === "error"),
    isRefused: results.some(({ isRefused }) => isRefused),
    written: results.flatMap(({ written }) => written),
    checked: results.flatMap(({ checked }) => checked ?? []),
    facts: results.every(({ facts }) => facts) ? results.flatMap(({ facts }) => facts!) : undefined,
    said: shown + fixIts,
  };
}
