import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { build, codeOf, load, thrownBy } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

const ALONE = { fileName: "s.l" };

function scanner(spec: string, options = {}) {
  const code = codeOf(spec, { ...ALONE, ...options });
  expect(typeErrors({ "s.ts": code })).toEqual([]);
  return load(code);
}

const scanned = (lexer: Iterable<any>, key: string = "type") => [...lexer].map((token) => token[key]);

test("tokens that nothing declares reach a parser by name", () => {
  const { createLexer, Token } = scanner(
    '%{\nconst keywords = new Map([["if", IF]]);\n%}\n%%\n[a-z]+  return keywords.get(yytext) ?? ID;\n[0-9]  return NUM;\n"<="  return "<=";\n.  return yytext;\n',
  );
  expect(Object.keys(Token).sort()).toEqual(["<=", "ID", "IF", "NUM"]);
  expect(scanned(createLexer("if<=x1→+"))).toEqual(["IF", "<=", "ID", "NUM", "→", "+"]);
  const { parse } = build("%token OTHER ID LE \"<=\" IF NUM\n%%\ns: IF LE ID NUM '→' '+' { $$ = @5.start; };");
  expect(parse(createLexer("if<=x1→+"))).toBe(6);
  expect(thrownBy(() => parse(createLexer("if\n"))).message).toBe(
    '1:3: syntax error, unexpected "\\n", expecting "<="',
  );
});

test("declared tokens keep their codes", () => {
  const { createLexer } = scanner(
    "%{\nconst Token = { NUM: 300 };\n%}\n%%\n[0-9]  { yylval = +yytext; return Token.NUM; }\n\\+  return '+';\n",
  );
  const lexer = createLexer("7+");
  expect([lexer.lex(), lexer.value, lexer.lex(), lexer.value, lexer.lex(), lexer.lex()]).toEqual([
    300,
    7,
    43,
    undefined,
    0,
    0,
  ]);
  expect(scanned(lexer.reset("+1"))).toEqual(["+", "NUM"]);
});

test("with its code dropped, lex() numbers the rules as flex does", () => {
  const { createLexer } = scanner(
    "%{\n#include <stdio.h>\n%}\n%x X\n%%\na  |\n<<EOF>>  { p->q(); }\nb  return '}';\n<X>c  ;\n",
    { actions: "none" },
  );
  const lexer = createLexer("abcc");
  expect([lexer.lex(), lexer.lex(), lexer.lex(), lexer.begin("X"), lexer.lex(), lexer.lex()]).toEqual([
    1,
    2,
    4,
    undefined,
    3,
    0,
  ]);
});

test("each scanner has its own state", () => {
  const { createLexer } = scanner(
    '%option extra-type="{ depth: number }"\n%x IN\n%%\n  yyextra ??= { depth: 0 };\n<*>"("  { yy_push_state(IN); yyextra.depth++; }\n<IN>{\n  ")"  { yy_pop_state(); yyextra.depth--; }\n  x  return yyextra.depth;\n}\n',
  );
  const [first, second] = [createLexer("((x)x)"), createLexer("(x")];
  expect([first.lex(), second.lex(), first.lex(), first.lex(), first.condition, second.condition]).toEqual([
    2, 1, 1, 0, 0, 1,
  ]);
});

test("ECHO and the default rule write only where the user asks", () => {
  const lexer = scanner("%option default\n%%\nb+  { ECHO; ECHO; }\nq  yyterminate();\n").createLexer("abcqd");
  expect([lexer.lex(), lexer.output]).toEqual([0, "abbc"]);
  const { createLexer, written } = scanner(
    "%%\n.  ECHO\n%%\nexport const written: string[] = [];\nconst yyout = { write: (text: string) => written.push(text) };",
  );
  expect([createLexer("xy").lex(), written]).toEqual([0, ["x", "y"]]);
});

test("functions outside the actions work on the running scanner", () => {
  const { createLexer } = scanner(`%%\n"#"  skipLine();\n@  [..."ab"].forEach(unput);\n[a-z]  return word();\n%%
function skipLine() { for (let c = input(); c !== 0 && c !== 10; c = input()); }
function word() { yylval = yytext + yyleng + yylineno; return WORD; }`);
  expect(scanned(createLexer("@#xyz\nc"), "value")).toEqual(["b11", "a11", "c12"]);
});

test("yywrap goes on with more text, and an end rule need not return", () => {
  const { createLexer } = scanner(
    '%s LAST\n%%\n.  return yytext;\n<INITIAL><<EOF>>  BEGIN LAST;\n<LAST><<EOF>>  { ends++; }\n%%\nexport let ends = 0;\nconst rest = ["b", "c"];\nfunction yywrap() { if (rest[0]) yyrestart(rest.shift()!); }',
  );
  expect(scanned(createLexer("a"))).toEqual(["a", "b", "c"]);
});

test("an action can move its token's location", () => {
  const { createLexer } = scanner(
    "%x S\n%%\n  let first = 0;\n'  { first = yylloc.start; BEGIN(S); }\n<S>[^']  ;\n<S>'  { yylloc.start = first; BEGIN(INITIAL); return STRING; }\n",
  );
  expect(scanned(createLexer("'ab''c'"), "location").map(({ start, end }) => [start, end])).toEqual([
    [0, 4],
    [4, 7],
  ]);
});

test.each([
  ["a  yyless(0);", /no progress/],
  ["a  yyless(2);", /outside the match/],
  ["a  yy_pop_state();", /no start condition pushed/],
  ["a  BEGIN(3);", /not a start condition/],
  ['a  yyerror("mine");', /mine/],
])("%s throws", (rule, message) => expect(() => scanner(`%%\n${rule}\n`).createLexer("a").lex()).toThrow(message));

test("Number(yytext) and yytext.slice keep their meaning", () => {
  const { createLexer } = scanner(
    "%%\n[^ ']+  { yylval = Number(yytext); return N; }\n'[^ ]+  { yylval = yytext.slice(1, -1); return S; }\n'  { yylval = yytext.slice(2, -2); return S; }\n\" \"  ;\n",
  );
  const numerals = fc.oneof(fc.stringMatching(/^-?\d{1,18}(\.\d{0,9})?$/), fc.stringMatching(/^[-.\dex]{1,5}$/));
  fc.assert(
    fc.property(numerals, (text) => {
      expect(scanned(createLexer(`${text} '${text} '`), "value")).toEqual([Number(text), text.slice(0, -1), ""]);
    }),
    { seed: 1, numRuns: 2000, examples: [["-0"], ["-"], ["."], ["1.2.3"]] },
  );
});

test("text is sliced only where it is used, and unused features add no code", () => {
  const code = codeOf("%%\na  return 1;\nb  return yytext.length;\n", ALONE);
  expect(code.match(/const yytext =/g)).toHaveLength(1);
  expect(code).not.toMatch(/YYBuffer|yymatchCarefully|isAtLineStart|keepsText|pushCondition|RegExp|#if/);
});

test.each(["%%\n", "%%\n(.|\\n)+  ;", "%%\n^a+/a*b+  ;", "%x X\n%%\n<X>\\p{L}+  ;"])(
  "an odd scanner compiles: %j",
  (spec) => {
    expect(scanner(spec).createLexer("").lex()).toBe(0);
  },
);

test("an emitted name that nothing declares is a token, in any case", () => {
  const { createLexer } = build("%%\na  { yyemit(word); yyemit(yytext); return End; }", { fileName: "s.l" });
  expect([...createLexer("a")].map(({ type }) => type)).toEqual(["word", "a", "End"]);
});
