import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { load } from "../../src/plugins/load.js";
import type { PluginOptions } from "../../src/plugins/options.js";
import { configureVitest } from "../../src/plugins/vitest.js";
import { JISON_SOURCES } from "../plugins/samples.js";
import { read, scratch } from "../support/system.js";

const OWN_LEXER = "%lex\n%%\n. return 'OWN';\n/lex\n%%\ns: OWN;\n";

function imported(files: Record<string, string>, options: PluginOptions = {}) {
  const folder = scratch({ ...JISON_SOURCES, ...files });
  return load(path.join(folder, "lang/count.jison"), options, "esm", true);
}

describe("an imported Jison grammar", () => {
  test("takes the lexer beside it, and maps to both", () => {
    const { module, warnings, pairing } = imported({});
    expect(warnings).toEqual([]);
    expect(pairing).toEqual({ file: expect.stringMatching(/count\.jisonlex$/), isUsed: true });
    expect(module!.map).toMatch(/count\.jisonlex".*count\.jison"/);
    expect(module!.code).not.toContain("node:module");
  });

  test.each<[string, Record<string, string>, PluginOptions]>([
    ["it has its own", { "lang/count.jison": OWN_LEXER }, {}],
    ["an option says so", {}, { lexer: false }],
    ["its actions are dropped", {}, { actions: "tree" }],
  ])("leaves that lexer alone if %s", (_, files, options) => {
    const { module, errors, warnings, pairing } = imported(files, options);
    expect([...errors, ...warnings, pairing]).toEqual([undefined]);
    expect(module!.code).not.toContain("bang");
  });

  test("places an error in the lexer", () => {
    expect(imported({ "lang/count.jisonlex": "%%\n\n. return +;\n" }).errors).toMatchObject([
      { file: expect.stringMatching(/count\.jisonlex$/), range: { line: 3 } },
    ]);
  });

  test("takes the table type from options that are meant for other grammars too", () => {
    const options = { trace: true, define: { "parse.error": "simple", "lr.type": "lr0" } };
    expect(imported({ "lang/count.jison": "%%\ns: NUM | NUM NUM;" }, options)).toMatchObject({
      errors: [],
      warnings: [{ message: "1 shift/reduce conflict" }],
    });
  });

  test("has the same declarations under every tool", () => {
    const folder = scratch(JISON_SOURCES);
    const [esm, cjs] = (["esm", "cjs"] as const).map((format) => {
      load(path.join(folder, "lang/count.jison"), {}, format);
      return read(folder, "lang/count.d.jison.ts");
    });
    expect(esm).toContain("export default");
    expect(cjs).toBe(esm);
  });

  test("is related to its lexer under Vitest", () => {
    const config = { root: "/", related: ["/a.jisonlex"], forceRerunTriggers: [] };
    configureVitest({ vitest: { config } }, {}, /\.jison$/);
    expect(config.related).toEqual(["/a.jisonlex", "/a.jison"]);
  });
});
