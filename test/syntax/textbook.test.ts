import { describe, expect, test } from "@jest/globals";
import { loadForExplaining } from "../../src/explain/methods/load.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { renderDiagnostic } from "../../src/source/render.js";
import { explainText, EXPRESSIONS } from "../explain/support.js";
import { diagnose } from "../support/parsers.js";
import { read, scratch, tsyacc } from "../support/system.js";

/** The rules as read, with a space between symbols. */
function reading(text: string): string {
  const rules = explainText(text).grammar.rules.slice(1);
  return rules
    .map(
      ({ lhs, rhs }, at) =>
        `${lhs === rules[at - 1]?.lhs ? " |" : `${at > 0 ? "\n" : ""}${lhs}:`} ${rhs.join(" ") || "ε"}`,
    )
    .join("");
}

function said(text: string, carets = false): string {
  const diagnostics = new Diagnostics();
  loadForExplaining("g", text, {}, diagnostics);
  return diagnostics
    .list()
    .map((each) => renderDiagnostic(each, { carets }))
    .join("");
}

const lines = (...rows: string[]) => rows.join("\n");

describe("the expression grammar", () => {
  const expected = explainText(EXPRESSIONS, "slr", "id + id * id");
  test.each([
    "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
    "E→E+T|T\nT→T*F|F\nF→(E)|id",
    "E ::= E '+' T | T ;\nT ::= T \"*\" F | F ;\nF ::= ‘(’ E “)” | id ;",
    "E\u00a0–>\u00a0E + T ∣ T\r\nT ⟶ T ∗ F ｜ F\r\nF \uf0ae （E） | id",
    "(1) E → E + T\n(2) E → T\n(3) T → T * F\n(4) T → F\n(5) F → (E)\n(6) F → id",
    "0. E' → E\n1. E → E + T\n2.   | T\n3. T → T * F\n4.   | F\n5. F → ( E )\n6.   | id",
    "E’ → E $\nE → E + T\n  → T\nT → T * F\n  → F\nF → ( E )\n  → id",
    "G[E]: E→E+T|T, T→T*F|F, F→(E)|id",
    "G[E]:\n①E→E+T ②E→T\n③T→T*F ④T→F\n⑤F→(E) ⑥F→id",
    "E → E + T | T      T → T * F | F\nF → ( E ) | id     (4.1)",
    "# Sums\nE ::=\n  | E + T  // left\n  | T\n\nT ::= T * F |\nF\nF ::= ( E )\n      | id /* a name */",
    "E : E + T | T ;\nT : T * F | F ;\nF : ( E ) | id ;",
    "E = E + T | T.\nT = T * F | F.\nF = ( E ) | id.",
    "• E --> E₁ + T | T\n• T --> T₁ * F | F\n• F --> ( E ) | id",
  ])("is read from %j", (text) => {
    const { grammar, sets, lr, trace } = explainText(text, "slr", "id+id∗id $");
    expect({ ...expected, grammar, sets, lr, trace }).toEqual(expected);
    expect(said(text)).toBe("");
  });
});

