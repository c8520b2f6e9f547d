import { expect, test } from "@jest/globals";
import { compile } from "../../src/compile.js";
import { abridge } from "../../src/finish/abridge.js";
import { parseModule } from "../../src/finish/deep-code.js";
import { errorInModule } from "../../src/finish/early-errors.js";
import { eraseTypes } from "../../src/finish/erase-types.js";
import { textOf } from "../../src/source/source-file.js";

const { main } = compile(
  `%{
import { type Stats, existsSync } from "node:fs";
export enum Kind { A = 1 << 2 }
abstract class Base<T> implements Iterable<T> { private readonly all?: T[]; abstract size(): number; }
function first<T>(list: readonly T[], otherwise?: T): T { return (list[0] ?? otherwise)! satisfies T as T; }
%}
%token <string> ID
%type <Map<string, number>> s
%%
s: ID { let size!: number; $$ = new Map<string, number>([[$1, <number>size]]); };`,
  { lexer: { text: "%%\n[a-z]+ { yylval = yytext; return ID; }" } },
).modules!;

test("an abridged module keeps the user's code, and little of the runtime", () => {
  const { code, mappings } = abridge(main);
  for (const { start, end, origin } of mappings.filter(({ isCopy }) => isCopy))
    expect(code.slice(start, end)).toBe(textOf(origin));
  expect(code).toContain("let size!: number;");
  expect(code).toContain("let yydrive;");
  expect(code).not.toContain("const $1");
});

// Otherwise every build would compile the module to be sure.
test("the sketch of everyday TypeScript is JavaScript", () => {
  const file = parseModule(abridge(main).code);
  expect(errorInModule(eraseTypes(file, new Set(file.statements)))).toBeUndefined();
});
