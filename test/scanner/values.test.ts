import { describe, expect, test } from "@jest/globals";
import { outcome, pair } from "../support/pairs.js";
import { diagnose, thrownBy, tokens } from "../support/parsers.js";

const warningsOf = (grammar: string, scanner: string) =>
  diagnose(grammar, { lexer: { text: scanner, fileName: "s.l" } }).match(/^\S+ warning: .*/gm) ?? [];

test("an optional token that is there is never undefined", () => {
  const { parse } = pair(
    `%token A B C D <number> N <void> V\n%type <unknown[]> s <unknown> maybe\n%%
    s: A? ioption(B) order? N? V? maybe? ';' { $$ = [$1, $2, $3, $4, $5, $6]; };
    order: C | D; maybe: '!' { $$ = undefined; };`,
  );
  const all = [..."ABC"].map((type) => ({ type }));
  expect(parse([...all, { type: "N", value: 0 }, { type: "V" }, { type: "!" }, { type: ";" }])).toEqual([
    true,
    true,
    true,
    0,
    true,
    undefined,
  ]);
  expect(parse([{ type: ";" }])).toEqual(Array(6).fill(undefined));
});

test.each([
  ["same(A)?", "A", true],
  ["same(same(noted))?", "A", true],
  ["preceded(B, A)?", "BA", true],
  ["ioption(delimited(B, A, B))", "BAB", true],
  ["second?", "BA", true],
  ["same(maybe)?", "A", undefined],
  ["named?", "A", undefined],
])("%s shows whether a token that is passed on was there", (symbol, text, value) => {
  const { parse } = pair(
    `%token A B\n%rule same(X): X;\n%%\ns: ${symbol} { $$ = [$1]; };
    noted: A { void @1; }; second: B A { $$ = $A; }; maybe: A { $$ = undefined; }; named[n]: A { $n = undefined; };`,
  );
  expect([parse([...text].map((type) => ({ type }))), parse([])]).toEqual([[value], [undefined]]);
});

describe("a token returned without yylval", () => {
  const IDS = "%type <unknown[]> s\n%%\ns: %empty { $$ = []; } | s ID { $1.push($2); } | s IF { $1.push($2); };";
  const WORDS =
    '%%\n[a-z]+  return yytext === "if" ? IF : ID;\n[A-Z]+  return [ID][0]!;\n[0-9]  { if (yytext > "5") yylval = "big"; return ID; }\n" "  ;';

  test.each([
    "%token <string> ID <unknown> IF",
    "%union { name: string; other: unknown }\n%token <name> ID <other> IF\n%type <other> s",
    "%code { type Name = string; }\n%token <Name> ID <unknown> IF",
    "%define api.value.type {string}\n%token ID <unknown> IF",
    "%define parse.recovery repair\n%token <string> ID <unknown> IF",
  ])("has its text where its type is string: %j", (declarations) => {
    const isUnion = declarations.includes("%union");
    const rules = isUnion
      ? IDS.replace("%type <unknown[]> s\n", "").replaceAll("$1.push", "($1 as unknown[]).push")
      : IDS;
    const { parse, createLexer } = pair(`${declarations}\n${rules}`, WORDS);
    expect(parse("ab if CD 1 7")).toEqual(["ab", undefined, "CD", "1", "big"]);
    expect([...createLexer("ab")][0].value).toBe("ab");
  });

  test("has the text that its action put in yytext", () => {
    const { parse } = pair(
      `%token <string> ID "id" <unknown> IF\n${IDS}`,
      `%%\n[a-z]+  { yytext = yytext.toUpperCase(); return yytext === "IF" ? IF : "id"; }
[0-9]  { yytext += "!"; if (yytext > "5") yylval = "big"; return[ID][0]!; }\n" "  ;`,
    );
    expect(parse("ab if 1 7")).toEqual(["AB", undefined, "1!", "big"]);
  });

  test("has its text when the scanner is a module of its own", () => {
    const { parse } = pair(`%token <string> ID <unknown> IF\n${IDS}`);
    for (const prologue of ["", "%{\nconst ID = 258, IF = 259;\n%}\n"])
      expect(parse(pair(undefined, prologue + WORDS).createLexer("ab if"))).toEqual(["ab", undefined]);
  });

  test.each([
    ["[0-9]  return N;", 1],
    ["[0-9]  return yytext > '1' ? N : '+';", 1],
    ["[0-9]  return [N][1] ?? N;", 1],
    ["[0-9]  { if (yyleng) return N; yylval = 1; return N; }", 1],
    ["[0-9]  { if (yyleng) { yylval = 1; return N; } return N; }", 1],
    ["[0-9]  { if (yyleng) yylval = 1; else return N; return N; }", 1],
    ["[0-9]  { if (yyleng) yylval = 1; else yylval = 2; return N; }", 0],
    ["[0-9]  { for (;;) { if (input()) return N; yylval = 1; } }", 0],
    ["[0-9]  { set(); return N; function set() { yylval = 1; } }", 0],
    ["[0-9]  return (yylval = 1) ? N : N;", 0],
    ["[0-9]  { if (yytext > '1') return N; yylval = 1; }", 0],
    ["[0-9]  { yylval = 1; return N; }", 0],
    ["[0-9]  { outer(); return N; }\n%%\nfunction outer() { inner(); }\nfunction inner() { yylval = 1; }", 0],
    ["[0-9]  yylval = 1;\n;  return N;", 0],
  ])("draws a warning where its type is another: %j", (rules, count) => {
    const warnings = warningsOf("%token <number> N\n%%\ns: N | '+';", `%%\n\\+  return '+';\n${rules}\n`);
    expect(warnings).toEqual(
      Array(count).fill(expect.stringMatching(/^s\.l:3\.\d+: warning: .* no `yylval`.*`number`/)),
    );
  });
});

