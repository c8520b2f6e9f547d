/** What is said of a lexer that Jison refuses, or reads otherwise than it looks. */
import { expect, test } from "@jest/globals";
import { diagnosticsOf, jisonCode, load, ourCode } from "./lexer-support.js";

function said(lex: unknown): string[] {
  return diagnosticsOf(lex).map(
    ({ severity, range, message, help }) => `${severity} ${range?.line}:${range?.excerpt.marked} ${message}; ${help}`,
  );
}

test.each([
  ["%%\na-=b f()", "2:-= this unquoted `-=` is dropped"],
  ['%%\na" f()', "close it"],
  ["%%\na { f() } g()\n", "2:g() the text after an action's closing brace is dropped"],
  ["%options flex\n%options ranges\n%%\na f()", "1:%options a later `%options` line replaces this one"],
  ["%options easy_keyword_rules\n%%\na f()", "1:easy_keyword_rules the option `easy_keyword_rules` does nothing"],
  ["%options xregexp\n%%\na f()", "jison-gho"],
  ["%include\n%%\na f()", "`%include` is an extension of jison-gho"],
  ["%%\n\\p f()", "`\\p{...}` is an extension of jison-gho"],
  ["%%\n\\x1f f()", "2:\\x `\\x` is a plain `x` here"],
  ['m "a"\nm "b"\n%%\n{m} f()', "2:m this second definition of `m` is dropped"],
  ['m "a" b\n%%\n{m} f()', "1:b `b` begins a new definition here"],
  [
    "digit [0-9]\n%%\n{digt} f()",
    "3:{digt} `{digt}` matches that very text, as in Jison, since there is no such macro; did",
  ],
  ['m "a"{m}\n%%\n{m} f()', "a macro cannot use itself"],
  ["%%\na f()\n  // why\n", "3:// why this is the action of an empty pattern"],
  ['%%\n"a"\n"b" f()', '3:"b" this continues the pattern above'],
  ["%%\na f(this.yytext)", "2:.yytext this becomes `.yy_.yytext`"],
])("%j gets a warning, and means what it does to Jison", (text, expected) => {
  expect(said(text)).toEqual([expect.stringContaining(expected)]);
  expect(said(text)[0]).toMatch(/^warning /);
  const sources = (code: string): string => String(load(code).rules).replaceAll("(?:(?:))", "(?:)");
  expect(sources(ourCode(text))).toBe(sources(jisonCode(text)));
});

test.each([
  '%%\n"a" { f() }; // why\n"b" %{ f() %} /* why */\n',
  '%%\n[{m}]\\{ f(...yytext) // this.yytext\n"a"|\n"b" f()\n',
  'm "."\nm "."\n%options flex ranges\n%%\n{m}{2} f()',
])("%j gets no warning", (text) => {
  expect(said(text)).toEqual([]);
});

test.each([
  ["", "1: expected a definition or `%%`, but found the end of the lexer"],
  ["%%\n", "expected an action, but found the end of the lexer"],
  ["%x\n%%\na f()", "expected the name of a start condition"],
  ["%x a, b\n%%\na f()", "1:, only the names of start conditions can stand on this line"],
  ["%options flex=true\n%%\na f()", "`%options name=value` is an extension of jison-gho"],
  ["%x s t\n%%\n<s, t>a f()", "only names and commas can stand between `<` and `>`"],
  ["%x string\n%%\n<strng>a f()", "3:strng the start condition `strng` is not declared; did you mean `string`"],
  ["%x s\n%%\n<s>{\na f()\n}", "group of rules is an extension of jison-gho"],
  ["%%\na -> 'A'", "`->` in a lexer is an extension of jison-gho"],
  ["%%\na |\nb f()", "2:| `|` is no action in Jison"],
  ["%%\na{ f() }", "expected a blank before the action"],
  ["%%\na { f(", "2:{ this `{` is never closed"],
  ["%%\na { f(1 /{}) }", "2:/ Jison cannot read this `/` in an action"],
  ["%%\n(a b) f()", "expected `)`, but found an action; a blank ends a pattern"],
  ["%%\n/ f()", "expected a pattern to look ahead for"],
  ["%%\n+ f()", 'write `"+"`'],
  ["%%\n(?<=a)b f()", "2:(?< Jison's patterns have no lookbehind"],
  ["%%\n[b-a] f()", "2:[b-a] this pattern is not a valid regular expression: range out of order"],
])("%j is refused, as by Jison", (text, expected) => {
  expect(said(text)).toEqual([expect.stringContaining(expected)]);
  expect(said(text)[0]).toMatch(/^error /);
  expect(() => load(jisonCode(text))).toThrow();
});

const chain = (count: number, uses: number): string =>
  `${Array.from({ length: count }, (_, index) => `m${index} ${`{m${index + 1}}`.repeat(uses)}\n`).join("")}m${count} "."\n%%\n{m0} f()`;

test.each([
  ["a circle of macros", "a {b}\nb {a}\n%%\n{a} f()", "`a` is defined in terms of itself"],
  ["a huge pattern", chain(40, 2), "more than 1,000,000 characters"],
  ["deep macros", chain(5000, 1), "nested more than 200 deep"],
  ["deep groups", `%%\n${"(".repeat(50_000)} f()`, "nested more than 200 deep"],
])("%s is refused", (_, text, expected) => {
  expect(said(text)).toEqual([expect.stringContaining(expected)]);
});

test.each([
  [7, "`lex` must be an object"],
  [{}, "`lex.rules` must be an array"],
  [{ rules: ["a"] }, "`lex.rules[0]` must be an array"],
  [{ rules: [[1, ""]] }, "a string or a RegExp"],
  [{ rules: [["a"]] }, "for its action"],
  [{ rules: [["a", () => "A"]] }, "for its action"],
  [{ rules: [[[1], "a", ""]] }, "name its start conditions with strings"],
  [{ rules: [[["s"], "a", ""]] }, "`s` is not declared"],
  [{ rules: [["(", ""]] }, "not a valid regular expression: unterminated group"],
  [{ rules: [], macros: { m: 1 } }, "`lex.macros.m` must be a string"],
  [{ rules: [], options: "flex" }, "`lex.options` must be an object"],
  [{ rules: [], actionInclude: 1 }, "`lex.actionInclude` must be a string"],
  [{ rules: [], macro: {} }, "`lex.macro` does nothing, as in Jison; did you mean `macros`"],
  [{ rules: [[/a/, ""]] }, "can match anywhere"],
])("the object %j is faulted", (lex, expected) => {
  expect(said(lex)).toEqual([expect.stringContaining(expected)]);
});
