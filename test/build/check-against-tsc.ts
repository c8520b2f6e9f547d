import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { build } from "../../src/build/build.js";
import { run, scratch } from "../support/system.js";
import { filesOf, type CheckCase } from "./check-cases.js";

export function projectWith(compiler: string | undefined, files: Record<string, string>): string {
  const folder = scratch(files);
  fs.mkdirSync(path.join(folder, "node_modules"), { recursive: true });
  if (compiler) fs.symlinkSync(compiler, path.join(folder, "node_modules/typescript"));
  return folder;
}

export function buildIn(folder: string, output = "src/g.parser.ts", checksTypes = true, header = false) {
  const names = { output: path.join(folder, output) };
  return build({ input: path.join(folder, "src/g.y"), options: { header }, names, writes: "outputs", checksTypes });
}

export const codesIn = (text: string) => Array.from(text.matchAll(/\bTS(\d+)/g), ([, code]) => Number(code));

/** What `tsc -p` prints. Where it can, the command line runs in this process, which saves loading it again. */
function tsc(compiler: string, configFile: string): string {
  const args = ["-p", configFile, "--pretty", "false"];
  const library = path.join(compiler, "lib/typescript.js");
  const api = (fs.existsSync(library) ? createRequire(import.meta.url)(library) : {}) as typeof TypeScript & {
    executeCommandLine?(system: TypeScript.System, done: () => void, args: string[]): void;
  };
  if (!api.executeCommandLine) return run(process.execPath, [path.join(compiler, "bin/tsc"), ...args]).stdout;
  let printed = "";
  api.executeCommandLine({ ...api.sys, write: (text) => (printed += text), exit() {} }, () => {}, args);
  return printed;
}

/** The errors of `--check` before the module is written, and of the package `compiler` after. */
export async function verdicts(compiler: string, item: CheckCase): Promise<{ check: unknown[]; tsc: number[] }> {
  const folder = projectWith(compiler, filesOf(item));
  const { diagnostics } = await buildIn(folder, item.output);
  await buildIn(folder, item.output, false);
  return {
    check: diagnostics.map(({ message }) => codesIn(message)[0] ?? message),
    tsc: codesIn(tsc(compiler, path.join(folder, item.config ?? "tsconfig.json"))),
  };
}
