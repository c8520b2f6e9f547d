import { expect, test } from "@jest/globals";
import { outcome, pair } from "../support/pairs.js";
import { diagnose } from "../support/parsers.js";

const typesOf = (module: any, text: string) => [...module.createLexer(text)].map(({ type }: any) => type).join(" ");
const warnings = (grammar: string, scanner: string, more = {}) =>
  diagnose(grammar, { lexer: { text: `%option literals\n${scanner}`, fileName: "s.l" }, ...more });

const GRAMMAR = `%token <string> ID "name" IF "if"\n%type <string[]> s\n%%\ns: "if" ID "<=" '<' "→" '(' ')' { $$ = [$1, $2]; };`;

test("a spelt token gets a rule that wins ties, but not against a longer match", () => {
  const scanner = '%%\n[a-z]+ return ID;\n" " ;';
  const module = pair(GRAMMAR, `%option literals\n${scanner}`);
  expect(typesOf(module, "if iffy name <=< →")).toBe("IF ID ID <= < →");
  expect(module.parse("if x <= < → ()")).toEqual(["if", "x"]);
  expect(warnings(GRAMMAR, scanner, { warnings: ["all"] })).toBe("");
  expect(pair(GRAMMAR, `%option literals\n${scanner}`, { actions: "tree" }).parse("if x<=<→()").children).toHaveLength(
    7,
  );
});

test("the rules follow `caseless`, and stand in the inclusive conditions only", () => {
  const module = pair(
    GRAMMAR,
    "%option literals caseless\n%s S\n%x X\n%%\ns BEGIN(S);\nx BEGIN(X);\n<<EOF>> return 0;",
  );
  expect(typesOf(module, "IFsIfx<")).toBe("IF IF invalid token");
});

test("a token that a rule gives keeps that rule", () => {
  const module = pair(
    `%token ID "name" IN "indent"\n%%\ns: '(' ID IN ';' '}' ')' { $$ = depth; };`,
    `%option literals\n%{\nlet depth = 0;\nconst word = () => ID;\n%}\n%%
[()] { depth++; return yytext; }\n[a-z]+ return word();\n\\t yyemit(IN);\n"}" { yyemit(';'); yyemit('}'); }\n" " ;`,
  );
  expect(typesOf(module, "name indent ; }")).toBe("ID ID ; ; }");
  expect(outcome(module.parse, "(a\t})")).toEqual({ result: 2, errors: [] });
});

test("what the option cannot do, or undoes, draws a warning", () => {
  expect(warnings("%%\ns: '+';", '%%\n"+" console.log(1);')).toMatch(/never match: `%option literals` takes its text/);
  expect(warnings('%token <number> N "n"\n%%\ns: N;', "%%\nx ;")).toMatch(/gives this token no value/);
  expect(warnings("%%\ns: 'a';", "%%\nx ;", { warnings: ["yacc"] })).toMatch(/nor flex has `%option literals`/);
  expect(diagnose("%option literals\n%%\nx ;", { fileName: "s.l" })).toMatch(/does not apply to a scanner alone/);
});
