import { describe, expect, test } from "@jest/globals";
import moo from "moo";
import { build, codeOf, thrownBy, tokens } from "../support/parsers.js";

const SUM = `%token NUM "number" LE "<="\n%left '+' LE\n%%\ne: e '+' e { $$ = $1 + $3; } | e "<=" e { $$ = $1 <= $3; } | '(' e ')' { $$ = $2; } | NUM;`;
const LIST = `%%\nl: %empty { $$ = ""; } | l s ';' { $$ += $2; };\ns: 'a' | error { $$ = "!"; };`;

describe("sources", () => {
  const { parse, Token } = build(SUM);

  test("tokens go by name, alias, character or code", () => {
    expect(Token).toEqual({ NUM: 258, LE: 259 });
    expect(
      parse([
        { type: "NUM", value: 1 },
        { type: 43 },
        { type: "number", value: 2 },
        { type: "<=" },
        { type: 258, value: 3 },
      ]),
    ).toBe(true);
  });

  test("a lexer's value is read right after lex()", () => {
    const codes = [258, 43, 258, 0];
    const lexer = { value: 0, lex: () => (lexer.value++, codes.shift()) };
    expect(parse(lexer)).toBe(4);
  });

  test("moo tokens give locations", () => {
    const lexer = moo.compile({ NUM: /\d/, "+": "+", text: { match: /"[^"]*"/, lineBreaks: true } });
    const error = thrownBy(() => parse(lexer.reset('1+"a\nbc"')));
    expect(error.token).toBe("text");
    expect(error.location).toEqual({ first_line: 1, first_column: 3, last_line: 2, last_column: 4, start: 2, end: 8 });
  });

  test("a generator is closed when the parse stops early", () => {
    let isClosed = false;
    function* source() {
      try {
        yield* tokens("1 2 3");
      } finally {
        isClosed = true;
      }
    }
    expect(() => parse(source())).toThrow(SyntaxError);
    expect(isClosed).toBe(true);
  });

  test.each(["error", "constructor", "e", 9999, 1.5, -1, undefined])("the type %p is a syntax error", (type) => {
    expect(thrownBy(() => parse([{ type: "NUM", value: 1 }, { type }])).message).toMatch(/^syntax error, unexpected/);
  });

  test("text is refused without a scanner", () => expect(() => parse("1+2")).toThrow(/--lexer/));

  test("any code point is a character, and any code a token's", () => {
    const wide = build("%token BIG 2000000000 NEXT\n%%\ns: '😀' 'Ā' BIG NEXT { $$ = 1; };");
    expect(wide.Token).toEqual({ BIG: 2000000000, NEXT: 2000000003 });
    expect(wide.parse([{ type: 0x1f600 }, { type: "Ā" }, { type: "BIG" }, { type: wide.Token.NEXT }])).toBe(1);
  });
});

describe("errors", () => {
  test("name the place, the token and exactly what could have come", () => {
    const { parse, ParseError } = build(SUM);
    const error = thrownBy(() => parse(tokens("(1 2")));
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toBe('1:4: syntax error, unexpected number, expecting "<=", "+" or ")"');
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({
      name: "ParseError",
      token: "number",
      expected: ["<=", "+", ")"],
    });
    expect(thrownBy(() => parse(tokens("1 +")))).toMatchObject({
      token: "end of file",
      location: { start: 3, end: 3 },
    });
  });

  test("never pass unseen", () => {
    const { parse } = build(LIST);
    const seen: any[] = [];
    expect(parse(tokens("a;b;a;a;aa;"), { onError: (error: any) => seen.push(error) })).toBe("a!aa!");
    expect(seen.map(({ location }) => location.start)).toEqual([2, 9]);
    const thrown = thrownBy(() => parse(tokens("a;b;a;a;aa;")));
    expect(thrown.errors.map(({ location }: any) => location.start)).toEqual([2, 9]);
    expect(thrown.errors[0]).toBe(thrown);
  });

  test("an action's exception passes through", () => {
    const failure = new Error("mine");
    expect(thrownBy(() => build("%%\ns: 'a' { throw failure; } | error;", {}, { failure }).parse(tokens("a")))).toBe(
      failure,
    );
  });

  test("yyerror reports, and YYABORT throws", () => {
    const { parse } = build(`%%\ns: 'a' 'b' { yyerror("odd", @2); } | 'c' { YYABORT; };`);
    expect(thrownBy(() => parse(tokens("a b")))).toMatchObject({ message: "1:3: odd", location: { start: 2 } });
    expect(thrownBy(() => parse(tokens("c")))).toMatchObject({ name: "ParseError", message: "the parse was aborted" });
  });

  test.each([
    ["a unit cycle", "%start s\n%%\na: b | 'x'; b: a; s: a;", "x", /endless cycle/],
    [
      "hidden left recursion",
      "%precedence 'x'\n%precedence HI\n%%\ns: e s 'y' | 'x'; e: %empty %prec HI;",
      "x",
      /endless cycle/,
    ],
    ["a shifted end of input", "%token END 0\n%%\ns: l 'x'; l: %empty | l END;", "", /endless cycle/],
    ["yyerrok without progress", "%%\nl: %empty | l 'a' | l error { yyerrok; };", "b", /no progress/],
    ["yyclearin at the end", "%%\ns: l 'z'; l: %empty | l error { yyerrok; yyclearin; };", "b", /no progress/],
  ])("%s ends in an error", (_, grammar, input, message) => {
    expect(() => build(grammar, { warnings: ["none"] }).parse(tokens(input), { onError() {} })).toThrow(message);
  });

  test("the stack grows to its limit", () => {
    const nested = (depth: number) => [
      ...Array(depth).fill({ type: "(" }),
      { type: "NUM", value: 1 },
      ...Array(depth).fill({ type: ")" }),
    ];
    expect(build(SUM).parse(nested(100_000))).toBe(1);
    const { parse } = build(SUM, { define: { "parse.max-depth": "50" } });
    expect(parse(nested(47))).toBe(1);
    expect(() => parse(nested(50))).toThrow("memory exhausted: the stack is deeper than 50");
  });
});

describe("actions", () => {
  const valueOf = (grammar: string, input: string, ...rest: unknown[]) => build(grammar).parse(tokens(input), ...rest);

  test("closures keep their values and locations", () => {
    const closures = valueOf("%%\nl: %empty { $$ = []; } | l 'a' { $1.push(() => [$2, @2.start]); } | l 'b';", "a b a");
    expect(closures.map((closure: any) => closure())).toEqual([
      ["a", 0],
      ["a", 4],
    ]);
  });

  test("mid-rule actions have values, see the stack and can change it", () => {
    expect(
      valueOf(
        "%%\ns: 'a' { $$ = 1; $1 += '!'; }[one] t { $$ = [$1, $one, $t]; }; t: 'b' { $$ = [$0, $-1, @-1.start]; };",
        " ab",
      ),
    ).toEqual(["a!", 1, [1, "a!", 1]]);
  });

  test("all spellings of a reference are one variable", () => {
    expect(valueOf("%%\nmy.s: 'a'[x] { $x += 'b'; $[my.s] = $1; $$ += $<string>x; };", "a")).toBe("abab");
  });

  test("@$ spans the rule, and can be set", () => {
    expect(
      valueOf(
        "%%\ns: t u { $$ = [@1.start, @1.end, @2.start, @2.end]; }; t: 'a' 'b'; u: 'c' 'd' { @$ = @1; @$.start = 9; };",
        "abcd",
      ),
    ).toEqual([0, 2, 9, 3]);
  });

  test("return and YYACCEPT end the parse", () => {
    expect(valueOf("%%\ns: 'a' { return [1].map((n) => { return n + 1; }); } | s 'b';", "a???")).toEqual([2]);
    expect(valueOf("%%\ns: t 'b'; t: 'a' { $$ = 5; YYACCEPT; };", "a???")).toBe(5);
  });

  test("parameters reach actions and the lexer, and keep what is assigned", () => {
    const { parse } =
      build(`%param { log: string[] }\n%parse-param { count: number, options = 2 }\n%initial-action { log.push("start"); }\n%%
      s: t t { $$ = { count, options }; }; t: 'a' { count += options; };`);
    const [log, codes] = [[] as string[], [97, 97, 0]];
    expect(parse({ lex: (seen: string[]) => (seen.push("lex"), codes.shift()) }, log, 1)).toEqual({
      count: 5,
      options: 2,
    });
    expect(log).toEqual(["start", "lex", "lex", "lex"]);
  });

  test("code sees tokens and exports, unless it has its own or they are standard", () => {
    const grammar = `%code { const B = "mine", first = A; class Map {} const Symbol = 0; }\n%token A B String parse yydrive\n%%
      s: A { $$ = [first, B, String(Token.String), typeof parse, ParseError.prototype instanceof SyntaxError, new Map(), Symbol].slice(0, 5); };`;
    expect(build(grammar).parse([{ type: "A" }])).toEqual([258, "mine", "260", "function", true]);
  });

  test("the epilogue can parse as the module loads", () => {
    expect(build(`${SUM}\n%%\nexport const two = parse([{ type: NUM, value: 2 }]);`).two).toBe(2);
  });

  test("names stay text in comments and strings", () => {
    const alias = '*/ \u2028 throw 1; `${x}` </script> \\"';
    const grammar = `%token A "${alias}"\n%%\ns: A { $$ = 1; };`;
    expect(codeOf(grammar, { fileName: "a\nthrow 1;.y" })).not.toMatch(/\u2028|<\/script>|^throw/m);
    expect(thrownBy(() => build(grammar).parse([])).expected).toEqual([alias.replace("\\", "")]);
  });

  test("thousands of actions are split over several functions", () => {
    const grammar = `%%\ns: ${Array.from({ length: 1500 }, (_, index) => `"t${index}" { $$ = ${index}; }`).join(" | ")};`;
    const { parse } = build(grammar);
    expect(codeOf(grammar)).toContain("function yyact9(");
    for (let index = 0; index < 1500; index++) expect(parse([{ type: `t${index}` }])).toBe(index);
  });
});

describe("dropped actions", () => {
  const grammar =
    "%{\n#include <stdio.h>\n%}\n%parse-param { int *n }\n%token <int> NUM \"number\"\n%%\ns: NUM { f(); } o ';' | error ';'; o: %empty;";

  test("tree builds nodes and leaves", () => {
    const { parse } = build(grammar, { actions: "tree" });
    const semicolon = { symbol: ";", value: ";" };
    expect(parse(tokens("1;"))).toEqual({
      symbol: "s",
      rule: 2,
      children: [{ symbol: "NUM", value: 1 }, { symbol: "o", rule: 4, children: [] }, semicolon],
    });
    expect(parse(tokens("x;"), { onError() {} })).toEqual({
      symbol: "s",
      rule: 3,
      children: [{ symbol: "error", value: undefined }, semicolon],
    });
  });

  test("none only recognises", () => {
    const { parse } = build(grammar, { actions: "none" });
    expect(parse(tokens("1;"))).toBeUndefined();
    expect(() => parse(tokens("1"))).toThrow(SyntaxError);
  });
});

test("a feature that the grammar does not use adds no code", () => {
  expect(codeOf(SUM)).not.toMatch(
    /yyspan|yyrecover|yyrepeats|yytrace|yydestructor|overwritten|createParser|import |#if/,
  );
});
