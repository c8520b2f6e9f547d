import { expect, test } from "@jest/globals";
import { outcome, pair } from "../support/pairs.js";
import { diagnose } from "../support/parsers.js";

const LIST = `%token <string> ID\n%token <number> NUM\n%token IN OUT\n%type <string[]> s\n%type <unknown> t\n%%
s: %empty { $$ = []; } | s t { $1.push(\`\${$2}@\${@2.start}-\${@2.end}\`); };
t: ID { $$ = $1; } | NUM { $$ = $1; } | IN { $$ = ">"; } | OUT { $$ = "<"; } | ';' { $$ = ";"; };`;

test("emitted tokens come first, each with its own value, text and location", () => {
  const { parse } = pair(
    LIST,
    `%%
ab { yyemit(ID); yylloc.start = 1; yyemit(NUM, 7); yyless(1); yylval = 8; return NUM; }
b { yytext = "B"; yyemit(ID); yyemit(ID, "own"); }
";" yyemit(yytext);
"(" open(2);
<<EOF>> yyemit(OUT);
%%
function open(count: number) { while (count-- > 0) yyemit(count > 0 ? IN : ';'); }`,
  );
  expect(parse("ab;(").join(" ")).toBe("ab@0-2 7@1-2 8@0-1 B@1-2 own@1-2 ;@2-3 >@3-4 ;@3-4 <@4-4");
});

test("the parser has an emitted token before the next match, and an error is at that token", () => {
  const { parse } = pair(
    "%token A B\n%%\ns: A { BEGIN(X); } B;",
    "%x X\n%%\na yyemit(A);\n<X>a { yyemit(B); yyemit(A); yylloc.first_column = 9; return B; }",
  );
  expect(outcome(parse, "aa").thrown).toBe('1:2: syntax error, unexpected "A", expecting end of file');
});

test("a scanner alone emits by name, character or text, and `reset` forgets what waits", () => {
  const { createLexer } = pair(
    undefined,
    `%%\n[a-z]+ { yyemit(Open); yyemit("<=", 1); yyemit(yytext); return END; }\n<<EOF>> { yyemit(';'); yyterminate(); }`,
  );
  const lexer = createLexer("x");
  lexer.lex();
  const tokens = [...lexer.reset("abc")].map(({ type, value, text }) => [type, value, text]);
  expect(tokens.join(" ")).toBe("Open,,abc <=,1,abc abc,,abc END,,abc ;,,");
});

test("a tree has the text of an emitted token", () => {
  const { parse } = pair("%token A\n%%\ns: A A;", "%%\nxy { yyemit(A); yyless(1); yyemit(A); }\ny ;", {
    actions: "tree",
  });
  expect(parse("xy").children.map(({ value }: any) => value)).toEqual(["xy", "x"]);
});

test("a function of the user's by that name stays the user's", () => {
  const { createLexer } = pair(undefined, "%%\na return yyemit(1);\n%%\nfunction yyemit(n: number) { return n + 1; }");
  expect(createLexer("a").lex()).toBe(2);
});

test("faults are named", () => {
  const faults = (action: string, warnings: string[] = []) =>
    diagnose("%token <number> N\n%%\ns: N;", { lexer: { text: `%%\na ${action}` }, warnings });
  expect(faults("yyemit(N, 1);")).toBe("");
  expect(faults("yyemit(N, 1);", ["yacc"])).toMatch(/nor flex has `yyemit`/);
  expect(faults("yyemit(N);")).toMatch(/emitted with no value/);
  expect(faults("yyemit(M);")).toMatch(/`M` is not a token/);
  expect(faults("yyemit();")).toMatch(/takes a token/);
  const { createLexer } = pair(undefined, "%%\na yyemit([][0]!);");
  expect(() => createLexer("a").lex()).toThrow("yyemit was given undefined, which is no token");
});
