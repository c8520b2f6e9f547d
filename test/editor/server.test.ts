import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { applyEdits } from "../support/lsp-client.js";
import { actionsAt, client, CONFIG, edited, hoverAt, labelsAt, open, placesOf, problemsIn, shown } from "./support.js";

const GRAMMAR = `%{
import { twice } from "./helpers.js";
let depth = 0;
%}
%token <number> NUM "number"
%token <string> NAME
%type <number> expr
%left '+'
%left '*'
%%
expr: expr[left] '+' expr { $$ = twice($left) + $3; }
    | '-' term { $$ = @term.start + depth; if (yychar === NUM) YYABORT; }
    | expr '*' "number" { $$ = $1 * $NUM; }
    | NAME { const NUM = $NAME.length; $$ = NUM; }
    ;
term: %empty | NUM;
`;
const SCANNER = `%option literals
%x TEXT
DIGIT [0-9]
%%
{DIGIT}+ { yylval = twice(+yytext); depth++; return NUM; }
"<" BEGIN TEXT;
<TEXT>[a-z]+ { BEGIN(INITIAL); return NAME; }
"#" return Token.NUM;
`;
const HELPERS = `/** Doubles. */
export function twice(value: number): number { return value * 2; }
export const thrice = (value: number) => value * 3;
`;

const project = (grammar = GRAMMAR, scanner = SCANNER, others = {}) =>
  open({ "g.y": grammar, "g.l": scanner, "helpers.ts": HELPERS, ...others });

