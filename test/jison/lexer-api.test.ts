/** The lexer as projects use and patch it, against the real Jison. */
import { expect, test } from "@jest/globals";
import { jisonCode, load, ourCode, trace, type Lexer } from "./lexer-support.js";

const WORDS = `%{ var seen = yytext; %}
%x quoted
%%
\\s+  /* skip */
"if"  return 'A';
.*"@"\\d  return 'AT';
[a-z]+  yytext = shout(seen); return 'B';
\\"  this.begin('quoted');
<quoted>[^"]*\\"  { this.popState(); return 'TEXT'; }
<<EOF>>  return 'EOF';
%%
function shout(text) { return text.toUpperCase(); }
`;

function wrap(name: string): (lexer: Lexer, calls: unknown[]) => void {
  return (lexer, calls) => {
    const original = lexer[name];
    lexer[name] = function (this: Lexer, ...values: unknown[]): unknown {
      const result = original.apply(this, values);
      calls.push(typeof result === "object" ? name : result);
      return result;
    };
  };
}

const WRAPPED = [
  "lex",
  "next",
  "setInput",
  "performAction",
  "showPosition",
  "parseError",
  "begin",
  "_currentRules",
  "test_match",
];

test.each<[string, (lexer: Lexer, calls: unknown[]) => unknown]>([
  ...WRAPPED.map((name): [string, ReturnType<typeof wrap>] => [`a wrapped ${name}`, wrap(name)]),
  ["ranges turned on", (lexer) => (lexer.options.ranges = true)],
  ["flex turned on", (lexer) => (lexer.options.flex = true)],
  ["a changed rule", (lexer) => (lexer.rules[1] = /^[a-z]\b|^\?/)],
  ["a rule changed to match anywhere", (lexer) => (lexer.rules[1] = /c/)],
  ["changed conditions", (lexer) => (lexer.conditions.INITIAL.rules = [0, 3, 4])],
  ["setInput bound to the prototype", (lexer) => (lexer.setInput = lexer.setInput.bind(lexer))],
])("%s", (_, patch) => {
  const [ours, theirs] = [ourCode, jisonCode].map((codeOf) => {
    const [lexer, calls] = [load(codeOf(WORDS)), []];
    patch(lexer, calls);
    return [['if iffy\r\n  "a\nb" c', "a b\nif c@1 d@ e\n f ?", "if x @1"].map((input) => trace(lexer, input)), calls];
  });
  expect(ours).toEqual(theirs);
});

test("lexers derived from one prototype do not disturb each other", () => {
  const prototype = load(ourCode(WORDS));
  const [first, second] = ["a b c d\n@1", "a b c @1 e"].map((input) => Object.create(prototype).setInput(input));
  expect([first.lex(), second.lex(), first.lex(), second.lex()]).toEqual([6, "AT", 6, 6]);
});

test("an object may have functions, RegExps, macros and code", () => {
  const lex = {
    macros: { digit: "[0-9]", number: "{digit}+" },
    actionInclude: "var twice = yytext + yytext;",
    moduleInclude: "lexer.mark = '!';",
    rules: [
      ["{number}", new Function("return function () { yytext = twice + this.mark; return 'A'; }")()],
      [/^[a-c]+/i, "return 'B'"],
      ["\n|/", ""],
    ],
  };
  expect(trace(load(ourCode(lex)), "12\naB/3?")).toEqual(trace(load(jisonCode(lex)), "12\naB/3?"));
});

test("skipping takes no stack", () => {
  const lexer = load(ourCode('%%\n" " /**/\n"." return "dot"')).setInput(`${" ".repeat(200_000)}.`);
  expect([lexer.lex(), lexer.yylloc.first_column]).toEqual(["dot", 200_000]);
});

test("a rule that consumes nothing for ever throws, as Jison's stack does", () => {
  const lexer = load(ourCode('%%\n"."* /**/')).setInput("..a");
  expect(() => lexer.lex()).toThrow("The lexer is stuck on line 1");
});

test("text that was just read goes back without a copy of the input", () => {
  const lexer = load(ourCode('%%\n("ab") this.less(1); return "A"\n[b] return "B"')).setInput("abab");
  expect([lexer.lex(), lexer.lex(), lexer.lex(), lexer._input, lexer._text]).toEqual(["A", "B", "A", "b", "abab"]);
});
