import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { read, ROOT, run, scratch, tsyacc } from "./support/system.js";
import { STRICTEST } from "./support/type-check.js";

const compilerOptions = { ...STRICTEST, module: "nodenext", types: ["node"], noEmit: true, skipLibCheck: true };
const project = scratch({
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({ compilerOptions }),
});

function example(name: string, input: string | Buffer, ...args: string[]) {
  return run(process.execPath, ["--import=tsx", `${name}/main.ts`, ...args], { cwd: project, input });
}

const printed = (stdout: string) => ({ status: 0, stdout, stderr: "" });

beforeAll(() => {
  fs.cpSync(path.join(ROOT, "examples"), project, { recursive: true, filter: (file) => !file.endsWith(".parser.ts") });
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(project, "node_modules"));
  for (const name of ["calc", "json", "lang", "toml", "python", "sql"])
    expect(
      tsyacc(["-Wall", "-Werror", `${name}/${name}.y`, ...(name === "lang" ? [] : [`--lexer=${name}/${name}.l`])], {
        cwd: project,
      }),
    ).toEqual(printed(""));
});

test("the examples compile under the strictest options", () => {
  expect(run(process.execPath, ["node_modules/typescript/bin/tsc"], { cwd: project })).toEqual(printed(""));
});

describe("calc", () => {
  test("evaluates its arguments", () => {
    const source = "1 + 2 * 3; -2 ^ 2; 2 ^ 3 ^ 2; 8 - 2 - 1; x = y = 1.5e1; max(x, sqrt(400)) % 7 ";
    expect(example("calc", "", source)).toEqual(printed("7\n-4\n512\n5\n15\n6\n"));
  });

  test("goes on after errors", () => {
    expect(example("calc", "1 + * 2\n3 + 4\nnope + 1\n5 * 5\n")).toEqual({
      status: 1,
      stdout: "7\nNaN\n25\n",
      stderr: '1:5: syntax error, unexpected "*", expecting number, name, "-" or "("\n3:6: nope has no value\n',
    });
  });
});

describe("json", () => {
  test("agrees with JSON.parse", () => {
    const input = String.raw`{"a": [1, -2.5e3, true, false, null, [], {}], "__proto__": {"é😀\u0041\n\\\"/": ""}}`;
    expect(example("json", input)).toEqual(printed(`${JSON.stringify(JSON.parse(input), null, 2)}\n`));
  });

  test.each([
    ['{\n  "a": 1,\n}', '3:1: syntax error, unexpected "}", expecting string\n'],
    ["[1 @]", '1:4: syntax error, unexpected "@", expecting "]" or ","\n'],
  ])("refuses %j", (input, stderr) => {
    expect(example("json", input)).toEqual({ status: 1, stdout: "", stderr });
  });
});

describe("toml", () => {
  test("prints a document", () => {
    expect(example("toml", "\ufeff[a]\nb = 0x20_0000_0000_0001")).toEqual(printed("{ a: { b: 9007199254740993n } }\n"));
  });

  test.each([
    [Buffer.from("a = 1\na = 2"), "2:1: the key a clashes with an earlier definition\n"],
    [Buffer.concat([Buffer.from("a = 1\n# é\ufffd"), Buffer.from([0xef, 0xbf])]), "2:5: invalid UTF-8\n"],
  ])("refuses %s", (input, stderr) => {
    expect(example("toml", input)).toEqual({ status: 1, stdout: "", stderr });
  });
});

describe("lang", () => {
  test("runs a program", () => {
    const input = `${read(project, "lang/sample.lang")} if (true) if (!true || 1 > 2) print 1; else print -2;`;
    expect(example("lang", input)).toEqual(printed("fib(5) = 5\nfib(10) = 55\nfib(15) = 610\n-2\n"));
  });

  test("lists every syntax error and runs nothing", () => {
    expect(example("lang", "print 1;\nlet = 2;\nfn f() { let x @ 3; }\n")).toEqual({
      status: 1,
      stdout: "",
      stderr:
        '2:5: syntax error, unexpected "=", expecting name; insert `name`\n' +
        '3:16: syntax error, unexpected stray character, expecting "="; insert `=`, delete `stray character`\n',
    });
  });

  test("places a run-time error", () => {
    expect(example("lang", "print 1;\nprint 2 * x;")).toEqual({
      status: 1,
      stdout: "1\n",
      stderr: "2:11: x is not defined\n",
    });
  });
});
