import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { BIN, describeWith, read, ROOT, scratch, succeed } from "../support/system.js";
import { STRICTEST } from "../support/type-check.js";
import { client, open, placesOf, problemsIn } from "./support.js";

const FILES = fs
  .readdirSync(path.join(ROOT, "examples"), { recursive: true, encoding: "utf8" })
  .filter((name) => /\.[yl]$/.test(name))
  .sort();

const compilerOptions = { ...STRICTEST, module: "nodenext", lib: ["es2022"], types: [] };
const project = scratch({
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({ compilerOptions, files: [] }),
});
fs.cpSync(path.join(ROOT, "examples"), project, { recursive: true });
fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(project, "node_modules"));

// Before any damage, since an edit stops the checker's thread, and a new one has to load the compiler.
test("the examples have no problem", async () => {
  for (const name of FILES) {
    client.write(path.join(project, name));
    expect([name, await problemsIn(path.join(project, name))]).toEqual([name, []]);
  }
});

test.each(FILES)("%s survives damage", async (name) => {
  const file = path.join(project, name);
  const text = read(file);
  client.write(file);
  const outline = async (): Promise<any[]> => (await client.ask("documentSymbol", file)) ?? [];
  const whole = await outline();
  const lineOf = (offset: number) => text.slice(0, offset).split("\n").length - 1;
  const damage = fc.record({
    at: fc.noBias(fc.nat(text.length)),
    cut: fc.nat(12),
    put: fc.constantFrom("", "{", "}", "(", "'", '"', "`", "/*", "<", "$", "%", "|", "\n", "%{"),
    isLast: fc.noBias(fc.nat(5)).map((each) => each === 0),
  });
  let [expected, kept] = [0, 0];
  for (const { at, cut, put, isLast } of fc.sample(damage, { seed: 1, numRuns: 8 })) {
    const damaged = text.slice(0, at) + put + (isLast ? "" : text.slice(at + cut));
    client.write(file, damaged);
    const range = { start: { line: 0, character: 0 }, end: { line: lineOf(text.length), character: 0 } };
    const others = { context: { diagnostics: [], includeDeclaration: true }, newName: "renamed" };
    for (const method of ["hover", "completion", "definition", "references", "rename", "codeAction"])
      await client.ask(method, file, at + put.length, others);
    await client.ask("inlayHint", file, 0, { range });

    const names = new Set((await outline()).map((each) => each.name));
    const before = whole.filter(({ range }) => range.end.line < lineOf(at));
    const after = isLast ? [] : whole.filter(({ range }) => range.start.line > lineOf(at + cut) + 1);
    expect(before.filter((each) => !names.has(each.name))).toEqual([]);
    expected += after.length;
    kept += after.filter((each) => names.has(each.name)).length;
    const rule =
      name.endsWith(".y") && [...before, ...after].findLast((each) => each.kind === 12 && names.has(each.name));
    if (!rule) continue;
    const { selectionRange } = (await outline()).find((each) => each.name === rule.name);
    const found = await client.request("textDocument/definition", {
      textDocument: { uri: pathToFileURL(file).href },
      position: selectionRange.start,
    });
    expect(found.map(({ targetRange }: any) => targetRange)).toContainEqual(selectionRange);
  }
  // A comment that is opened runs to the end of the next one, and takes in what stands between them.
  expect(kept / expected).toBeGreaterThan(0.8);
});

describeWith("nvim")("Neovim", () => {
  test("with the set-up in the docs, shows a diagnostic and goes to a definition", async () => {
    const setUp = /```lua\n([^]*?)```/.exec(read(ROOT, "docs/editors.md"))![1];
    const script = `${setUp.replace('"npx", "tsyacc"', `"${process.execPath}", "${BIN}"`)}
      vim.cmd("filetype on")
      vim.cmd("edit g.y")
      assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end))
      vim.api.nvim_win_set_cursor(0, { 3, 3 })
      vim.lsp.buf.definition()
      assert(vim.wait(60000, function() return vim.fn.line(".") ~= 3 end))
      io.write(vim.fn.line("."), " ", vim.diagnostic.get(0)[1].message)`;
    const [y] = open({ "g.y": "%type <number> s t\n%%\ns: t;\nt: 'a' { $$ = 'text'; };", "drive.lua": script });
    const cwd = path.dirname(y);
    const env = { ...process.env, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, XDG_DATA_HOME: cwd };
    const printed = succeed("nvim", ["--headless", "--clean", "-n", "-c", "luafile drive.lua", "-c", "qa!"], {
      cwd,
      env,
    });
    expect(printed).toBe("4 Type 'string' is not assignable to type 'number'.");
    expect(await placesOf("definition", y, "s: ¦t")).toEqual(["g.y:4 t"]);
  });
});
