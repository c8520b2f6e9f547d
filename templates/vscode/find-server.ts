/** Finds the command that runs the language server. The extension has no copy of tsyacc, so each project gets its own. */
import { existsSync } from "node:fs";
import path from "node:path";
import type { Executable } from "vscode-languageclient/node";

const INSTALLED = "node_modules/tsyacc/bin/tsyacc.js";
const ARGUMENTS = ["lsp", "--stdio"];

/** The nearest copy, but none outside the folder, which is all that the user has trusted. */
function installedFor(file: string, folder: string): string | undefined {
  for (let at = path.dirname(file); ; at = path.dirname(at)) {
    if (existsSync(path.join(at, INSTALLED))) return path.join(at, INSTALLED);
    if (path.relative(folder, at) === "" || at === path.dirname(at)) return undefined;
  }
}

/** The editor's own Node needs no PATH, but in older editors it is too old for tsyacc. */
function runByNode(script: string, cwd: string): Executable {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  const args = [script, ...ARGUMENTS];
  return major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)
    ? { command: process.execPath, args, options: { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } } }
    : { command: "node", args, options: { cwd } };
}

/** Gives the command, or else what to tell the user. `folder` is the workspace folder that holds the file. */
export function findServer(file: string, folder: string | undefined, setting: string): Executable | string {
  if (setting === "") {
    if (folder === undefined) return "this file is in no workspace folder. Open its project, or set `tsyacc.path`.";
    const script = installedFor(file, folder);
    if (script) return runByNode(script, folder);
    return `it is not installed in ${folder}. Install it there with npm, or set \`tsyacc.path\`.`;
  }
  if (folder === undefined && !path.isAbsolute(setting))
    return "`tsyacc.path` is relative, and this file is in no workspace folder.";
  const cwd = folder ?? path.dirname(file);
  const program = path.resolve(cwd, setting);
  if (!existsSync(program)) return `\`tsyacc.path\` names ${program}, which does not exist.`;
  return /\.[cm]?js$/.test(program) ? runByNode(program, cwd) : { command: program, args: ARGUMENTS, options: { cwd } };
}
