import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { ofPrettier } from "../../src/build/cache/dependencies.js";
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
    ["a.y b.y", { yacc: true }, "run tsyacc once for each"],
    ["explian a.y", {}, "there is no file or command `explian`; did you mean `explain`?"],
    ["run a.y", {}, "put `run` before the flags"],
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

test("a flag that does not suit one input stops no other, and a grammar's flags pass a scanner by", () => {
  const cwd = scratch({ "a.jison": GRAMMAR, "b.l": SCANNER, "c.y": GRAMMAR });
  const { status, stderr } = tsyacc(["a.jison", "b.l", "c.y", "-d", "--out-dir=out"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^a\.jison: error: .*\n$/)]);
  expect(fs.readdirSync(path.join(cwd, "out")).sort().join(" ")).toBe("b.lexer.ts c.parser.ts c.tokens.ts");
  expect(tsyacc(["b.l", "c.y", "a.jison", "-Wnosuch"], { cwd }).stderr).toMatch(/^tsyacc: error: .*nosuch.*\n$/);
});

test("no output takes the place of a source, even one that is no input", () => {
  const cwd = scratch({ "a.y": GRAMMAR, "a.l": SCANNER });
  expect([tsyacc(["-o", "a.y", "a.l"], { cwd }).status, read(cwd, "a.y")]).toEqual([2, GRAMMAR]);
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
    const run = (changes: Record<string, string | null> = {}, ...more: string[]) => {
      for (const [name, text] of Object.entries(changes))
        if (text === null) fs.rmSync(path.join(cwd, name), { recursive: true });
        else fs.writeFileSync(path.join(cwd, name), text);
      const before = stamps();
      const { status, stderr } = tsyacc(["--cache", ...args, ...more], { cwd });
      const written = stamps().filter((stamp) => !before.includes(stamp));
      return { status, stderr, written: written.map((stamp) => stamp[0]).join("") };
    };
    return Object.assign(run, { cwd });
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

  const CONFIG = '{ "compilerOptions": { "lib": ["es2020"], "types": [] } }';

  test("checks a module against what a later grammar gives in the same run", () => {
    const a = `%{ import { parse as inner } from "./b.parser.js"; %}\n%%\ns: 'a' { inner([]).toFixed(); };`;
    const b = (type: string, value: string) => `%type <${type}> s\n%%\ns: 'b' { $$ = ${value}; };`;
    const run = project({ "a.y": a, "b.y": b("number", "1"), "tsconfig.json": CONFIG }, "a.y", "b.y", "--check");
    expect([run(), run().written]).toEqual([{ status: 0, stderr: "", written: "ab" }, ""]);
    expect(run({ "b.y": b("string", "''") })).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^a\.y:3\.\d+: error: Property 'toFixed'/),
      written: "b",
    });
  });

  test("follows the link to a package", () => {
    const files = {
      "a.y": `%{ import { n } from "dep"; %}\n%%\ns: 'a' { n.toFixed(); };`,
      "store/1/index.d.ts": "export const n: number;",
      "store/2/index.d.ts": "export const n: string;",
      "tsconfig.json": CONFIG,
    };
    const run = project(files, "a.y", "--check");
    const link = path.join(run.cwd, "node_modules/dep");
    fs.symlinkSync("../store/1", link);
    expect(run().status).toBe(0);
    fs.unlinkSync(link);
    fs.symlinkSync("../store/2", link);
    expect(run().stderr).toContain("Property 'toFixed'");
  });

  test("follows the configuration of a module that is only checked", () => {
    const files = { "a.y": "%%\ns: 'a' { const idle = 1; };", "tsconfig.json": CONFIG, "gen/.keep": "" };
    const run = project(files, "a.y", "--check", "-fsyntax-only", "--out-dir=gen");
    expect(run().status).toBe(0);
    expect(run({ "gen/tsconfig.json": CONFIG.replace('"types"', '"noUnusedLocals": true, $&') }).stderr).toContain(
      "idle",
    );
  });

  test("follows the root of the repository, where the search for .editorconfig ends", () => {
    const files = { "a.y": GRAMMAR, ".editorconfig": "[*]\nindent_style = tab\n", "gen/.git": "" };
    const run = project(files, "a.y", "--prettier", "--out-dir=gen");
    const hasTabs = (changes = {}) => run(changes).status === 0 && read(run.cwd, "gen/a.parser.ts").includes("\n\t");
    expect([hasTabs(), hasTabs({ "gen/.git": null })]).toEqual([false, true]);
  });

  test.each([
    [".prettierrc", '# see https://example.com\n"./shared.json"\n', true],
    [".prettierrc", "# ours\nsemi: false\n", false],
    ["package.yaml", "prettier:\n  semi: false\n", false],
    ["package.yaml", "prettier: shared\n", true],
  ])("knows whether %s with %j may read other files", (name, text, isOpaque) => {
    expect(typeof ofPrettier(path.join(scratch({ [name]: text }), "a.ts")) === "string").toBe(isOpaque);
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
