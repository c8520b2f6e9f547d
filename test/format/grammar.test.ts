import { describe, expect, test } from "@jest/globals";
import { format, type Plugin } from "prettier";
import plugin from "../../src/format/plugin.js";
import { build, thrownBy, tokens } from "../support/parsers.js";
import { read, ROOT } from "../support/system.js";
import { lines, rules, yacc } from "./format.js";

describe("layout", () => {
  test("a whole file", async () => {
    const text = `%{ import {f} from './f.js' %}\n%token<number>NUM   300 "number"\n   A,B\n\n\n%union{n:number;s:string}
%parse-param{env:Map<string,number>}%define api.prefix {calc}\n%name-prefix="c" %token P _( "plus" )
%destructor{f($$)}<*> A\n%code requires{type T=1}%%e:e'+'e{$$=$1+$3}|NUM|'-'e %prec A{$$=-$2}\nlist:e*\n%%\nf( 1 )`;
    expect(await yacc(text)).toBe(`%{
import { f } from "./f.js";
%}
%token <number> NUM 300 "number"
  A, B

%union { n: number; s: string }
%parse-param { env: Map<string, number> }
%define api.prefix {calc}
%name-prefix="c"
%token P _( "plus" )
%destructor { f($$); } <*> A
%code requires {
type T = 1;
}

%%

e
  : e '+' e        { $$ = $1 + $3; }
  | NUM
  | '-' e %prec A  { $$ = -$2; }
  ;

list: e*;

%%

f(1);
`);
  });

  test.each([
    ["a : b|c ;", "a: b | c;\n"],
    ["a : b\n|c ;", "a\n  : b\n  | c\n  ;\n"],
    ["a : ;\n\n\nb : | c |\nd:e", "a: ;\n\nb: | c | ;\nd: e;\n"],
    ["a: b ; | c ;;", "a: b | c;\n"],
    ["a: x(y) x (y) x( y , z )* [l] ( p|q )[ m ]? 'a'(b);", "a: x(y) x (y) x(y, z)*[l] (p | q)[m]? 'a' (b);\n"],
    ["%rule  %inline f(X,Y)[r]<X[]> :X  Y a:", "%rule %inline f(X, Y)[r] <X[]>: X Y;\na: ;\n"],
    ["a: b[x] %node  B | c[x] d %node C", "a\n  : b[x]    %node B\n  | c[x] d  %node C\n  ;\n"],
    ["a: %? {x>1} b <T>{$$=1}[m] c = {f()} %dprec 1", "a: %?{ x > 1 } b <T> { $$ = 1; }[m] c = { f(); } %dprec 1;\n"],
    [
      "a: b {\nf();g()} c {if(x){f()}}",
      "a\n  : b {\n      f();\n      g();\n    }\n    c {\n      if (x) {\n        f();\n      }\n    }\n  ;\n",
    ],
    ["a: b\n\n| c", "a\n  : b\n\n  | c\n  ;\n"],
    ["// prettier-ignore\na :  b {f( )}\n |c;\nd :  e", "// prettier-ignore\na :  b {f( )}\n |c;\n\nd: e;\n"],
  ])("%j", async (text, expected) => expect(await rules(`${text}`)).toBe(expected));

  test("what does not fit takes the next line, and a group goes whole", async () => {
    const text =
      "a: b {f()} | c {g()} | d {h()} | eeeeeeee ffffffff gggg {i($1,$2)} | jjjjjjjjjj kkkkkkkkk (l | m n) o";
    expect(await rules(text, { printWidth: 32 })).toBe(
      lines(
        "a",
        "  : b  { f(); }",
        "  | c  { g(); }",
        "  | d  { h(); }",
        "  | eeeeeeee ffffffff gggg",
        "      { i($1, $2); }",
        "  | jjjjjjjjjj kkkkkkkkk",
        "      (l | m n) o",
        "  ;",
      ),
    );
    expect(await yacc('%token AAA "a" BBB 2 "b" CCC\n%%\na:;', { printWidth: 20 })).toMatch(
      /^%token AAA "a"\n {2}BBB 2 "b" CCC\n/,
    );
  });

  test.each([
    ["a: /* empty */ | b // c\n;  // d", "a\n  : /* empty */\n  | b  // c\n  ; // d\n"],
    [
      "a:\n// empty\n{f()}\n/* b */\n| b\n// end\n;",
      "a\n  : // empty\n      { f(); }\n  /* b */\n  | b\n  // end\n  ;\n",
    ],
    ["a: // head\n b | // of b\n c;", "a // head\n  : b  // of b\n  | c\n  ;\n"],
    ["a: f( // x\n y /* z */) ;", "a\n  : f(// x\n      y /* z */)\n  ;\n"],
    ["a: b\n#line 3\n c;", "a\n  : b\n#line 3\n      c\n  ;\n"],
    ["a: b\n     /* one\n        two */\n| c", "a\n  : b\n     /* one\n        two */\n  | c\n  ;\n"],
  ])("comments: %j", async (text, expected) => expect(await rules(text)).toBe(expected));
});

