import { expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { build, diagnose, thrownBy, tokens } from "../support/parsers.js";
import { scratch, tsyacc } from "../support/system.js";

const cwd = scratch({
  "c.y": "%{\n#include <stdlib.h>\n%}\n%token 名 LE \"<=\"\n%%\nl: %empty { abort(); } | l 名 LE ';' | l error ';';",
  "g.y": "%token NUM\n%%\nl: %empty { process.exit(9); } | l NUM;",
  "g.l":
    '%{\nimport { twice } from "./twice.js";\n%}\n%%\n[0-9]+  { yylval = twice(yytext); return NUM; }\n[ \\r\\n]  ;\n!  throw new Error("bang");\n',
  "twice.ts": "export const twice = (text: string): number => Number(text) * 2;",
  "bad.txt": "\ufeff1\r\n2 é\r\n",
});
const run = (args: string[], input?: string) => tsyacc(["run", ...args], { cwd, input });

test("tokens run no code, and a recovered parse shows its errors, steps and tree", () => {
  const { status, stdout, stderr } = run(["c.y", "--tokens", "名<=; 名 名;", "--trace"]);
  expect([status, stderr.split("\n")[0]]).toEqual([
    1,
    '<tokens>:1.10: error: syntax error, unexpected "名", expecting "<="',
  ]);
  expect(stdout.split("\n").slice(0, 14)).toEqual([
    "Stack                Input              Action",
    "0                    名 LE ; 名 名 ; $  reduce l: %empty",
    "0 l 1                名 LE ; 名 名 ; $  shift 名",
    "0 l 1 名 4           LE ; 名 名 ; $     shift LE",
    "0 l 1 名 4 LE 6      ; 名 名 ; $        shift ;",
    "0 l 1 名 4 LE 6 ; 7  名 名 ; $          reduce l: l 名 \"<=\" ';'",
    "0 l 1                名 名 ; $          shift 名",
    "0 l 1 名 4           名 ; $             error",
    "0 l 1 名 4           名 ; $             shift error",
    "0 l 1 error 3        名 ; $             discard 名",
    "0 l 1 error 3        ; $                shift error",
    "0 l 1 error 3        ; $                shift ;",
    "0 l 1 error 3 ; 5    $                  reduce l: l error ';'",
    "0 l 1                $                  accept",
  ]);
  expect(stdout).toMatch(/├─ error\n└─ ;\n$/);
});

test("text goes through the scanner and what it imports", () => {
  expect(run(["g.y", "--lexer", "g.l"], "21")).toEqual({
    status: 0,
    stdout: "l\n├─ l (empty)\n└─ NUM 42\n",
    stderr: "",
  });
  expect(run(["g.y", "--lexer", "g.l", "bad.txt"]).stderr).toBe(
    'bad.txt:2.3: error: syntax error, unexpected "é", expecting end of file or NUM\n    2 | 2 é\n      |   ^\n',
  );
  expect(run(["g.y", "--lexer", "g.l"], "!").stderr).toBe("g.l: error: the scanner's code failed: Error: bang\n");
});

test("a long input prints in proportion", () => {
  const { status, stdout } = run(["g.y", "--lexer", "g.l", "--trace"], "1 ".repeat(20_000));
  expect([status, stdout.includes("… and 38002 more steps"), stdout.includes("[20000] l (empty)")]).toEqual([
    0,
    true,
    true,
  ]);
  expect(stdout.length).toBeLessThan(20_000 * 400);
});

test.each([
  [["g.y"], "give either --tokens"],
  [["g.y", "--tokens", "NUN"], "the grammar has no token `NUN`; did you mean `NUM`?"],
  [["g.y", "--tokens", "NUM", "NUM"], "need quotes"],
])("%j is a bad call", (args, message) =>
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

test("LR(0) and SLR(1) make real parsers, with their own conflicts", () => {
  const [sum, assignment] = ["%%\ne: t '+' e | t; t: 'n';", "%%\ns: l '=' r | r; l: '*' r | 'i'; r: l;"];
  const as = (type: string) => ({ define: { "lr.type": type } });
  expect(diagnose(sum, as("lr0"))).toMatch(/1 shift\/reduce conflict[^]*LALR has no conflict here/);
  expect(diagnose(assignment, as("slr"))).toMatch(/1 shift\/reduce conflict[^]*LALR has no conflict here/);
  expect(generate(assignment, as("lalr")).diagnostics).toEqual([]);
  expect(build(sum, as("slr")).parse(tokens("n+n"))).toBe("n");
  expect(thrownBy(() => build("%%\ns: 'a' s | 'b';", as("lr0")).parse(tokens("abb"))).expected).toEqual([
    "end of file",
  ]);
});

test("--start picks one of the start symbols", () => {
  const grammar = "%start a b\n%%\na: 'a'; b: 'b';";
  expect(run(["-", "--tokens", "b", "--start", "b"], grammar).stdout).toBe("b\n└─ b\n");
  expect(run(["-", "--tokens", "b", "--start", "c"], grammar)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("%start names only a, b"),
  });
});

test("--start does not blame a %start that is not there", () => {
  expect(run(["-", "--tokens", "b", "--start", "B"], "A -> B\nB -> b").stderr).toContain("the only start symbol is A");
});

test("the scanner may follow the grammar, and an error in a text that it includes has an excerpt", () => {
  const cwd = scratch({
    "g.y": "%%\ns: 'a' 'b';",
    "g.l": `%%\n[ab] return yytext;\n\\n ;\n@ yypush_buffer_state(yy_create_buffer("a\\na", "inner.txt"));`,
  });
  expect(tsyacc(["run", "g.y", "g.l"], { cwd, input: "@" }).stderr).toBe(
    'inner.txt:2.1: error: syntax error, unexpected "a", expecting "b"\n    2 | a\n      | ^\n',
  );
});
