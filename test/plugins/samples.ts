export const GRAMMAR = `%{
import { limit } from "./limit.js";
%}
%token <number> NUM
%type <number> sum
%%
sum: NUM | sum '+' NUM {
  if ($3 > limit) throw new Error("très grand");
  $$ = $1 + $3;
};
`;

export const SCANNER = `%%
[0-9]+ { yylval = Number(yytext); return NUM; }
"+" return yytext;
"!" { throw new Error("bang"); }
`;

export const DOUBLING_SCANNER = SCANNER.replace("Number(yytext)", "2 * Number(yytext)");

/** The grammar is in UTF-16, which a tool that reads it as text would spoil. */
export const SOURCES = {
  "lang/sum.y": Buffer.from(`\ufeff${GRAMMAR}`, "utf16le"),
  "lang/sum.l": SCANNER,
  "lang/limit.js": "export const limit = 100;",
  "lang/words.l": "%%\n[a-z]+ return 7;\n",
};

const RULES = "%token <number> NUM\n%type <number> sum\n%%\nsum: NUM | sum '+' NUM { $$ = $1 + $3; }";
const PLAIN = `${RULES};`;
const WITH_SCANNER = ["--lexer", "sum.l"];

/** A grammar and its flags for each mix of features. */
export const MIXES: Record<string, [string, ...string[]]> = {
  plain: [PLAIN],
  scanner: [PLAIN, ...WITH_SCANNER],
  recovery: [`%locations\n${RULES} | error { yyerrok; $$ = @1.first_line; };`, "-t", ...WITH_SCANNER],
  push: [`%define api.push-pull both\n%define parse.error detailed\n%locations\n${PLAIN}`],
  classic: [`${PLAIN}\n%%\nfunction yylex(): number { yylval = 1; return 0; }\nfunction yyerror(_: string): void {}`],
  tree: [PLAIN, "--actions=tree", ...WITH_SCANNER],
  header: [PLAIN, "-d", "--locations"],
};

export const JISON_SOURCES = {
  "lang/count.jison": '%%\ntop: NUM { return +require("./base.cjs") + Number($1); };\n',
  "lang/count.jisonlex": '%%\n[0-9]+ return "NUM";\n"!" throw new Error("bang");\n',
  "lang/base.cjs": "module.exports = 100;",
};
