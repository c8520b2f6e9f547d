import { describe, expect, test } from "@jest/globals";
import { generate, type GenerateOptions } from "../../src/index.js";
import { loadErrors } from "../support/loading.js";
import { build, codeOf, diagnose, tokens } from "../support/parsers.js";

type Format = NonNullable<GenerateOptions["format"]>;
type Input = [text: string, options?: GenerateOptions];

// Each puts the code on line 3.
const action = (code: string): Input => [`%%\ns: 'a' { $$ = 1; } | 'b' {\n${code}\n};`];
const epilogue = (code: string): Input => [`%% s: 'a';\n%%\n${code}\n`];
const blocks = (first: string, second: string): Input => [`%{ ${first} %}\n%% s: 'a'; %%\n${second}\n`];
const hook = (code: string): Input => [`%destructor {\n\n${code} } 'a'\n%%\ns: 'a' 'b';`];
const rule = (code: string): Input => [`%%\n" " ;\na { ${code} }`, { fileName: "g.l" }];
const entry = (code: string): Input => [`%%\n\n  ${code}\na return 1;`, { fileName: "g.l" }];

function outcome([text, options]: Input, format: Format): string {
  const { code, diagnostics } = generate(text, { ...options, format });
  const said = diagnostics.map(({ severity, range, message }) => `${severity} at ${range?.line}: ${message}`);
  return [...said, ...(code ? ["a module"] : [])].join("\n");
}

describe("is an error at its line", () => {
  const cases: [Input, string][] = [
    [action("$$ = await f();"), "`await`"],
    [action("for await (const a of b);"), "unexpected"],
    [action("yield 1;"), "`yield`"],
    [action("let a; let a;"), "`a` has already"],
    [action("let a; { var a; }"), "`a` has already"],
    [action("import a from 'a';"), "top level"],
    [action("import type a from 'a';"), "top level"],
    [action("export const a = 1;"), "top level"],
    [action("const a: number;"), "initializer"],
    [action("continue;"), "`continue` is in no loop"],
    [action("for (;;) [1].map(() => { break; });"), "`break`"],
    [action("super.a();"), "`super`"],
    [action("$$ = /(/;"), "regular expression"],
    [action("with ($1) {}"), "`with`"],
    [action("let eval;"), "eval"],
    [action("$1?.a = 1;"), "left-hand side"],
    [action("class A { a() { this.#b; } }"), "`#b`"],
    [action("const yy = 1; if (yy) YYACCEPT;"), "hides the `yy`"],
    [hook("const a = 1, a = 2;"), "`a` has already"],
    [rule("continue yynextMatch;"), "label"],
    [rule("var yy = 1; yylval = yy; return 1;"), "hides the `yy`"],
    [entry("break;"), "`break`"],
    [entry("let yy;"), "`yy`"],
    [epilogue("return 0;"), "`return`"],
    [epilogue("export { nothing };"), "`nothing`"],
    [epilogue("enum A { B = await 1 }"), "`await`"],
    [epilogue("function f() { await g();\n}"), "`await`"],
    [epilogue("if (1)"), ""],
    [blocks("const a = 1;", "enum a {}"), "`a` has already"],
    [blocks("export default 1;", "export default 2;"), "`default`"],
    [["%{ const yy = 1; %}\n%%\ns: 'a' { $$ = yy; yyerrok; };"], "hides yours"],
  ];
  test.each(cases)("%j", (input, words) => {
    const [said, ...others] = outcome(input, "ts").split("\n");
    expect([said.slice(0, 11), others]).toEqual(["error at 3:", []]);
    expect(said).toContain(words);
  });

  test.each(["esm", "cjs"] as const)("in %s too", (format) => {
    for (const input of [action("$$ = await ($1);"), action("import a from 'a';"), rule("let a, a;")])
      expect(outcome(input, format)).toMatch(/^error at 3: .*$/);
  });

  test.each([
    [action("$$ = import.meta.url;"), "`import.meta`"],
    [epilogue("await (1);"), "`await`"],
    [epilogue("const module = 1;"), "`module`"],
    [epilogue("function exports() {}"), "`exports`"],
    [epilogue("class Object {}"), "`Object`"],
  ])("in CommonJS alone: %j", (input, words) => {
    expect(outcome(input, "cjs")).toMatch(new RegExp(`^error at 3: .*${words}.*$`));
    expect(outcome(input, "ts")).toBe("a module");
  });

  test("in an ES module alone", () => {
    const input = epilogue('import path = require("node:path"); path.join();');
    expect([outcome(input, "esm"), outcome(input, "cjs")]).toEqual([
      "error at 3: an ES module has no `require`",
      "a module",
    ]);
  });

  test("and column", () => {
    expect(diagnose("%%\ns: 'a' { $$ = @1; let twice; let twice; };", { format: "cjs" })).toMatch(/^g\.y:2\.34\b/);
  });
});

