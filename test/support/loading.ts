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
  const loaded = new vm.SourceTextModule(code);
  await loaded.link((name) => {
    const all = { ...require(name), default: require(name) };
    return new vm.SyntheticModule(Object.keys(all), function () { for (const key in all) this.setExport(key, all[key]); });
  });
  await loaded.evaluate();
}
Promise.all(JSON.parse(require("node:fs").readFileSync(0, "utf8")).map((each) => load(each).then(() => "", String)))
  .then((results) => console.log(JSON.stringify(results)));`;

/** Has V8 load each module, all in one process. Gives what each threw, or "". */
export function loadErrors(modules: readonly JavaScript[]): string[] {
  const flags = ["--experimental-vm-modules", "--no-warnings", "-e", LOADER];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { input: JSON.stringify(modules), encoding: "utf8" });
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}
