import { expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { describeWith, run, scratch } from "../support/system.js";

const GRAMMARS = [
  "%token <a> A\n%type <b> s t\n%destructor {} <a> <c>\n%%\ns: A\n| %empty\n| t t {}\n| A A\nA {$$=$1;}\n| t {$<a>$=1;}\nt {}\nA {$$=$<a>4;};\nt: ;",
  "%left '+'\n%left '*'\n%precedence NEG\n%right UNUSED\n%precedence IDLE\n%nonassoc '!'\n%%\ne: e '+' e\n| e '*' e\n| '-' e %prec NEG\n| e '!'\n| 'n' %prec NEW;",
  "%token A\n%token A\n%type <t> ghost\n%%\ns: A | loop\n| { } s;\nloop: loop 'b';\nisland: 'c';",
  '%pure_parser\n%error-verbose\n%name-prefix="x"\n%token A, B\n%%\ns: a\n| b %dprec 1;\na: A;\nb: A;',
  "%token <t> A\n%token <u> B\n%type <t> s\n%destructor {} <>\n%printer {} <*>\n%printer {} <t>\n%destructor {} <u>\n%destructor {} B\n%printer {} B\n%token <v> C\n%printer {} C\n%printer {} <v>\n%%\ns: A;",
];

describeWith("bison")("-Wall", () => {
  test.each(GRAMMARS)("gives Bison's categories and lines %#", (grammar) => {
    const { stderr } = run("bison", ["-Wall", "-fno-caret", "g.y"], {
      cwd: scratch({ "g.y": grammar }),
      env: { ...process.env, LC_ALL: "C" },
    });
    const theirs = [...stderr.matchAll(/^g\.y(?::(\d+)\S*)?: warning: (?!fix-its).*\[-W(.*)\]$/gm)].map(
      ([, line, category]) => `${category} ${line}`,
    );
    const { diagnostics } = generate(grammar, { actions: "none", warnings: ["all"] });
    expect(theirs.length).toBeGreaterThan(3);
    expect(diagnostics.map(({ category, range }) => `${category} ${range?.line}`).sort()).toEqual(theirs.sort());
  });
});

test.each([
  [[], "warning"],
  [["none"], undefined],
  [["no-conflicts-sr"], undefined],
  [["error"], "error"],
  [["error", "no-error=conflicts-sr"], "warning"],
  [["none,error=conflicts-sr"], "error"],
])("-W%j makes a conflict a %s", (warnings, severity) => {
  const { code, diagnostics } = generate("%%\ns: s s | 'a';", { warnings });
  expect([diagnostics[0]?.severity, code === undefined]).toEqual([severity, severity === "error"]);
});

test("a rule's %expect counts that rule's conflicts", () => {
  const messages = (count: number) =>
    generate(`%expect 1\n%%\ns: s s %expect ${count} | 'a';`).diagnostics.map(({ message }) => message);
  expect([messages(1), messages(2)]).toEqual([[], ["shift/reduce conflicts for rule 1: 1 found, 2 expected"]]);
});

test("several start symbols with destructors draw no warning", () => {
  expect(generate("%start a b\n%destructor { void $$; } a b\n%%\na: 'a'; b: 'b';").diagnostics).toEqual([]);
});
