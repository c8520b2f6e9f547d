import { expect, test } from "@jest/globals";
import { SourceFile, textOf } from "../../src/source/source-file.js";
import { scanCode } from "../../src/syntax/embedded-code.js";
import { diagnose } from "../support/parsers.js";

function referencesIn(code: string): string {
  const { code: scanned, next, problem } = scanCode(new SourceFile("g.y", `${code} } rest`), 0, "}", "typescript");
  expect([problem, next]).toEqual([undefined, code.length + 2]);
  return scanned.references.map(({ span }) => textOf(span)).join(" ");
}

test.each([
  ...[
    "of",
    "a.of",
    "a.await",
    "a?.yield",
    "a.if(b)",
    "this.#in",
    "async",
    "type",
    "a\n",
    "a /* b */",
    "a\u00a0",
    "1.",
    "1e3",
  ],
  ...["{}", "a ? b : {}", "function () {}", "class {}", "{ b() {} }!", "a++", "a --", "a!", "a !", "a!!", "a[0]!++"],
  ...["a as B<C>", "a as B<C<D>>", "f<T>", "a satisfies { b: 1 }", "a as void", "`a`", "`${{}}`", "/a/", "/a/g", "(a)"],
  "`${of",
])("a slash after %j divides", (before) => {
  expect(referencesIn(`x = ${before} / $1 / @2.start${before === "`${of" ? "}`" : ""};`)).toBe("$1 @2");
});

test.each([
  ...["", "{}", "if (a) {}", "function f() {}", "class A {}", "a: {}", "if (a)", "for await (a of b)", "do; while (a)"],
  ...[
    "for (const of of",
    "a >",
    "a >>",
    "x = () =>",
    "x = <T>",
    "void",
    "typeof",
    "a\n++",
    "a\n!",
    "!",
    "x = [...",
    "x = a /",
  ],
  ...["let a\n", "let a: B<C>\n", "type A = B // c\n", "for (;;) break\n", "export default", "return", "x = `${"],
])("a slash after %j opens a regular expression", (before) => {
  const closing = { "for (const of of": ");", "x = [...": "]", "x = `${": "}`" }[before] ?? "";
  expect(referencesIn(`@2; $<T>2; ${before} /[}'/]$9/.exec($1)${closing}`)).toBe("@2 $<T>2 $1");
});

test.each([
  ["ends", "{ /* } *\\\n/ }\n | 'b' { /* c */ }"],
  ["ends, with no other after it,", "{ /* } *\\\n\\\n/ }\n | 'b'"],
  ["begins", "{ /\\\n* } */ }\n | 'b'"],
])("a C comment %s across a backslash and a newline", (_, rest) => {
  expect(diagnose(`%token 'b'\n%%\ns: 'a' ${rest} t;\nt: 'c';`, { actions: "none" })).toBe("");
});

test("a TypeScript comment does not", () => {
  expect(referencesIn("/* *\\\n/ $2 } */ $1")).toBe("$1");
});
