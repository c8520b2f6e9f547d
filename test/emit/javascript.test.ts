import { expect, test } from "@jest/globals";
import { parse as parseJavaScript } from "acorn";
import { transformSync } from "esbuild";
import { compile } from "../../src/compile.js";
import { declarationsOf, toFormat } from "../../src/finish/javascript.js";
import { declarationsFor, loadableAs } from "../../src/finish/loadable.js";

const GRAMMAR = `%{ import { count, yytrace } from "./own.js"; export let seen = 0; %}
%token <string> ID
%fallback ID "let"
%define api.push-pull both
%define api.complete
%define parse.trace
%locations
%destructor { seen ??= count; } ID
%%
s: ID[a] "let" %node A | error ID[b] %node B | ID[a] "let" %dprec 1 %node C;`;
const SCANNER = `%option literals
%%
a/b+ { yymore(); unput("x"); REJECT; }
[a-z]+ { yyemit(ID); yypush_buffer_state(yy_create_buffer("")); yyless(input()); }`;

test.each([
  ["%glr-parser", "esm"],
  ["%define parse.recovery repair", "cjs"],
] as const)("with %s, the %s module is ES2020, and what the compiler alone would write", (setting, format) => {
  const grammar = `${setting}\n${GRAMMAR}`;
  const { modules, diagnostics } = compile(grammar, { lexer: { text: SCANNER }, warnings: ["none"] });
  const { code } = loadableAs(modules!.main, format, diagnostics)!;
  expect(() => parseJavaScript(code, { ecmaVersion: 2020, sourceType: "module" })).not.toThrow();
  const plain = (text: string) => transformSync(text, { minifyWhitespace: true }).code.replace(/[;}]/g, "$&\n");
  expect(plain(code)).toBe(plain(toFormat(modules!.main, format).code));
  expect(declarationsFor(modules!.main, format, diagnostics)).toBe(declarationsOf(modules!.main));
});