test.each([
  ["{ yytext += 'b'; return 'a'; }", 0],
  ["{ yyless(1); yytext += 'b'; return 'a'; }", 1],
  ["{ yyleng--; return 'a'; }", 1],
  ["{ clear(); return 'a'; }\n%%\nfunction clear() { yytext = ''; }", 1],
])("a change to the match that would throw draws a warning: %j", (action, count) => {
  expect(warningsOf("%%\ns: 'a';", `%%\na  ${action}\n`)).toEqual(
    Array(count).fill(expect.stringContaining("cannot be changed here")),
  );
});

test("a return with no token goes on scanning", () => {
  const { createLexer } = pair(
    undefined,
    '%%\n[a-z]  return ID;\n" "  { for (;;) if (yyleng > 0) return; }\n,  return undefined;\n<<EOF>>  { return; }',
  );
  expect([...createLexer("a b,c")].map(({ text }) => text)).toEqual(["a", "b", "c"]);
  expect(diagnose("%%\ns: 'a' { return; };")).toContain("ends the whole parse, not just this action");
  expect(warningsOf("%%\ns: 'a';", "%%\n  if (yyextra) return;\na  return 'a';")).toEqual([
    expect.stringMatching(/^s\.l:2\..*before the first rule, this ends the input/),
  ]);
});

describe("yylloc as a whole is a copy", () => {
  test("in a scanner's action, its functions, a parser's action and a destructor", () => {
    const { parse, kept } = pair(
      `%code { export const kept: (Location | undefined)[] = []; }\n%destructor { kept.push(@$); } 'x'\n%%
      s: t 'c' | error 'c'; t: 'a' { kept.push(yylloc); } | 'a' 'x';`,
      "%%\na  { kept.push(yylloc); return 'a'; }\nc  { keep(); return 'c'; }\nx  return 'x';\n%%\nfunction keep() { kept.push(yylloc); }",
    );
    parse("ac");
    expect(kept.splice(0).map(({ start }: any) => start)).toEqual([0, 1, 1]);
    parse("xxc", { onError() {} });
    expect(kept.map(({ start }: any) => start)).toEqual([0, 1, 2]);
  });

  test("in the user's own yylex", () => {
    const { yyparse, kept } = pair(`%%\ns: 'a' 'a';\n%%\nexport const kept: Location[] = [];
      function yylex() { yylloc.start++; kept.push(yylloc); return kept.length < 3 ? 97 : 0; }`);
    expect([yyparse(), kept.map(({ start }: any) => start)]).toEqual([0, [1, 2, 3]]);
  });
});

