/** What runs before the command line itself is loaded. It is a small bundle, since some runs need no more. */
import fs from "node:fs";
import type { SortOfRun } from "../build/compile-cache.js";
import { loadCommandLine } from "../support/loading.cjs";
import type { main } from "./main.js";
import { version } from "./version.js";

/** Gives false if the text did not go out at once. The command line knows what to do then. */
function printed(text: string): boolean {
  try {
    return fs.writeSync(1, text) > 0;
  } catch {
    return false;
  }
}

/** A guess from the arguments. A wrong one costs only time. */
function sortOf(args: readonly string[]): SortOfRun {
  const line = args.join(" ");
  const traits = [/^(?:run|explain)\b/, /jison/, /\.l\b/, /--actions/, /--check/, /--prettier|--html|-v\b|--report/];
  const usesEmitter = /^(?:run|lsp)\b|js\b|--format[= ]esm|--check/.test(line);
  return {
    usesEmitter,
    number: traits.reduce((sum, trait) => 2 * sum + Number(trait.test(line)), Number(usesEmitter)),
  };
}

/** Returns the exit status. */
export async function start(args: readonly string[]): Promise<number> {
  if (args.length === 1 && /^(?:-V|--version)$/.test(args[0]) && printed(`tsyacc ${version()}\n`)) return 0;
  if (args.includes("--cache") && (await import("./repeat-run.js")).repeatRun(args)) return 0;
  (await import("../build/compile-cache.js")).enableCompileCache(sortOf(args));
  return (loadCommandLine() as { main: typeof main }).main(args);
}
