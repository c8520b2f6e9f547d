import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { applyEdits } from "../support/lsp-client.js";
import { actionsAt, client, CONFIG, edited, hoverAt, labelsAt, open, placesOf, problemsIn } from "./support.js";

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