describe("a character's code stays a character", () => {
  const GRAMMAR = "%token ID NUM\n%%\ns: ID '+' NUM | ID '→' | ID '😀' | ID;";
  const FORMS = [
    "return yytext.charCodeAt(0);",
    "return yytext.codePointAt(0)!;",
    "{ const code = yytext.charCodeAt(0); return code; }",
    "return new Map<string, number>().get(yytext) ?? yytext.charCodeAt(0);",
    "return first();\n%%\nconst first = () => yytext.charCodeAt(0);",
    "{ yyless(0); return input(); }",
  ];

  test.each(FORMS)("%j", (action) => {
    const scanner = `%%\n[a-z]  return ID;\n[0-9]  return NUM;\n.  ${action}`;
    const own = pair(GRAMMAR, scanner).parse;
    const [{ parse }, { createLexer }] = [
      pair(GRAMMAR),
      pair(undefined, `%{\nconst ID = 258, NUM = 259;\n%}\n${scanner}`),
    ];
    for (const run of [own, (text: string) => parse(createLexer(text))]) {
      for (const text of ["a+1", "a→", "a😀"]) run(text);
      for (const text of ["a+\u0103", "a+\u0100", "\u0102", ...(action.includes("input") ? [] : ["a\0"])])
        expect(thrownBy(() => run(text)).message).toMatch(/^1:\d: syntax error/);
    }
  });

  test("under api.token.raw, and from the user's own yylex", () => {
    const raw = pair(
      `%define api.token.raw\n%token ID PLUS "+"\n%%\ns: ID PLUS;`,
      "%%\na  return ID;\n.  return yytext.charCodeAt(0);",
    );
    expect([outcome(raw.parse, "a+").errors.length, outcome(raw.parse, "\x03+").errors.length]).toEqual([0, 1]);
    const { run } = pair(`${GRAMMAR}\n%%\nlet rest: string[] = [];\nfunction yyerror() {}
      function yylex() { const next = rest.shift() ?? "\\0"; return next === "a" ? ID : next.codePointAt(0)!; }
      export function run(text: string) { rest = [...text]; return yyparse(); }`);
    expect(["a→", "a+\u0103", "\u0102"].map(run)).toEqual([0, 1, 1]);
  });
});

test.each(["undefined", "null", "NaN", "true"])(
  "a computed token that is %s is an error that names the rule",
  (value) => {
    const scanner = `%%\n\n[a-z]+  return [${value}][0] as unknown as number;`;
    const message = `s.l:3: the rule [a-z]+ returned ${value}, which is no token`;
    expect(() => pair("%%\ns: 'a';", scanner).parse("x")).toThrow(message);
    expect(() => pair(undefined, scanner).createLexer("x").lex()).toThrow(message);
    expect(() => pair("%%\ns: 'a';").parse([...tokens("a"), undefined])).toThrow("a token must be an object");
  },
);

describe("a comma after `return` gives its last operand", () => {
  test.each([
    "return count++, A;",
    "return (count++, A);",
    "{ return count++, count ? A : B; }",
    "return count++, pick();",
  ])("in a scanner: %s", (action) => {
    const { parse } = pair(
      "%token A B\n%%\ns: A { $$ = count; } | B;\n%%\nlet count = 0;\nexport const pick = () => A;",
      `%%\na  ${action}\nb  return B;`,
    );
    expect(parse("a")).toBe(1);
  });

  test("in a parser", () => {
    const { parse } = pair("%%\ns: 'a' { return count++, 5 + count; };\n%%\nlet count = 0;");
    expect(parse(tokens("a"))).toBe(6);
  });
});

test.each([
  ["(A | %empty)", "A", true],
  ["(%empty | '(' A ')')", "(A)", true],
  ["(B | A | %empty)", "A", true],
  ["(maybe | %empty)", "A", undefined],
])("the group %s shows whether its token was there", (group, text, value) => {
  const { parse } = pair(`%token A B\n%%\ns: ${group} { $$ = [$1]; }; maybe: A { $$ = undefined; };`);
  expect([parse([...text].map((type) => ({ type }))), parse([])]).toEqual([[value], [undefined]]);
});

test.each(["unput(';');", "unput(';;;;;');", "unput(';'); input(); unput(59);"])(
  "a token keeps its text and place after %s",
  (steering) => {
    const { createLexer } = pair(
      "%token <string> WORD\n%%\ns: WORD ';';",
      `%%\n[a-z]+  { ${steering} return WORD; }\n;  return ';';\n" "  ;`,
    );
    const [word, mark] = createLexer(" abc");
    expect(word).toMatchObject({ value: "abc", text: "abc", location: { start: 1, end: 4 } });
    expect(mark.text).toBe(";");
  },
);

