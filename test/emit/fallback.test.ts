import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { explainText } from "../explain/support.js";
import { Random, seeds } from "../oracle/random-grammar.js";
import { outcome, pair } from "../support/pairs.js";
import { build, codeOf, diagnose, load, thrownBy } from "../support/parsers.js";

const HEAD =
  '%define api.value.type {unknown}\n%token <string> ID\n%token LET "let" IN "in" END "end"\n%fallback ID "let" IN\n%fallback ID "end"\n';
const WORDS =
  "%option caseless\n%%\nlet return LET;\nin return IN;\nend return END;\n[a-z]+ return ID;\n[=;()] return yytext;\n[ ] ;";
const BINDING = `%%\ns: "let" ID "in" ID { $$ = $2 + " " + $4; };`;
const LIST = `%type <string[]> s\n%%\ns: %empty { $$ = []; } | s "let" ID '=' ID ';' { $$.push($3 + $5); }`;

describe("the value is the token's text", () => {
  test("from a scanner, also through its iterator", () => {
    const { parse, createLexer } = pair(HEAD + BINDING, WORDS);
    expect(parse("let In in LET")).toBe("In LET");
    expect(parse([...createLexer("let In in LET")])).toBe("In LET");
  });

  test("from token objects: the text, else a string value, else the spelling", () => {
    const { parse } = pair(HEAD + BINDING);
    const around = (a: object, b: object) => parse([{ type: "let" }, a, { type: "in" }, b]);
    expect(around({ type: "IN", text: "In", value: "no" }, { type: "let", value: "Let" })).toBe("In Let");
    expect(around({ type: "IN" }, { type: "end", value: 1 })).toBe("in end");
  });

  test("from a lexer, whose value counts only for a token with a type", () => {
    const { parse, Token } = pair(`${HEAD}%type <string> END\n${BINDING}`);
    const codes = [Token.LET, Token.IN, Token.IN, Token.END];
    expect(parse({ lex: () => codes.shift() ?? 0, value: "End" })).toBe("in End");
  });

  test("from yylex, never what yylval held before", () => {
    const { parse, yyparse, seen } = pair(`${HEAD}%%\ns: ID ID { seen.push($1, $2); };\n%%
      export const seen: string[] = [];
      const codes = [ID, LET];
      function yylex(): number { if (codes[0] === ID) yylval = "x"; return codes.shift() ?? 0; }`);
    expect([yyparse(), seen, typeof parse]).toEqual([0, ["x", "let"], "function"]);
  });

  test("in a tree", () => {
    expect(pair(HEAD + BINDING, WORDS, { actions: "tree" }).parse("let In in x").children[1]).toEqual({
      symbol: "ID",
      value: "In",
    });
  });

  test("of a token that a repair has read ahead", () => {
    const { parse } = pair(`%define parse.recovery repair\n${HEAD}${LIST};`, WORDS);
    expect(outcome(parse, "let In End; let LET = iN;")).toEqual({
      result: ["InEnd", "LETiN"],
      errors: ['1:8: syntax error, unexpected end, expecting "="; insert `=`'],
    });
  });
});

test("a merged lookahead or a default reduction decides nothing", () => {
  // After `x`, LALR reduces on "in" in both contexts.
  const { parse } = pair(
    `${HEAD}%%\ns: '(' e "in" { $$ = "keyword"; } | '=' e ID { $$ = $3; };\ne: ID | ID ';';`,
    WORDS,
  );
  expect([parse("( x in"), parse("= x in")]).toEqual(["keyword", "in"]);
});

test("a chain stops at the first token that can come", () => {
  const { parse } = pair(`%token <string> ID SOFT\n%fallback SOFT 'a'\n%fallback ID SOFT\n%%
    s: '1' t { $$ = $2; } | '2' ID { $$ = "ID " + $2; };\n%type <string> s t;\nt: ID { $$ = "no"; } | SOFT { $$ = "SOFT " + $1; };`);
  expect([..."12"].map((type) => parse([{ type }, { type: "a" }]))).toEqual(["SOFT a", "ID a"]);
});

test("an error names the keyword, and `expected` has what could fall back", () => {
  const { parse } = pair(`${HEAD}${LIST};`, WORDS);
  expect(thrownBy(() => parse("let a in"))).toMatchObject({ token: "in", expected: ["="] });
  expect(thrownBy(() => parse("let ;"))).toMatchObject({
    message: '1:5: syntax error, unexpected ";", expecting ID',
    expected: ["ID", "let", "in", "end"],
  });
});