describe("TypeScript in actions", () => {
  test("has its errors, under the project's options, in both files", async () => {
    const strict = CONFIG.replace('"strict"', '"noUncheckedIndexedAccess":true,"strict"');
    const [y, l] = project(
      GRAMMAR.replace("$NAME.length", "$NAME[0].length"),
      SCANNER.replace("twice(+yytext)", "yytext"),
      {
        "tsconfig.json": strict,
      },
    );
    const typeErrors = async (file: string) => (await problemsIn(file)).filter((each) => /Type|Object/.test(each));
    expect(await typeErrors(y)).toEqual(["14 $NAME[0]: Object is possibly 'undefined'."]);
    client.write(l);
    expect(await typeErrors(l)).toEqual(["5 yylval: Type 'string' is not assignable to type 'number'."]);
    client.write(y, GRAMMAR.replace("<number> NUM", "<string> NUM"));
    expect(await typeErrors(l)).toEqual([]);
  });

  test("has hover, completion, signatures and definitions", async () => {
    const [y, l] = project(GRAMMAR.replace("$NAME.length", "$NAME.").replace("$1 * $NUM", "$"));
    expect(await hoverAt(y, "tw¦ice($left)")).toContain("twice(value: number): number");
    expect(await hoverAt(y, "$le¦ft) +")).toBe("(expr) $left: number");
    expect(await hoverAt(y, "+ $¦3")).toBe("(expr) $3: number");
    expect(await hoverAt(y, "¦@term")).toBe("(term) @term: Location");
    expect(await labelsAt(y, "$NAME.¦")).toContain("toUpperCase");
    expect(await labelsAt(y, "@term.¦")).toContain("first_line");
    expect(await labelsAt(y, "$$ = $¦;", { triggerKind: 2, triggerCharacter: "$" })).toEqual(["$$", "$1", "$2", "$3"]);
    expect(await labelsAt(y, "twice($¦left")).toEqual(["$$", "$1", "$left", "$2", "$3"]);
    expect(await labelsAt(y, "+ de¦pth")).toEqual(expect.arrayContaining(["depth", "yyerror", "NUM"]));
    expect((await client.ask("signatureHelp", y, "twice(¦$left")).signatures[0].label).toContain("value: number");
    expect(await placesOf("definition", y, "tw¦ice($left)")).toEqual(["helpers.ts:2 twice"]);
    expect(await placesOf("definition", y, "+ $¦3")).toEqual(["g.y:11 expr"]);
    client.write(l);
    expect(await placesOf("definition", l, "dep¦th++")).toEqual(["g.y:3 depth"]);
  });

  test("is renamed across the pair", async () => {
    const [y] = project();
    expect(edited(await client.ask("rename", y, "let de¦pth", { newName: "level" }))).toEqual({
      "g.y": GRAMMAR.replaceAll("depth", "level"),
      "g.l": SCANNER.replace("depth", "level"),
    });
  });

  test("gets imports, with a prologue if there is none", async () => {
    const [y, l] = project(GRAMMAR.replace("twice($left)", "thrice($left)"));
    const fix = (await actionsAt(y, "thr¦ice")).find(({ title }) => /import/.test(title));
    expect(edited(fix.edit)["g.y"]).toContain('import { thrice, twice } from "./helpers.js";');

    client.write(y, "%%\ns: 'a';");
    client.write(l, "%%\na thri");
    const { items } = await client.ask("completion", l, "thri¦");
    const { additionalTextEdits } = await client.request(
      "completionItem/resolve",
      items.find(({ label }: any) => label === "thrice"),
    );
    expect(applyEdits("%%\na thri", additionalTextEdits)).toBe(
      '%{\nimport { thrice } from "./helpers.js";\n%}\n%%\na thri',
    );
  });

  test("finds no fault with a bare BEGIN, a byte-order mark, or names that mean two things", async () => {
    const [y, l] = open({
      "g.y": `%{ class Word {} %}\n%token Number parse BEGIN REJECT Word Location\n%%
s: Number parse BEGIN REJECT Word Location { if (yychar === Number) parse(String(Number(@1 satisfies Location))); }
 | 'a' { new Set() satisfies Set<string>; } 'a' %node Set;`,
      "g.l": `\ufeff%x String\n%%\na { BEGIN String; BEGIN(String); yyemit(Word); return yyleng ? BEGIN : REJECT; }
b return yyleng ? Number : yyleng > 1 ? parse : Location;\n<String>a return yytext.gone;`,
    });
    const errors = async (file: string) =>
      (await problemsIn(file)).filter((each) => !/has no type|no value/.test(each));
    expect(await errors(y)).toEqual([]);
    client.write(l);
    expect(await errors(l)).toEqual([expect.stringMatching(/^5 gone: Property/)]);
  });

  test("is checked where a value is only passed on, emitted or returned", async () => {
    const [y, l] = open({
      "g.y": `%token <number> N\n%type <string> s\n%%\ns: N { $$ = ""; } | s N | s '!' { throw 1; }
 | N N { N; }\n | N '-' %node Neg\n | %empty;`,
      "g.l": `%%\na { yyemit(N, 1); yyemit(N, "1"); }\nb return [];\nc BEGIN("GONE");\n. return yytext;`,
    });
    const errors = async (file: string) =>
      (await problemsIn(file))
        .filter((each) => /assignable/.test(each))
        .map((each) => each.split(/\n| is not/)[0])
        .sort();
    expect(await errors(y)).toEqual([
      "5 N N { N; }: this rule never sets `$$`, which `s` needs",
      "6 Neg: this node does not suit `s`",
      "7 %empty: this rule never sets `$$`, which `s` needs",
    ]);
    client.write(l);
    expect(await errors(l)).toEqual([
      `2 "1": Argument of type 'string'`,
      "3 return: Type 'never[]'",
      `4 "GONE": Argument of type '"GONE"'`,
    ]);
  });

  test("shows and writes nothing that only the server's own module has", async () => {
    const grammar = "%%\ns: 'a' { const at = @1.start, one = 1; yyerror(`${at}${one}`, yylloc); };";
    const [y] = open({ "g.y": grammar, "g.l": "%%\na return 'a';" });
    const inlined = async (place: string) =>
      (await client.ask("codeAction", y, place, { context: { diagnostics: [], only: ["refactor.inline"] } })).map(
        ({ edit }: any) => /`.*`/.exec(edited(edit)["g.y"])![0],
      );
    expect([await inlined("o¦ne ="), await inlined("a¦t =")]).toEqual([["`${at}${1}`"], []]);
    expect([await placesOf("definition", y, "yy¦error"), await placesOf("typeDefinition", y, "yy¦lloc")]).toEqual([
      [],
      [],
    ]);
  });

  test("takes any name that a scanner alone returns for a token", async () => {
    const [l] = open({ "s.l": "%%\na return word;\nb return gone();" });
    expect(await problemsIn(l)).toEqual(["3 gone: Cannot find name 'gone'."]);
  });

  test("is not looked for under %language", async () => {
    const [y] = open({ "g.y": `%language "Java"\n%%\ns: 'a' { System.out.println($1); };` });
    expect(await problemsIn(y)).toEqual([]);
  });

  test("knows the types of nodes", async () => {
    const [y] = open({
      "g.y": "%token <number> N\n%%\ns: e { $1.op; };\ne: N[n] %node Num | '-'[op] e[of] %node Neg;",
    });
    expect(await hoverAt(y, "$¦1")).toBe("(e) $1: Num | Neg");
    expect((await problemsIn(y))[0]).toContain("Property 'op' does not exist on type 'Num'");
  });
});

