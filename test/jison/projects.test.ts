/** What projects' builds do to a Jison module before they run it. */
import { expect, test } from "@jest/globals";
import { parse } from "acorn";
import ts from "typescript";
import { Jison } from "../../src/jison/index.js";
import { loadScript, observe, realGenerator } from "./support.js";

const LIST = String.raw`%lex
%options ranges
%x quoted
%%
\s+            /* skip */
"let"          return 'LET';
[a-z]+         return 'WORD';
\d+"!"         { this.unput('!'); return 'N'; }
"<"            this.begin('quoted');
<quoted>[^>]+  return 'TEXT';
<quoted>">"    this.popState();
[;!]           return yytext;
<<EOF>>        return 'EOF';
/lex
%parse-param mark
%%
all: items EOF { return [mark, $1]; };
items: { $$ = []; } | items item ';' { $$ = $1.concat([$2, @2]); } | items error ';';
item: LET WORD { $$ = $2; } | N '!' | TEXT;`;

const script = new Jison.Generator(LIST).generate({ moduleType: "js" });

test("a module has no syntax that Babel 6 cannot read", () => {
  expect(() => parse(script, { ecmaVersion: 2017 })).not.toThrow();
});

// For ES5, TypeScript spreads and loops by index, which silently finds nothing in a Set or an iterator.
test("a module that TypeScript has compiled to ES5 parses as Jison's does", () => {
  const compilerOptions = { target: ts.ScriptTarget.ES5, alwaysStrict: false };
  const { outputText } = ts.transpileModule(script, { compilerOptions });
  expect(outputText).not.toContain("=>");
  const ours = loadScript({ generate: () => outputText });
  const real = loadScript(realGenerator(LIST));
  const options = { handles: true, parameters: ["mark"] };
  for (const input of ["let a;\n12!; <é\nb>;", "let let; let b;", "let", ""])
    expect(observe(ours, input, options)).toEqual(observe(real, input, options));
});
