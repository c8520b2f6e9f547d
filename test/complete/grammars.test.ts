import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { Random } from "../oracle/random-grammar.js";
import { codeOf, diagnose, tokens } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";
import { completer, fieldOf, QUERIES, WORDS } from "./completers.js";

const CHARACTERS = '%%\n" " ;\n. return yytext;';

describe("rules", () => {
  test("are the user's names, the innermost first", () => {
    const { complete } = completer(QUERIES, WORDS);
    expect(fieldOf(complete("select a from "), "rules")).toEqual({ ID: ["table", "query"] });
    expect(fieldOf(complete("select a, b "), "rules")).toEqual({ ",": ["query"], from: ["query"] });
    expect(fieldOf(complete("select a from t where "), "rules")).toEqual({ ID: ["column", "test", "query"] });
    expect(fieldOf(complete("select a from t "), "rules")).toEqual({
      "end of file": [],
      ";": ["script"],
      where: ["query"],
      limit: ["query"],
    });
  });

  test("pass over inline rules, reusable rules and mid-rule actions", () => {
    const grammar =
      "%rule two(X): X X;\n%%\ns: 'a' my-pair;\nmy-pair: { f(); } two(sign) op;\nsign: '!';\n%inline op: '+';";
    const { complete } = completer(grammar, undefined, { warnings: ["none"] });
    expect(["a", "a!", "a!!"].map((text) => fieldOf(complete(tokens(text)), "rules"))).toEqual([
      { "!": ["sign", "my-pair", "s"] },
      { "!": ["sign", "my-pair"] },
      { "+": ["my-pair"] },
    ]);
  });
});

describe("candidates", () => {
  test("respect %nonassoc, and the start symbol", () => {
    const { at } = completer(
      "%start e t\n%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | '1';\nt: '(' e ')';",
      CHARACTERS,
    );
    expect([at("1 < 1 |"), at("1 + 1 |"), at("|", { start: "t" }), at("( 1 < 1 |", { start: "t" })]).toEqual([
      "$ +",
      "$ < +",
      "(",
      "+ )",
    ]);
    expect(() => at("|", { start: "u" })).toThrow("u is not a start symbol");
  });

  test("include the tokens that fall back, with the rules of what they are taken as", () => {
    const grammar = '%token ID\n%fallback ID "let" "in"\n%%\ns: "let" name "in" | name;\nname: ID;';
    const { complete, at } = completer(grammar, '%option literals\n%%\n[a-z]+ return ID;\n" " ;');
    expect(fieldOf(complete(""), "rules")).toEqual({ ID: ["name", "s"], in: ["name", "s"], let: ["s"] });
    expect(at("let let |")).toBe("in");
  });

  test("are found without any of the grammar's code", () => {
    const grammar = `%glr-parser\n%expect-rr 1\n%initial-action { fail(); }\n%destructor { fail(); } 'a'\n%%
      s: x 'b' 'c' %merge <join> { fail(); } | y 'b' %?{ fail() } 'd' | error { fail(); } ';';
      x: 'a' { fail(); }; y: 'a' { fail(); };\n%%\nfunction join() { fail(); }`;
    let calls = 0;
    const { at } = completer(grammar, CHARACTERS, { warnings: ["none"] }, { fail: () => calls++ });
    expect([at("a b |"), at("a a ; |"), calls]).toEqual(["c d", "$", 0]);
  });

  test("come of a deep stack, and of a long ambiguity", () => {
    const { at } = completer("%%\ns: l ';' | '(' l ')';\nl: 'a' l | 'a';", CHARACTERS);
    expect(at(`(${"a".repeat(20_000)}${"?".repeat(2000)}a |`)).toBe(") a");
    const sums = completer("%glr-parser\n%expect 1\n%%\ne: e '+' e | '1';", CHARACTERS);
    expect(sums.at(`${"1+".repeat(600)}1 |`)).toBe("$ +");
  });
});