describe("a symbol", () => {
  test("has its definition and references across the pair", async () => {
    const [y, l] = project();
    client.write(l);
    expect(await placesOf("definition", l, "return N¦UM")).toEqual(["g.y:5 NUM"]);
    expect(await placesOf("definition", y, "'-' te¦rm")).toEqual(["g.y:16 term"]);
    expect(await placesOf("references", y, "| N¦UM;")).toEqual([
      "g.l:5 NUM",
      "g.l:8 NUM",
      "g.y:12 NUM",
      'g.y:13 "number"',
      "g.y:16 NUM",
      'g.y:5 "number"',
      "g.y:5 NUM",
    ]);
    expect(await placesOf("references", l, "<TE¦XT>")).toEqual(["g.l:2 TEXT", "g.l:6 TEXT", "g.l:7 TEXT"]);
    expect(await placesOf("definition", l, "{DI¦GIT}")).toEqual(["g.l:3 DIGIT"]);
  });

  test("is renamed where it is meant, and only to a name that is free", async () => {
    const grammar = GRAMMAR.replace(" * $NUM", "").replaceAll("\n", "\r\n");
    const [y] = project(grammar);
    const rename = async (place: string, newName: string) =>
      edited((await client.ask("rename", y, place, { newName })) ?? {});
    expect(await rename("=== N¦UM", "INT")).toEqual({
      "g.y": grammar.replace(/(> |=== |\| )NUM/g, "$1INT"),
      "g.l": SCANNER.replaceAll("NUM", "INT"),
    });
    expect(await rename("te¦rm:", "atom")).toEqual({ "g.y": grammar.replaceAll("term", "atom") });
    expect(await rename("$le¦ft", "first")).toEqual({
      "g.y": grammar.replace("[left]", "[first]").replace("$left", "$first"),
    });
    expect([await rename("te¦rm:", "expr"), await rename("te¦rm:", "a b")]).toEqual([{}, {}]);
  });

  test("has references without its definition, if asked so", async () => {
    const [y] = project();
    const uses = async (place: string) =>
      (await client.ask("references", y, place, { context: { includeDeclaration: false } })).map(shown).sort();
    expect([await uses("te¦rm:"), await uses("let de¦pth")]).toEqual([
      ["g.y:12 term", "g.y:12 term"],
      ["g.l:5 depth", "g.y:12 depth"],
    ]);
  });

  test("is offered only where one can stand, and takes the closing quote", async () => {
    const grammar = `%token A "alias"\n%define \n%%\ns: A[x] { "$" } "al";`;
    const [y] = open({ "g.y": grammar });
    expect([await labelsAt(y, "%define ¦"), await labelsAt(y, "A[¦"), await labelsAt(y, '"$¦')]).toEqual([[], [], []]);
    const { textEdit } = (await client.ask("completion", y, '"al¦"')).items.find(
      ({ label }: any) => label === '"alias"',
    );
    expect(applyEdits(grammar, [textEdit])).toBe(grammar.replace('"al"', '"alias"'));
  });

  test("has a hover, a number, a place in the outline, and is offered", async () => {
    const [y, l] = project();
    expect(await hoverAt(y, "ex¦pr:")).toBe("(nonterminal) expr: number\nFIRST: '-' NAME");
    expect(await hoverAt(y, "te¦rm:")).toBe("(nonterminal) term\nFIRST: NUM %empty");
    expect(await hoverAt(y, "expr '¦*'")).toBe("(token) '*'\nprecedence 2 of 2, %left");
    const range = { start: { line: 10, character: 0 }, end: { line: 11, character: 0 } };
    const hints = await client.ask("inlayHint", y, 0, { range });
    expect(
      hints
        .filter(({ position }: any) => position.line === 10)
        .map(({ label, position }: any) => label + position.character),
    ).toEqual(["$1:6", "$2:17", "$3:21"]);
    const outline = async (file: string) => (await client.ask("documentSymbol", file)).map(({ name }: any) => name);
    expect(await outline(y)).toEqual(["NUM", "NAME", "expr", "term"]);
    expect(await labelsAt(y, "| N¦UM;")).toEqual(
      expect.arrayContaining(["NAME", "expr", '"number"', "separated_list"]),
    );
    expect(await labelsAt(y, "%le¦ft")).toContain("%precedence");
    client.write(l);
    expect((await outline(l)).slice(0, 3)).toEqual(["TEXT", "DIGIT", "{DIGIT}+"]);
    expect([await labelsAt(l, "<TE¦XT>"), await labelsAt(l, "{¦DIGIT}")]).toEqual([["INITIAL", "TEXT"], ["DIGIT"]]);
  });
});

