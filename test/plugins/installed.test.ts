/** The packed package with the real tools. All cases share one install, which is why they share a file. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { verdicts } from "../build/check-against-tsc.js";
import { CHECK_CASES } from "../build/check-cases.js";
import { describeWith, read, ROOT, run, scratch, succeed, tsyacc } from "../support/system.js";
import { STRICTEST } from "../support/type-check.js";
import { env, INSTALL_TIME, installPacked, shell } from "./install.js";
import { DOUBLING_SCANNER, GRAMMAR, JISON_SOURCES, MIXES, SCANNER, SOURCES } from "./samples.js";

const TOOLS = ["vite@8", "rollup@4", "esbuild@0.28", "webpack@5", "webpack-cli@6", "jest@30", "ts-jest@29", "vitest@4"];
const COMPILERS = ["typescript@5", "typescript-oldest@npm:typescript@5.0", "typescript-latest@npm:typescript@7"];

let modules: string;
beforeAll(() => {
  modules = path.join(installPacked([...TOOLS, ...COMPILERS]), "node_modules");
}, INSTALL_TIME);

function project(files: Record<string, string | Uint8Array>): string {
  const folder = scratch({ "package.json": '{ "type": "module" }', ...files });
  fs.symlinkSync(modules, path.join(folder, "node_modules"));
  return folder;
}

const node = (cwd: string, ...args: string[]) => run(process.execPath, args, { cwd, env });
const write = (folder: string, name: string, content: string) => fs.writeFileSync(path.join(folder, name), content);

const APP = {
  ...SOURCES,
  "drive.mjs": read(ROOT, "test/plugins/drive.mjs"),
  "main.js": `import { parse } from "./lang/sum.y";
    import * as words from "./lang/words.l";
    console.log(parse(process.argv[2]), words.createLexer("abc").lex());`,
};

describe.each(["vite", "rollup", "esbuild", "webpack"])("%s", (tool) => {
  const bundle = (cwd: string, options = {}) =>
    JSON.parse(succeed(process.execPath, ["drive.mjs", tool, JSON.stringify(options)], { cwd, env }));
  const evaluate = (cwd: string, input: string) => node(cwd, "--enable-source-maps", "out/main.js", input);

  test("bundles a grammar and a scanner, with source maps and declarations", () => {
    const cwd = project(APP);
    expect(bundle(cwd, { define: { "parse.error": "simple" } })).toEqual({ errors: [], warnings: [] });
    expect(evaluate(cwd, "1+2").stdout).toBe("3 7\n");
    expect(evaluate(cwd, "1+").stderr).toMatch(/: syntax error\n/);
    expect(evaluate(cwd, "1+200").stderr).toMatch(/très grand\n.*lang\/sum\.y:8:/);
    expect(evaluate(cwd, "!").stderr).toMatch(/bang\n.*lang\/sum\.l:4:/);
    expect(read(cwd, "lang/sum.d.y.ts")).toContain("sum: number");
    expect(read(cwd, "lang/words.d.l.ts")).toContain("createLexer");
  });

  test("bundles a Jison grammar with the lexer beside it", () => {
    const followsRequire = tool === "esbuild" || tool === "webpack";
    const cwd = project({
      ...APP,
      ...JISON_SOURCES,
      "main.js": 'import { parse } from "./lang/count.jison";\nconsole.log(parse(process.argv[2]));',
    });
    const warnings = followsRequire ? [] : [{ text: expect.stringContaining("`require`"), at: "count.jison:2:19" }];
    const ofRollup = tool === "rollup" ? [{ text: expect.stringContaining("node:module") }] : [];
    expect(bundle(cwd, { trace: true })).toEqual({ errors: [], warnings: [...warnings, ...ofRollup] });
    write(cwd, "out/base.cjs", "module.exports = 0;");
    expect(evaluate(cwd, "1").stdout).toBe(followsRequire ? "101\n" : "1\n");
    expect(evaluate(cwd, "!").stderr).toMatch(/bang\n.*lang\/count\.jisonlex:3:/);
  });

  test("places warnings, and takes the scanner that an option names", () => {
    const grammar = GRAMMAR.replace("%%", "%%\ntop: sum;\n\tunused: NUM;");
    const cwd = project({ ...APP, "lang/sum.y": grammar, "other.l": DOUBLING_SCANNER });
    const { errors, warnings } = bundle(cwd, { lexer: { "lang/sum.y": "../other.l" }, declarations: false, lexr: 1 });
    expect(errors).toEqual([]);
    expect(warnings.map(({ text }: { text: string }) => text)).toContainEqual(
      expect.stringContaining("no option `lexr`"),
    );
    expect(warnings).toContainEqual({ text: expect.stringContaining("unused"), at: "sum.y:8:1" });
    expect(evaluate(cwd, "1+2").stdout).toBe("6 7\n");
    expect(fs.readdirSync(path.join(cwd, "lang")).filter((name) => name.endsWith(".ts"))).toEqual([]);
  });

  test("places an error in the scanner", () => {
    const { errors } = bundle(project({ ...APP, "lang/sum.l": `${SCANNER}a{MISSING} ;\n` }));
    expect(errors).toEqual([{ text: expect.stringContaining("MISSING"), at: "sum.l:5:1" }]);
  });

  test("follows the scanner in watch mode, through an error, and leaves unchanged declarations alone", async () => {
    const cwd = project(APP);
    const watcher = spawn(process.execPath, ["drive.mjs", tool, "{}", "watch"], { cwd, env, timeout: 100_000 });
    const exited = once(watcher, "exit");
    let builds = 0;
    watcher.stdout.on("data", () => builds++);
    // A watcher may not be ready when its build ends, so the change is repeated until it is seen.
    const saveUntil = async (scanner: string, isDone: () => boolean) => {
      for (let round = 0; !isDone(); round++) {
        expect(watcher.exitCode ?? watcher.signalCode).toBeNull();
        if (round % 10 === 0) write(cwd, "lang/sum.l", scanner);
        await sleep(200);
      }
    };
    try {
      await Promise.race([once(watcher.stdout, "data"), exited]);
      const written = () => fs.statSync(path.join(cwd, "lang/sum.d.y.ts")).mtimeMs;
      const [first, before] = [written(), builds];
      await saveUntil(`${SCANNER}{MISSING} ;\n`, () => builds > before);
      await saveUntil(DOUBLING_SCANNER, () => evaluate(cwd, "1+2").stdout === "6 7\n");
      expect(written()).toBe(first);
    } finally {
      watcher.kill();
      await exited;
    }
  });
});

test("webpack heads a scanner's message with the scanner", () => {
  const cwd = project({ ...APP, "lang/sum.l": `${SCANNER}a{MISSING} ;\n` });
  expect(node(cwd, "drive.mjs", "webpack", "{}").stderr).toMatch(/^ERROR in \.\/lang\/sum\.l 5:1\n.*MISSING/m);
});

test("Vitest sees a changed scanner through its file cache, `related` and `--changed`", () => {
  const cwd = project({
    ...SOURCES,
    ".gitignore": "node_modules\ncache\n*.d.y.ts",
    "vite.config.js": `import tsyacc from "tsyacc/vite";
      const experimental = { fsModuleCache: true, fsModuleCachePath: "cache" };
      export default { plugins: [tsyacc()], test: { globals: true, pool: "threads", experimental } };`,
    "sum.test.js": 'import { parse } from "./lang/sum.y";\ntest("sum", () => expect(parse("1+2")).toBe(3));',
    "other.test.js": 'test("other", () => {});',
  });
  const vitest = (...args: string[]) =>
    / Tests +(.*)/.exec(node(cwd, "node_modules/vitest/vitest.mjs", ...args).stdout)?.[1];
  shell(
    cwd,
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm first",
  );
  expect(vitest("run", "sum")).toBe("1 passed (1)");
  write(cwd, "lang/sum.l", DOUBLING_SCANNER);
  expect(vitest("related", "--run", "lang/sum.l")).toBe("1 failed (1)");
  expect(vitest("run", "--changed")).toBe("1 failed | 1 passed (2)");
});

test("Vite's server loads a grammar, follows its scanner and leaves ?raw alone", () => {
  const script = `import fs from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { createServer } from "vite";
    import tsyacc from "tsyacc/vite";
    const server = await createServer({ plugins: [tsyacc()], logLevel: "silent", server: { middlewareMode: true, ws: false } });
    const sum = async () => (await server.ssrLoadModule("/lang/sum.y")).parse("1+2");
    console.log(await sum(), (await server.ssrLoadModule("/lang/words.l?raw")).default.slice(0, 2));
    console.log((await server.transformRequest("/lang/sum.y")).map.sources.join());
    while ((await sum()) === 3) {
      fs.copyFileSync("other.l", "lang/sum.l");
      await sleep(300);
    }
    console.log(await sum());
    await server.close();`;
  const cwd = project({ ...SOURCES, "other.l": DOUBLING_SCANNER, "serve.js": script });
  expect(node(cwd, "serve.js")).toMatchObject({ stdout: expect.stringMatching(/^3 %%\n.*sum\.l.*\n6\n$/), status: 0 });
});

describe.each(["CommonJS", "ES modules"])("Jest with %s", (kind) => {
  const isEsm = kind !== "CommonJS";
  test("transforms a Jison grammar, and loads Jison's API", () => {
    const imports = isEsm
      ? 'import { parse } from "./lang/count.jison"; import Jison from "tsyacc/jison";'
      : 'const { parse } = require("./lang/count.jison"); const Jison = require("tsyacc/jison");';
    const jest = {
      transform: { "\\.jison$": "tsyacc/jest" },
      cacheDirectory: "<rootDir>/cache",
      extensionsToTreatAsEsm: isEsm ? [".jison"] : [],
    };
    const cwd = project({
      ...JISON_SOURCES,
      "package.json": JSON.stringify({ type: isEsm ? "module" : "commonjs", jest }),
      "count.test.js": `${imports}
        const made = new Jison.Parser({ lex: { rules: [["a", "return 'A'"]] }, bnf: { s: [["A", "return 7"]] } });
        test("count", () => { process.stdout.write(parse("1") + " " + made.parse("a")); parse("!"); });`,
    });
    expect(node(cwd, ...(isEsm ? ["--experimental-vm-modules"] : []), "node_modules/jest/bin/jest.js")).toMatchObject({
      stdout: "101 7",
      stderr: expect.stringMatching(/bang[^]*lang\/count\.jisonlex:3:/),
    });
  });

  test("transforms a grammar, and again when its scanner, options or declarations change", () => {
    const cwd = project({
      ...SOURCES,
      "other.l": SCANNER.replace("Number(yytext)", "5"),
      "package.json": JSON.stringify({ type: isEsm ? "module" : "commonjs" }),
      ...(!isEsm && { "lang/limit.js": "exports.limit = 100;" }),
      "sum.test.js": `${isEsm ? 'import { parse } from "./lang/sum.y"' : 'const { parse } = require("./lang/sum.y")'};
        test("sum", () => { process.stdout.write(String(parse("1+2"))); parse("1+200"); });`,
    });
    const jest = (options = {}) => {
      const transform = { "\\.[yl]$": ["tsyacc/jest", options] };
      const config = { transform, cacheDirectory: "<rootDir>/cache", extensionsToTreatAsEsm: isEsm ? [".y"] : [] };
      const flags = isEsm ? ["--experimental-vm-modules"] : [];
      return node(cwd, ...flags, "node_modules/jest/bin/jest.js", "--config", JSON.stringify(config));
    };
    expect(jest()).toMatchObject({ stdout: "3", stderr: expect.stringMatching(/très grand[^]*lang\/sum\.y:8:/) });
    fs.rmSync(path.join(cwd, "lang/sum.d.y.ts"));
    jest();
    expect(read(cwd, "lang/sum.d.y.ts")).toContain("sum: number");
    expect(jest({ declarations: false }).stdout).toBe("3");
    write(cwd, "lang/sum.l", DOUBLING_SCANNER);
    expect(jest({ declarations: false }).stdout).toBe("6");
    expect(jest({ declarations: false, lexer: "../other.l" }).stdout).toBe("10");
    expect(jest({ lexer: "gone.l" }).stderr).toContain("gone.l: error: cannot read: there is no such file");
  });
});

test("Jest's coverage is of the lines of the grammar and the scanner", () => {
  const config = { transform: { "\\.y$": "tsyacc/jest" }, cacheDirectory: "cache", coverageReporters: ["lcovonly"] };
  const cwd = project({
    ...SOURCES,
    "package.json": JSON.stringify({ jest: config }),
    "lang/limit.js": "exports.limit = 100;",
    "sum.test.js": 'test("sum", () => void require("./lang/sum.y").parse("1"));',
  });
  expect(node(cwd, "node_modules/jest/bin/jest.js", "--coverage").status).toBe(0);
  const records = read(cwd, "coverage/lcov.info").split("end_of_record");
  const linesOf = (file: string) => records.find((record) => record.includes(`SF:${file}\n`))?.match(/(?<=^DA:).*/gm);
  expect(linesOf("lang/sum.y")).toEqual(["2,1", "8,0", "9,0"]);
  expect(linesOf("lang/sum.l")).toEqual(["2,1", "3,0", "4,0"]);
});

