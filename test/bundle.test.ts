/** `generate()` from the built package, bundled with everything that it needs. */
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { build, stop, type BuildOptions } from "esbuild";
import { generate } from "../src/index.js";
import { openPage } from "./support/browser.js";
import { describeWith, ROOT, scratch, succeed } from "./support/system.js";

const GRAMMAR = `%token <number> NUM
%type <number> sum
%%
sum: NUM | sum '+' NUM { $$ = $1 + $3; /* é */ };
%%
export const inferred = [1].map((each) => each + 1);
`;
const OPTIONS = {
  lexer: { text: '%%\n[0-9]+ { yylval = Number(yytext); return NUM; }\n"+" return yytext;\n' },
  format: "esm",
  sourceMap: true,
  declarations: true,
  reports: { html: true },
} as const;

/** The grammar comes as Latin-1 bytes, so that the decoder runs too. */
const SCRIPT = `import { generate } from "tsyacc";
  async function main() {
    const bytes = Uint8Array.from(${JSON.stringify(GRAMMAR)}, (character) => character.charCodeAt(0));
    const result = generate(bytes, ${JSON.stringify(OPTIONS)});
    const { parse } = await import("data:text/javascript," + encodeURIComponent(result.code));
    return JSON.stringify({ result, value: parse("20+22") });
  }`;

afterAll(stop);

async function bundle(use: string, options: BuildOptions): Promise<string> {
  const stdin = { contents: `${SCRIPT}\n${use}`, resolveDir: ROOT };
  const { outputFiles, warnings } = await build({ ...options, stdin, bundle: true, write: false, logLevel: "silent" });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

let expected: object;
beforeAll(() => {
  const result = generate(GRAMMAR, OPTIONS);
  expect(result).toMatchObject({ diagnostics: [], declarations: expect.stringContaining("inferred: number[]") });
  expected = { result, value: 42 };
});

// ts-morph is CommonJS, and esbuild leaves it to the user to give an ES module what that expects.
const BANNER = `import { createRequire } from "node:module";
  const require = createRequire(import.meta.url), __filename = import.meta.filename, __dirname = import.meta.dirname;`;

test.each([
  ["main.cjs", { format: "cjs" }],
  ["main.mjs", { format: "esm", banner: { js: BANNER } }],
] as const)("for Node as %s, it runs in a folder without node_modules", async (name, options) => {
  const cwd = scratch({ [name]: await bundle("main().then(console.log);", { ...options, platform: "node" }) });
  expect(JSON.parse(succeed(process.execPath, [name], { cwd }))).toEqual(expected);
});

describeWith("chromium")("for a browser", () => {
  test("it generates a parser that runs there, and a report that opens", async () => {
    const page = await openPage("<!doctype html><title>blank</title>");
    await page.addScriptTag({ content: await bundle("globalThis.main = main;", { platform: "browser" }) });
    const outcome = JSON.parse(await page.evaluate("main()"));
    expect(outcome).toEqual(expected);
    const report = await openPage(outcome.result.reports.html);
    expect(await report.textContent("main")).toContain("sum '+' NUM");
  });
});
