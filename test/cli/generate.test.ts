import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { codeOf } from "../support/parsers.js";
import { read, scratch, tsyacc } from "../support/system.js";

const GOOD = "%%\ns: 'a';\n";

test("the module goes beside the grammar, or where -o says, and is the same from any folder", () => {
  const cwd = scratch({ "sub/g.y": GOOD });
  expect(tsyacc(["sub/g.y"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  const code = codeOf(GOOD, { fileName: "g.y" });
  expect(read(cwd, "sub/g.parser.ts")).toBe(code);
  expect(tsyacc(["-o", "-", path.join(cwd, "sub/g.y")]).stdout).toBe(code);
});

test("a failed run leaves earlier outputs as they were", () => {
  const cwd = scratch({ "bad.y": "%%\ns: t;\n", "good.y": GOOD, "out.ts": "earlier" });
  const { status, stderr } = tsyacc(["bad.y", "-oout.ts"], { cwd });
  expect([status, stderr.split("\n")[0]]).toEqual([1, "bad.y:2.4: error: `t` is not a token and has no rules"]);
  expect(tsyacc(["good.y", "-o", "out.ts", "--xml=good.y/g.xml"], { cwd }).status).toBe(1);
  expect(read(cwd, "out.ts")).toBe("earlier");
  expect(fs.readdirSync(cwd).sort()).toEqual(["bad.y", "good.y", "out.ts"]);
});

test.each([
  [["none.y"], 1, "none.y: error: cannot read: there is no such file"],
  [["folder"], 1, "folder: error: cannot read: it is a folder"],
  [["empty.y"], 1, "empty.y: error: the file is empty"],
  [["/dev/zero", "-o", "-"], 1, "/dev/zero: error: the file is larger than the limit of 16 MiB"],
  [["g.y", "-o", "folder"], 1, "folder: error: cannot write: it is a folder"],
  [["g.y", "-o", "./g.y"], 2, "tsyacc: error: the output ./g.y would overwrite an input"],
  [["g.y", "-o", "link.ts"], 2, "tsyacc: error: the output link.ts would overwrite an input"],
  [["g.y", "--actoins=tree"], 2, "tsyacc: error: unknown option --actoins; did you mean `--actions`?"],
  [["g.y", "--actions=all"], 2, "tsyacc: error: --actions takes keep, tree or none, not `all`"],
  [["g.y", "-o"], 2, "tsyacc: error: -o needs a value"],
  [["g.y", "-Dlr.typo=lalr"], 2, "tsyacc: error: unknown %define variable `lr.typo`; did you mean `lr.type`?"],
])("%j gets one line", (args, status, line) => {
  const cwd = scratch({ "g.y": GOOD, "empty.y": "", "folder/x": "" });
  fs.symlinkSync("g.y", path.join(cwd, "link.ts"));
  expect(tsyacc(args, { cwd })).toEqual({ status, stdout: "", stderr: `${line}\n` });
});

test("--help has examples, and --version the version", () => {
  expect(tsyacc(["--help"]).stdout).toMatch(/Examples:\n +tsyacc calc\.y/);
  expect(tsyacc(["-V"]).stdout).toMatch(/^tsyacc \d+\.\d+\.\d+\n$/);
});
