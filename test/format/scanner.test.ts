import { expect, test } from "@jest/globals";
import { lex, lines, patterns } from "./format.js";

test("a whole file", async () => {
  const text = `%top{import {f} from 'f'}\n%option   literals  extra-type="A  B"\n%x  S   T\n    let  depth=0\nD [0-9]  \nSPACE\t\\ 
%%\n      depth++\n{D}+ {yylval=f(yytext);return NUM}\n\t/* note */\n<S>\n{\n"a b" |\n<T>{ x ;\n}\n\\ \n} // S\n\n\n<<EOF>> %{ f( ) %}\n%%\nf( 1 )`;
  expect(await lex(text)).toBe(
    lines(
      "%top{",
      'import { f } from "f";',
      "}",
      '%option literals extra-type="A  B"',
      "%x S T",
      "  let depth = 0;",
      "D      [0-9]",
      "SPACE  \\ ",
      "",
      "%%",
      "",
      "  depth++;",
      "{D}+  { yylval = f(yytext); return NUM; }",
      "  /* note */",
      "<S>{",
      '  "a b"  |',
      "  <T>{",
      "    x  ;",
      "  }",
      "  \\ ",
      "} // S",
      "",
      "<<EOF>>  %{ f(); %}",
      "",
      "%%",
      "",
      "f(1);",
    ),
  );
});

const ACTIONS = {
  "a  return  '+'": "a  return '+';\n",
  [`a  {yyemit('(');f('x');return y?'+':"<="}`]: `a  { yyemit('('); f("x"); return y ? '+' : "<="; }\n`,
  "a  BEGIN  INITIAL;break // c": "a  BEGIN INITIAL; break; // c\n",
  "a  {if(x)continue};  /* c */": "a  { if (x) continue; } /* c */\n",
  "a  if(x){f()}": "a {\n  if (x) {\n    f();\n  }\n}\n",
  "a  {\nreturn A\n}\nbb /* skip */\nc { }": "a   { return A; }\nbb  /* skip */\nc   {}\n",
  "a  f(`x\n y`)": "a {\n  f(`x\n y`);\n}\n",
  "a  {return 1 +}\nb {f( )}": "a  {return 1 +}\nb  { f(); }\n",
  "a  {p->q( );}\nb {f( 'x' );}": "a  {p->q( );}\nb  {f( 'x' );}\n",
  "(?x: a\n  b )   f( )": "(?x: a\n  b )  f();\n",
  "  // prettier-ignore\na     f( )": "  // prettier-ignore\na     f( )\n",
};

test.each(Object.entries(ACTIONS))("%j", async (text, expected) => expect(await patterns(text)).toBe(expected));

test("an action too long for its line gets braces, so that all of it stays the action", async () => {
  expect(
    await patterns("abc  return first(yytext) + second(yytext)", { printWidth: 30, useTabs: true, semi: false }),
  ).toBe(lines("abc {", "\treturn (", "\t\tfirst(yytext) +", "\t\tsecond(yytext)", "\t)", "}"));
});

test("a syntax error has its position", async () => {
  await expect(lex("%%\na ;\n[b-  ;\n")).rejects.toMatchObject({ loc: { start: { line: 3, column: 2 } } });
});

test("paragraphs share a column, but for one that does not suit it", async () => {
  const long = "x".repeat(70);
  expect(await patterns(`a ;\n\nbbb ;\n\n${long} ;\n${long}x ;\n\nc ;\nd ;\ne ;\nf ;`, { printWidth: 120 })).toBe(
    lines("a    ;", "", "bbb  ;", "", `${long}   ;`, `${long}x  ;`, "", "c    ;", "d    ;", "e    ;", "f    ;"),
  );
});
