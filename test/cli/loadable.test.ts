import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { scratch, tsyacc } from "../support/system.js";

test("the output's name decides what the code may hold, and an error leaves no file", () => {
  const cwd = scratch({ "g.y": "%%\ns: 'a' { $$ = import.meta.url; };", "package.json": "{}" });
  expect(tsyacc(["g.y", "-d", "-o", "g.js"], { cwd }).stderr).toMatch(/^g\.y:2\.15.*: error: .*CommonJS has no/);
  expect(fs.readdirSync(cwd).sort()).toEqual(["g.y", "package.json"]);
});

test("code too deep for --check is an error at its start", () => {
  const cwd = scratch({ "g.y": `%%\ns: 'a' {\n$$ = $1${".f()".repeat(1000)}; };` });
  expect(tsyacc(["g.y", "--check"], { cwd }).stderr).toMatch(
    /^g\.y:[23]\.\d+.*: error: this code is nested too deeply/,
  );
});
