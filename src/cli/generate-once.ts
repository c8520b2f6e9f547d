/** One run of the main command: from flags to a build, and from its result to the terminal. */
import { build, type BuildRequest, type BuildResult } from "../build/build.js";
import { COMMAND_LINE } from "../grammar/definitions.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { featuresOf, generateOptions, inapplicableFlags, type GenerateFlags } from "./generate-flags.js";
import { Terminal } from "./terminal.js";

export interface Outcome extends Pick<BuildResult, "written" | "checked"> {
  readonly hasErrors: boolean;
}

export async function generateOnce(input: string, flags: GenerateFlags): Promise<Outcome> {
  const features = featuresOf(flags);
  const terminal = new Terminal(flags, features.has("caret"));
  const request: BuildRequest = {
    input,
    lexer: flags.lexer,
    options: { ...generateOptions(flags), onProgress: terminal.showProgress },
    names: flags,
    writes: flags.update ? "fixes" : features.has("syntax-only") ? "nothing" : "outputs",
    checksTypes: flags.check,
    listsFixIts: features.has("fixit"),
    prettier: flags.prettier,
    sourceMap: flags["source-map"] === "" ? "file" : flags["source-map"],
    skipsUnchanged: flags.watch,
  };
  const { diagnostics, fixIts, written, checked } = await build(request);
  const ofFlags = inapplicableFlags(flags).map((message): Diagnostic => ({
    severity: "warning",
    file: COMMAND_LINE,
    message,
    notes: [],
  }));
  terminal.print([...ofFlags, ...diagnostics]);
  if (fixIts !== "") process.stderr.write(fixIts);
  return { hasErrors: diagnostics.some(({ severity }) => severity === "error"), written, checked };
}
