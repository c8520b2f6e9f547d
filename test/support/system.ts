import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe } from "@jest/globals";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tsyacc-test-")));
afterAll(() => fs.rmSync(base, { recursive: true, force: true }));

/** A new folder holding `files`, removed after the test file. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = fs.mkdtempSync(path.join(base, "case-"));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export function read(...parts: string[]): string {
  return fs.readFileSync(path.join(...parts), "utf8");
}

export function run(command: string, args: string[], options: SpawnSyncOptions = {}) {
  // Reading certificates can double the time that Node takes to start, and only npm needs them.
  const { NODE_EXTRA_CA_CERTS: CERTIFICATES, ...others } = options.env ?? process.env;
  const env = { ...others, CERTIFICATES };
  const result = spawnSync(command, args, { maxBuffer: 1 << 28, timeout: 110_000, ...options, env, encoding: "utf8" });
  if (result.error) throw result.error;
  return { status: result.status, stdout: result.stdout, stderr: result.stderr };
}

/** The standard output of a command that must succeed. */
export function succeed(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** The Node that runs the command line. CI also sets it to the newest. */
export const NODE = process.env.TSYACC_TEST_NODE ?? process.execPath;

export const BIN = path.join(ROOT, "bin/tsyacc.js");

/** Runs the built command line. */
export function tsyacc(args: string[], options: SpawnSyncOptions = {}) {
  return run(NODE, [BIN, ...args], options);
}

/** Runs a script in which `tsyacc` is the built command line. */
export function bash(script: string, options: SpawnSyncOptions = {}) {
  return run("bash", ["-c", `tsyacc() { "$NODE" "$BIN" "$@"; }\n${script}`], {
    ...options,
    env: { ...(options.env ?? process.env), NODE, BIN },
  });
}

export function findTool(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));
}

/** Set by jest.quick.config.js. */
const { TOOLS_LEFT_OUT = [] } = globalThis as { TOOLS_LEFT_OUT?: string[] };

/** `describe`, skipped where one of the tools is missing or left out. In CI a missing tool is a failure. */
export function describeWith(...tools: string[]) {
  if (tools.some((tool) => TOOLS_LEFT_OUT.includes(tool))) return describe.skip;
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length === 0) return describe;
  if (process.env.CI) throw new Error(`CI needs ${missing.join(" and ")}`);
  return (title: string, body: () => void) => describe.skip(`${title} (needs ${missing.join(" and ")})`, body);
}
