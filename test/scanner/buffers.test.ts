import { expect, test } from "@jest/globals";
import { outcome, pair } from "../support/pairs.js";
import { diagnose, thrownBy } from "../support/parsers.js";

const FILES = `const files: Record<string, string> = { f: "p\\nq", g: "\\n #f r", bad: "x\\n ?", self: "#self", e: "" };`;
const SCANNER = `%option literals\n%%
"#"[a-z]+ yypush_buffer_state(yy_create_buffer(files[yytext.slice(1)]!, yytext.slice(1)));
"$"[a-z]+ { yypush_buffer_state(yy_create_buffer(files[yytext.slice(1)]!)); return ID; }
[a-z]+ return ID;
"!" yyerror("no shouting");
[ \\n] ;
<<EOF>> { yypop_buffer_state(); if (!YY_CURRENT_BUFFER) yyterminate(); }
%%\n${FILES}`;
const grammar = (head = "", rules = "") => `${head}\n%token <string> ID\n%type <string[]> s\n%type <string> gap\n%%
s: %empty { $$ = []; } | s ID { $1.push($2 + at(@2)); } | s '(' gap s gap ')' { $1.push(at(@$) + at(@4) + $5); } ${rules};
gap: %empty { $$ = at(@$); };
%%\nfunction at(place: Location) { return \`@\${place.file}:\${place.first_line}.\${place.first_column}\`; }`;
const NAMED = { fileName: "m" };

test.each([
  ["LR", "", ""],
  ["GLR", "%glr-parser", "| s twin '(' '(' '(' ';'; twin: %empty"],
])("each buffer has its name and its lines: %s", (_, head, rules) => {
  const { parse } = pair(grammar(head, rules), SCANNER);
  expect(parse("a\nb #g #e c $f d", NAMED).join(" ")).toBe(
    "a@m:1.1 b@m:2.1 p@f:1.1 q@f:2.1 r@g:2.5 c@m:2.9 $f@m:2.11 p@undefined:1.1 q@undefined:2.1 d@m:2.14",
  );
  // A rule is in the file where it starts, and an empty one where the symbol before it ends.
  expect(parse("( a #f )", NAMED)).toEqual(["@m:1.1@m:1.2@f:2.2"]);
});

test("messages start with the file", () => {
  const { parse } = pair(grammar(), SCANNER);
  const error = thrownBy(() => parse("a #bad", NAMED));
  expect(error.message).toMatch(/^bad:2:2: syntax error, unexpected "\?"/);
  expect(error.location).toMatchObject({ file: "bad", start: 3 });
  expect(thrownBy(() => parse("#f\n(", NAMED)).message).toMatch(/^m:2:2: syntax error, unexpected end of file/);
  expect(thrownBy(() => parse(" !", NAMED)).message).toBe("m:1:2: no shouting");
  expect(thrownBy(() => parse("?")).location).not.toHaveProperty("file");
  expect(() => parse("a", { fileName: 1 })).toThrow("fileName must be a string, not 1");
  const repairing = pair(grammar("%define parse.recovery repair"), SCANNER);
  expect(outcome(repairing.parse, "#bad #f").errors).toEqual([expect.stringMatching(/^bad:2:2: .*; delete/)]);
});

test("the name travels in trees, and with the tokens of a scanner alone", () => {
  const tree = pair("%token ID\n%%\ns: ID t; t: ID ID;", SCANNER, { actions: "tree", locations: true }).parse(
    "a #f",
    NAMED,
  );
  expect([tree, ...tree.children].map(({ location }) => location.file)).toEqual(["m", "m", "f"]);
  const { createLexer } = pair(
    undefined,
    SCANNER.replace("%option literals", "").replace("[ ", "[()] return yytext;\n[ "),
  );
  const { parse, createParser } = pair(grammar("%define api.push-pull both"));
  expect(parse(createLexer("a #f", NAMED))).toEqual(["a@m:1.1", "p@f:1.1", "q@f:2.1"]);
  const pushed = createParser();
  for (const token of createLexer("( #f )", NAMED)) pushed.push(token);
  expect(pushed.end()).toEqual(["@m:1.1@m:1.2@f:2.2"]);
  const lexer = createLexer("#f", NAMED);
  lexer.lex();
  expect([...lexer.reset("z")].map(({ text, location }) => [text, location.file])).toEqual([["z", undefined]]);
});

test("a parser's action may include a text, and the token that it has read ahead keeps its place", () => {
  const rules = "| s '+' { include(); } | s '+' '+'";
  const scanner = `${SCANNER}\nfunction include() { yypush_buffer_state(yy_create_buffer("p", "f")); }`;
  expect(pair(grammar("", rules), scanner).parse("+ a b", NAMED)).toEqual(["a@m:1.3", "p@f:1.1", "b@m:1.5"]);
});

test("a text that includes itself is refused, by either way of keeping the buffers", () => {
  const error = thrownBy(() => pair(grammar(), SCANNER).parse("#self"));
  expect([error.name, error.message]).toEqual([
    "ParseError",
    "self:1:1: buffers are nested more than 1000 deep: does a text include itself?",
  ]);
  const own = `%%\na { stack.push(YY_CURRENT_BUFFER!); yy_scan_string("a"); }\n%%\nconst stack: YY_BUFFER_STATE[] = [];`;
  expect(() => pair(undefined, own).createLexer("a").lex()).toThrow(/nested more than 1000 deep/);
});

test("the classic interface takes buffers, any number of times and within a parse", () => {
  const { run } = pair(
    `%token <string> ID\n%%\ns: %empty | s ID { log.push($2); if ($2 === "in") run("x y"); };\n%%
const log: string[] = [];
function yyerror() {}
export function run(text: string) { const buffer = yy_scan_string(text); yyparse(); yy_delete_buffer(buffer); return log; }`,
    '%%\n[a-z]+ return ID;\n" " ;',
  );
  for (let count = 0; count < 1100; count++) run("? a");
  expect(run("a in b")).toEqual(["a", "in", "x", "y", "b"]);
});

test("misuse is named", () => {
  const lex = (action: string) => () => pair(undefined, `%%\na { ${action} }`).createLexer("a").lex();
  expect(lex('const b = yy_create_buffer(""); yy_delete_buffer(b); yy_switch_to_buffer(b);')).toThrow(/been deleted/);
  expect(lex("yy_switch_to_buffer(undefined);")).toThrow("this is no buffer, but undefined");
  expect(lex('yy_scan_string("b", "f"); REJECT;')).toThrow(/cannot follow a change/);
  expect(diagnose("%%\na yypop_buffer_state();", { fileName: "s.l", warnings: ["yacc"] })).toMatch(/POSIX Lex has no/);
});
