/** White space and comments at random places: every comment is kept, and the generated module does not change. */
import { expect, test } from "@jest/globals";
import { transformSync } from "esbuild";
import fc from "fast-check";
import type { Options } from "prettier";
import { generate, type GenerateOptions } from "../../src/index.js";
import { lex, yacc } from "./format.js";

const RUNS = 20;

/** Each `·` is a place between two tokens. */
const GRAMMAR = `·%{ const f = (...x: unknown[]) => x; %}·%glr-parser·%locations·%token·<number>·NUM·300·"number"·<string>·A·,·B·;·
%left·'+'·'-'·%fallback·A·"as"·%code·requires·{ type T = 1 }·%destructor·{ f($$) }·NUM·
%type·<any>·e·%rule·pair(·X·,·Y·)·<any>·:·X·Y·{ $$ = [@1, @2] }·;·%%·s·[top]·:·e·|·"as"·pair(·A·,·B·)·|·B·list·A ·(·B·|·'-'·A·)*·[rest]·%node·Many·;·
e·:·e·[a.b]·'+'·e·{ $$ = f($[a.b], @3, '}') }·|·'-'·e·%prec·'+'·{\nf(\`a\n b\`) // c\n}·;·|·NUM·<number>·{ if ($1) { $$ = 1 } }·A·%?{ $1>0 }·
list·:·%empty·|·list·NUM·%inline·unused·:·|·;·%%\nf( 1 )`;
const IN_GRAMMAR = [
  " ",
  " ",
  " ",
  "\n",
  "\n\n\t",
  " /*#*/ ",
  "/*#*/\n",
  "\n/*#*/ ",
  "\n /*#*/\n",
  " //#\n",
  "\n\n//#\n\n",
  " /*#\n */ ",
];

/** Each `¶` ends a line, and each `·` is the space before an action. */
const SCANNER = `%x S¶D·[0-9]\n%{ let n=0 %}¶%%¶{D}+·{yylval=parseInt(yytext);return 300}¶a·|\n"b c"·BEGIN S¶<S>{¶x·return '+'¶
<<EOF>>·{\nn++;yyterminate()\n}¶\\ ·if(n){n--}¶}¶.·;¶%%\nn++`;
const LINE_ENDS = [
  "\n",
  "\n",
  "  \n",
  "\n\n\n",
  "\n \n",
  " /*#*/\n",
  " //#\n",
  "\n/*#*/\n",
  "\n  //#\n",
  "\n\t/*#\n*/\n",
];
const BEFORE_ACTION = [" ", "\t\t", "      "];

const styles = fc.record({
  printWidth: fc.constantFrom(20, 50, 100),
  tabWidth: fc.constantFrom(2, 4),
  useTabs: fc.boolean(),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
});

function scattered(template: string, fillers: Record<string, string[]>) {
  const parts = template.split(/([·¶])/).map((part) => fc.constantFrom(...(fillers[part] ?? [part])));
  return fc.tuple(...parts).map((chosen) => chosen.map((part, index) => part.replace("#", `c${index}`)).join(""));
}

const commentsIn = (text: string) => text.match(/\/\/c\d+|\/\*c\d+\s*\*\//g) ?? [];

function moduleOf(text: string, options: GenerateOptions): string {
  const { code, diagnostics } = generate(text, options);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return transformSync(code!, { loader: "ts", minifyWhitespace: true, minifySyntax: true }).code.replaceAll(";", ";\n");
}

test.each([
  ["g.y", yacc, scattered(GRAMMAR, { "·": IN_GRAMMAR })],
  ["s.l", lex, scattered(SCANNER, { "·": BEFORE_ACTION, "¶": LINE_ENDS })],
])("%s", async (fileName, format, texts) => {
  let expected: string | undefined;
  const property = fc.asyncProperty(texts, styles, async (text, style: Options) => {
    const formatted = await format(text, style);
    expect(commentsIn(formatted)).toEqual(commentsIn(text));
    expect(moduleOf(formatted, { fileName })).toBe((expected ??= moduleOf(text, { fileName })));
  });
  await fc.assert(property, { seed: 16, numRuns: RUNS, endOnFailure: true });
});
