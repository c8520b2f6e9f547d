import fs from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { splitArguments } from "../../src/cli/flags.js";
import { featuresOf, GENERATE_FLAGS, generateOptions } from "../../src/cli/generate-flags.js";
import { outputNames } from "../../src/build/output-names.js";
import { FOREIGN_VARIABLES, VARIABLES } from "../../src/grammar/variables.js";
import { generate } from "../../src/index.js";
import { ALL_DIRECTIVES } from "../../src/syntax/directives.js";
import { BIN, describeWith, NODE, read, ROOT, scratch, succeed, tsyacc } from "../support/system.js";

const GOOD = "%token A\n%%\ns: A;\n";

test.each([
  ["-dv g.y", "--default-header --verbose"],
  ["-x g.y", "--xml="],
  ["-xout.xml -g --html g.y", "--xml=out.xml --graph= --html="],
  ["-Wno-other -W -Werror=yacc g.y", "--warnings=no-other --warnings= --warnings=error=yacc"],
  ["-Dlr.type=ielr -D parse.trace g.y", "--define=lr.type=ielr --define=parse.trace"],
  ["g.y -tlo a.ts --output b.ts", "--debug --no-lines --output=b.ts"],
  ["--verb --defines=t.ts --color -- g.y", "--verbose --header=t.ts --color="],
])("%s", (args, options) => {
  expect(splitArguments(args.split(" "), GENERATE_FLAGS)).toEqual({ options: options.split(" "), operands: ["g.y"] });
});

test("lists of words apply in order", () => {
  expect(generateOptions({ report: ["all,no-cex", "no-item"] }).reports!.text!.toSorted()).toEqual([
    "lookaheads",
    "solved",
    "states",
  ]);
  expect(generateOptions({ verbose: true, report: ["none"] }).reports!.text).toBeUndefined();
  expect([...featuresOf({ feature: ["no-caret", "fixit"] })]).toEqual(["fixit"]);
  expect(() => generateOptions({ report: ["sloved"] })).toThrow("did you mean `solved`?");
});

test.each([
  [{}, "", ["d/g.parser.ts", "d/g.tokens.ts", "d/g.output"]],
  [{ output: "o/p.ts" }, '%output "x.ts"', ["o/p.ts", "o/p.tokens.ts", "o/p.output"]],
  [{ output: "-" }, "", ["-", "d/g.tokens.ts", "d/g.output"]],
  [{ yacc: true }, "", ["y.tab.ts", "y.tokens.ts", "y.output"]],
  [{ "file-prefix": "b", "report-file": "r.txt" }, '%file-prefix "x"', ["b.parser.ts", "b.tokens.ts", "r.txt"]],
  [{}, '%output "x.ts"\n%header "h.ts"', ["x.ts", "h.ts", "x.output"]],
  [{}, '%output "x.c"\n%header "x.h"', ["d/g.parser.ts", "d/g.tokens.ts", "d/g.output"]],
])("names with %j and %j", (flags, directives, expected) => {
  const { code, tokens, text } = outputNames("d/g.y", flags, generate(`${directives}\n${GOOD}`).files);
  expect([code, tokens, text]).toEqual(expected);
});

describe("runs", () => {
  test("every output is written", () => {
    const cwd = scratch({ "g.y": `%verbose\n%header\n${GOOD}` });
    expect(tsyacc(["-g", "--html", "-tk", "-x", "g.y"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(fs.readdirSync(cwd).sort()).toEqual([
      "g.gv",
      "g.html",
      "g.output",
      "g.parser.ts",
      "g.tokens.ts",
      "g.xml",
      "g.y",
    ]);
  });

  test("-Werror fails the run, and still writes the report", () => {
    const cwd = scratch({ "g.y": "%%\ns: s s | 'a';\n" });
    const { status, stderr } = tsyacc(["-v", "-Werror", "--color=always", "-S", "lalr1.cc", "g.y"], { cwd });
    expect(status).toBe(1);
    expect(stderr).toContain("\x1b[31m-Werror=conflicts-sr");
    expect(stderr).toContain("--skeleton does not apply");
    expect(fs.readdirSync(cwd).sort()).toEqual(["g.output", "g.y"]);
  });

  test("JSON covers files that cannot be read", () => {
    const { stderr } = tsyacc(["--diagnostics=json", "none.y"], { cwd: scratch() });
    expect(JSON.parse(stderr)).toEqual([
      { severity: "error", file: "none.y", message: "cannot read: there is no such file", notes: [] },
    ]);
  });

  test("fixes are printed, and applied", () => {
    const original =
      "%error-verbose\r\n%file-prefix=\"p\"\r\n%define api.push_pull both\r\n%%\r\ns: | 'é' t; t: { };\r\n";
    const cwd = scratch({ "g.y": original });
    expect(tsyacc(["-Wall", "-ffixit,syntax-only", "g.y"], { cwd }).stderr).toContain(
      'fix-it:"g.y":{5:17-5:17}:"%empty "\n',
    );
    fs.chmodSync(`${cwd}/g.y`, 0o640);
    expect(tsyacc(["-Wall", "-u", "g.y"], { cwd }).status).toBe(0);
    expect(fs.statSync(`${cwd}/g.y~`).mode).toBe(fs.statSync(`${cwd}/g.y`).mode);
    expect(read(cwd, "g.y")).toBe(
      "%define parse.error verbose\r\n%file-prefix \"p\"\r\n%define api.push-pull both\r\n%%\r\ns: %empty | 'é' t; t: %empty { };\r\n",
    );
    expect(read(cwd, "g.y~")).toBe(original);
    expect(fs.readdirSync(cwd).sort()).toEqual(["g.y", "g.y~"]);
  });
});

describeWith("script")("on a terminal", () => {
  test.each([
    ["", true],
    ["1", false],
  ])("with NO_COLOR=%p, colour is %p", (NO_COLOR, isColoured) => {
    const command = `"${NODE}" "${BIN}" g.y; true`;
    const output = succeed("script", ["-qc", command, "/dev/null"], {
      cwd: scratch({ "g.y": "%%\ns: t;" }),
      env: { ...process.env, TERM: "xterm", NO_COLOR },
    });
    expect([output.includes("has no rules"), output.includes("\x1b[31m")]).toEqual([true, isColoured]);
  });
});

const table = read(ROOT, "docs/compatibility.md");

test("the compatibility table has every directive and variable", () => {
  expect(
    [...ALL_DIRECTIVES, ...VARIABLES.keys(), ...FOREIGN_VARIABLES.keys()].filter(
      (name) => !table.includes(`\`${name}\``),
    ),
  ).toEqual([]);
});

describeWith("bison")("Bison's flags", () => {
  test("are all known, by the same letters, and in the table", () => {
    const flags = [
      ...succeed("bison", ["--help"], { env: { ...process.env, LC_ALL: "C" } }).matchAll(/^ +(?:-(\w), )?--([\w-]+)/gm),
    ];
    const ours: Record<string, { letter?: string }> = {
      ...GENERATE_FLAGS,
      help: { letter: "h" },
      version: { letter: "V" },
    };
    expect(flags.length).toBeGreaterThan(25);
    for (const [, letter, name] of flags)
      expect([name, ours[name].letter, table.includes(`\`--${name}\``)]).toEqual([name, letter, true]);
  });
});
