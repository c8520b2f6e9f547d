/** What the grammar's code sees of a GLR parser while its stack is split. */
import { describe, expect, test } from "@jest/globals";
import { build, codeOf, thrownBy, tokens } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

const QUIET = { warnings: ["none"] };
const CHARACTERS = { text: '%%\n" "  ;\n.  { yylval = yytext; return yytext; }' };
const glr = (grammar: string, globals = {}, options = {}) =>
  build(`%glr-parser\n${grammar}`, { ...QUIET, ...options }, globals);

describe("each value that no action took is destroyed once", () => {
  /** Split from after `a` to `y` or `z`. Capitals are the values of nonterminals. */
  const grammar = (action: string, more = "") => `%destructor { freed.push($$); } <>
    %%\ntop: s ${more};
    s: 'a' p 'b' m 'e' 'y' { $$ = "S"; } | 'a' q 'b' m 'e' 'z' { $$ = "S"; } | 'a' p 'b' m 'e' '!' | 'a' q 'b' m 'e' '!';
    p: %empty { $$ = "P"; }; q: %empty { $$ = "Q"; };
    m: n 'd' { $$ = "M"; }; n: 'c' { $$ = "N"; ${action} };`;
  const freedBy = (text: string, source: Iterable<unknown>) => {
    const freed: string[] = [];
    const { parse } = glr(text, { freed });
    let ending = "accepted";
    try {
      parse(source, { onError() {} });
    } catch (error: any) {
      ending = error.message;
    }
    return [freed.sort().join(""), ending];
  };

  test.each([
    ["", "abcdey", "", /accepted/],
    ["", "abcde!", "!abcde", /ambiguous/],
    ["", "abcde?", "MQabe", /syntax error/],
    ["YYABORT;", "abcdey", "Pabdey", /aborted/],
    ["YYACCEPT;", "abcdey", "Pabdey", /accepted/],
    ["YYERROR;", "abcdey", "Pabdey", /aborted/],
    ["throw new Error('mine');", "abcdey", "Pabdey", /mine/],
    ["YYABORT;", "abcdea", "Qaabde", /aborted/],
  ])("with { %s } on %s", (action, input, freed, ending) => {
    expect(freedBy(grammar(action), tokens(input))).toEqual([freed, expect.stringMatching(ending)]);
  });

  test("when the parse recovers", () => {
    const text = grammar("YYERROR;", "| error ';' { $$ = 0; }");
    expect(freedBy(text, tokens("abcdey;"))).toEqual(["Pabdey", "accepted"]);
  });

  test("when the lexer throws", () => {
    function* source() {
      yield* tokens("abcd");
      throw new Error("mine");
    }
    expect(freedBy(grammar(""), source())).toEqual(["abcd", "mine"]);
  });

  test("at either limit", () => {
    const [freed, ending] = freedBy(`%define parse.glr-limit 70\n${grammar("")}`, tokens("abcdey"));
    expect([freed, ending]).toEqual(["abcd", expect.stringContaining("glr-limit")]);
    expect(freedBy(`%define parse.max-depth 3\n${grammar("")}`, tokens("abcdey"))).toEqual([
      "Pabcdey",
      expect.stringContaining("deeper than 3"),
    ]);
  });

  test("when a predicate throws", () => {
    const text = grammar("", "| 'a' 'b' %?{ fail() } 'c'");
    expect(freedBy(text, tokens("abcdey"))).toEqual(["abc", expect.stringContaining("fail")]);
  });

  test("half way through a merge", () => {
    const text = `%destructor { freed.push($$); } s\n%%\ns: p %merge <join> { $$ = "P"; } | q %merge <join> { YYABORT; };
      p: 'a'; q: 'a';\n%%\nconst join = (a: unknown) => a;`;
    expect(freedBy(text, tokens("a"))[0]).toBe("P");
  });
});

test("an empty symbol that occurs twice at one place has two values", () => {
  const { parse } = glr(`%%\ns: p g g 'x' { $$ = [$2, $3]; } | q 'x' 'y' | p 'z' | p g 'x' 'z'; p: %empty; q: %empty;
    g: h e { $$ = $2; }; h: %empty; e: %empty { $$ = []; };`);
  const [first, second] = parse(tokens("x"));
  expect([first, second, first === second]).toEqual([[], [], false]);
});