test("what loads but means nothing draws a warning", () => {
  for (const code of ["$$ = arguments[0];", "$$ = () => new.target;"])
    expect(outcome(action(code), "ts")).toMatch(/^warning at 3: .* means nothing .*\na module$/);
  expect(outcome(action("$$ = function () { return [arguments, new.target]; };"), "ts")).toBe("a module");
  expect(outcome(epilogue("return;"), "cjs")).toMatch(/^warning at 3: .*\na module$/);
});

test("all that TypeScript adds is let through", () => {
  const [grammar] = epilogue(`import { type Stats, existsSync } from "node:fs"; import { Dirent } from "node:fs";
    namespace N { export const a = 1; } namespace N { export const b = 2; } enum E { A } enum E { B = 2 }
    interface I {} const I = 1; type T = Dirent | Stats; export { T }; declare const d: number;
    function f(this: void, a: string): void; function f(a?: unknown) { return <T>a! satisfies T; }
    const mark = (value: any, _: unknown) => value;
    abstract class A<in T> implements I { abstract a: T; @mark accessor b = 1; constructor(private c?: T) {} }
    { using nothing = null; } existsSync(".");`);
  codeOf(grammar);
  const modules = (["esm", "cjs"] as const).map((format) => ({ code: codeOf(grammar, { format }), format }));
  expect(loadErrors(modules)).toEqual(["", ""]);
});

test("break leaves any action, and continue a scanner's", () => {
  const lexer = {
    text: "%%\na { if (yyleng) continue; return 'b'; }\nb { if (yyleng) break; return 'b'; }\nc return 'c';",
  };
  const grammar =
    "%%\ns: 'c' { $$ = 1; own: for (;;) { do continue; while (0); break own; } if ($$) break; $$ = 2; } | 'b';";
  expect(build(grammar, { lexer }).parse("abc")).toBe(1);
});

test("beside a break, continue leaves a parser's action too, with a warning", () => {
  const grammar = "%%\ns: 'c' { $$ = 1; if (!$$) break; if ($$) continue; $$ = 2; };";
  expect(diagnose(grammar)).toContain("warning: this `continue` is in no loop, so it acts as `break`");
  expect(build(grammar, { warnings: ["none"] }).parse([{ type: "c" }])).toBe(1);
});

describe("very deep code", () => {
  const branches = (count: number) =>
    Array.from({ length: count }, (_, i) => `if ($1 === ${i}) $$ = ${i};`).join(" else ");

  test("stays a TypeScript module", () => {
    expect(generate(action(branches(1200))[0], { sourceMap: true }).code).toContain("$$ = 1199;");
    expect(build(action(branches(100))[0]).parse(tokens("a"))).toBe(1);
  });

  test.each([
    ["branches", action(branches(1200))],
    ["a sum", action(`$$ = 1${" + $1".repeat(20_000)};`)],
    ["calls", epilogue(`export const a = ""${".trim()".repeat(900)};`)],
    ["brackets", rule(`yylval = ${"[".repeat(600)}${"]".repeat(600)};`)],
    ["blocks", hook(`${"{".repeat(1200)}${"}".repeat(1200)}`)],
  ])("is a module or an error at its start: %s", (_, [text, options]) => {
    const { code, diagnostics } = generate(text, { ...options, format: "cjs", sourceMap: true, declarations: true });
    if (code) expect(loadErrors([{ code, format: "cjs" }])).toEqual([""]);
    else
      expect(diagnostics.map(({ range, message }) => `${range?.line} ${message}`)).toEqual([
        expect.stringMatching(/^[123] .*too deeply/),
      ]);
  });
});

test("a name that the module itself needs", () => {
  expect(outcome(epilogue("export const __esModule = 1;"), "cjs")).toMatch(/^error at 3: .*`__esModule`/);
  expect(outcome(epilogue("const __esModule = 1;"), "cjs")).toBe("a module");
  expect(outcome(epilogue("const undefined = void 0;"), "esm")).toMatch(/^warning at 3: this hides the `undefined`/);
  const { parse } = build("%%\ns: 'a' { $$ = 1; };\n%%\nconst globalThis = {};", {
    lexer: { text: "%%\na return 'a';\n\" \" ;" },
  });
  expect(parse(`${" ".repeat(200)}a`)).toBe(1);
});

test("an export of one of Yacc's names", () => {
  const grammar = "%define api.prefix {calc}\n%%\ns: %empty;\n%%\nfunction calclex() { calclval = 7; return 0; }";
  const module = build(`${grammar}\ncalclex();\nexport { calclval };`);
  expect(module.calclval).toBe(7);
  expect(outcome(epilogue("export { yynerrs };"), "esm")).toMatch(/^error at 3: `yynerrs` is no variable/);
});

test.each(["esm", "cjs"] as const)("%s output says that it is generated, though a type comes first", (format) => {
  const code = codeOf("%code requires { type T = number; }\n%%\ns: 'a';", { format });
  expect(code).toMatch(/^(?:"use strict";\n)?\/\/ Generated by tsyacc/);
});
