import { expect, test } from "@jest/globals";
import { printGrammar, Random, randomGrammar, randomInputs, seeds } from "../oracle/random-grammar.js";
import { build, tokens } from "../support/parsers.js";

const grammarWith = (
  declarations: string,
  recovery: string = "repair",
) => `%define parse.recovery ${recovery}\n%token <number> NUM\n%type <string> e\n%type <string[]> l\n%left '+'\n${declarations}\n%%
  l: %empty { $$ = []; } | l e ';' { $$.push($2); };
  e: NUM { $$ = $1.toFixed(); } | e '+' e { $$ = \`\${$1}+\${$3}\`; } | '(' e ')' { $$ = \`(\${$2})\`; };`;

function outcome(parse: any, input: string) {
  const errors: any[] = [];
  const value = parse(tokens(input), { onError: (error: unknown) => errors.push(error) });
  return { value, errors, hints: errors.map(({ message }) => message.replace(/:? syntax error.*?(; |$)/, " ")) };
}

test("one run gives every error, its repairs, and a whole result", () => {
  const { value, errors, hints } = outcome(build(grammarWith("")).parse, "(1+2; 3+4?; 5+6; ((7");
  expect(value).toEqual(["(1+2)", "3+4", "5+6", "((7))"]);
  expect(hints).toEqual(["1:5 insert `)`", "1:10 delete `?`", "1:21 insert `)`, insert `)`, insert `;`"]);
  expect(errors[0]).toMatchObject({ expected: ["+", ")"], repairs: [[{ kind: "insert", token: ")" }]] });
});

test("without onError, the first error is still thrown", () => {
  expect(() => build(grammarWith("")).parse(tokens("(1;"))).toThrow("insert `)`");
});

test.each([
  ["", ["1+2"]],
  ["%insert { $$ = 0; } NUM", ["1+0+2"]],
  ["%insert { $$ = 0; } <number>\n%avoid-insert NUM", ["1+2"]],
])("a typed token is inserted only with a value: %s", (declarations, value) => {
  expect(outcome(build(grammarWith(declarations)).parse, "1++2;").value).toEqual(value);
});

test("where no repair is found, panic mode goes on", () => {
  const junk = `1; ${"?".repeat(500)} 2;`;
  for (const recovery of ["repair", "panic"]) {
    const { value, errors } = outcome(build(grammarWith("", recovery)).parse, junk);
    expect([value, errors.length]).toEqual([["1", "2"], 1]);
  }
});

test("or else the grammar's error rules do", () => {
  const { parse } = build(
    grammarWith("").replace("$$.push($2); }", (rule) => `${rule} | l error ';' { $$.push("error"); }`),
  );
  expect(outcome(parse, `(1; 3+4; ${"?".repeat(500)}; 2;`).value).toEqual(["(1)", "3+4", "error", "2"]);
});

test.each(["repair", "panic"])("pushed tokens get the same %s", (recovery) => {
  const { parse, createParser } = build(grammarWith("%define api.push-pull both", recovery));
  const input = `(1+2; ${"3;".repeat(80)} ${"?".repeat(150)} 4+;5;`;
  const errors: any[] = [];
  const parser = createParser({ onError: (error: unknown) => errors.push(error) });
  for (const token of tokens(input)) parser.push(token);
  expect({ value: parser.end(), errors }).toEqual({ ...outcome(parse, input), hints: undefined });
});

test("deleted tokens are destroyed, and a scanner's place is kept while it reads ahead", () => {
  const destroyed: unknown[] = [];
  const lexer = { text: "%%\n[0-9]  { yylval = +yytext; return NUM; }\n\\n  ;\n[()+;]  return yytext;\n" };
  const { parse } = build(
    grammarWith("%avoid-insert '+' ';'\n%destructor { destroyed.push($$); } NUM"),
    { lexer },
    { destroyed },
  );
  const errors: any[] = [];
  expect(parse("(1)2;\n(3);@(4);", { onError: (error: unknown) => errors.push(error) })).toEqual(["(1)", "(3)", "(4)"]);
  expect(errors.map(({ token, location }) => [token, location.first_line, location.first_column])).toEqual([
    ["NUM", 1, 4],
    ["@", 2, 5],
  ]);
  expect(destroyed).toEqual([2]);
});

test("on random grammars, the tokens with every first repair applied parse cleanly to the same tree", () => {
  let repaired = 0;
  for (const seed of seeds(12)) {
    const random = new Random(seed);
    const grammar = randomGrammar(random, { errorRules: false });
    const { parse, Token } = build(printGrammar(grammar), {
      actions: "tree",
      warnings: ["none"],
      define: { "parse.recovery": "repair" },
    });
    const shape = (tree: unknown) => JSON.stringify(tree, (key, value) => (key === "value" ? undefined : value));
    for (const codes of randomInputs(random, grammar, 25, Token)) {
      const input = codes.map((type, start) => ({ type, location: { start, end: start + 1 } }));
      const errors: any[] = [];
      let tree;
      try {
        tree = parse(input, { onError: (error: unknown) => errors.push(error) });
      } catch {
        continue;
      }
      if (errors.length === 0 || errors.some(({ repairs }) => repairs.length === 0)) continue;
      const mended: { type: unknown }[] = [...input];
      for (const { repairs, location } of errors.toReversed()) {
        let at = location?.start ?? 0;
        for (const { kind, token } of repairs[0]) {
          if (kind === "delete") mended.splice(at, 1);
          else mended.splice(at++, 0, ...(kind === "insert" ? [{ type: token }] : []));
        }
      }
      expect([seed, shape(parse(mended))]).toEqual([seed, shape(tree)]);
      repaired++;
    }
  }
  expect(repaired).toBeGreaterThan(40);
});

test("panic mode discards a token before it reads the next", () => {
  const log: unknown[] = [];
  const { parse } = build(
    "%define parse.recovery panic\n%destructor { log.push(`-${$$}`); } 'c'\n%%\ns: 'a' 'b' 'c';",
    { warnings: ["none"] },
    { log },
  );
  function* source() {
    for (const token of tokens("acbc")) yield (log.push(token.value), token);
  }
  parse(source(), { onError() {} });
  expect(log).toEqual(["a", "c", "-c", "b", "c"]);
});

test.each(["repair", "panic"])("under %s, what follows a silent YYERROR is not made up in silence", (recovery) => {
  const parserOf = (action: string, more = "") =>
    build(`%define parse.recovery ${recovery}\n%token <number> NUM\n%type <number> s e\n%%
      s: '(' e ')' { $$ = $2; }; e: NUM { if ($1 === 0) { ${action} YYERROR; } } | 'x' { $$ = 9; } ${more};`).parse;
  const messages = (parse: unknown, input: string) => outcome(parse, input).errors.map(({ message }) => message);
  expect(() => parserOf("")(tokens("(0)"))).toThrow("1:2: syntax error, rejected by an action");
  expect(messages(parserOf('yyerror("zero");'), "(0)")).toEqual(["1:2: zero"]);
  const withRule = parserOf("", "| error { $$ = 8; }");
  expect(withRule(tokens("(0)"))).toBe(8);
  expect(messages(withRule, "(0")).toEqual([expect.stringContaining("unexpected end of file")]);
});

test("yyerror has a position after an inserted token", () => {
  const { parse } = build(`%define parse.recovery repair\n%%\ns: 'a' ';' { yyerror("no"); };`);
  expect(outcome(parse, "a").errors[1].message).toBe("1:2: no");
});
