/** The built `tsyacc/prettier`, as a project uses it. */
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { read, ROOT, run, scratch } from "../support/system.js";

function project(files: Record<string, string>): string {
  const folder = scratch(files);
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(ROOT, path.join(folder, "node_modules/tsyacc"));
  return folder;
}

test.each([
  [".prettierrc", '{ "plugins": ["tsyacc/prettier"] }'],
  [".prettierrc.cjs", 'module.exports = { plugins: [require("tsyacc/prettier")] };'],
])("Prettier's command loads it from %s", (name, configuration) => {
  const cwd = project({ [name]: configuration, "g.yy": "%%\na : b{f( )}", "bad.l": "%%\na {" });
  const prettier = path.join(ROOT, "node_modules/prettier/bin/prettier.cjs");
  const { status, stderr } = run(process.execPath, [prettier, "--no-color", "--write", "."], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("bad.l: SyntaxError: this `{` is never closed (2:3)")]);
  expect([read(cwd, "g.yy"), read(cwd, "bad.l")]).toEqual(["%%\n\na: b { f(); };\n", "%%\na {"]);
});