test.each([
  ["S→aAcBe\nA→b|Ab\nB→d", "S: a A c B e\nA: b | A b\nB: d"],
  [
    "E→TE′\nE′→+TE′|ϵ\nT→FT″\nT″→*FT″|λ\nF→(E)|id",
    "E: T E'\nE': + T E' | ε\nT: F T''\nT'': * F T'' | ε\nF: ( E ) | id",
  ],
  ["S→iEtSS'|a\nS'→eS|∈\nE→b", "S: i E t S S' | a\nS': e S | ε\nE: b"],
  ["S -> aaSbb | ab | cd | epsilon", "S: a a S b b | a b | c d | ε"],
  ["E → T | E // T | E // n\nT → n // T\n | E // T is a term", 'E: T | E "//" T | E\nT: n | E'],
  ["S→0S1|01", "S: 0 S 1 | 0 1"],
  ["S→SS+|SS*|a", "S: S S + | S S * | a"],
  ["S→(L)|a\nL→L,S|S", "S: ( L ) | a\nL: L , S | S"],
  ["S→L=R|R\nL→*R|id\nR→L", "S: L = R | R\nL: * R | id\nR: L"],
  ["S→AaAb|BbBa\nA→\nB→ε", "S: A a A b | B b B a\nA: ε\nB: ε"],
  ["S→ifEthenSelseS|id:=E\nE→E<=E|num", 'S: if E then S else S | id ":=" E\nE: E "<=" E | num'],
  ["S → aB | b A\nA → a | bAA\nB → b", "S: a B | b A\nA: a | b A A\nB: b"],
  [
    "S → S ; S | id := E | print ( L )\nE → id | E || E\nL → E | L , E",
    'S: S ; S | id ":=" E | print ( L )\nE: id | E "||" E\nL: E | L , E',
  ],
  [
    "S → IF E THEN S ELSE S | BEGIN L\nL → END | SEMI\nE → NUM EQ NUM | Number | Str",
    "S: IF E THEN S ELSE S | BEGIN L\nL: END | SEMI\nE: NUM EQ NUM | Number | Str",
  ],
  [
    "Expr → Term Expr′\nExpr′ → − TermExpr′ | ε\nTerm → Terminal | ExprEnd",
    "Expr: Term Expr'\nExpr': - Term Expr' | ε\nTerm: Terminal | ExprEnd",
  ],
  [
    "s -> if e then s else s | else-part\ne -> e-t | t\nt -> test",
    's: if e then s else s | "else-part"\ne: e - t | t\nt: test',
  ],
  [
    "expr-list → expr-list,expr | expr\nexpr → expr-id | id-id",
    "expr-list: expr-list , expr | expr\nexpr: expr - id | id - id",
  ],
  [
    "<list> ::= <list>,<list item> | <empty>\n⟨list item⟩ ::= <id><<id> | < list > error",
    '<list>: <list> , <list item> | ε\n<list item>: <id> < <id> | <list> "error"',
  ],
  ["N → ND | D\nD → 0 | 1 | ... | 4 | a | … | c", "N: N D | D\nD: 0 | 1 | 2 | 3 | 4 | a | b | c"],
  ["e ::= x | λx.e | e e", "e: x | λ x . e | e e"],
  ["R → R '|' R | RR | R* | (R) | 'ε' | a", "R: R | R | R R | R * | ( R ) | 'ε' | a"],
  ["P → D ;\nD → int id", "P: D ;\nD: int id"],
  ["S → E $\nE → x", "S: E\nE: x"],
  ["S → aA / b\nA → a / ∈", "S: a A | b\nA: a | ε"],
  ["E → E / T\nE → T\nT → n", "E: E / T | T\nT: n"],
  ["p \\to s $$\ns \\to x \\mid \\epsilon", "p: s\ns: x | ε"],
  ["%token ab\nS → abS | ab", "S: ab S | ab"],
  ["S: a S b | ε ;", "S: a S b | ε"],
  ["%%\nS: A B; A: 'a' | λ { f(); }; B: epsilon | b;", "S: A B\nA: a | ε\nB: ε | b"],
  ["%token epsilon\n%%\nS: epsilon | λ x;", "S: epsilon | λ x"],
])("%j is cut into its symbols", (text, rules) => {
  expect(reading(text)).toBe(rules);
  expect(said(text)).toBe("");
});

test("ε is no token", () => {
  for (const text of ["S: a S b | ε ;", "S → aSb | ε ;"])
    expect(explainText(text).sets).toEqual([{ symbol: "S", nullable: true, first: ["a"], follow: ["b", "$"] }]);
});

test("the added start symbol takes a name that is free", () => {
  expect(explainText("E → x E'\nE' → ε").grammar.rules[0]).toEqual({ lhs: "E''", rhs: ["E"] });
});

test("precedence can be declared", () => {
  const text = "%left + -\n%left *\n%right neg\n%%\nE → E+E | E-E | E*E | -E %prec neg | id";
  const { steps } = explainText(text, "lalr", "-id+id*id").trace!;
  expect(steps.flatMap(({ handle = [] }) => (handle.length > 1 ? handle.join("") : []))).toEqual(["-E", "E*E", "E+E"]);
});

test("a rewrite is valid Yacc", () => {
  const { text } = explainText("<a list> ::= <a list> <id> | A'\nA' ::= <= | 0", "ll1").ll1!.rewrite!;
  expect(diagnose(text!)).toBe("");
  expect(explainText(text!, "ll1", "<= <id>").trace!.outcome).toBe("accepted");
});

