/** `--watch`: the main command again and again. */
import path from "node:path";
import { watchFiles } from "../build/watch.js";
import { UsageError } from "../source/warnings.js";
import { printable } from "../source/width.js";
import type { GenerateFlags } from "./generate-flags.js";
import { generateOnce, type Outcome } from "./generate-once.js";
import { filesOf, type Job } from "./jobs.js";
import { printFailure } from "./terminal.js";

/** Installed packages have thousands of files, which seldom change. */
function isOwn(file: string): boolean {
  return !path.relative(".", file).split(path.sep).includes("node_modules");
}

export function generateWatching(jobs: readonly Job[], flags: GenerateFlags): Promise<never> {
  let isFirst = true;
  // Once the call has proved sound, such a fault comes from an edit, as of `%output`, which the next may mend.
  const survive = (error: unknown): Outcome => {
    if (isFirst || !(error instanceof UsageError)) throw error;
    printFailure(error);
    return { hasErrors: true, written: [], checked: [] };
  };
  return watchFiles(filesOf(jobs), async () => {
    const start = performance.now();
    const { hasErrors, written, checked } = await generateOnce(jobs, flags).catch(survive);
    isFirst = false;
    const outcome = hasErrors ? "failed" : written.length > 0 ? `wrote ${written.join(", ")}` : "nothing changed";
    if (flags.diagnostics !== "json")
      process.stderr.write(`tsyacc: ${printable(outcome)} (${Math.round(performance.now() - start)} ms); watching\n`);
    return {
      read: checked.flatMap(({ read }) => read.filter(isOwn)),
      missing: checked.flatMap(({ missing }) => missing),
    };
  });
}
