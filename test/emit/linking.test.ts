import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { ts } from "ts-morph";
import { TEMPLATES } from "../../src/embedded/runtime.js";
import { build, codeOf, load, tokens } from "../support/parsers.js";
import { read, ROOT } from "../support/system.js";
import { typeErrors } from "../support/type-check.js";

describe("the templates", () => {
  const files = fs.readdirSync(path.join(ROOT, "templates"), { recursive: true }) as string[];
  const all = files.filter((name) => name.endsWith(".ts")).map((name) => read(ROOT, "templates", name));
  const marksIn = (text: string) => text.match(/\/\/ #if/g)?.length ?? 0;

  test("have few marks, and no line that the compiler does not check", () => {
    expect(marksIn(all.join("\n"))).toBeLessThanOrEqual(80);
    expect(marksIn(read(ROOT, "templates/parser/drive.ts"))).toBeLessThanOrEqual(15);
    expect(all.join("\n")).not.toMatch(/\/\/\||@ts-/);
  });

  test("have no `<T>` before an expression, which .mts, .cts and .tsx files forbid", () => {
    const errorsIn = (text: string) =>
      ts.transpileModule(text, { fileName: "module.tsx", reportDiagnostics: true }).diagnostics!.length;
    expect(errorsIn("const same = <T>(x: T) => x;")).toBeGreaterThan(0);
    const texts = Object.values(TEMPLATES).flatMap(({ declarations }) =>
      declarations.map(({ fragments }) => fragments.map(({ text }) => text).join("")),
    );
    expect(texts.filter((text) => /[=(,] ?<\w/.test(text) && errorsIn(text) > 0)).toEqual([]);
  });

  test("each have a place in some module", () => {
    const emitter = (fs.readdirSync(path.join(ROOT, "src/emit"), { recursive: true }) as string[])
      .filter((name) => name.endsWith(".ts"))
      .map((name) => read(ROOT, "src/emit", name))
      .join("\n");
    expect(Object.keys(TEMPLATES).filter((name) => !emitter.includes(`"${name}"`))).toEqual([]);
  });
});

test("the JSON parser uses every declaration and member that it has, and shows no seam", () => {
  const lexer = { text: read(ROOT, "examples/json/json.l") };
  const code = codeOf(read(ROOT, "examples/json/json.y"), { lexer });
  expect(typeErrors({ "json.ts": code })).toEqual([]);
  const classes = code.match(/^class [^]*?^\}/gm)!.join("\n");
  const members = Array.from(
    classes.matchAll(/^ {2}(?:(?:private|readonly|declare|get) )*(\w+)[(:?! ]/gm),
    (m) => m[1],
  );
  const unused = members.filter(
    (name) => !new RegExp(`\\.${name}\\b|\\{[^}]*\\b${name}\\b[^}]*\\}(?: =|:)`).test(code),
  );
  expect(members.length).toBeGreaterThan(30);
  expect([...new Set(unused)].sort()).toEqual(["begin", "constructor", "override"]);
  expect(code).not.toMatch(/if \(1\)|YY_REACHABLE|^const yy\w+ = yy\w+;|\/\*\$/m);
  // A member of another object, such as an array's `buffer`, must not bring in a field of that name.
  expect(code).not.toMatch(/YYTextBuffer|YYWrittenToken|yywidenAndUndo/);
});

test("a name of the runtime gives way to the user's, and a token of that name links nothing", () => {
  const code =
    codeOf(`%code { const yyread = 1, yyfetch = 2; type YYParser = number; function yygrow(): YYParser { return 3; } }
    %token yyspan yyrecover\n%%\ns: yyspan { $$ = [yyread, yyfetch, yygrow(), "yyread"]; } | yyrecover s;`);
  expect(typeErrors({ "p.ts": code })).toEqual([]);
  const { parse, Token } = load(code);
  expect(parse([{ type: "yyspan" }])).toEqual([1, 2, 3, "yyread"]);
  expect(() => parse([...Array(40).fill({ type: "yyrecover" }), { type: "yyspan" }])).not.toThrow();
  expect(Object.keys(Token)).toEqual(["yyspan", "yyrecover"]);
});

describe("an action that may not get to its end", () => {
  const ENDINGS = [
    "throw new Error();",
    "fail();",
    "helpers.fail();",
    "$$ = 1, fail();",
    "if (flag) fail(); else return 1;",
    "if (flag) { YYABORT; } else { YYERROR; }",
    "$$ = 1; YYERROR;",
    "for (;;) if (flag) return 1;",
    "while (true) if (flag) break;",
    "do { return 1; } while (flag);",
    "try { return 1; } catch { fail(); }",
    "try { $$ = 1; } finally { YYABORT; }",
    "switch (flag) { case true: return 1; case false: return 2; }",
    "switch (flag) { case true: return 1; default: YYABORT; }",
    "done: { if (flag) break done; return 1; }",
  ];
  const prologue = `%code { declare const flag: boolean, helpers: { fail(): never }; function fail(): never { throw helpers; } void [flag, fail]; }`;

  test("leaves no unreachable code", () => {
    const files = ENDINGS.flatMap((ending) => [
      `${prologue}\n%%\ns: 'a' { ${ending} } | 'b' { $$ = 2; };`,
      `${prologue}\n%initial-action { ${ending} }\n%%\ns: t 'c' { $$ = 2; };\n%inline t: 'a' { ${ending} };`,
    ]).map((grammar, index) => [`p${index}.ts`, codeOf(grammar, { warnings: ["none"] })]);
    expect(typeErrors(Object.fromEntries(files))).toEqual([]);
  });

  test.each([
    "while (true) if (flag) break;",
    "done: { if (flag) break done; return 1; }",
    "do { if (flag) continue; return 1; } while (false);",
    "switch (flag) { case false: return 1; }",
    "try { throw 1; } catch {}",
  ])("does not run on into the next when it does: %s", (ending) => {
    const { parse } = build(`%%\ns: 'a' { ${ending} } | 'b' { $$ = 2; };`, {}, { flag: true });
    expect(parse(tokens("a"))).toBe("a");
  });
});
