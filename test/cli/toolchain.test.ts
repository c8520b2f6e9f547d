import { spawn } from "node:child_process";
import fs from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { BIN, NODE, read, ROOT, run, scratch, succeed, tsyacc } from "../support/system.js";

const OK = { status: 0, stdout: "", stderr: "" };
const bin = (name: string) => path.join(ROOT, "node_modules/.bin", name);

const GRAMMAR = `%token <number> NUM
%type <number> e
%left '+' '/'
%%
e: e '+' e { $$ = $1 + $3; } | NUM
 | e '/' e { const at = @3.start;
\tif ($3 === 0) throw new Error(\`zero at \${at}\`); $$ = $1 / $3; };
%%
export const inferred = [parse("1")].map(String);
`;
const SCANNER = `%%\r\n[0-9]  { yylval = Number(yytext); return NUM; }\r\n[+/]  return yytext;\r\n!  throw new Error("bang");\r\n`;

describe("--check", () => {
  const heads = (stderr: string) => stderr.split("\n").filter((line) => /^\S/.test(line));

  test("reports at the user's positions, in the user's terms", () => {
    const cwd = scratch({
      "tsconfig.json":
        '{ "compilerOptions": { "strict": true, "noUnusedLocals": true, "module": "nodenext" }, /* comment */ }',
      "globals.d.ts": "declare const VERSION: number;",
      "src/ast.ts": "export type Leaf = { n: number }; export type Tree = Leaf | Tree[];",
      "src/g.y": `%{
import type { Leaf, Tree, Missing } from "./ast.js";
%}
%token <number | undefined> NUM
%type <Tree> tree list
%type <Leaf> leaf
%type <Nope> odd
%%
tree: leaf | NUM | list | odd { $$ = $1 ? [] : @1.line; };
leaf: NUM[a.b] '!' { $$ = { n: $[a.b] + VERSION }; } | '?' { void 0; } | error { YYABORT; };
list: '[' { return 3; } | list ',' { void $1; };
odd: 'o' { $$ = 1; };
%%
export const x: string = 1;`,
      "src/g.l": "%%\n[0-9]  { yylval = yytext; return NUM; }\n.  return yytext;\n",
    });
    const { status, stderr } = tsyacc(["--check", "src/g.y", "--lexer", "src/g.l", "-Wnone"], { cwd });
    expect(heads(stderr)).toEqual([
      expect.stringMatching(/^src\/g\.y:2\.27: error: Module .* has no exported member 'Missing'/),
      expect.stringMatching(/^src\/g\.y:2\.27: error: 'Missing' is declared but never used/),
      "src/g.y:7.8: error: Cannot find name 'Nope'. [TS2304]",
      "src/g.y:9.14: error: the default action `$$ = $1` does not suit `tree`",
      "src/g.y:9.51: error: Property 'line' does not exist on type 'Location'. [TS2339]",
      "src/g.y:10.32: error: '$[a.b]' is possibly 'undefined'. [TS18048]",
      "src/g.y:10.56: error: this rule never sets `$$`, which `leaf` needs",
      // The compiler orders a union by when it first met each member.
      expect.stringMatching(
        /^src\/g\.y:11\.20: error: Type '3' is not assignable to the start symbol's type '0 \| Tree \| (1 \| 2|2 \| 1)'\. \[TS2345\]$/,
      ),
      "src/g.y:14.14: error: Type 'number' is not assignable to type 'string'. [TS2322]",
      "src/g.l:2.10: error: Type 'string' is not assignable to type 'number'. [TS2322]",
    ]);
    expect([status, fs.existsSync(path.join(cwd, "src/g.parser.ts"))]).toEqual([1, false]);
  });

  test("reports a merging function that does not fit at its %merge", () => {
    const grammar =
      "%glr-parser\n%type <number> e\n%%\ne: e e %merge <f> | 'x' { $$ = 1; };\n%%\nconst f = (a: number, b: string) => a + b;";
    const { stderr } = tsyacc(["--check", "g.y", "-Wnone"], { cwd: scratch({ "g.y": grammar }) });
    expect(heads(stderr).map((line) => line.replace(/ error: .* /, " "))).toEqual([
      "g.y:4.15: [TS2345]",
      "g.y:4.15: [TS1360]",
    ]);
  });

  test("follows the configuration, and reports a broken one", () => {
    const cwd = scratch({ "g.y": "%%\ns: 'a' { [1].map(id); };\n%%\nfunction id(x) { return x; }" });
    expect(heads(tsyacc(["--check", "g.y"], { cwd }).stderr)).toEqual([
      "g.y:4.13: error: Parameter 'x' implicitly has an 'any' type. [TS7006]",
    ]);
    fs.writeFileSync(path.join(cwd, "tsconfig.json"), '{ "compilerOptions": { "strict": false } }');
    expect(tsyacc(["--check", "g.y"], { cwd })).toEqual(OK);
    fs.writeFileSync(path.join(cwd, "tsconfig.json"), '{ "extends": "./none.json" }');
    expect(tsyacc(["--check", "g.y"], { cwd }).stderr).toMatch(/tsconfig\.json: error: .*none\.json/);
  });
});

