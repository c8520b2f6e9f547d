import { spawnSync } from "node:child_process";

export interface JavaScript {
  readonly code: string;
  readonly format: "esm" | "cjs";
}

const LOADER = `
const vm = require("node:vm");
async function load({ code, format }) {
  const module = { exports: {} };
  const scope = { exports: module.exports, require, module, __filename: "", __dirname: "" };
  if (format === "cjs") return vm.compileFunction(code, Object.keys(scope))(...Object.values(scope));
  await import("data:text/javascript;base64," + Buffer.from(code).toString("base64"));
}
Promise.all(JSON.parse(require("node:fs").readFileSync(0, "utf8")).map((each) => load(each).then(() => "", String)))
  .then((results) => console.log(JSON.stringify(results)));`;

/** Has V8 load each module, all in one process. Gives what each threw, or "". */
export function loadErrors(modules: readonly JavaScript[]): string[] {
  const flags = ["--no-warnings", "-e", LOADER];
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, flags, {
    input: JSON.stringify(modules),
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`the loader ended with ${signal ?? status}: ${stderr}`);
  return JSON.parse(stdout);
}
