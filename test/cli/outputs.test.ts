import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { checkDistinct, writeOutputs } from "../../src/build/files.js";
import { urlOfPath } from "../../src/finish/source-map.js";
import { generate } from "../../src/index.js";
import { bash, NODE, read, run, scratch, tsyacc } from "../support/system.js";

const GOOD = "%%\ns: 'a';\n";
const OK = { status: 0, stdout: "", stderr: "" };
const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;

const listing = (folder: string) => fs.readdirSync(folder, { recursive: true }).sort();
const write = (folder: string, ...names: string[]) => writeOutputs(names.map((name) => [`${folder}/${name}`, "new"]));

describe("writing", () => {
  test("goes through links whose targets and folders do not exist yet", () => {
    const cwd = scratch({ "deep/er/.keep": "" });
    fs.symlinkSync("deep/er", `${cwd}/short`);
    fs.symlinkSync("short/../gen/p.ts", `${cwd}/second`);
    fs.symlinkSync("second", `${cwd}/first`);
    fs.symlinkSync("later", `${cwd}/folder`);
    expect(() => checkDistinct([], [`${cwd}/first`, `${cwd}/deep/gen/p.ts`])).toThrow("two outputs");
    write(cwd, "first", "folder/a/b.ts");
    expect([read(cwd, "deep/gen/p.ts"), read(cwd, "later/a/b.ts")]).toEqual(["new", "new"]);
    expect(fs.readlinkSync(`${cwd}/first`)).toBe("second");
  });

  test.each([0o777, 0o664, 0o600, 0o444].map((mode) => mode.toString(8)))("keeps mode %s", (mode) => {
    const cwd = scratch({ p: "old" });
    fs.chmodSync(`${cwd}/p`, mode);
    write(cwd, "p");
    expect([read(cwd, "p"), fs.statSync(`${cwd}/p`).mode.toString(8).slice(-3)]).toEqual(["new", mode]);
  });

  test("keeps hard links", () => {
    const cwd = scratch({ p: "older" });
    fs.linkSync(`${cwd}/p`, `${cwd}/twin`);
    write(cwd, "p");
    expect(read(cwd, "twin")).toBe("new");
  });

  (isRoot ? test : test.skip)("keeps the owner (needs root)", () => {
    const cwd = scratch({ p: "old" });
    fs.chownSync(`${cwd}/p`, NOBODY, NOBODY);
    write(cwd, "p");
    expect(fs.statSync(`${cwd}/p`)).toMatchObject({ uid: NOBODY, gid: NOBODY, size: 3 });
  });

  test.each([
    ["loop", "its links form a cycle"],
    ["p/x", "part of its path is not a folder"],
    ["new/", "it is a folder"],
    [`new/${"x".repeat(300)}/y`, "the name is too long"],
  ])("that fails changes nothing, case %#", (name, reason) => {
    const cwd = scratch({ p: "old" });
    fs.symlinkSync("loop", `${cwd}/loop`);
    expect(() => write(cwd, "p", "made/for/it", name)).toThrow(`cannot write: ${reason}`);
    expect([read(cwd, "p"), fs.readdirSync(cwd).sort()]).toEqual(["old", ["loop", "p"]]);
  });
});

test("a writable file in a read-only folder is written, and a new one refused", () => {
  // Root may write anywhere, so it gives up its rights once the program is loaded.
  const drop = `const fs = require("fs"), { openSync } = fs;
    fs.openSync = (file, ...rest) => { if (file === "g.y" && process.getuid() === 0) process.setuid(${NOBODY}); return openSync(file, ...rest); };`;
  const cwd = scratch({ "g.y": GOOD, "out/p": "old", "drop.cjs": drop });
  for (const folder of [path.dirname(cwd), cwd]) fs.chmodSync(folder, 0o755);
  fs.chmodSync(`${cwd}/out/p`, 0o666);
  fs.chmodSync(`${cwd}/out`, 0o555);
  const options = { cwd, env: { ...process.env, NODE_OPTIONS: "-r ./drop.cjs" } };
  const results = ["out/p", "out/q"].map((name) => tsyacc(["explain", "g.y", "-o", name], options));
  fs.chmodSync(`${cwd}/out`, 0o755);
  expect(results).toEqual([OK, { ...OK, status: 1, stderr: "out/q: error: cannot write: permission denied\n" }]);
  expect(read(cwd, "out/p")).toContain("FIRST");
});