describe("the package's entries", () => {
  const entries = Object.keys(JSON.parse(read(ROOT, "package.json")).exports)
    .filter((name) => !name.endsWith(".json"))
    .map((name) => path.posix.join("tsyacc", name));

  test("give `require` what they give `import`", () => {
    const script = `for (const name of ${JSON.stringify(entries)})
      import(name).then((all) => console.log(Object.keys(all).every((key) => typeof (require(name)[key] ?? require(name)) === typeof all[key])));`;
    expect(node(project({ "main.cjs": script }), "main.cjs").stdout).toBe("true\n".repeat(entries.length));
  });

  test.each([
    ["typescript-oldest", "commonjs", ["use.cts"]],
    ["typescript-oldest", "node16", ["use.cts", "use.mts"]],
    ["typescript-latest", "nodenext", ["use.cts", "use.mts"]],
  ])("have types for %s with module %s", (compiler, module, files) => {
    const use = `${entries.map((name, index) => `import type * as entry${index} from "${name}";`).join("\n")}
      import { generate } from "tsyacc";
      import { Parser, type JisonParser } from "tsyacc/jison";
      export const parser: JisonParser = new Parser("");
      import type { PluginOptions } from "tsyacc/webpack";
      const options: PluginOptions = { lexer: false };
      export const results: [string, string | undefined] = [tsyacc(options).name, generate("").code];
      // @ts-expect-error
      tsyacc({ lexr: false });`;
    const compilerOptions = { strict: true, module, target: "es2020", lib: ["es2020"], types: [], noEmit: true };
    const cwd = project({
      "tsconfig.json": JSON.stringify({ compilerOptions, files }),
      "use.cts": `import tsyacc = require("tsyacc/vite");\n${use}`,
      "use.mts": `import tsyacc from "tsyacc/vite";\n${use}`,
    });
    expect(node(cwd, `node_modules/${compiler}/bin/tsc`)).toMatchObject({ status: 0, stdout: "" });
  });
});