describe("after errors", () => {
  const roleAt = ({ complete }: any, text: string) =>
    (fieldOf(complete(text), "rules").ID as string[] | undefined)?.[0];
  const withErrorRule = `${QUERIES}\nquery: error;`;
  const repairing = `%define parse.recovery repair\n%insert { $$ = "?"; } ID\n${QUERIES}`;

  test.each([
    ["guesses", QUERIES],
    ["panic mode", `%define parse.recovery panic\n${QUERIES}`],
    ["error rules", withErrorRule],
    ["repair", repairing],
    ["GLR", `%glr-parser\n%expect-rr 4\n${QUERIES}\ntable: other; other: ID;`],
  ])("%s", (_, grammar) => {
    const module = completer(grammar, WORDS, { warnings: ["none"] });
    const texts = [
      "select from ",
      "selct a from ",
      "select a b from ",
      "select a,, @ from ",
      "from where 1; select a from ",
    ];
    expect(texts.map((text) => roleAt(module, text))).toEqual(texts.map(() => "table"));
    const random = new Random(1);
    const garbage = Array.from({ length: 5000 }, () => random.pick("select from a , ; @ < 1 where".split(" "))).join(
      " ",
    );
    expect(roleAt(module, `${garbage}; select a from `)).toBe("table");
  });

  test("an error rule says where to go on, and what would end it can come too", () => {
    const { at } = completer("%%\ns: '(' 'a' 'b' ')' 'c' | '(' error ']' 'd';", CHARACTERS);
    expect([at("( a a b ) ] |"), at("( b |")]).toEqual(["d", ") ]"]);
  });

  test("a repair is the parser's own", () => {
    const grammar = "%avoid-insert 'a'\n%%\ns: 'a' '.' 'c' | 'b' '.' 'd';";
    expect(completer(`%define parse.recovery repair\n${grammar}`, CHARACTERS).at(". |")).toBe("d");
  });
});

describe("the module", () => {
  test("has nothing of completion unless it asks", () => {
    const lexer = { text: WORDS };
    expect(codeOf(`%define api.complete false ${QUERIES}`, { lexer })).toBe(codeOf(QUERIES, { lexer }));
    expect(codeOf(QUERIES, { lexer })).not.toMatch(/complet|YY_PROBE/i);
  });

  const WITH_PARAMETERS =
    "%parse-param { out: string[] }\n%param { plus: string }\n%%\ns: '+' '-' { out.push(plus); };";
  const BY_PARAMETER = "%%\n. return yytext === plus ? '+' : '-';";

  test("takes the parameters that the scanner gets", () => {
    expect(completer(WITH_PARAMETERS, BY_PARAMETER).at("*|", "*")).toBe("-");
  });

  test("compiles under the strictest options, and has declarations in every format", () => {
    const options = { lexer: { text: WORDS }, define: { "api.complete": true as const } };
    const own = "\n%%\nexport function yyerror(message: string): void { void message; }";
    const { code, declarations } = generate(QUERIES, { ...options, format: "cjs", declarations: true });
    const exported: any = {};
    new Function("exports", "module", code!)(exported, { exports: exported });
    expect(exported.complete("sel").end).toBe(3);
    const use = `import { complete } from "./js.js";
      import { complete as withParameters } from "./parameters.js";
      export const texts: (string | undefined)[] = complete("", 0, { start: "script" }).candidates.map(({ text }) => text);
      export const rules: string[] = withParameters("", undefined, "+").candidates.flatMap(({ rules }) => rules);
      // @ts-expect-error
      withParameters("");
      // @ts-expect-error
      complete([{ type: "OTHER" }]);`;
    const files = {
      "use.ts": use,
      "js.d.ts": declarations!,
      "parameters.ts": codeOf(WITH_PARAMETERS, { ...options, lexer: { text: BY_PARAMETER } }),
      "repair.ts": codeOf(`%define parse.recovery repair\n${QUERIES}${own}`, {
        ...options,
        lexer: { text: `${WORDS}\n. yyerror("stray");` },
      }),
      "none.ts": codeOf(QUERIES, { ...options, actions: "none" }),
    };
    expect(typeErrors(files)).toEqual([]);
  });

  test("-Wyacc flags it, an action that steers the scanner draws a warning, and Jison's shape is refused", () => {
    expect(diagnose("%define api.complete\n%%\ns: 'a';", { warnings: ["yacc"] })).toMatch(
      /nor Bison has `api.complete`/,
    );
    const steered = diagnose("%define api.complete\n%%\ns: 'a' { BEGIN(B); } 'b';", {
      lexer: { text: `%s B\n${CHARACTERS}` },
    });
    expect(steered).toMatch(/g.y:3.*`complete` runs no action of the grammar, so it scans a text without this `BEGIN`/);
    expect(() => generate("%%\ns: 'a';", { fileName: "g.jison", define: { "api.complete": true } })).toThrow(
      /`api.complete` does not apply to a Jison grammar/,
    );
  });
});