describe("JavaScript with source maps", () => {
  test.each([
    ["out/p.mjs", {}, ["--source-map"]],
    ["out/p.js", { "package.json": "{}" }, ["--source-map=inline"]],
    [
      "out/p.js",
      { "package.json": '{ "type": "module" }', ".prettierrc": '{ "semi": false, "useTabs": true, "printWidth": 60 }' },
      ["--source-map", "--prettier"],
    ],
  ])("%s with %j and %j", (output, files, flags) => {
    const cwd = scratch({ "g.y": GRAMMAR, "g.l": SCANNER, "out/.keep": "", ...files });
    expect(tsyacc(["g.y", "--lexer=g.l", "-o", output, ...flags], { cwd })).toEqual(OK);
    const script = `import { parse } from "./${output}";
      console.log(parse("6/2+1"));
      for (const text of ["1/0", "!", "+"]) try { parse(text); } catch (error) { console.log(error.stack.split("\\n")[1].replace(/.*\\/|\\)/g, "")); }`;
    const lines = succeed(process.execPath, ["--enable-source-maps", "--input-type=module", "-e", script], {
      cwd,
    }).split("\n");
    expect(lines.slice(0, 4)).toEqual(["4", "g.y:7:22", "g.l:4:10", expect.stringMatching(/^p\.m?js:/)]);
  });

  test("CommonJS comes with declarations that type it", () => {
    const use = `import p = require("./p.cjs");\nexport const values: [number, string[]] = [p.parse("1"), p.inferred];\n// @ts-expect-error\np.parse(1);`;
    const cwd = scratch({ "g.y": GRAMMAR, "g.l": SCANNER, "use.cts": use });
    expect(tsyacc(["g.y", "--lexer=g.l", "-d", "-o", "p.cjs"], { cwd })).toEqual(OK);
    expect(
      succeed(process.execPath, ["-p", 'require("./p.cjs").parse("1+2") + require("./p.tokens.cjs").NUM'], { cwd }),
    ).toBe("261\n");
    expect(
      run(bin("tsc"), ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2020", "use.cts"], { cwd }),
    ).toEqual(OK);
  });

  test("the map of a TypeScript module leads each token of an action home", () => {
    const { code, map } = generate(GRAMMAR, { fileName: "g.y", sourceMap: true });
    const originOf = (text: string) => {
      const lines = code!.slice(0, code!.indexOf(text)).split("\n");
      return new SourceMap(JSON.parse(map!)).findEntry(lines.length - 1, lines.at(-1)!.length);
    };
    expect(originOf("yyloc3.start")).toMatchObject({ originalSource: "g.y", originalLine: 5, originalColumn: 24 });
    expect(originOf("$1 / $3")).toMatchObject({ originalLine: 6, originalColumn: 54 });
  });
});

test("--prettier passes the user's prettier --check, and leaves large tables alone", () => {
  const names = Array.from({ length: 300 }, (_, index) => `KEYWORD_${index}`);
  const grammar = `%token ${names.join(" ")}\n%%\ns: ${names.join(" | ")} { $$ = "a" ; };`;
  const cwd = scratch({
    "g.y": grammar,
    ".prettierrc.yaml": "singleQuote: true\nendOfLine: crlf",
    ".editorconfig": "[*]\nindent_size = 3",
  });
  expect(tsyacc(["g.y", "-d", "--prettier", "--source-map"], { cwd })).toEqual(OK);
  expect(run(bin("prettier"), ["--check", "g.parser.ts", "g.tokens.ts"], { cwd }).status).toBe(0);
  const code = read(cwd, "g.parser.ts");
  expect(code).toMatch(/\r\n( {3})+\$\$ = 'a';\r\n/);
  expect(code).toContain('"KEYWORD_1", "KEYWORD_2"');
});

test("--watch rebuilds, survives errors and renames, and leaves unchanged output alone", async () => {
  const cwd = scratch({ "g.y": GRAMMAR, "g.l": SCANNER });
  const child = spawn(NODE, [BIN, "g.y", "--lexer=g.l", "--watch"], { cwd });
  let printed = "";
  child.stderr.on("data", (data) => (printed += data));
  const expectNext = async (outcome: RegExp) => {
    while (!outcome.test(printed) && child.exitCode === null) await new Promise((resolve) => setTimeout(resolve, 20));
    expect(printed).toMatch(outcome);
    printed = "";
  };
  const replace = (name: string, content: string) => {
    fs.writeFileSync(path.join(cwd, "new"), content);
    fs.renameSync(path.join(cwd, "new"), path.join(cwd, name));
  };
  const output = path.join(cwd, "g.parser.ts");
  try {
    await expectNext(/wrote g\.parser\.ts/);
    const { ino } = fs.statSync(output);
    replace("g.y", "%%\ns: nothing;");
    await expectNext(/g\.y:2\.4: error[^]*failed/);
    fs.rmSync(path.join(cwd, "g.y"));
    await expectNext(/no such file[^]*failed/);
    replace("g.y", GRAMMAR);
    await expectNext(/nothing changed/);
    expect(fs.statSync(output).ino).toBe(ino);
    fs.writeFileSync(path.join(cwd, "g.l"), SCANNER.replace("bang", "boom"));
    await expectNext(/wrote/);
    expect(read(output)).toContain("boom");
  } finally {
    child.kill();
  }
});

test("ts-morph is not loaded for help, the version or a syntax error", () => {
  const probe =
    'process.on("exit", () => console.log("loaded", Object.keys(require.cache).some((file) => file.includes("ts-morph"))));';
  const cwd = scratch({ "probe.cjs": probe, "bad.y": "%%\ns: ;;:", "good.y": "%%\ns: ;" });
  const env = { ...process.env, NODE_OPTIONS: "--require ./probe.cjs" };
  const loads = ["--help", "--version", "bad.y", "good.y"].map((arg) =>
    tsyacc([arg], { cwd, env }).stdout.endsWith("loaded true\n"),
  );
  expect(loads).toEqual([false, false, false, true]);
});
