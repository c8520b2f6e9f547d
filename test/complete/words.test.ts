import { describe, expect, test } from "@jest/globals";
import { completer, fieldOf, QUERIES, WORDS } from "./completers.js";

describe("the word at the cursor", () => {
  const { at, complete, createLexer } = completer(QUERIES, WORDS);

  test.each([
    ["|", "select"],
    ["sel|", "[sel] select"],
    ["select|", "[select] select"],
    ["select |", "ID"],
    ["select a fr|om t", "[from] , from"],
    ["select a |from t", ", from"],
    ["select a,|", "ID"],
    ["select a,|b ) ) @", "ID"],
    ["select a from t wh|", "[wh] $ ; where limit"],
    ["select a from t limit 1|0;", "[10] NUM"],
    ["select a from t where a <|", "STR NUM"],
    ['select a from t where a < "x| y" ;', '["x y"] STR NUM'],
    ['select a from t where a < "x"|', "$ ;"],
    ['select a from t where a < "x from y|', '["x from y] STR NUM'],
    ['select a from t where a < "x |', '["x ] STR NUM'],
    ["select a from t where a =|", "[=] < <= => /"],
    ["select a from t where a / |", "STR NUM"],
    ["select a from t where a /* b |", "[/* b ] < <= => /"],
    ["select a # from |", ""],
    ["select a /* | */ from", ""],
    ["select a /* b */|", ", from"],
    ["select a # b\n|", ", from"],
    ["select a frö|m", "[fröm] , from"],
    ["select 𝒳a|", "[𝒳a] ID"],
    ["select @|", "ID"],
    ['select "\n; select a from |', "ID"],
  ])("%j", (text, expected) => {
    expect(at(text).split(" ").sort()).toEqual(expected.split(" ").sort());
  });

  test("is at the end by default, and at the nearer end for an offset out of range", () => {
    for (const offset of [undefined, 99, Infinity])
      expect(complete("select ab", offset)).toMatchObject({ start: 7, end: 9 });
    expect(complete("select ab", -1)).toEqual({
      start: 0,
      end: 0,
      candidates: [{ token: "select", text: "select", rules: ["query", "script"] }],
    });
    expect(complete("select 𝒳", 8)).toMatchObject({ start: 7, end: 9 });
  });

  test("refuses what is no source or no offset", () => {
    for (const offset of [NaN, 1.5, "1", null])
      expect(() => complete("", offset)).toThrow(/whole number for an offset/);
    expect(() => complete(5)).toThrow("complete needs text or an iterable of tokens, not 5");
    expect(() => completer(QUERIES).complete("select")).toThrow(
      "complete needs tokens; for text, generate with --lexer",
    );
  });

  test("among tokens with locations", () => {
    const place = (text: string, offset?: number) => {
      const { start, end, candidates } = complete(createLexer(text), offset);
      return [start, end, candidates[0].token];
    };
    expect(place("select ab")).toEqual([9, 9, ","]);
    expect(place("select ab", 9)).toEqual([7, 9, "ID"]);
    expect(place("select ab from", 8)).toEqual([7, 9, "ID"]);
    expect(place("select ab from", 10)).toEqual([10, 10, ","]);
    expect(place("select a,", 9)).toEqual([9, 9, "ID"]);
    expect(place("select  ", 8)).toEqual([8, 8, "ID"]);
  });

  test("among tokens without, the offset counts them, and no more are read", () => {
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield* [{ type: "select" }, { type: "ID", value: "a" }];
      } finally {
        isClosed = true;
      }
    }
    expect(complete(endless(), 1)).toMatchObject({ start: 1, end: 1, candidates: [{ token: "ID" }] });
    expect(isClosed).toBe(true);
    expect(complete([{ type: "select" }])).toMatchObject({ start: 1, end: 1, candidates: [{ token: "ID" }] });
  });
});

