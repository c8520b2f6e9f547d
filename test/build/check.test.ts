/** plugins/installed.test.ts runs the same cases with TypeScript 5 and 7. */
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { ROOT } from "../support/system.js";
import { buildIn, codesIn, projectWith, verdicts } from "./check-against-tsc.js";
import { CHECK_CASES, config, filesOf } from "./check-cases.js";

const COMPILER = path.join(ROOT, "node_modules/typescript");

test.each(CHECK_CASES)("agrees with TypeScript 6 on $title", async (item) => {
  expect(await verdicts(COMPILER, item)).toEqual({ check: item.errors, tsc: item.errors });
});

const messages = async (...args: Parameters<typeof buildIn>) =>
  (await buildIn(...args)).diagnostics.map(({ message }) => message).join("\n");

describe.each([
  ["its own compiler", COMPILER],
  ["none", undefined],
])("a project with %s", (_, compiler) => {
  test("is checked against the sources of a project that it refers to, and tells what it read", async () => {
    const files = {
      "package.json": "{}",
      "base.json": config(),
      "tsconfig.json": '{ "extends": "./base.json", "include": ["src"], "references": [{ "path": "./lib" }] }',
      "lib/tsconfig.json": config({ composite: true, outDir: "out" }),
      "lib/h.ts": "export const h = 1;",
    };
    const code = 'import { h } from "../lib/h.js";\nimport { k } from "./later.js";\nexport const a: string = h;';
    const folder = projectWith(compiler, filesOf({ files, code }));
    const { diagnostics, checked } = await buildIn(folder);
    expect(diagnostics.flatMap(({ message }) => codesIn(message))).toEqual([2307, 2322]);
    const own = checked!.read.map((file) => path.relative(folder, file)).filter((file) => !file.startsWith(".."));
    expect(own.sort()).toEqual(Object.keys(files).sort());
    expect(checked!.read.filter((file) => /lib\.\w+\.d\.ts$/.test(file))).toEqual([]);
    expect(checked!.missing).toContain(path.join(folder, "src/later.ts"));
  });

  test("holds JavaScript output to none of the options about tsc's output, and is not misled by an earlier run", async () => {
    const options = { target: "es2015", lib: ["es2015"], verbatimModuleSyntax: true, composite: true, rootDir: "src" };
    const files = { "tsconfig.json": config(options) };
    const folder = projectWith(compiler, filesOf({ files, code: "declare global { const A: number; }" }));
    expect(await messages(folder, "g.cjs", true, true)).toBe("");
    expect(await messages(folder, "g.cjs", true, true)).toBe("");
  });
});

test("a module outside the project is held to none of the options about tsc's output", async () => {
  const files = { "package.json": "{}", "tsconfig.json": config({ module: "nodenext", verbatimModuleSyntax: true }) };
  const folder = projectWith(undefined, filesOf({ files, code: "export const a: string = 1;" }));
  expect(codesIn(await messages(folder, "../elsewhere/g.parser.ts"))).toEqual([2322]);
});

test.each([
  ["package.json", { devDependencies: { typescript: "^5.4.0" } }, []],
  ["package.json", { devDependencies: { typescript: "^7.0.0" } }, [7006]],
  ["node_modules/typescript/package.json", { version: "4.9.5" }, []],
])("takes the defaults of a compiler that it cannot call from %s with %j", async (name, manifest, errors) => {
  const files = { "tsconfig.json": config(), [name]: JSON.stringify(manifest) };
  const folder = projectWith(undefined, filesOf({ files, code: "export const id = (x) => x;" }));
  expect(codesIn(await messages(folder))).toEqual(errors);
});

test.each([
  [config({ noCheck: true }), /`noCheck` leaves --check nothing to do/],
  [config({ stricd: true }), /Unknown compiler option 'stricd'/],
  ['{ "files": [], "references": [{ "path": "./gone.json" }] }', /gone\.json/],
  [config({}, { references: [{ path: "." }] }), /^$/],
])("says what is wrong with %s", async (text, message) => {
  const folder = projectWith(COMPILER, filesOf({ files: { "tsconfig.json": text }, code: "" }));
  expect(await messages(folder)).toMatch(message);
});

test("names the types of nodes and their fields as the user does", async () => {
  const grammar = `%token <string> ID\n%%\ns: ID[name] %node Leaf | '!' %node Größe;
    %%\nexport const size: string = 1, leaf: Leaf = 2, other: Größe = 3;`;
  const text = await messages(projectWith(undefined, { "src/g.y": grammar }));
  expect(text.match(/(?<=to type ')[^']*/g)).toEqual(["string", "Leaf", "Größe"]);
});
