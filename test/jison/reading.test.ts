import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { Jison } from "../../src/jison/index.js";
import { bothParsers, loadScript, messagesOf, observe, realGenerator } from "./support.js";

const LEXER = "%lex\n%%\n\\s+ /* skip */\n<<EOF>> return 'EOF';\n. return yytext;\n/lex\n";

function resultOfBoth(grammar, input, options) {
  const { ours, real } = bothParsers(grammar, options);
  const outcome = observe(ours, input);
  expect(outcome).toEqual(observe(real, input));
  return outcome.result;
}

describe("a grammar means what it means to Jison", () => {
  test.each([
    ["quotes mean nothing", `%%\ns: 'a' "a" t EOF { return [$1, $2, $3]; };\nt: a;`, "aaa", ["a", "a", "a"]],
    ["acceptance gives true", "%%\ns: a EOF { $$ = 5; };", "a", true],
    ["an early return reads no further", "%%\ns: t b; t: a { return 1; };", "a?", 1],
    [
      "names count from the left",
      "%%\ns: a b a[x] a EOF { return [$a, $a1, $a2, $x, typeof $c, @x.first_column]; };",
      "abaa",
      ["a", "a", "a", "a", "undefined", 2],
    ],
    [
      "strings are rewritten too",
      `%%\ns: a EOF { return "$1 $$ @$ YYACCEPT" + '$$'; };`,
      "a",
      "$$[$0-1] this.$ this._$ return true$$",
    ],
    [
      "an empty rule's $1 is the value before it",
      "%%\ns: a b e EOF { return $3; };\ne: { $$ = [$0, $1]; };",
      "ab",
      ["a", "b"],
    ],
    ["actions share their declarations", "%%\ns: t EOF { v = $1; return v + v; };\nt: a { var v; };", "a", "aa"],
    [
      "braces in strings, comments and patterns",
      `%%\ns: a EOF { /* } */ return "}" + '{' + "a}".replace(/[}']/, 1); // }\n};`,
      "a",
      "}{a1",
    ],
    ["other brackets", "%%\ns: t u EOF {{ return $1 + $2; }};\nt: a %{ $$ = '}'; %};\nu: b -> $1 + 1\n;", "ab", "}b1"],
    [
      "the prologue and the epilogue see the parser",
      "%{ parser.n = 2; %}\n%%\ns: a EOF { return twice(yy.parser.n); };\n%%\nfunction twice(x) { return 2 * x; }",
      "a",
      4,
    ],
    [
      "a rule's precedence is its leftmost operator's",
      "%left '+'\n%left '*'\n%%\ns: e EOF { return $1; };\ne: e '+' '*' e { $$ = [$1, $4]; } | e '*' e { $$ = '*'; } | a;",
      "a+*a*a",
      ["a", "*"],
    ],
    [
      "repetitions",
      "%ebnf\n%%\ns: a* b? (c d)+ (e | f)[g] (h i) EOF { return [$1, $2, $3, $g, $6]; };",
      "aacdcdfhi",
      [["a", "a"], undefined, ["c", "c"], "f", "i"],
    ],
    ["a nonterminal called error", "%%\ns: error EOF { return $1; } | a EOF;\nerror: b;", "b", "b"],
  ])("%s", (_, grammar, input, expected) => {
    expect(resultOfBoth(LEXER + grammar, input)).toEqual(expected);
  });

  test("the user's names do not disturb the runtime", () => {
    const grammar = `${LEXER}%{ var Object = 1, Error = 2, yynames = 3; %}\n%%\ns: a EOF;`;
    expect(observe(loadScript(new Jison.Generator(grammar)), "b").hash.expected).toEqual(["'a'"]);
  });

  test("an error where `error` is a nonterminal ends as it does there", () => {
    const { ours, real } = bothParsers(`${LEXER}%%\ns: error EOF | a EOF;\nerror: b;`);
    expect(observe(ours, "ac")).toEqual(observe(real, "ac"));
    expect(observe(ours, "ac").message).toMatch(/^Parsing halted/);
  });

  test("reductions are chosen by item, not by rule", () => {
    const grammar = `${LEXER}%start s\n%%\nq: b { $$ = 'q'; };\np: a b { $$ = 'p'; };\ns: t EOF { return $1; };\nt: p | a q { $$ = $2; };`;
    expect(resultOfBoth(grammar, "ab")).toBe("p");
    expect(new Jison.Generator(grammar).conflicts).toBe(realGenerator(grammar).conflicts);
  });

  test("lookaheads are true LALR(1), where Jison's are not", () => {
    const grammar = `${LEXER}%%\ns: p x EOF | q y EOF;\np: a;\nq: a;`;
    const { ours, real } = bothParsers(grammar);
    expect([observe(ours, "ay").result, observe(real, "ay").result]).toEqual([true, undefined]);
    expect(new Jison.Generator(grammar).conflicts).toBe(0);
  });

  test.each(["lr0", "slr", "lalr", "lr"])("the type %s has Jison's conflicts", (type) => {
    const grammar = "%%\ns: a p d | b q d | a q e | b p e | l '=' r | r;\np: c;\nq: c;\nl: '*' r | i;\nr: l;";
    const conflicts = new Jison.Generator(grammar, { type }).conflicts;
    expect([conflicts > 0, realGenerator(grammar, { type }).conflicts > 0]).toEqual([type !== "lr", type !== "lr"]);
  });
});