test("tokens need no spaces", () => {
  expect(explainText("S→aSb|ε", "ll1", "aabb").trace!.outcome).toBe("accepted");
  expect(explainText("S→aSb|ε", "ll1", "aab").trace!.outcome).toBe("refused");
  expect(explainText("<s> ::= <id> = <id>", "ll1", "id=<id>").trace!.outcome).toBe("accepted");
  expect(() => explainText("S→aSb|ε", "ll1", "acb")).toThrow("no token `acb`");
});

test.each([
  ["Grammar 3:\nS → a", "g:1.1: error: expected a rule"],
  ["S → aB\naB → b", "g:2.1: warning: `aB` is read as one nonterminal"],
  ["S → a\nb S → c", /^g:2.1: error: expected a rule[^]*just one nonterminal/],
  ["S → a | ...", "g:1.9: error: what this leaves out is not known"],
  ["S→aAB\nA→a", "g:1.5: warning: `B` is read as a token, since it has no rules"],
  ["S → A A → a", "g:1.9: warning: `→` is read as a token"],
  ['E = T { "+" T } .\nT = id .', /^g:1.7: warning: `{` is read as a token[^]*no groups/],
  ["E → E ( + | - ) x | x", /^g:1.7: warning: `\(` is read as a token[^]*no groups/],
  ["<a> ::= <b>*\n<b> ::= x", "g:1.12: warning: `*` is read as a token"],
  ["%left\nS → a", "g:1.1: error: expected a symbol after `%left`"],
])("%j is questioned", (text, message) => expect(said(text)).toMatch(message));

test("excerpts and columns are the file's own", () => {
  expect(said("s: 'ab' ;", true)).toContain(
    lines("g:1.4: error: a character literal holds exactly one character", "    1 | s: 'ab' ;", "      |    ^~~~"),
  );
  expect(said("S→T″aB\nT″→a", true)).toContain(lines("    1 | S→T″aB", "      |      ^\n"));
});

test("generating names the commands that read it", () => {
  expect(diagnose("E -> E + x | x")).toMatch(
    /^g\.y: error: this is textbook notation, which only `tsyacc explain`.*\n.*\n$/,
  );
});

describe("run", () => {
  const cwd = scratch({
    primes: "<e> -> if E'\nE' -> <= <id> E' | ε",
    sketch: "S: a S b | ε ;",
    "whole.y": "%token a\n%%\nS: a b | ε;",
  });
  const run = (file: string, tokens: string) => tsyacc(["run", file, "--tokens", tokens], { cwd });

  test("prints how the grammar was read", () => {
    expect(run("primes", "if<=id")).toEqual({
      status: 0,
      stderr: "",
      stdout: lines(
        'Read as textbook notation, with the nonterminals <e> E\' and the tokens if "<=" <id> .',
        "  <e>: if E'",
        "  E': \"<=\" <id> E'",
        "  E': %empty",
        "",
        "<e>",
        "├─ if",
        "└─ E'",
        "   ├─ <=",
        "   ├─ <id>",
        "   └─ E' (empty)\n",
      ),
    });
  });

  test("takes undeclared names as tokens only where there is no %%", () => {
    expect(run("sketch", "ab")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("S\n├─ a\n├─ S (empty)\n└─ b"),
    });
    expect(run("whole.y", "a").stderr.match(/error: .*/g)).toEqual(["error: `b` is not a token and has no rules"]);
  });
});

test("an input may be ε, or end with #", () => {
  const outcomes = ["ε", "aabb#"].map((input) => explainText("S → aSb | ε", "slr", input).trace?.outcome);
  expect(outcomes).toEqual(["accepted", "accepted"]);
});

test("a name in angle brackets that is close to a nonterminal's is questioned", () => {
  const grammar = (name: string) => `<s> ::= <expr> | ( ${name} )\n<expr> ::= <id>`;
  expect(said(grammar("<exrp>"))).toMatch(/^g:1\.20: warning: `<exrp>` is read as a token.*\n.*did you mean `<expr>`/);
  expect(said(grammar("<number>"))).toBe("");
});

test("generating a parser points from ε to %empty", () => {
  expect(diagnose("%%\ns: 'a' s | ε;")).toContain("help: for an empty alternative, write `%empty`");
});

test("the extension of explain's output chooses the format, unless a flag does", () => {
  const cwd = scratch({ g: "S → a" });
  tsyacc(["explain", "g", "-o", "a.json"], { cwd });
  tsyacc(["explain", "g", "-o", "b.json", "--format=text"], { cwd });
  expect([read(cwd, "a.json")[0], read(cwd, "b.json")[0]]).toEqual(["{", "g"]);
});