test("a file that is written in place gets its content back after a failure", () => {
  const cwd = scratch({ "g.y": GOOD, p: "old" });
  expect(bash("ln p twin; ulimit -f 1; tsyacc g.y -o p", { cwd }).stderr).toMatch(/^p: error: cannot write/);
  expect(read(cwd, "p")).toBe("old");
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s in the midst of writing ends the run, and leaves no litter",
  (signal) => {
    const interrupt = `const fs = require("fs"), { renameSync } = fs;
    fs.renameSync = (...names) => { process.kill(process.pid, "${signal}"); renameSync(...names); };`;
    const cwd = scratch({ "g.y": GOOD, "i.cjs": interrupt });
    const { status } = tsyacc(["explain", "g.y", "-o", "p"], {
      cwd,
      env: { ...process.env, NODE_OPTIONS: "-r ./i.cjs" },
    });
    expect([status, listing(cwd)]).toEqual([null, ["g.y", "i.cjs", "p"]]);
  },
);

test("quotes in a value are kept", () => {
  const cwd = scratch({ "g.y": GOOD });
  expect(tsyacc(["g.y", "-o", '"p"', "--xml='x'", '--report-file=a="b"', "-g"], { cwd })).toEqual(OK);
  expect(listing(cwd)).toEqual(['"p"', '"p".gv', "'x'", 'a="b"', "g.y"]);
});

test("the text report cannot steer a terminal", () => {
  const grammar = '%token <T /* \x1b[2J */> A "\u009b0m\u202e"\n%left A\n%%\ns: s A s | s s | A;';
  const { text } = generate(grammar, { reports: { text: ["lookaheads", "solved", "counterexamples"] } }).reports!;
  expect(text).toContain('"\ufffd0m\ufffd"');
  expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}]/u);
});

test.each(["", "%%\nexport const inferred = [1].map(String);"])("declarations open as the module does: %j", (rest) => {
  const grammar = `%{\nimport type { X } from "x";\n%}\n${GOOD}${rest}`;
  const { code, declarations } = generate(grammar, { fileName: "g.y", format: "esm", declarations: true });
  const banner = "// Generated by tsyacc from g.y. Edit the source, not this file.\n/* eslint-disable */\n";
  expect([code!.startsWith(banner), declarations!.lastIndexOf(banner)]).toEqual([true, 0]);
});

describe("source maps", () => {
  const THROWS = '%%\ns: %empty { throw new Error("x"); };\n%%\nparse([]);';
  const trace = (cwd: string, file: string) => run(NODE, ["--enable-source-maps", file], { cwd }).stderr;

  test.each(["c#/g.y", "a?b/100%/%41.y", "c:g.y", " a\\b\t.y ", "größe/😀.y"])("name %j by a URL", (name) => {
    expect(decodeURIComponent(new URL(urlOfPath(name.split("/")), "file:///d/m.map").pathname)).toBe(`/d/${name}`);
  });

  test("lead to and from names with signs that URLs use", () => {
    const cwd = scratch({ "c#?/%41.y": THROWS });
    expect(tsyacc(["c#?/%41.y", "-o", "it's #1.mjs", "--source-map"], { cwd })).toEqual(OK);
    expect(trace(cwd, "it's #1.mjs")).toContain(`${cwd}/c#?/%41.y:2:19`);
  });

  test.each([
    ["p.js", "deep/er/real.js", "p.js"],
    ["out", "deep/er", "out/p.js"],
  ])("work where %s is a link to %s", (link, target, output) => {
    const cwd = scratch({
      "g.y": THROWS,
      "package.json": '{"type":"module"}',
      "deep/er/package.json": '{"type":"commonjs"}',
    });
    fs.symlinkSync(target, `${cwd}/${link}`);
    expect(tsyacc(["g.y", "-o", output, "--source-map"], { cwd })).toEqual(OK);
    expect(trace(cwd, output)).toContain(`${cwd}/g.y:2:19`);
  });
});
