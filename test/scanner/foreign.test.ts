// Scanners in C, whose actions are restated for a parser that builds a tree.
import { expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { diagnose, load } from "../support/parsers.js";
import { scratch, tsyacc } from "../support/system.js";

const r = String.raw;
const NAMES = "A B ID NUM STR K_IF K_ELSE K_WHILE K_DO K_FOR";
const GRAMMAR = `%token ${NAMES} BAD_TOKEN\n%%\ns: %empty | s t;\nt: ${NAMES.replaceAll(" ", " | ")} | '+' | '(' | ')';`;

function scannerOf(rules: string, prologue = "", epilogue = ""): string {
  return `%x X Y\n%{\n#include "g.h"\n${prologue}\n%}\n%%\n${rules}\n" " ;\n%%\n${epilogue}\n`;
}

const optionsFor = (text: string) => ({ actions: "tree", lexer: { text, fileName: "s.l" } }) as const;

function tokensOf(scanner: string, input: string): string {
  const { code, diagnostics } = generate(GRAMMAR, optionsFor(scanner));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return [...load(code!).createLexer(input)].map(({ type }) => type).join(" ");
}

const COMMENTS = scannerOf(
  r`"/*" { before = YY_START; yyextra->depth = 1; BEGIN X; }
<X>"/*" yyextra->depth++;
<X>"*/" { if (--yyextra->depth == 0) BEGIN(before); }
<X>. ;
\" { int c; while ((c = input()) != '"') { if (c == EOF) exit(1); if (c == '\\') input(); } return STR; }
[a-z]+ return classify(yytext, yyleng);
[()] { switch (*yytext) { case '(': return A; default: break; } return B; }`,
  "static int before;",
  "static int classify(const char *text, int n) { return !strcmp(text, \"if\") ? K_IF : n > 1 && text[1] == 'x' ? A : ID; }",
);

test.each<[string, string, string, string]>([
  [
    "macros",
    scannerOf(
      "a TOKEN(A)\ni KEYWORD(IF);\nb { SKIP; return B; }\nn return ALIAS;",
      "#define TOKEN(n) { return n; }\n#define KEYWORD(k) do { \\\n count++; TOKEN(K_##k) } while (0)\n#if 0\n#define SKIP return A\n#else\n#define SKIP\n#endif\n#define ALIAS (NUM)",
    ),
    "aibn",
    "A K_IF B NUM",
  ],
  [
    "casts and C++",
    scannerOf(
      "[+] return (int)(unsigned char) *yytext;\n[(] return static_cast<token_type>(yytext[0]);\na return yy::parser::make_A(yytext, loc);\nb return yylval->n = token::B;",
    ),
    "+(ab",
    "+ ( A B",
  ],
  [
    "what a header defines",
    scannerOf("a return token(A);\nb RETURN_TOKEN(B);\nn { trace(A); return NUM; }"),
    "abn",
    "A B NUM",
  ],
  [
    "the branch that is no error",
    scannerOf(
      r`a { if (check(yytext)) return A; else { yyerror("no"); return B; } }
b { if (p->ok) return B; return BAD_TOKEN; }
n { if (!convert(&yylval)) yyterminate(); return NUM; }
s { switch (mode()) { case 1: return STR; default: abort(); } }
i { if (is_type(yytext)) return A; return ID; }
<<EOF>> { if (!pop()) yyterminate(); return A; }`,
    ),
    "abnsi",
    "A B NUM STR ID",
  ],
  [
    "a condition that is kept elsewhere",
    scannerOf("a { save(YY_START); BEGIN(X); }\n<X>b { BEGIN(saved()); return B; }"),
    "abab",
    "B B",
  ],
  ["variables, loops and functions", COMMENTS, r`if /* a /* b */ c */ "x\"y" ax b ()`, "K_IF STR A ID A B"],
  [
    "keywords looked up elsewhere",
    scannerOf("[a-z]+ { int k = lookup(yytext); return k; }"),
    "if x while",
    "K_IF ID K_WHILE",
  ],
  [
    "a table of keywords",
    scannerOf(
      "[a-z]+ return find(yytext);",
      'static struct word words[] = { { "si", K_IF }, { 0, 0 } };',
      "int find(char *s) { for (int i = 0; words[i].text; i++) if (!strcmp(s, words[i].text)) return words[i].token; return ID; }",
    ),
    "si if",
    "K_IF ID",
  ],
  [
    "code before the first rule",
    scannerOf("  static int first = 1;\n  if (first) { first = 0; return B; }\na return A;"),
    "aa",
    "B A A",
  ],
  ["a character with a token's code", scannerOf("[^ ] { int c = yytext[0]; return c; }"), "+\u0102", `+ ${0x40000102}`],
  [
    "code that never ends",
    scannerOf(
      "a return f(1);\nb { L30 return B; }\nn { for (;;) { next(); if (odd()) note(); else break; } return NUM; }",
      `#define L0 x;\n${Array.from({ length: 30 }, (_, n) => `#define L${n + 1} L${n} L${n}\n`).join("")}`,
      "int f(int n) { f(n); return A; }",
    ),
    "abn",
    "A NUM",
  ],
])("follows %s", (_, scanner, input, expected) => {
  expect(tokensOf(scanner, input)).toBe(expected);
});

test("where the code would exit, the input is refused", () => {
  expect(() => load(generate(GRAMMAR, optionsFor(COMMENTS)).code!).parse('"open')).toThrow("gives up here");
});

test("one warning counts the guesses and the missing tokens", () => {
  const rules = [..."abcdefgh"].map((letter) => `${letter} { if (p->ok) return A; }`).join("\n");
  const printed = diagnose(GRAMMAR, optionsFor(scannerOf(rules)));
  expect(printed.match(/warning: .*/g)).toEqual(["warning: without their code, what 8 rules do is a guess [-Wother]"]);
  expect(printed).toContain("no rule is seen to return 12 tokens of the grammar: B, ID, NUM, STR, K_IF, ...");
});

test("the restated code compiles", () => {
  const cwd = scratch({ "g.y": GRAMMAR, "s.l": COMMENTS });
  expect(tsyacc(["g.y", "--lexer", "s.l", "--actions=tree", "--check", "-Wnone"], { cwd }).stderr).toBe("");
});
