import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { jobsOf } from "../../src/cli/jobs.js";
import { read, scratch, tsyacc } from "../support/system.js";

const [GRAMMAR, SCANNER] = ["%%\ns: 'a';", "%%\na return yytext;"];

describe("pairing", () => {
  test.each([
    ["a.y a.l b.y", "a.y+a.l b.y"],
    ["b.l a.y b.y c.l", "a.y b.y+b.l c.l"],
    ["scan.l gram.y", "gram.y+scan.l"],
    ["a.y a.l b.l", "a.y+a.l b.l"],
    ["x/a.y y/a.l b.y", "x/a.y y/a.l b.y"],
    ["a.jison a.jisonlex ./a.jison", "a.jison+a.jisonlex"],
  ])("%s is %s", (operands, jobs) => {
    const found = jobsOf(operands.split(" "), {}).map(({ input, lexer }) => (lexer ? `${input}+${lexer}` : input));
    expect(found.join(" ")).toBe(jobs);
  });

  test.each([
    ["a.y b.l c.l", {}, "b.l and c.l cannot both be the scanner of a.y"],
    ["a.y b.y", { output: "x.ts" }, "--output names the files of one module"],
    ["a.y b.y", { lexer: "a.l" }, "--lexer is for one grammar"],
    ["a.y", { output: "x.ts", format: "esm" }, "--format does not go with -o"],
    ["x/a.y y/a.y", { "out-dir": "out" }, "two outputs would both be written to"],
  ] as const)("%s with %j is refused", (operands, flags, message) => {
    expect(() => jobsOf(operands.split(" "), flags)).toThrow(message);
  });
});

test("each module goes to the folder in the format, and one that fails stops no other", () => {
  const cwd = scratch({
    "src/a.y": GRAMMAR,
    "src/a.l": SCANNER,
    "bad.y": "%%\ns: t;",
    "b.y": `%output "n.ts"\n${GRAMMAR}`,
    "c.l": SCANNER,
  });
  const { status, stderr } = tsyacc(
    ["src/a.y", "bad.y", "src/a.l", "b.y", "c.l", "--out-dir=out", "--format=cjs", "--diagnostics=json"],
    { cwd },
  );
  expect([status, JSON.parse(stderr).map(({ file }: any) => file)]).toEqual([1, ["bad.y"]]);
  expect(fs.readdirSync(path.join(cwd, "out")).sort().join(" ")).toBe(
    "a.parser.cjs a.parser.d.cts c.lexer.cjs c.lexer.d.cts n.cjs n.d.cts",
  );
  expect(read(cwd, "out/a.parser.cjs")).toContain("exports.createLexer");
});

describe("--cache", () => {
  /** Gives a function that makes some changes, runs, and tells which modules were written and what was said. */
  function project(files: Record<string, string>, ...args: string[]) {
    const cwd = scratch({ "package.json": "{}", "node_modules/.keep": "", ...files });
    const stamps = () =>
      fs
        .readdirSync(cwd)
        .filter((name) => /\.parser\.[jt]s$/.test(name))
        .map((name) => `${name} ${fs.statSync(path.join(cwd, name)).ctimeMs}`);
    return (changes: Record<string, string | null> = {}, ...more: string[]) => {
      for (const [name, text] of Object.entries(changes))
        if (text === null) fs.rmSync(path.join(cwd, name), { recursive: true });
        else fs.writeFileSync(path.join(cwd, name), text);
      const before = stamps();
      const { status, stderr } = tsyacc(["--cache", ...args, ...more], { cwd });
      const written = stamps().filter((stamp) => !before.includes(stamp));
      return { status, stderr, written: written.map((stamp) => stamp[0]).join("") };
    };
  }

  test("skips what is unchanged, and repeats its warnings", () => {
    const run = project({ "a.y": "%%\ns: s s | 'a';", "a.l": SCANNER, "b.y": GRAMMAR }, "a.y", "a.l", "b.y");
    const first = run();
    expect(first).toEqual({ status: 0, stderr: expect.stringContaining("shift/reduce"), written: "ab" });
    expect(run()).toEqual({ ...first, written: "" });
    expect(run({ "b.y": GRAMMAR.replace("a", "b") })).toEqual({ ...first, written: "b" });
    expect(run({ "a.l": `${SCANNER}\nb ;`, "b.parser.ts": "edited" }).written).toBe("ab");
    expect(run({ "b.parser.ts": null }).written).toBe("b");
    expect(run({}, "-Werror").status).toBe(1);
  });

  test("follows all that --check reads, lists or misses", () => {
    const config = '{ "compilerOptions": { "lib": ["es2020"], "types": [] } }';
    const grammar = `%{ import { n } from "./n.js"; %}\n%%\ns: 'a' { const k: number = n; const w: Wide = { k }; };`;
    const files = {
      "a.y": grammar,
      "n.ts": "export const n = 1;",
      "wide.d.ts": "interface Wide { k: number }",
      "tsconfig.json": config,
    };
    const run = project(files, "a.y", "--check");
    expect([run().written, run({ "notes.txt": "" }).written]).toEqual(["a", ""]);
    expect(run({ "n.ts": "export const n = '1';" }).status).toBe(1);
    expect(run({ "n.ts": files["n.ts"] })).toMatchObject({ status: 0, written: "" });
    expect(run({ "more.d.ts": "interface Wide { more: 1 }" }).status).toBe(1);
  });

  test("follows Prettier's configuration, or says that it cannot", () => {
    const run = project({ "a.y": GRAMMAR }, "a.y", "--prettier");
    expect([run().written, run().written, run({ ".prettierrc": '{ "semi": false }' }).written]).toEqual(["a", "", "a"]);
    const opaque = run({ ".prettierrc": null, "prettier.config.cjs": "module.exports = {};" });
    expect(opaque).toEqual({ status: 0, stderr: expect.stringContaining("--cache does not apply"), written: "a" });
  });

  test("follows the package that says what a .js file is", () => {
    const run = project({ "a.y": GRAMMAR }, "a.y", "-o", "a.parser.js");
    expect([run().written, run().written, run({ "package.json": '{ "type": "module" }' }).written]).toEqual([
      "a",
      "",
      "a",
    ]);
  });
});