describe("the checker", () => {
  test("publishes as you type, with a conflict's example at both rules", async () => {
    const [y] = open({ "g.y": "%%\ns: /* 😀 */\tgone;" });
    const [undefinedSymbol] = await client.published(y, (all: any[]) => all.length > 0);
    expect(undefinedSymbol).toMatchObject({ severity: 1, range: { start: { line: 1, character: 12 } } });
    client.write(y, "%%\ns: 'i' s\n | 'i' s 'e' s | 'x';");
    const conflicts = await client.published(y, (all: any[]) => all.length > 0);
    expect(conflicts.map(({ range }: any) => range.start.line).sort()).toEqual([1, 2]);
    for (const { message } of conflicts)
      expect(message).toMatch(/^shift\/reduce conflict[^]*Example: 'i' 'i' s • 'e' s/);
    client.write(y, "%%\ns: 'x';");
    expect(await client.published(y, (all: any[]) => all.length === 0)).toEqual([]);
  });

  test("goes on to the conflicts that a summary leaves out", async () => {
    const rules = Array.from({ length: 12 }, (_, i) => `e${i}: e${i} e${i} | "x${i}";`);
    const [y] = open({ "g.y": `%%\ns: ${rules.map((_, i) => `e${i}`).join(" | ")};\n${rules.join("\n")}` });
    const all = await client.published(
      y,
      (each: any[]) => new Set(each.map(({ range }) => range.start.line)).size >= 12,
    );
    expect(all.filter(({ message }: any) => message.includes("Example"))).toHaveLength(24);
  });

  test("offers its fixes, and a %type", async () => {
    const grammar =
      "%error-verbose\n%token <string> A\n%%\nall: %empty { $$ = []; } | all A { $$.push({ size: $2.length }); };";
    const [y] = open({ "g.y": grammar });
    const after = async (place: string) => (await actionsAt(y, place)).map(({ edit }) => edited(edit)["g.y"]);
    expect(await after("%error¦")).toEqual([grammar.replace("%error-verbose", "%define parse.error verbose")]);
    expect(await after("a¦ll:")).toEqual([grammar.replace("%%", "%type <({ size: number; })[]> all\n%%")]);
  });

  test("writes a %type that has the nodes in it", async () => {
    const grammar = "%%\nall: e { $$ = [$1]; } | '!' %node Stop;\ne: 'a' %node A | 'b' %node B;";
    const [y] = open({ "g.y": grammar });
    expect((await actionsAt(y, "a¦ll:")).map(({ title }) => title)).toEqual(["Write %type <(A | B)[] | Stop> all"]);
  });

  test("holds up no request on a large grammar for C, and an edit cancels it", async () => {
    const rules = Array.from(
      { length: 400 },
      (_, i) => `e${i}: e${i} T e${(i * 7 + 1) % 400} { $$ = p->next; } | e${i + 1};`,
    );
    const grammar = `%{\n#include <stdio.h>\n%}\n%token T\n%%\n${rules.join("\n")}\ne400: T { goto out; T; };`;
    const [y] = open({ "g.y": grammar });
    const pending = client.ask("diagnostic", y);
    expect(await placesOf("definition", y, "| e¦400")).toEqual(["g.y:406 e400"]);
    expect(edited(await client.ask("rename", y, "%token ¦T", { newName: "U" }))["g.y"]).toBe(
      grammar.replaceAll("T", "U"),
    );
    client.write(y, "%%\ns: gone;");
    expect((await pending).items.filter(({ message }: any) => /conflict/.test(message))).toEqual([]);
    expect(await problemsIn(y)).toEqual([expect.stringContaining("`gone` is not a token")]);
  });

  test("reads a Jison grammar", async () => {
    const [ebnf] = open({ "e.jison": "%ebnf\n%%\ns: X*;" });
    expect(
      (await client.ask("documentSymbol", ebnf))
        .filter(({ kind }: any) => kind === 12)
        .map(({ location }: any) => shown(location)),
    ).toEqual([expect.stringMatching(/^e.jison:3 s/)]);
    const [jison] = open({ "g.jison": "%lex\n%%\n. return 'X'\n/lex\n%%\ns: e;\ne: e e -> $1\n | X;" });
    expect(await problemsIn(jison)).toEqual([
      expect.stringMatching(/^7 e e.*shift\/reduce conflict/),
      expect.stringMatching(/^8 X/),
    ]);
    expect((await client.ask("documentSymbol", jison)).map(({ name }: any) => name)).toEqual(
      expect.arrayContaining(["s", "e"]),
    );
    expect(await placesOf("definition", jison, "s: ¦e")).toEqual(["g.jison:7 e"]);
  });
});