describe.each([
  ["typescript", CHECK_CASES],
  ["typescript-latest", CHECK_CASES],
  // This one takes a process of its own for each case.
  ["typescript-oldest", CHECK_CASES.filter(({ title }) => /Vite|strict/.test(title))],
])("--check agrees with %s", (compiler, cases) => {
  test.each(cases)("on $title", async (item) => {
    const errors = (compiler !== "typescript-latest" && item.errorsBefore6) || item.errors;
    expect(await verdicts(path.join(modules, compiler), item)).toEqual({ check: errors, tsc: errors });
  });
});

test("the main entry and the Jest transformer do not load unplugin", () => {
  const cwd = project({
    "hooks.js": `export const resolve = (name, context, next) => name === "unplugin" ? Promise.reject(new Error("loaded")) : next(name, context);`,
    "main.js": `import { register } from "node:module";
      register("./hooks.js", import.meta.url);
      for (const name of ["tsyacc", "tsyacc/jest", "tsyacc/vite"])
        console.log(await import(name).then(() => "free", (error) => error.message));`,
  });
  expect(node(cwd, "main.js").stdout).toBe("free\nfree\nloaded\n");
});

describe("generated TypeScript", () => {
  let cwd: string;
  beforeAll(() => {
    const compilerOptions = {
      ...STRICTEST,
      erasableSyntaxOnly: undefined,
      target: "es2020",
      module: "nodenext",
      lib: ["es2020"],
      types: [],
      noEmit: true,
      allowArbitraryExtensions: true,
    };
    cwd = project({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "sum.l": SCANNER,
      "words.l": SOURCES["lang/words.l"],
      "typed.ts": 'import { parse } from "./scanner.y";\nexport const sum: number = parse("1");',
    });
    const generate = (...args: string[]) => expect(tsyacc(args, { cwd })).toMatchObject({ status: 0 });
    for (const [name, [grammar, ...flags]] of Object.entries(MIXES)) {
      write(cwd, `${name}.y`, grammar);
      generate(`${name}.y`, ...flags);
    }
    generate("words.l");
    generate("scanner.y", "--lexer", "sum.l", "-o", "scanner.d.y.ts");
  }, INSTALL_TIME);

  test.each(["typescript-oldest", "typescript-latest"])("compiles with %s", (compiler) => {
    expect(node(cwd, `node_modules/${compiler}/bin/tsc`)).toMatchObject({ status: 0, stdout: "" });
  });
});

describeWith("make")("docs/toolchain.md", () => {
  test("shows what its commands print", () => {
    const cwd = project({});
    let [shown, printed] = ["", ""];
    for (const [, info, body] of read(ROOT, "docs/toolchain.md").matchAll(/^```(.+)\n([^]*?)^```$/gm)) {
      const name = /\bfile=(\S+)/.exec(info)?.[1];
      if (name) write(cwd, name, body);
      if (info !== "console installed") continue;
      shown += body;
      for (const [line, command] of body.matchAll(/^\$ (.*)\n/gm))
        printed += line + shell(cwd, `exec 2>&1; ${command}`);
    }
    expect(shown).toContain("npx webpack");
    expect(printed).toBe(shown);
  });
});
