import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { build, codeOf, diagnose, load, thrownBy, tokens } from "../support/parsers.js";
import { typeErrors } from "../support/type-check.js";

const SUM = "%token NUM\n%left '+'\n%%\ne: e '+' e { $$ = $1 + $3; } | NUM;";

describe("push parsing", () => {
  const { createParser, parseAsync, parse } =
    build(`%define api.push-pull push\n%parse-param { log: number[] }\n%token NUM\n%%
    l: %empty { $$ = 0; } | l NUM ';' { log.push($2); $$ += $2; } | l error ';' | l '!' { YYACCEPT; };`);

  test("acts as soon as a token allows, and keeps parsers apart", () => {
    const logs: number[][] = [[], []];
    const parsers = logs.map((log) => createParser(log));
    for (const token of tokens("1;2")) expect(parsers[0].push(token)).toBe(true);
    for (const token of tokens("7;")) parsers[1].push(token);
    expect(logs).toEqual([[1], [7]]);
    parsers[0].push({ type: ";" });
    expect(parsers.map((parser) => parser.end())).toEqual([3, 7]);
    expect(() => parsers[0].push({ type: ";" })).toThrow("after end");
  });

  test("recovers and reports as parse does", () => {
    const [pushed, pulled]: any[][] = [[], []];
    const parser = createParser([], { onError: (error: unknown) => pushed.push(error) });
    for (const token of tokens("1;2 2;3;")) parser.push(token);
    expect(parser.end()).toBe(parse(tokens("1;2 2;3;"), [], { onError: (error: unknown) => pulled.push(error) }));
    expect(pushed.map(({ message }) => message)).toEqual(['1:5: syntax error, unexpected NUM, expecting ";"']);
    expect(pushed).toEqual(pulled);
  });

  test("an error that ends the parse is thrown at once, and again later", () => {
    const parser = build(`%define api.push-pull both\n${SUM}`).createParser();
    const error = thrownBy(() => parser.push({ type: "+" }));
    expect(thrownBy(() => parser.end())).toBe(error);
  });

  test("parseAsync stops reading when the parse is over", async () => {
    const read: unknown[] = [];
    async function* source() {
      for (const token of tokens("4;!5;")) yield (read.push(token.value), token);
    }
    expect(await parseAsync(source(), [])).toBe(4);
    expect(read).toEqual([4, ";", "!"]);
    await expect(parseAsync(tokens("4"), [])).rejects.toThrow("end of file");
  });
});

describe("the classic protocol", () => {
  const program = (declarations: string, assignment: string, name: string = "yy") => `${declarations}\n%%
    s: %empty | s NUM ';' { print($2); } | s error ';' { yyerrok; } | s 'q' { return 1; };\n%%
    let input: string[] = [];
    function ${name}lex(): number {
      const next = input.shift();
      if (next === undefined) return 0;
      if (!/\\d/.test(next)) return next.charCodeAt(0);
      ${assignment} = Number(next);
      return NUM;
    }
    function ${name}error(message: string): void { print(message); }
    export function main(text: string) { input = [...text]; return [${name}parse(), ${name}nerrs]; }
    declare function print(value: unknown): void;`;

  test.each([
    ["tags", program("%token <number> NUM", "yylval"), "yyparse"],
    ["a union's members", program("%union { num: number; name: string }\n%token <num> NUM", "yylval.num"), "yyparse"],
    ["a union's values", program("%union { num: number }\n%token <num> NUM", "yylval"), "yyparse"],
    ["a prefix", program("%define api.prefix {calc}\n%token NUM", "calclval", "calc"), "calcparse"],
  ])("with %s", (_, grammar, entry) => {
    const printed: unknown[] = [];
    const code = codeOf(`%define parse.error simple\n${grammar}`);
    const module = load(code, { print: (value: unknown) => printed.push(value) });
    expect([module.main("1;22;3;"), module.main("4"), module.main("q"), module.main("")]).toEqual([
      [0, 1],
      [1, 1],
      [1, 0],
      [0, 0],
    ]);
    expect(printed).toEqual([1, "syntax error", 3, "syntax error"]);
    expect(module[entry]()).toBe(0);
    expect(typeErrors({ "p.ts": code })).toEqual([]);
  });

  test("yyerror gets the location and the parameters that it declares, and 2 means a full stack", () => {
    const { yyparse } = build(`%define parse.max-depth 5\n%param { log: unknown[] }\n%%\ns: 'a' s | 'b';\n%%
      function yylex(log: unknown[]): number { yylloc.start++; return log.length + 97; }
      function yyerror(location: Location, log: unknown[], message: string) { log.push(location.start, message); }`);
    const log: unknown[] = [];
    expect(yyparse(log)).toBe(2);
    expect(log).toEqual([6, "memory exhausted: the stack is deeper than 5"]);
  });

  test("a prefix with nothing to rename says so", () => {
    expect(diagnose(`%define api.prefix {calc}\n${SUM}`)).toMatch(/^g\.y:1\.1: warning: the prefix has no effect/);
  });
});