test.each([
  "(yylloc as any).end = 7;",
  "(yylloc satisfies object)['end'] = 7;",
  "Object.assign(yylloc as object, { end: 7 });",
])("%s changes the location, and so does the like of it on @$", (change) => {
  const rules = `%%\ns: 'a' t { $$ = [@1.end, @2.end]; }; t: 'b' { ${change.replace("yylloc", "@$$")} };`;
  expect(pair(rules, `%%\na  { ${change} return 'a'; }\nb  return 'b';`).parse("ab")).toEqual([7, 7]);
});

describe("a warning points out", () => {
  const TYPED = "%token <number> NUM '+' <string> WORD\n%%\ns: NUM '+' WORD;";
  const REST = `\n"+"  { yylval = 0; return '+'; }\n[a-z]+  return WORD;`;
  const HELPERS =
    "\n%%\nconst table = { 1: NUM };\nconst map = new Map([['1', NUM]]);\nfunction pick() { return deeper(); }\nconst deeper = () => NUM;";
  const MISSING = /returned with no `yylval`/;

  test.each(["pick()", "table[yytext]", "map.get(yytext)!", "map.get(yytext) ?? WORD"])(
    "a typed token that comes from %s with no value",
    (token) => {
      expect(warningsOf(TYPED, `%%\n1  return ${token};${REST}${HELPERS}`)).toEqual([expect.stringMatching(MISSING)]);
      expect(warningsOf(TYPED, `%%\n1  { yylval = 1; return ${token}; }${REST}${HELPERS}`)).toEqual([]);
    },
  );

  test("a typed character that is returned as its text", () => {
    const scanner = "%%\n1  { yylval = 1; return NUM; }\n[a-z]+  return WORD;\n.  return yytext;";
    expect(warningsOf(TYPED, scanner)).toEqual([expect.stringMatching(/^s.l:4.*returned with no `yylval`/)]);
  });

  test.each([
    ["#.*  yylval = yytext;", 1],
    ["#  { yylval = 1; yyemit(NUM, yylval); }", 1],
    ["#  { yylval = 1; if (yyleng > 1) return NUM; }", 1],
    ["#  { yylval = yytext; yymore(); }", 0],
    ['#  { if (yyleng < 9) { yylval = 1; return NUM; } yyerror("long"); }', 0],
    ['#  { try { yylval = 1; return NUM; } catch { yyerror("bad"); } }', 0],
    ["#  { yylval = 1; if (yyleng < 9) return NUM; process.exit(1); }", 0],
    ['#  { yylval = ""; BEGIN(IN); }\n<IN>#  { BEGIN(INITIAL); return WORD; }\n<IN>.  yylval += yytext;', 0],
  ])("a value that a later token may get in place of its text: %j", (rule, count) => {
    const warnings = warningsOf(TYPED, `%x IN\n%%\n${rule}\n1  { yylval = 1; return NUM; }${REST}`);
    expect(warnings.filter((each) => each.includes("an earlier match's `yylval`"))).toHaveLength(count);
  });

  test("no missing value where YY_USER_ACTION sets it", () => {
    expect(warningsOf(TYPED, `%%\n1  return NUM;${REST}\n%%\nfunction YY_USER_ACTION() { yylval = 1; }`)).toEqual([]);
  });

  test.each([
    ["widen(yylloc);", 1],
    ["const place = yylloc; place.end = place.start;", 1],
    ["const place = yylloc; place.end = 9; yylloc = place;", 0],
    ["show(yylloc);", 0],
  ])("a change that only a copy of yylloc gets: %s", (action, count) => {
    const helpers =
      "function widen(place: Location) { place.end++; }\nfunction show(place: Location) { return place.end; }";
    const warnings = warningsOf("%%\ns: 'a';", `%%\na  { ${action} return 'a'; }\n%%\n${helpers}`);
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining("a copy of `yylloc`")));
  });

  test("a name that is a token and a start condition, where neither is called for", () => {
    const scanner = (name: string) =>
      `%x STR\n%%\na  BEGIN(STR);\n<STR>b  { const was = YY_START; BEGIN(INITIAL); if (was === ${name}) return STR; }`;
    const grammar = "%token STR\n%%\ns: STR { $$ = 1; };";
    expect(warningsOf(grammar, scanner("STR"))).toEqual([
      expect.stringContaining("is the token, not the start condition"),
    ]);
    expect(warningsOf(grammar, scanner("Condition.STR"))).toEqual([]);
    expect(pair(grammar, scanner("Condition.STR")).parse("ab")).toBe(1);
  });
});
