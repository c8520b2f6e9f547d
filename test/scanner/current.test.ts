import v8 from "node:v8";
import vm from "node:vm";
import { describe, expect, test } from "@jest/globals";
import { outcome, pair } from "../support/pairs.js";
import { thrownBy } from "../support/parsers.js";

const SCANNER = `%x RAW\n%%\n[a-z]+  return WORD;\n!  return '!';\n"?"  yyerror("stray");\n"#"  complain();\n\\n  ;\n<RAW>.+  return RAWTEXT;`;
const grammar = (
  declarations: string,
  start: string,
) => `%define api.push-pull both\n%token WORD RAWTEXT\n${declarations}\n%%
  s: ${start}; t: RAWTEXT { $$ = "raw"; } | WORD { $$ = "word"; };\n%%
  export function raw() { BEGIN(RAW); }
  export function line() { return yylineno; }
  function complain() { yyerror("hash"); }`;

function* copied(tokens: any) {
  for (const { type, value } of tokens) yield { type, value };
}

async function* delayed(tokens: any) {
  const iterator = tokens[Symbol.iterator]();
  for (let next; await null, !(next = iterator.next()).done;) yield { ...next.value };
}

describe.each([
  ["an action", "BEGIN(RAW);"],
  ["a function", "raw();"],
])("%s steers the scanner", (_, steer) => {
  const { parse, parseAsync, createParser, createLexer } = pair(
    grammar("", `'!' { ${steer} } t { $$ = $3; }`),
    SCANNER,
  );

  test("behind a filter, a wrapper, parseAsync and push", async () => {
    const wrapped = createLexer("!a");
    const parser = createParser();
    for (const token of createLexer("!a")) parser.push(token);
    const results = [
      parse(copied(createLexer("!a"))),
      parse({ lex: () => wrapped.lex() }),
      parser.end(),
      ...(await Promise.all(
        [createLexer("!a"), copied(createLexer("!a")), delayed(createLexer("!a"))].map((each) => parseAsync(each)),
      )),
    ];
    expect(results).toEqual(Array(6).fill("raw"));
  });

  test("before the first token", async () => {
    const early = pair(grammar(`%initial-action { ${steer} }`, "t"), SCANNER);
    expect([early.parse("a"), await early.parseAsync(early.createLexer("a"))]).toEqual(["raw", "raw"]);
  });

  test("or says that there is none", () => {
    for (const source of [[{ type: "!" }], [...createLexer("!a")]])
      expect(() => parse(source)).toThrow("there is no scanner");
  });
});

test("a nested parse or scan leaves the outer one its scanner", () => {
  const nested = `WORD | '!' { parse("\\n\\n\\nb"); [...createLexer("\\nc")]; $$ = line(); raw(); } t { $$ = [$2, $3]; }`;
  expect(pair(grammar("", nested), SCANNER).parse("\n!a")).toEqual([2, "raw"]);
});

test("a scanner's error goes to its own parse, and is thrown where it has none", async () => {
  const { parse, parseAsync, createLexer, raw, line } = pair(grammar("", "t"), SCANNER);
  const errors: string[] = [];
  const onError = ({ message }: Error) => errors.push(message);
  const lexer = createLexer("?a\n#");
  parse(lexer, { onError });
  await Promise.all([
    parseAsync(createLexer("\n?a"), { onError }),
    parseAsync(copied(createLexer("\n\n#a")), { onError }),
  ]);
  for (const scanner of [createLexer("?"), lexer.reset("?")])
    expect(thrownBy(() => [...scanner]).message).toBe("1:1: stray");
  expect(errors.sort()).toEqual(["1:1: stray", "2:1: hash", "2:1: stray", "3:1: hash"]);
  for (const helper of [raw, line]) expect(helper).toThrow("there is no scanner");
});

test("nothing keeps the last input", async () => {
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc");
  const { parse, createLexer } = pair(grammar("", "t { $$ = [line(), yynerrs]; }"), SCANNER);
  const reference = ((lexer) => (parse(lexer), new WeakRef(lexer)))(createLexer("a"));
  await new Promise((resolve) => setTimeout(resolve));
  collect();
  expect(reference.deref()).toBeUndefined();
});

test("the classic scanner keeps its condition across texts, and a function may parse another text", () => {
  const { run, parse } = pair(
    `%token WORD RAWTEXT\n%%\ns: RAWTEXT | WORD | '!' { $$ = inner(); } WORD { $$ = [$2, yytext]; } | '!' '!' { more(); } WORD { $$ = yytext; };\n%%
    export function run() { BEGIN(RAW); yy_scan_string("?"); const status = yyparse(); BEGIN(INITIAL); return status; }
    function inner() { yy_scan_string("inner"); return yyparse(); }
    function more() { yyrestart("more"); }`,
    "%x RAW\n%%\n[a-z]+  return WORD;\n!  return '!';\n<RAW>.+  return RAWTEXT;",
  );
  expect([run(), parse("!outer"), parse("!!")]).toEqual([0, [0, "outer"], "more"]);
});

test("a byte-order mark is skipped unless a rule takes it", () => {
  const list = "%token W\n%%\ns: %empty { $$ = []; } | s W { $1.push([@2.first_line, @2.first_column, @2.start]); };";
  const { parse } = pair(list, "%%\n^a  return W;\n\\n  ;");
  expect(parse("\ufeffa\na")).toEqual([
    [1, 1, 1],
    [2, 1, 3],
  ]);
  expect(outcome(parse, "a\ufeff").errors).toEqual([
    '1:2: syntax error, unexpected "\\ufeff", expecting end of file or "W"',
  ]);
  expect(pair(list, "%%\n\\u{feff}  return W;").parse("\ufeff")).toEqual([[1, 1, 0]]);
});

test("a lexer that reads two scanners means the one whose location it gives", () => {
  const { parse, createLexer } = pair(grammar("", "WORD { $$ = yytext; }"), SCANNER);
  const [own, other] = [createLexer("a"), createLexer("zz")];
  const lexer = {
    location: undefined,
    lex() {
      const code = own.lex();
      this.location = own.location;
      other.lex();
      return code;
    },
  };
  expect(parse(lexer)).toBe("a");
});

test.each([
  ["tokens", { type: "WORD", value: "a" }],
  ["text", "a\n"],
])("destructors run when a source of %s throws under parseAsync", async (_, item) => {
  const declarations =
    "%token <string> WORD\n%type <string> t\n%code { export const dropped: string[] = []; }\n%destructor { dropped.push($$); } WORD";
  const { parseAsync, dropped } = pair(grammar(declarations, "WORD '!' { void $1; }"), SCANNER);
  async function* failing() {
    yield item;
    throw new Error("no more");
  }
  await expect(parseAsync(failing())).rejects.toThrow("no more");
  expect(dropped).toEqual(["a"]);
});