test("push, parse.lac, raw codes and several start symbols", () => {
  const settings = "%define api.push-pull both\n%define parse.lac full\n%define api.token.raw\n%start s name\n";
  const { createParser } = pair(`${settings}${HEAD}${BINDING}\nname: ID { $$ = $1; };`);
  const pushed = (start: string, ...types: string[]) => {
    const parser = createParser({ start });
    for (const type of types) parser.push({ type });
    return parser.end();
  };
  expect([pushed("s", "let", "let", "in", "in"), pushed("name", "let")]).toEqual(["let in", "let"]);
});

test("yychar, the trace and destructors see the token that it is taken as", () => {
  const log: unknown[] = [];
  const { parse, Token } = build(
    `%define parse.trace\n${HEAD}%destructor { log.push("ID " + $$); } ID\n%destructor { log.push("keyword"); } IN
    %%\ns: e ID { void $2; };\ne: '(' { log.push(yychar); YYABORT; } | '(' ')';`,
    {},
    { log },
  );
  const lines: string[] = [];
  thrownBy(() => parse([{ type: "(" }, { type: "in" }], { trace: (line: string) => lines.push(line) }));
  expect(log).toEqual([Token.ID, "ID in"]);
  expect(lines.join("\n")).toContain('Next token is token IN ()\nFalling back to token ID ("in")');
});

describe("recovery decides the lookahead again", () => {
  test("to a name", () => {
    const { parse } = pair(`${HEAD}%%\ns: '(' ')' | error ID { $$ = $2; };`, WORDS);
    expect(outcome(parse, "( In").result).toBe("In");
  });

  test.each(["", "%define parse.recovery panic\n"])("and back to a keyword, after YYERROR: %s", (setting) => {
    const rules = `%%\ns: e ID | error "end" { $$ = "ended"; };\ne: '(' { YYERROR; } | '(' ')';`;
    expect(outcome(pair(setting + HEAD + rules, WORDS).parse, "( end").result).toBe("ended");
  });

  test("in panic mode, pushed or pulled", async () => {
    const settings = "%define parse.recovery panic\n%define api.push-pull both\n";
    const { parse, parseAsync, createLexer } = pair(`${settings}${HEAD}%%\ns: '(' ID ')' { $$ = $2; };`, WORDS);
    expect(outcome(parse, "( = ; End )").result).toBe("End");
    expect(await parseAsync([...createLexer("( = ; End )")], { onError() {} })).toBe("End");
  });
});

test("with several stacks, a keyword falls back only if none can take it", () => {
  const { parse } = pair(
    `%glr-parser\n${HEAD}%%\ns: a '(' ID "in" { $$ = "a " + $3; } | b '(' ID ID ';' { $$ = "b " + $3 + $4; };\na: '=';\nb: '=';`,
    WORDS,
  );
  expect([parse("= ( In in"), parse("= ( In Let ;")]).toEqual(["a In", "b InLet"]);
  expect(() => parse("= ( x in ;")).toThrow('unexpected ";"');
});

test.each([
  ["LALR", "", "s: list | '(' list \"in\";", ""],
  ["GLR", "%glr-parser\n", "s: list | '(' list \"in\" | a ';' | b ';' ';'; a: '='; b: '=';", ""],
  ["a split", "%glr-parser\n", "s: a list ';' | b list '=' | '(' list \"in\"; a: '='; b: '=';", "= "],
])("deep right recursion takes linear work: %s", (_, setting, rules, before) => {
  const work = { count: 0 };
  const grammar = `${setting}${HEAD}%%\n${rules}\nlist: ID | ID list;`;
  const code = codeOf(grammar, { lexer: { text: WORDS }, warnings: ["none"] });
  const { parse } = load(code.replace(/^const yyactionOf.*/m, "$& work.count++;"), { work });
  const workOn = (count: number) => {
    work.count = 0;
    parse(before + "in ".repeat(count) + (before && ";"));
    return work.count;
  };
  expect(workOn(1600)).toBeLessThan(5 * workOn(400));
});

test.each([
  ["LALR", "", "%empty", ""],
  ["GLR", "%glr-parser\n", "a ')' | b ')' ')' ';'", ") "],
  ["a split", "%glr-parser\n", "a items ')' | b items ')' ')'", ""],
])("what was found on a deep stack is forgotten when it changes: %s", (name, setting, first, lead) => {
  const start = name === "a split" ? first : `first items;\nfirst: ${first}`;
  const { parse } = pair(
    `${setting}${HEAD}%%\ns: ${start};\n${setting && "a: %empty; b: %empty;"}\nitems: %empty | items item;
    item: '(' list "in" | '=' list ';';\nlist: ID | item | ID list | item list;`,
    WORDS,
  );
  for (const seed of seeds(8)) {
    const random = new Random(seed);
    // After `(`, the first "in" must end the item, and after `=` each must be a name.
    const item = (depth: number): string => {
      const [open, word, close] = random.pick([["(", "x", "in"], ["=", "in", ";"]]); // prettier-ignore
      const part = () => (depth < 2 && random.chance(2) ? item(depth + 1) : word);
      return `${open} ${Array.from({ length: 1 + random.below(150) }, part).join(" ")} ${close}`;
    };
    const text = lead + Array.from({ length: 6 }, () => item(0)).join(" ") + (name === "a split" ? ")" : "");
    expect(outcome(parse, text).errors).toEqual([]);
  }
});

