/** Random lexers and inputs, against the real Jison. */
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { jisonCode, load, ourCode, trace } from "./lexer-support.js";

const RUNS = Number(process.env.LEXER_RUNS ?? 200);
const SEED = Number(process.env.LEXER_SEED ?? 14);

const words = (list: string): fc.Arbitrary<string> => fc.constantFrom(...list.split(" "));
const joined = (
  part: fc.Arbitrary<string>,
  minLength: number,
  maxLength: number,
  separator = "",
): fc.Arbitrary<string> => fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));

const ATOMS = String.raw`a b ab A k 1 \. \+ \n \r \s \S \w \W \d . [ab] [^a] [^\n] [a-z] [\s\S] é [^é] \u2028 (a|b)`;

const { pattern } = fc.letrec<{ pattern: string; term: string }>((tie) => ({
  pattern: fc.oneof({ weight: 4, arbitrary: joined(tie("term"), 1, 3) }, joined(joined(tie("term"), 0, 2), 2, 2, "|")),
  term: fc.oneof(
    { maxDepth: 2, depthSize: "small" },
    {
      weight: 10,
      arbitrary: fc.tuple(words(ATOMS), words("     + + * * ? +? *? {2} {0,2}")).map((parts) => parts.join("")),
    },
    { weight: 2, arbitrary: words(String.raw`\b \b \B ^ $ (.)\1`) },
    {
      weight: 2,
      arbitrary: fc.tuple(words("( (?: (?= (?!"), tie("pattern"), words(") ) )+ )* )?")).map((parts) => parts.join("")),
    },
  ),
}));

const STATEMENTS = [
  "this.begin('s');",
  "this.pushState('x');",
  "yy.see(this.popState());",
  "yy.see(this.topState(1), this.stateStackSize(), YY_START, YYSTATE);",
  "this.more();",
  "this.less(1);",
  "this.unput(yytext);",
  "this.unput('b');",
  "this.unput('a'); this.unput('\\n');",
  "yy.see(this.input());",
  "this.reject();",
  "yytext = yytext.slice(1);",
  "yylloc.last_column += 2; yylineno++;",
  "yy.see(this.matches, this.matches.input);",
  "yy.see(this.pastInput(), this.upcomingInput(), this._currentRules());",
  "this._input = this._input.slice(1);",
];

const action = fc
  .tuple(
    fc.oneof(fc.constant(""), joined(fc.constantFrom(...STATEMENTS), 1, 2)),
    fc.constantFrom("", "return 'A'", "return 'B';", "return 'other'", 'return "A"'),
  )
  .map(([statements, result]) => `yy.see($avoiding_name_collisions, yytext, yyleng); ${statements} ${result}`);

const conditions = fc.constantFrom([], [], [], [["*"]], [["x"]], [["s", "INITIAL"]]);
const options = fc
  .subarray(["flex", "case-insensitive", "ranges", "backtrack_lexer"], { maxLength: 2 })
  .map((names) => Object.fromEntries(names.map((name) => [name, true])));
const input = joined(
  fc.constantFrom(..."aaabbABk1  .+_\n\n\ré\u212a\u2028", "ab", "\r\n", "aaaaaaaaa bbbbbbbbbbbb"),
  0,
  12,
);

function expectSame(lex: unknown, inputs: readonly string[], mode: string = ""): void {
  const printed: [unknown[], unknown[]] = [[], []];
  const [ours, theirs] = [load(mode + ourCode(lex), printed[0]), load(jisonCode(lex), printed[1])];
  for (const each of inputs) expect(trace(ours, each)).toEqual(trace(theirs, each));
  expect(printed[0]).toEqual(printed[1]);
}

test("a random lexer gives Jison's tokens, texts, locations and messages", () => {
  const rule = fc.tuple(conditions, pattern, action).map(([names, ...rest]) => [...names, ...rest]);
  const rules = fc.tuple(fc.array(rule, { minLength: 1, maxLength: 6 }), action, fc.boolean());
  fc.assert(
    fc.property(
      rules,
      options,
      fc.array(input, { minLength: 6, maxLength: 6 }),
      ([some, last, isStrict], options, inputs) => {
        const rules = [...some, [["*"], isStrict ? "[^+]" : "[^]", last]];
        expectSame({ rules, options, startConditions: { s: 0, x: 1 } }, inputs, isStrict ? '"use strict";' : "");
      },
    ),
    { seed: SEED, numRuns: RUNS },
  );
});

