import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { afterEach, expect, test } from "@jest/globals";
import { BIN, NODE, read, scratch } from "../support/system.js";

const GOOD = "%%\ns: 'a';\n";

let child: ChildProcess;
afterEach(() => void child.kill());

/** Gives a function that waits for the next outcome. */
function watch(cwd: string, ...args: string[]) {
  child = spawn(NODE, [BIN, "--watch", ...args], { cwd });
  let printed = "";
  child.stderr!.on("data", (data) => (printed += data));
  return async (outcome: RegExp) => {
    for (let round = 0; round < 1500 && !outcome.test(printed) && child.exitCode === null; round++) await pause(20);
    expect(printed).toMatch(outcome);
    printed = "";
  };
}

function put(root: string, name: string, content: string): void {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(path.join(root, name), content);
}

test.each([
  [".", "a/b/g.y"],
  ["a/b", "g.y"],
])("from %s, the folders of %s may go and come back", async (folder, input) => {
  const root = scratch({ "a/b/g.y": GOOD });
  const next = watch(path.join(root, folder), input);
  for (let round = 0; round < 2; round++) {
    await next(/wrote/);
    fs.rmSync(`${root}/a`, { recursive: true });
    await next(/no such file[^]*failed/);
    put(root, "a/b/g.y", GOOD);
  }
  await next(/wrote/);
  put(root, "a/b/g.y", GOOD.replace("'a'", "'a' { Math.hypot(); }"));
  await next(/wrote/);
  expect(read(root, "a/b/g.parser.ts")).toContain("Math.hypot()");
});

test("a link may change, an edit may be at fault, and an interrupt ends the watch", async () => {
  const root = scratch({ "one.y": GOOD, "two.y": `%output "one.ts"\n%header "one.ts"\n${GOOD}` });
  fs.symlinkSync("one.y", `${root}/g.y`);
  const next = watch(root, "g.y");
  await next(/wrote/);
  fs.symlinkSync("two.y", `${root}/link`);
  fs.renameSync(`${root}/link`, `${root}/g.y`);
  await next(/two outputs[^]*failed/);
  put(root, "two.y", GOOD);
  await next(/nothing changed/);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});

test("--check follows imports, those still missing too, and the configuration", async () => {
  const root = scratch({
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "lib": ["es2022"], "types": [] } }',
    "g.y": `%{\nimport { n } from "./first.js";\nexport const m: number = n;\n%}\n${GOOD}`,
    "first.ts": 'export { n } from "./lib/second.js";',
  });
  const next = watch(root, "g.y", "--check");
  await next(/watching/);
  put(root, "lib/second.ts", "export const n = null;");
  await next(/TS2322[^]*failed/);
  put(root, "lib/second.ts", "export const n = 1;");
  await next(/wrote|nothing changed/);
  put(root, "tsconfig.json", '{ "extends": "./none.json" }');
  await next(/none\.json[^]*failed/);
});