test("each of several start symbols parses, and types the result", () => {
  const code = codeOf(
    "%token <number> NUM\n%type <number> n\n%type <string[]> l\n%start n l\n%%\nn: NUM; l: %empty { $$ = []; } | l n { $$.push(`${$2}`); };",
  );
  const { parse } = load(code);
  expect([parse(tokens("1")), parse(tokens("12"), { start: "l" })]).toEqual([1, ["1", "2"]]);
  expect(thrownBy(() => parse([], { start: "n" })).expected).toEqual(["NUM"]);
  expect(() => parse([], { start: "x" })).toThrow("x is not a start symbol");
  const use = `import { parse } from "./p.js";
    export const results: [number, string[]] = [parse([]), parse([], { start: "l" })];
    // @ts-expect-error
    parse([], { start: "x" });`;
  expect(typeErrors({ "p.ts": code, "use.ts": use })).toEqual([]);
});

test("custom messages come from the grammar's function", () => {
  const { parse } = build(`%define parse.error custom\n%parse-param { who: string }\n${SUM}\n%%
    function yyreport_syntax_error(error: ParseError, who: string) { return \`\${who}: \${error.token} is not \${error.expected}\`; }`);
  expect(() => parse(tokens("1++"), "me")).toThrow("me: + is not NUM");
});

test("destructors spare the result, and run when an action throws", () => {
  const destroyed: unknown[] = [];
  const { parse } = build(
    "%token NUM\n%destructor { destroyed.push($$); } NUM s\n%%\ns: NUM | NUM t { $$ = $1; }; t: 'x' { throw new Error('mine'); };",
    {},
    { destroyed },
  );
  expect([parse(tokens("1")), destroyed]).toEqual([1, []]);
  expect(() => parse(tokens("2x"))).toThrow("mine");
  expect(destroyed).toEqual([2]);
});

test("a trace shows each step, with the grammar's printers", () => {
  const lines: string[] = [];
  const { parse } = build(
    "%token NUM\n%printer { yyo.write(`#${$$}`); } NUM\n%printer { return [$$, $$].join(); } s\n%%\ns: NUM;",
    { trace: true },
  );
  parse(tokens("7"), { trace: (line: string) => lines.push(line) });
  expect(lines).toEqual([
    "Starting parse",
    "Entering state 0",
    "Stack now 0",
    "Next token is token NUM (#7)",
    "Shifting token NUM (#7)",
    "Entering state 1",
    "Stack now 0 1",
    "Reducing stack by rule 1 (line 5):",
    "   $1 = token NUM (#7)",
    "-> $$ = nterm s (7,7)",
    "Entering state 2",
    "Stack now 0 2",
    "Next token is token end of file ()",
    "Shifting token end of file ()",
    "Accepting",
    "Popping token end of file ()",
  ]);
});

test("token names take a prefix, and raw codes are symbol numbers", () => {
  const { Token, parse, yytname } = build(
    '%define api.token.prefix {T_}\n%define api.token.raw\n%token-table\n%token A "a" B\n%%\ns: A B { $$ = T_B; };',
  );
  const codes = [3, 4, 0];
  expect([Token, parse({ lex: () => codes.shift() }), parse([{ type: "A" }, { type: "T_B" }])]).toEqual([
    { T_A: 3, T_B: 4 },
    4,
    4,
  ]);
  expect(yytname).toEqual(['"end of file"', "error", '"invalid token"', '"a"', "B", "$accept", "s"]);
});

test("trees have locations on request", () => {
  const tree = build(SUM, { actions: "tree", locations: true }).parse(tokens(" 1 + 2"));
  expect([tree, ...tree.children].map(({ location }) => [location.start, location.end])).toEqual([
    [1, 6],
    [1, 2],
    [3, 4],
    [5, 6],
  ]);
});

describe("the tokens module", () => {
  const grammar = (
    tags: string,
  ) => `%{\nimport { helper, type Name as Id } from "./ast.js";\ninterface Word { id: Id; at: Location }\nclass Local {}\nhelper(Local);\n%}
    %token NUM if\n${tags}\n%%\ns: NUM WORD if;`;

  test.each(["%token <Word> WORD", "%union { word: Word }\n%token <word> WORD"])(
    "has the codes and types, and runs none of the grammar's code: %s",
    (tags) => {
      const { code, tokens: module, diagnostics } = generate(grammar(tags), { header: true, warnings: ["no-other"] });
      expect(diagnostics).toEqual([]);
      expect(load(module!)).toMatchObject({ Token: { NUM: 258, if: 259, WORD: 260 }, NUM: 258, YYerror: 256 });
      const use = `import { Token, type InputToken, type Location } from "./tokens.js";
      import { parse } from "./p.js";
      declare const at: Location;
      const words: InputToken[] = [{ type: Token.WORD, value: { id: "x", at } }];
      parse(words);
      // @ts-expect-error
      words.push({ type: "WORD", value: 1 });`;
      const ast = "export type Name = string; export function helper(_: unknown): void {}";
      expect(typeErrors({ "p.ts": code!, "tokens.ts": module!, "use.ts": use, "ast.ts": ast })).toEqual([]);
    },
  );

  test("says when a type is out of its reach", () => {
    expect(diagnose(`%header\n${grammar("%token <Local> WORD")}`)).toMatch(
      /^g\.y:5\.7: warning: the tokens module cannot see `Local`/,
    );
  });
});