test("a random pattern matches at each place what it does in Jison", () => {
  const given = fc.oneof(
    { weight: 6, arbitrary: pattern },
    pattern.map((source) => `(?<!b)${source}`),
    {
      weight: 2,
      arbitrary: fc
        .tuple(words(String.raw`.* [^b]+? \s* [^]*`), words("b ab b+ A1"), fc.option(pattern, { nil: "", freq: 2 }))
        .map((parts) => parts.join("")),
    },
    fc
      .tuple(words("^ ^ "), pattern, words("  i m s"))
      .map(([anchor, source, flags]) => new RegExp(anchor + source, flags)),
  );
  fc.assert(
    fc.property(given, fc.boolean(), fc.array(input, { minLength: 8, maxLength: 8 }), (given, isCaseless, inputs) => {
      const rules = [
        [given, "yy.see(yytext, yylloc); if (!yytext && this._input) this.input();"],
        ["[^]", ""],
      ];
      expectSame({ rules, options: { "case-insensitive": isCaseless } }, inputs);
    }),
    { seed: SEED, numRuns: RUNS * 2 },
  );
});

test("random text is refused where Jison refuses it, and else means the same", () => {
  const piece = fc.oneof(
    {
      weight: 8,
      arbitrary: words(
        String.raw`a b1 "a" 'b.' "\\" "\"" "\u0041" "\n" [a\]] [/] \d \n \x1f \x1F \- \k \01 {m} {n} {z} . $ <<EOF>> (a|) (?:b)`,
      ),
    },
    { weight: 4, arbitrary: words(`+ * ? {2} {1,} | | / /! - ; # > ^`) },
    fc.oneof(words(`( ) (?= , " ' [ ] { } % \\ < /*c*/ //c %% %{ %}`), fc.constantFrom(" ", "\n")),
  );
  const written = joined(piece, 1, 4);
  const definition = fc.oneof(
    fc
      .tuple(
        words("m n"),
        joined(
          piece.filter((each) => each !== "{m}" && each !== "{n}"),
          0,
          3,
        ),
      )
      .map((parts) => parts.join(" ")),
    fc.constantFrom(
      "m {n}a",
      "%s s",
      "%x s t",
      "%options flex",
      "%options ranges case-insensitive",
      "%{ f(1); %}",
      "%{ f(yytext); %}",
      "// c",
    ),
  );
  const body = fc.constantFrom(
    "return 'A'",
    "{ f('}'); } dropped",
    "{ if (a) { f(/[{]/) } }",
    "%{ f(1) %} x",
    "{}",
    "/* c */",
    "{ a / b // }\n }",
    '{\n f("{") /* } */ }',
  );
  const rule = fc
    .tuple(words("      <s> <*> <s,INITIAL>"), written, fc.constantFrom(" ", "\t ", "\n  "), body)
    .map((parts) => parts.join(""));
  const lexer = fc
    .tuple(
      joined(definition, 0, 4, "\n"),
      joined(rule, 1, 2, "\n"),
      fc.constantFrom("", "\n", " \n\n", "\n%%", "\n%%\nlexer.extra = 1;"),
    )
    .map(([definitions, rules, end]) => `${definitions}\n%%\n${rules}${end}`);
  const meaning = (code: () => string): unknown => {
    try {
      const { rules, conditions, options, performAction, extra } = load(code());
      const actions = String(performAction).replace(/^[^{]*|var YYSTATE.*|switch ?\(.*|\s|break;/g, "");
      return JSON.stringify({
        rules: String(rules).replaceAll("(?:(?:))", "(?:)"),
        conditions,
        options,
        actions,
        extra,
      });
    } catch {
      return "refused";
    }
  };
  let accepted = 0;
  fc.assert(
    fc.property(lexer, (text) => {
      const expected = meaning(() => jisonCode(text));
      if (expected !== "refused") accepted++;
      expect(meaning(() => ourCode(text))).toEqual(expected);
    }),
    { seed: SEED, numRuns: RUNS * 3 },
  );
  expect(accepted).toBeGreaterThan(RUNS / 2);
});