test("keywords need no rule of their own under %option literals, and may be emitted", () => {
  const { parse } = pair(
    `%token <string> ID\n%token END "end"\n%fallback ID "let" "in" "soft" END\n%type <string[]> s\n%%\ns: "let" ID+ { $$ = $2; };`,
    '%option literals\n%%\n[a-z]+ return ID;\n"!" yyemit(END);\n" " ;',
  );
  expect(parse("let let soft in x !")).toEqual(["let", "soft", "in", "x", "!"]);
});

test("a parser without %fallback has none of it", () => {
  for (const setting of ["%glr-parser", "%define parse.recovery repair"])
    expect(codeOf(`${setting}\n%%\ns: s s | 'a' | error;`, { warnings: ["none"] })).not.toMatch(
      /fall(?:s )?back|\.written/i,
    );
});

test.each([
  ["%fallback", "error: expected a token after `%fallback`"],
  ["%fallback A", "error: expected the tokens that fall back to `A`"],
  ["%fallback A A", "error: `%fallback` goes in a cycle: `A` to `A`"],
  ["%fallback A B\n%fallback B C\n%fallback C A", "error: `%fallback` goes in a cycle: `A` to `C` to `B` to `A`"],
  ["%fallback s A", "2.11: error: `%fallback` takes only tokens, and `s` is a nonterminal"],
  ["%fallback A s", "2.13: error: `%fallback` takes only tokens, and `s` is a nonterminal"],
  ["%fallback A error", "error: `%fallback` takes only tokens that have a text, and `error` has none"],
  ["%fallback YYEOF A", "error: `%fallback` takes only tokens that have a text, and `YYEOF` has none"],
  ["%fallback A D", "error: `D` is not a token and has no rules"],
  ["%fallback A C\n%fallback B C", "3.13: error: `C` already falls back to `A`"],
  ["%fallback A C C", "warning: `C` already falls back to `A`"],
  ["%fallback C A", "warning: no rule has `C`, so no token can fall back to it"],
  [
    "%type <number> A\n%fallback A C",
    "3.11: error: a token that falls back has its text for a value, but `A` has the type <number>",
  ],
  ['%type <"a" | "b"> A\n%fallback A C', 'but `A` has the type <"a" | "b">'],
  ["%union { n: number }\n%type <n> A\n%fallback A C", "but `A` has the type <n>"],
  [
    "%type <number> C\n%destructor { close($$); } C\n%fallback A C",
    "warning: where `C` falls back, its `%destructor` does not run",
  ],
])("%j is diagnosed", (declarations, message) => {
  expect(diagnose(`%token A B C\n${declarations}\n%%\ns: A B;`)).toContain(message);
});

test("a type that holds any string will do, and tokens that only fall back, or are fallen to, draw no warning", () => {
  const grammar = `%code { type Name = string | null; }\n%token <Name> SOFT\n%fallback SOFT "x"\n%%\ns: SOFT { void $1; };`;
  expect(diagnose(grammar, { warnings: ["all"], lexer: { text: '%%\nx return "x";' } })).toBe("");
  expect(diagnose(grammar, { warnings: ["yacc"] })).toContain("POSIX Yacc has no `%fallback`");
});

test("reports list it, and explain says that it leaves it out", () => {
  const { reports } = generate(HEAD + BINDING, { reports: { text: ["states"], xml: true, html: true } });
  expect(reports.text).toContain('Terminals with a %fallback\n\n    "let" falls back to ID\n');
  expect(reports.text).not.toContain("unused");
  expect(reports.xml).toContain('usefulness="useful" fallback="ID"');
  expect(reports.html).toContain("falls back to ID");
  expect(explainText(HEAD + BINDING).notes.join()).toContain("Left out: %fallback");
});

test.each(["", '%token MATCH "match"'])("a misspelt keyword is pointed out, after %j", (declaration) => {
  const grammar = `%token NAME\n${declaration}\n%fallback NAME "mtach" "other"\n%%\ns: "match" NAME;`;
  expect(diagnose(grammar).match(/(?:warning|help): .*/g)).toEqual([
    'warning: no rule has `"mtach"` [-Wother]',
    "help: did you mean `match`?",
  ]);
});
