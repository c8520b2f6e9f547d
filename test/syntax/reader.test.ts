import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { generate } from "../../src/index.js";
import { build, diagnose, tokens } from "../support/parsers.js";

const quiet = { warnings: ["none"] };

function rulesOf(grammar: string): string[] {
  const { reports, diagnostics } = generate(grammar, { ...quiet, actions: "none", reports: { xml: true } });
  expect(diagnostics).toEqual([]);
  const rules = [...reports.xml!.matchAll(/<lhs>(.*?)<\/lhs>(.*?)<\/rule>/gs)].slice(1);
  return rules.map(([, lhs, rhs]) =>
    [`${lhs}:`, ...[...rhs.matchAll(/<symbol>(.*?)</g)].map(([, name]) => name.replaceAll("&quot;", '"'))].join(" "),
  );
}

describe("syntax", () => {
  test.each([
    ["optional and doubled semicolons", "%token A;; %%\ns: A ;; | t\nt: A A", ["s: A", "s: t", "t: A A"]],
    ["declarations between rules", "%%\ns: A t;\n%token A;\n%left B;\nt: B;", ["s: A t", "t: B"]],
    ["dots and dashes", "%%\nif.stmt: else-part; else-part: 'x';", ["if.stmt: else-part", "else-part: 'x'"]],
    ["aliases that look like syntax", '%token A "%%" B _("{")\n%left "%%"\n%%\ns: "%%" B;', ['s: "%%" "{"']],
    ["escapes", "%%\ns: '\\x41' '\\101' '\\n' '\\u00e9' '\\u{1F600}' '\\'';", ["s: 'A' 'A' '\\n' '\\351' '😀' '\\''"]],
    [
      "adjacent and labelled mid-rule actions",
      "%%\ns[x]: {}[a] <int>{ $$ = 1; } 'x' {};",
      ["$@1:", "@2:", "s: $@1 @2 'x'"],
    ],
    ["old spellings", '%term A,B\n%binary C\n%< D\n%name-prefix="x"\n%pure_parser\n%%\ns: A B %= D = { }', ["s: A B"]],
    ["tags of C++", "%token <std::map<int, char *>> A <a->b> B\n%%\ns: A B;", ["s: A B"]],
    ["#line and comments", "#line 3 \"x.y\"\n%% // c\ns /* a */ [l] /* b */ : 'x';", ["s: 'x'"]],
  ])("%s", (_, grammar, rules) => expect(rulesOf(grammar)).toEqual(rules));

  test.each([
    ["C characters and strings", `{ c = '}'; s = "{\\""; /* } */ // }\n }`],
    ["C++ raw strings and digit separators", `{ a->b = R"x(})" {)x"; n = 1'000; }`],
    ["C division by names that are TypeScript keywords", `{ p->a = in / 2; } /* x */`],
    ["Go raw strings", "{ s := `\\` + `${`; }"],
    ["Java text blocks", '{ s = """\n } "\n """; }'],
    ["TypeScript", "{ /[}']/.test(`${`}`}`); }"],
  ])("dropped code: %s", (_, action) => expect(rulesOf(`%%\ns: 'a' ${action} | 'b';`)).toEqual(["s: 'a'", "s: 'b'"]));
});

describe("actions are read as TypeScript", () => {
  test.each([
    ["$$ = $1 / 2 / 2; // /}", 2],
    ["if ($1) /}/.test('}') && ($$ = 1);", 1],
    ["let n = $1; $$ = n++ / 2 + '/}'.length;", 6],
    ["$$ = $1! / 4 + '/'.length;", 3],
    ["$$ = `a${{ x: `${$1}}` }.x}$1`;", "a8}$1"],
    ["const a$1 = 2, obs$ = 3, $other = 4; $$ = a$1 + obs$ + $other;", 9],
    ["/(x)/.test('x'); $$ = RegExp.$1;", "x"],
    ["$$ = { $1, $9: 2, $NUM: [...[$1]] };", { $1: 8, $9: 2, $NUM: [8] }],
    ["$$ = { $NUM, $$ };", { $NUM: 8, $$: 8 }],
    ["$$ = [5].map(($NUM) => $NUM + $1);", [13]],
    ["$$ = '@1 $2' + \"@$\";", "@1 $2@$"],
    ["$$ = `\n  #include <a->b>\n`;", "\n  #include <a->b>\n"],
    ["let n = 3; $$ = n-->2;", true],
    ["$$ = 1; if ($1) break; $$ = 2;", 1],
  ])("%s", (action, value) => {
    expect(build(`%token NUM\n%%\ns: NUM { ${action}\n};`).parse(tokens("8"))).toEqual(value);
  });
});

test("damaged grammars give diagnostics, never an exception", () => {
  const pieces =
    "%% %token %left %type %start %prec %empty %union %define %code %{ %} { } < > [ ] a b A : | ; ' \" 'x' \"s\" $$ $1 @1 $<t>1 ` ${ /* // \n 0 300 error = %param %destructor <*> YYEOF".split(
      " ",
    );
  const insertions = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 });
  const seed = "%token A \"s\" %left 'x' %% a : a 'x' b { $$ = $1 ; } | b ; b : A | { } error ; %% f ( ) ;".split(" ");
  fc.assert(
    fc.property(insertions, fc.constantFrom("keep", "tree" as const), (edits, actions) => {
      const words = [...seed];
      for (const [at, piece] of edits) words.splice(at % words.length, at % 2, piece);
      const { code, diagnostics } = generate(words.join(" "), { actions });
      expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
    }),
    { seed: 1, numRuns: 600 },
  );
});

test("a flood of errors is cut short", () => {
  const printed = diagnose(`%%\ns: ${"? ".repeat(5000)};`);
  expect(printed).toContain("4,800 more errors not shown");
  expect(printed.length).toBeLessThan(100_000);
});

test.each([
  ["%%\n%inline i: 'a';", "g.y:2.9: error: every rule is inline or reusable, so there is none to start from"],
  ["%rule f(x): x;\n%%\n", "g.y:1.7: error: every rule is inline or reusable"],
  ["%%\nf(x): x;", "help: a rule with parameters starts with `%rule`"],
])("%j is told what it lacks", (grammar, message) => expect(diagnose(grammar)).toContain(message));