test.each(["{ $$ = f(", "{ $$ = `a", "{ $$ = `a${", "{ /* a", "{ $$ = 'a", "| (", "/*", "<"])(
  "after an unfinished %s, the rest still works",
  async (start) => {
    const [y] = project(GRAMMAR.replace("{ $$ = twice($left) + $3; }", start));
    expect(await placesOf("definition", y, "'-' te¦rm")).toEqual(["g.y:16 term"]);
    expect(await labelsAt(y, "$NAME.¦")).toContain("toUpperCase");
    expect(await hoverAt(y, "+ de¦pth")).toBe("let depth: number");
  },
);

describe("a rename", () => {
  const grammar = `%{\ninterface Ast {}\nlet count = 0;\nfunction yyerror() {}\nconst both = (a: Ast) => a;\n%}
%glr-parser\n%define api.token.prefix {T_}\n%param { env: Ast }\n%token <Ast> NUM Word
%destructor { env; } <Ast>\n%rule box(X) <X[]>: X Word { $$ = [$X]; };\n%%
s: NUM[left] item { f({ $left }, $item, $<Ast>1, env, Number(yychar)); } %merge <both> | box(NUM);
item: <Ast>{ $$ = {}; } Word[field] { $field; } NUM %node Item;\n%%\nlet last: Item;`;
  const scanner = `%x TEXT\n%option extra-type="Ast"\n%%\na { BEGIN("TEXT"); f({ T_NUM }, env); return T_NUM; }`;
  const rename = async (file: string, place: string, newName: string) =>
    edited((await client.ask("rename", file, place, { newName })) ?? {});

  test("reaches every place", async () => {
    const [y, l] = project(grammar, scanner);
    client.write(l);
    for (const [file, place, old] of [
      [y, "interface A¦st", "Ast"],
      [l, ", e¦nv", "env"],
      [y, "const bo¦th", "both"],
      [y, "box(¦X)", "X"],
      [l, "%x TE¦XT", "TEXT"],
    ]) {
      const [inGrammar, inScanner] = [grammar, scanner].map((text) =>
        text.replace(new RegExp(`\\b${old}\\b`, "g"), "other"),
      );
      expect({ "g.y": grammar, "g.l": scanner, ...(await rename(file, place, "other")) }).toEqual({
        "g.y": inGrammar,
        "g.l": inScanner,
      });
    }
    expect((await rename(y, "[le¦ft]", "first"))["g.y"]).toContain("NUM[first] item { f({ $left: $first }");
    expect((await rename(y, "> N¦UM", "INT"))["g.l"]).toContain("f({ T_NUM: T_INT }, env); return T_INT;");
    client.write(y, "%union { size: number }\n%token <size> NUM\n%%\ns: NUM;");
    expect((await rename(y, "si¦ze:", "n"))["g.y"]).toContain("{ n: number }\n%token <n> NUM");
  });

  test("of a token leaves the global of its name", async () => {
    const [y] = project("%token Number\n%%\ns: Number;", "%%\na { yylval = Number(yytext); return Number; }");
    expect((await rename(y, "Num¦ber", "NUM"))["g.l"]).toContain("Number(yytext); return NUM;");
  });

  test("is refused where the pair would mean something else", async () => {
    const [y, l] = project(grammar.replace("{T_}", "{}"), scanner.replaceAll("T_", ""));
    client.write(l);
    const refused = [
      ...["count", "class", "TEXT", "Number", "yytext", "f"].map((name) => [y, "> N¦UM", name]),
      [y, "it¦em:", "left"],
      [y, "[le¦ft]", "item"],
      [y, "box(¦X)", "Word"],
      [y, "NUM Wo¦rd", "X"],
      [l, "%x TE¦XT", "NUM"],
      ...["[fi¦eld]", "last: It¦em", "yy¦char", "function yy¦error"].map((place) => [y, place, "other"]),
    ];
    for (const [file, place, name] of refused)
      expect([place, name, await rename(file, place, name)]).toEqual([place, name, {}]);
    expect(client.shown).toContain("Nothing was renamed: `count` already has a meaning in the code.");
  });
});

test("a scanner that appears becomes the grammar's", async () => {
  const [y] = open({ "g.y": "%%\ns: 'a' { yytext.length; };" });
  expect(await problemsIn(y)).toEqual([expect.stringContaining("Cannot find name 'yytext'")]);
  fs.writeFileSync(path.join(path.dirname(y), "g.l"), "%%\na return yytext;");
  expect(await problemsIn(y)).toEqual([]);
});

test("a file is formatted by the project's Prettier configuration, unless it is broken", async () => {
  const [y] = open({ "g.y": "%%\ns:'a'   {f( $1 );};", ".prettierrc": '{ "semi": false }' });
  const edits = () => client.ask("formatting", y, 0, { options: { tabSize: 2, insertSpaces: true } });
  expect(applyEdits(fs.readFileSync(y, "utf8"), await edits())).toMatch(/s: 'a' +\{ f\(\$1\) \}/);
  client.write(y, "%%\ns:'a'   {f( $1 );");
  expect((await edits()) ?? []).toEqual([]);
});