describe("scanners", () => {
  test.each(["", ". ;", '. yyerror("stray");', '. throw new Error("stray");', ". yyterminate();"])(
    "with keywords alone, and for other text %j",
    (rule) => {
      const { at } = completer('%%\ns: "in" "insert" \'+\' "in";', `%option literals\n%%\n" " ;\n${rule}`);
      expect(["in |", "in ins|", "in inse|rt", "in zz|", "in ? insert +|"].map((text) => at(text))).toEqual([
        "insert",
        "[ins] insert",
        "[insert] insert",
        "[zz] insert",
        "in",
      ]);
    },
  );

  const BLOCKS = "%token <string> ID\n%token IN OUT NL\n%%\nblock: line+;\nline: ID NL | ID ':' NL IN block OUT;";
  const indents = (newline: string) => String.raw`%option literals
%{
const widths = [0];
%}
%%
[a-z]+ return ID;
${newline}
\n" "* {
  yyemit(NL);
  if (yyleng - 1 > widths.at(-1)!) { widths.push(yyleng - 1); yyemit(IN); }
  while (yyleng - 1 < widths.at(-1)!) { widths.pop(); yyemit(OUT); }
}
<<EOF>> { while (widths.length > 1) { widths.pop(); yyemit(OUT); } yyterminate(); }`;

  test.each(["", String.raw`\n" "*/\n ;`])(
    "indentation counts as typed, and what the end emits does not %#",
    (blank) => {
      const { at, complete, parse } = completer(BLOCKS, indents(blank));
      expect(["a:\n  |", "a:\n  b\n  |\n", "a:\n  b\n|", "a:\n  b\n  c|", "a:\n  b:|"].map((text) => at(text))).toEqual(
        ["ID", "ID OUT", "$ ID", "[c] ID OUT", "NL"],
      );
      expect(fieldOf(complete("a:\n  b\n  "), "text")).toEqual({ ID: undefined, OUT: undefined });
      expect(() => parse("a:\n b\n")).not.toThrow();
    },
  );

  test("a start condition that gathers a string or passes over a comment", () => {
    const { at, complete } = completer(
      "%token STR ID\n%%\ns: (ID STR)*;",
      String.raw`%x S C
%%
[a-z]+ return ID;
" " ;
\" BEGIN(S);
"(*" BEGIN(C);
<S>\" { BEGIN(INITIAL); return STR; }
<C>"*)" BEGIN(INITIAL);
<S,C>. ;
<S,C><<EOF>> { yyerror("not closed"); yyterminate(); }`,
    );
    expect(['a "b |', 'a "|" b', "a (* |", "a (* *)|", 'a "b"|'].map((text) => at(text))).toEqual([
      "",
      "",
      "",
      "STR",
      "$ ID",
    ]);
    expect(fieldOf(complete("a "), "text")).toEqual({ STR: undefined });
  });

  test("an included text counts as typed, and an end that gives tokens for ever does not hang", () => {
    const scanner = String.raw`%option literals
%%
"@" yypush_buffer_state(yy_create_buffer("          one   two"));
<<EOF>> { yypop_buffer_state(); if (!YY_CURRENT_BUFFER) return STOP; }
[a-z]+ return ID;
" " ;`;
    const { at } = completer('%token ID STOP\n%%\ns: "one" "two" ID "three" STOP;', scanner);
    expect(["@ |", "@ a th|", "|@"].map((text) => at(text))).toEqual(["ID", "[th] three", "one"]);
  });

  test("an error reaches neither the parse that is running nor the user's yyerror", () => {
    const scanner = "%%\n[a-z] return yytext;\n\"'\"[a-z ]*\"'\" return 'b';\n\" \" ;\n. yyerror('stray');";
    const inner = completer("%%\ns: 'a' { $$ = complete('? ').candidates.length; } | 'a' 'b';", scanner);
    expect(inner.parse("a")).toBe(1);
    expect(inner.at("a 'c d|")).toBe("['c d] $ b");
    const reported: string[] = [];
    const grammar = "%%\ns: 'a' 'b';\n%%\nfunction yyerror(message: string) { reported.push(message); }";
    const own = completer(grammar, scanner, {}, { reported });
    expect([own.at("a ? |"), ...reported]).toEqual(["b"]);
    own.parse("a ? b");
    expect(reported).toEqual(["stray"]);
  });
});

describe("text", () => {
  const textsOf = (tokens: string, scanner?: string, options = {}) => {
    const names = tokens.replace(/(?<=[A-Z]) "[^"]*"/g, "").split(" ");
    const declared = tokens.replace(/(?<![A-Z]) "[^"]*"/g, "");
    const { complete } = completer(`%token ${declared}\n%%\ns: ${names.join(" | ")};`, scanner, options);
    return Object.values(fieldOf(complete([]), "text"));
  };

  test("comes from the patterns that match one text, whatever its case", () => {
    const scanner = String.raw`%%
(?i:select) return A;
(?i:FROM) return B;
(?i:order) return C;
[Aa][Ss] return D;
"if"/[ (] return E;
"<>"|"!=" return F;
[0-9]+ return G;
"true" |
"yes" return H;
"<=" return I;
"end"|"END" return J;
\' { while (input() > 39); return K; }
[-+] return yytext;`;
    expect(textsOf(`A B C "Order" D E F "<>" G "number" H I "less or equal" J K '+'`, scanner)).toEqual([
      ...["select", "FROM", "Order", "as", "if", undefined, undefined, undefined, "<=", "end", undefined, "+"],
    ]);
  });

  test.each([
    ['const K: Record<string, number> = { if: IF, "else": Token.ELSE };', "return K[yytext] ?? ID;"],
    ['const K = new Map([["if", IF], ["else", ELSE]]);', "return K.has(yytext) ? K.get(yytext)! : ID;"],
    ["", 'switch (yytext) { case "if": return IF; case "else": return ELSE; default: return ID; }'],
    ["", 'return yytext === "if" ? IF : yytext === "else" ? ELSE : ID;'],
    ["", "return (Token as any)[yytext.toUpperCase()] ?? ID;"],
  ])("comes from a table of keywords %#", (table, action) => {
    const scanner = `%{\n${table}\n%}\n%%\n[a-z]+ { ${action} }`;
    expect(textsOf('IF "if" ELSE "else" ID "id"', scanner, { warnings: ["none"] })).toEqual(["if", "else", undefined]);
  });

  test("without a scanner, comes from characters, literals and punctuation", () => {
    expect(textsOf(`NUM "number" LE "<=" ID '+' "while"`)).toEqual([undefined, "<=", undefined, "+", "while"]);
  });
});