describe("objects and JSON", () => {
  const grammar = {
    lex: {
      rules: [
        ["\\s+", "/* skip */"],
        ["\\d+", "return 'N';"],
        ["[-+]", "return yytext;"],
        ["$", "return 'EOF';"],
      ],
    },
    operators: [
      ["left", "+", "-"],
      ["left", "NEG"],
    ],
    startSymbol: "s",
    parseParams: ["scale"],
    actionInclude: "yy.note(yystate);",
    moduleInclude: "var one = 1;",
    bnf: {
      e: [
        ["e[l] + e[r]", "$$ = $l + $r;"],
        [["e", "-", "e"], "$$ = $1 - $3;"],
        ["- e", "$$ = -$2;", { prec: "NEG" }],
        ["+ e", { prec: "NEG" }],
        "n",
      ],
      n: [["N", "$$ = yytext * scale * one;"]],
      s: [["e EOF", "return $1;"]],
      unused: "N | N N",
    },
  };

  test("every form of a rule is read", () => {
    const { ours, real } = bothParsers(grammar);
    const outcome = observe(ours, "-1 + 5 - 2", { parameters: [10] });
    expect(outcome).toEqual(observe(real, "-1 + 5 - 2", { parameters: [10] }));
    expect(outcome.result).toBe(20);
  });

  test("an ebnf member", () => {
    expect(resultOfBoth({ lex: grammar.lex, ebnf: { s: [["N ('+' | '-')* EOF", "return $2;"]] } }, "1+-")).toEqual([
      "+",
      "-",
    ]);
  });

  test("JSON may have comments", () => {
    const { code } = generate(`// sums\n${JSON.stringify({ ...grammar, actionInclude: "/* // */" })} /* end */`, {
      fileName: "g.json",
      format: "cjs",
    });
    expect(new Function(`${code}\nreturn parser;`)().parse("1+2", 1)).toBe(3);
  });

  test.each([
    ['{ "bnf": { "s": [1] } }', "error: `bnf.s[0]` must be an array"],
    ['{ "bnf": {} }', "error: `bnf` must be an object with at least one rule"],
    [
      '{ "bnf": { "s": ["a"] }, "operators": [["up", "a"]] }',
      'error: `operators[0][0]` must be "left", "right" or "nonassoc"',
    ],
    ["[]", "error: a grammar must be a string or an object"],
    ['{\n "bnf" 1 }', "2.8 error: this is not valid JSON"],
  ])("%s is refused", (json, message) => {
    expect(messagesOf(json, { fileName: "g.json" })).toEqual([expect.stringContaining(message)]);
  });
});

test.each([
  [
    "%token A\n%token B\n%%\ns: A;",
    "1.1 warning: `%token` does not apply in a Jison grammar, and is passed over with the rest of its line, here and in 1 more place",
  ],
  [
    "%%\ns: a | %empty { $$ = 1; }\n;",
    "2.8 warning: `%empty` does not apply in a Jison grammar, and is passed over with the rest of its line",
  ],
  ["%%\ns: a*;", "2.5 warning: a stray `*` is passed over"],
  ["%%\ns: _a;", "2.4 warning: a stray `_` is passed over"],
  ["%left <op> a\n%%\ns: a;", "1.7 warning: a type does not apply in a Jison grammar, and is passed over"],
  ["%options flex\n%%\ns: a;", "1.10 warning: the option `flex` has no effect on a parser"],
  ["%%\ns: a %prec B;", "2.12 warning: `B` has no precedence, so this `%prec` is passed over"],
  ["%left a\n%left a\n%%\ns: a;", "1.7 warning: a later precedence of `a` replaces this one"],
  ["%%\ns: 'a b';", "2.4 warning: a space inside quotes still separates symbols"],
  ["%%\ns: a\nt: b;", "3.2 error: expected `|` or `;`, found `:`"],
  ["%%\ns: a { } b;", "2.10 error: expected `|` or `;`, found `b`"],
  ["%%\ns: a { ;", "2.6 error: this action is never closed"],
  ["%lex\n%%\ns: a;", "1.1 error: this `%lex` has no `/lex`"],
  ["%start t\n%%\ns: a;", "1.8 error: the start symbol `t` has no rules"],
  ["%%\ns: a { $$ = $1 +; };", "2.17 error: the module would not load: unexpected token"],
  [`%ebnf\n%%\ns: ${"(".repeat(5000)};`, "3.204 error: groups are nested deeper than the limit of 200"],
])("%j is answered", (grammar, message) => {
  expect(messagesOf(grammar)).toEqual([message]);
});

test("a fork's directive is named when it stops the reading", () => {
  expect(messagesOf("%code init {\n  x();\n}\n%%\ns: a;").at(-1)).toBe(
    "1.1 error: `%code` is an extension of jison-gho, a fork of Jison",
  );
});

test.each([
  `${LEXER}%%\ns: a EOF;`,
  "%%\ns: A EOF { return $1; };",
  "%%\ns\n  : A -> 1\n  ;",
  "%%\ns: A B { yy.add($1); };",
])("%j as a .y file gets one message", (grammar) => {
  const { diagnostics } = generate(grammar, { lexer: { text: "%%\n\\s+ /* skip */\n<<EOF>> return 'EOF'" } });
  expect(diagnostics).toMatchObject([
    { message: "this is a Jison grammar, not a Yacc one", help: expect.stringContaining("tsyacc jison") },
  ]);
});