test("the example in the docs is in this layout", async () => {
  const [, shown] = /```yacc\n([^]*?)```/.exec(read(ROOT, "docs/formatting.md"))!;
  expect(await rules(shown)).toBe(shown);
});

describe("code", () => {
  test.each([
    ["$<T[]>$=[@1,@$,$<a.b>1,$[a.b],@[a.b],$-1,@x]", "$<T[]>$ = [@1, @$, $<a.b>1, $[a.b], @[a.b], $-1, @x];"],
    ["$$='@1 }'+/}@1'/.source+`${@1.start} @1`", '$$ = "@1 }" + /}@1\'/.source + `${@1.start} @1`;'],
    ["BEGIN  X;return@1", "BEGIN X; return @1;"],
    ["$$=<T>$1;ᐁᐁ(@1)", "$$ = <T>$1; ᐁᐁ(@1);"],
    ["$$=css`a{b:c}`", "$$ = css`a{b:c}`;"],
    ["f( /* a */ ) /* b */", "f(/* a */); /* b */"],
  ])("%s", async (code, expected) => expect(await rules(`a: b {${code}}`)).toBe(`a: b { ${expected} };\n`));

  test("a template literal keeps its lines, and a line comment its end", async () => {
    expect(await rules("a: {$$=`x  \n y`} | {f() // c\n}")).toBe(
      lines("a", "  : {", "      $$ = `x  ", " y`;", "    }", "  | {", "      f(); // c", "    }", "  ;"),
    );
  });

  test("options", async () => {
    const text = 'a: b {f("x");[p,q]=$1} | c {if(x){g()}}';
    expect(await rules(text, { semi: false, singleQuote: true, useTabs: true })).toBe(
      lines("a", "\t: b  { f('x'); [p, q] = $1 }", "\t| c {", "\t\tif (x) {", "\t\t\tg()", "\t\t}", "\t}", "\t;"),
    );
    expect(await yacc(`%%\r\n${text}`, { tabWidth: 4, endOfLine: "crlf" })).toContain(
      "\r\n    | c {\r\n          if (x) {\r\n              g();\r\n",
    );
    expect(await rules("a : b {f( )}", { embeddedLanguageFormatting: "off" })).toBe("a: b {f( )};\n");
  });

  test("without semicolons, a line that begins with a reference is still a statement of its own", async () => {
    const text =
      "%locations\n%token NUM\n%%\na: NUM {\n$$ = []; $<number[]>$.push($1); $<number>1.toFixed(); @1.start; };";
    expect(build(await yacc(text, { semi: false })).parse(tokens("7"))).toEqual([7]);
  });

  test("a piece that does not parse stays as written", async () => {
    expect(await rules("a: b { f( , } | c {g( )}")).toBe("a\n  : b  { f( , }\n  | c  { g(); }\n  ;\n");
  });

  test.each([
    "%{\n#include <stdio.h>\n%}",
    "%union { int i; }",
    "%token <double> A",
    '%language "Java"',
    "%{\npackage main\n%}",
    '%initial-action { printf( "x" ); }',
  ])("beside %j, code that could be TypeScript is not", async (head) => {
    expect(await yacc(`${head}\n%%\na : b {$$='a';}\n|c\n\t{\n\t  f( );\n\t}`)).toBe(
      `${head}\n\n%%\n\na\n  : b  {$$='a';}\n  | c\n\t{\n\t  f( );\n\t}\n  ;\n`,
    );
  });

  test("another plug-in's TypeScript parser is not used", async () => {
    const parse = () => thrownBy(() => {});
    const other: Plugin = {
      parsers: { typescript: { astFormat: "estree", parse, locStart: () => 0, locEnd: () => 0 } },
    };
    expect(await rules("a: {f( )}", { plugins: [other] })).toBe("a: { f(); };\n");
  });
});

test.each([
  ["%%\na: b\n\t{ f(", "this `{` is never closed (3:2)"],
  ["%%\na: (b ;", "expected `)`, found `;` (2:7)"],
  ["/* caf\ufffd */ %% a: ;", "this is not UTF-8, the only encoding that Prettier can write back (1:7)"],
])("refuses %j", async (text, message) => {
  await expect(format(text, { filepath: "g.yy", plugins: [plugin] })).rejects.toThrow(message);
});
