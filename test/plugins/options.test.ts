import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import setUp from "../../src/plugins/jest.js";
import { load } from "../../src/plugins/load.js";
import { configureVitest, type VitestContext } from "../../src/plugins/vitest.js";
import { read, scratch } from "../support/system.js";
import { SOURCES } from "./samples.js";

const GRAMMAR = "%%\ns: 'a';";

test.each<[object, string, string?]>([
  [{ sourcemap: true }, "there is no option `sourcemap`", "did you mean `sourceMap`?"],
  [{ constructor: 1 }, "there is no option `constructor`", "use `fileName`"],
  [{ reports: { htm: true } }, "there is no option `reports.htm`", "did you mean `html`?"],
  [{ reports: { text: ["state"] } }, "the option `reports.text` does not take `state`", "did you mean `states`?"],
  [{ lexer: { text: "%%\na return yytext;", filename: "a.l" } }, "there is no option `lexer.filename`", "`fileName`"],
  [{ locations: "yes" }, "the option `locations` takes `true` or `false`"],
  [{ reports: true }, "the option `reports` takes an object"],
])("generate() warns of %j, and still gives its module under -Werror", (options, message, help = "") => {
  const { code, diagnostics } = generate(GRAMMAR, { ...options, warnings: ["error"] });
  expect(code).toContain("parse");
  expect(diagnostics).toMatchObject([{ severity: "warning", message }]);
  expect(diagnostics[0].help ?? "").toContain(help);
});

test("generate() takes an undefined option for an absent one", () => {
  expect(generate(GRAMMAR, { lexer: undefined, other: undefined } as object).diagnostics).toEqual([]);
});

test.each(["lang/sum.y", "lang/words.l"])("a plug-in warns once of each option that does nothing for %s", (name) => {
  const options = { declarations: false, lexr: "a.l", format: "cjs", noLines: 1 } as object;
  const { module, warnings } = load(path.join(scratch(SOURCES), name), options, "esm");
  expect(module?.code).toContain("export ");
  expect(warnings.map(({ message }) => /`(\w+)`/.exec(message)?.[1])).toEqual(["lexr", "format", "noLines"]);
});

test("Jest's setup declares what TypeScript files import, with the transformer's options, and nothing else", () => {
  const rootDir = scratch({ ...SOURCES, "bad.y": "%%\ns: t;", "a.ts": 'import "@/sum.y";\nimport "./bad.y";' });
  setUp(
    {},
    { rootDir, roots: [rootDir], transform: [["\\.[yl]$", "tsyacc/jest", { lexer: false, tokenTable: true }]] },
  );
  expect(fs.readdirSync(rootDir, { recursive: true }).filter((name) => name.includes(".d."))).toEqual([
    path.join("lang", "sum.d.y.ts"),
  ]);
  expect(read(rootDir, "lang/sum.d.y.ts")).not.toContain("createLexer");
});

test("`vitest related` runs every test for a scanner that an option names", () => {
  const config = { root: "/a(1)", related: ["/a(1)/words.lex"], forceRerunTriggers: [] };
  configureVitest(
    { vitest: { config } } satisfies VitestContext,
    { lexer: { "a.y": "../words.lex", "b.y": false } },
    /\.y$/,
  );
  expect(config.forceRerunTriggers).toEqual(["**/words.lex", "/a\\(1\\)/**/words.lex"]);
});

test.each<[object, string]>([
  [{ warnings: "all" }, "the option `warnings` takes a list"],
  [{ define: ["lr.type=ielr"] }, "the option `define` takes an object"],
  [{ forceDefine: "lr.type=ielr" }, "the option `forceDefine` takes an object"],
])("%j is refused for its shape", (options, message) => {
  expect(() => generate(GRAMMAR, options)).toThrow(message);
  const { errors } = load(path.join(scratch({ "a.jison": GRAMMAR }), "a.jison"), options, "esm");
  expect(errors[0].message).toContain(message);
});
