import { expect, test } from "@jest/globals";
import { build, codeOf, tokens } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

const FORMS: [string, unknown][] = [
  ["var v = 1; $$ = v;", 1],
  ["$$ = v; var v = 1;", undefined],
  ["var v = v || 2; $$ = v;", 2],
  ["if ($1) { var v = 3 } else var v = 4\n$$ = v;", 3],
  ["for (var v = 0, w = 2; v < 4; v++); $$ = v + w;", 6],
  ["for (var v of [1, 2]); for (var { w } of [{ w: 5 }]); for (var k in { a: 1 }); $$ = [v, w, k];", [2, 5, "a"]],
  ["$$ = 0\n{ var { v, w = 2 }: any = { v: 1 }, [x] = [3], y } $$ = [v, w, x, y];", [1, 2, 3, undefined]],
  ["{ var v: number = 1\nvar w\n[2].forEach((each) => (v += each)) } $$ = v;", 3],
  ["var v = 1; var v: number; $$ = v;", 1],
  ["$$ = f(); var v = 1; function f() { return v; }", undefined],
  ["try { throw 1; } catch (v) { var v: any = 2; } $$ = v;", undefined],
  ["switch (1) { case 1: var v = 7; } $$ = v;", 7],
  ["const all = []; for (var v = 0; v < 2; v++) all.push(() => v); $$ = all.map((f) => f());", [2, 2]],
  ["{ var yychar = 8, NUM = 1; } $$ = yychar + NUM;", 9],
  ["$$ = (() => { { var yynerrs = 9; } return yynerrs; })();", 9],
  ["var yyvalues = 1, yybase = 2, yyrule = 3; $$ = yyvalues + yybase + yyrule;", 6],
  ["function v() { return 1; } $$ = v();", 1],
  ["for (var async of [4]) $$ = async;", 4],
  ["$$ = v;", "outer"],
];

test("a var means what it would in a function of the action's own", () => {
  const letter = (index: number) => String.fromCharCode(97 + index);
  const rules = FORMS.map(([action], index) => `'${letter(index)}' { ${action} }`).join("\n | ");
  const { parse } = build(`%{\nconst v = "outer";\n%}\n%token NUM\n%%\ns: ${rules};`);
  expect(FORMS.map(([action], index) => [action, parse(tokens(letter(index)))])).toEqual(FORMS);
});

test("it stays in an inlined step, a hook and the initial action", () => {
  const { parse, seen } = build(`%{
export const seen: unknown[] = [];
const v = "outer";
%}
%initial-action { var v = "first"; }
%initial-action { seen.push(v); }
%destructor { var v = "dropped"; } 'a'
%destructor { seen.push(v); } 'b'
%%
s: step step { seen.push(v); } | 'a' 'b' 'c' { $$ = [$1, $2]; };
%inline step: 'x' { seen.push(v); var v = "step"; };`);
  parse(tokens("xx"));
  expect(() => parse(tokens("ab"))).toThrow("syntax error");
  expect(seen).toEqual(["outer", undefined, undefined, "outer", "outer", "outer"]);
});

test("in a scanner it is new for each match, but code before the first rule is shared", () => {
  const scanner = `%{
const v = "outer";
%}
%%
  { var seen: unknown[] = [], input = "shared"; }
a { var v; seen.push(v); v = 1; }
b var v = yytext; seen.push(() => v); continue;
c { yylval = [...seen.map((each) => (typeof each === "function" ? each() : each)), v, input]; return C; }`;
  const [{ value }] = build(scanner, { fileName: "g.l" }).createLexer("aabc");
  expect(value).toEqual([undefined, undefined, "b", "outer", "shared"]);
});

test("a var in a top-level statement belongs to the module", () => {
  const lexer = { text: "%{\nfor (var i = 0; i < 2; i++);\n%}\n%%\na return A;" };
  const { parse } = build(
    "%{\nfor (var i = 0; i < 1; i++) { var A2 = 5; }\n%}\n%token A A2\n%%\ns: A { $$ = [i, A2]; };",
    { lexer },
  );
  expect(parse("a")).toEqual([2, 5]);
});

test("a var keeps its type", () => {
  const code = codeOf(`%token <string> A\n%type <number> s\n%%
s: A { var n = $1.length; for (var i = 0; i < 2; i++) { var last: number = i, unset; n += last; } $$ = n + i + (unset ?? 0); };`);
  expect(typeErrors({ "g.ts": code })).toEqual([]);
});