describe("a deferred action", () => {
  /** `m` needs its lookahead, and `n` does not. */
  const rules = (action: string) => `%%\ns: p m n 'y' ';' { $$ = "done"; } | q m n 'z' ';';
    p: %empty { ${action} }; q: %empty; m: 'a' { ${action} } | 'a' 'a'; n: 'b' { ${action} };`;
  const LOOK = "log.push([yychar, yylval, yylloc.start]);";
  const SEEN = [
    [97, "a", 0],
    [98, "b", 2],
    [-2, "b", 2],
  ];

  test("sees the lookahead of its time", () => {
    for (const [source, options] of [
      [tokens("a b y;"), {}],
      ["a b y;", { lexer: CHARACTERS }],
    ] as const) {
      const log: unknown[] = [];
      glr(rules(LOOK), { log }, options).parse(source);
      expect(log).toEqual(SEEN);
    }
  });

  test("sees it in the variables of a yylex, which get their values back", () => {
    const epilogue = (declarations: string, member: string) => `\n%%\n${declarations}
      let at = -1;
      function yylex(): number { yylval${member} = "a b y;"[at += at < 0 || at > 3 ? 1 : 2]!; yylloc.start = at; return "a b y;".charCodeAt(at) || 0; }`;
    const constant =
      "const yylloc = { first_line: 1, first_column: 1, last_line: 1, last_column: 1, start: 0, end: 0 };";
    const prologue = "%code { declare const log: unknown[]; }\n";
    const grammars = [
      `${prologue}%define api.value.type {string}\n${rules(LOOK)}${epilogue("", "")}`,
      `${prologue}%union { text: string }\n%type <text> s\n${rules(LOOK.replace("yylval", "yylval.text"))}${epilogue(constant, ".text")}`,
    ].map((grammar) => grammar.replace("'y' ';'", `'y' { ${LOOK.replace("yylval", "0")} } ';'`));
    for (const grammar of grammars) {
      const log: unknown[] = [];
      expect([glr(grammar, { log }).yyparse(), log]).toEqual([0, [...SEEN, [-2, 0, 4]]]);
    }
    const modules = grammars.map((grammar, index) => [`p${index}.ts`, codeOf(`%glr-parser\n${grammar}`, QUIET)]);
    expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
  });

  test("reports errors there", () => {
    const errors: any[] = [];
    glr(rules('yyerror("no");')).parse(tokens("a b y;"), { onError: (error: unknown) => errors.push(error) });
    expect(errors.map(({ token, location }) => `${token}@${location.start}`)).toEqual(["a@0", "b@2", "@2"]);
  });

  test("shows it to the functions that it calls", () => {
    const log: unknown[] = [];
    const helper = "\n%%\nfunction look() { log.push([yychar, yylloc.start]); }";
    glr(rules("look();") + helper, { log }, { lexer: CHARACTERS }).parse("a b y;");
    expect(log).toEqual(SEEN.map(([code, , start]) => [code, start]));
  });

  test.each(["yyclearin;", "yychar = 122;", "yylval = 0; yylloc.start = 9;"])("changes nothing by %s", (action) => {
    const { parse } = glr(rules(action));
    expect(parse(tokens("a b y;"))).toBe("done");
    expect(thrownBy(() => parse(tokens("a b ;")))).toMatchObject({ token: ";", location: { start: 4 } });
  });
});

test("a predicate sees locations, and cannot lose the lookahead", () => {
  const log: unknown[] = [];
  const { parse } = glr(
    `%%\ns: 'a' p m 'd' %?{ log.push([@1, @2, @3, @4, @$].map(({ start, end }) => start + "-" + end)), yyclearin, true } 'y' { $$ = $6; }
       | 'a' q m 'd' 'y' 'z'; p: %empty; q: %empty; m: 'b' 'c';`,
    { log },
  );
  expect([parse(tokens("a b c d y")), log]).toEqual(["y", [["0-1", "1-1", "2-5", "6-7", "7-7"]]]);
});

test.each([
  ["e 'x' 'y' | f 'x' 'y'", "a x y ;", [1, 5], [2, 5]],
  ["'x' 'y' e | 'x' 'y' f", "a x y ;", [2, 5], [6, 7]],
  ["u 'y' e | v 'y' f", "a x y ;", [2, 5], [4, 5]],
  ["e | f", "a  ;", [1, 1], [3, 3]],
])("the ambiguity of %s has a span", (alternatives, input, exact, withoutLocations) => {
  const grammar = `%%\ns: 'a' t ';'; t: ${alternatives}; e: %empty; f: %empty; u: 'x'; v: 'x';`;
  const spans = [`%locations\n${grammar}`, grammar].map((text) => {
    const { location } = thrownBy(() => glr(text).parse(tokens(input)));
    return [location.start, location.end];
  });
  expect(spans).toEqual([exact, withoutLocations]);
});
