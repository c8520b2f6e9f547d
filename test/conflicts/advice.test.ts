import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { diagnose } from "../support/parsers.js";
import { explained, verify } from "./support.js";

const MERGED = `%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';`;
const IF = `%token IF THEN ELSE\n%%\ns: IF 'c' THEN s | IF 'c' THEN s ELSE s | 'x';`;
const OPTIONAL_ELSE = `%token IF ELSE\n%%\ns: IF s else | 'x'; else: ELSE s | %empty;`;
const SUM = `%%\ne: e '+' e | 'n';`;

// Each case ends with the grammar that following the advice gives.
test.each([
  ["precedence", SUM, "declare the precedence of '+' with %left", `%left '+'\n${SUM}`],
  ["precedence", `%precedence '+'\n${SUM}`, "%precedence gives no associativity", `%right '+'\n${SUM}`],
  [
    "precedence",
    `%left '+'\n%%\ne: e '+' e | '-' e | 'n';`,
    "the precedence of '-' with",
    `%left '+' '-'\n%%\ne: e '+' e | '-' e | 'n';`,
  ],
  [
    "precedence",
    `%left '+'\n%%\ne: e op e | 'n'; op: '+';`,
    "give `e: e op e` a precedence with %prec",
    `%left '+'\n%%\ne: e op e %prec '+' | 'n'; op: '+';`,
  ],
  ["dangling", IF, "`%precedence THEN` before `%precedence ELSE`", `%precedence THEN\n%precedence ELSE\n${IF}`],
  [
    "dangling",
    OPTIONAL_ELSE,
    "add `%prec LOW` to `else: %empty`",
    `%precedence LOW\n%precedence ELSE\n${OPTIONAL_ELSE.replace("%empty", "%empty %prec LOW")}`,
  ],
  ["mid-rule", `%%\ns: 'a' {} 'b' 'c' | 'a' 'b' 'd';`, "before 'b' is read", `%%\ns: 'a' 'b' {} 'c' | 'a' 'b' 'd';`],
  [
    "empty-rule",
    `%%\ns: o 'a' 'b' | 'a' 'c'; o: %empty | 'o';`,
    "with and without o",
    `%%\ns: 'o' 'a' 'b' | 'a' 'b' | 'a' 'c';`,
  ],
  [
    "lookahead",
    `%%\ns: x 'a' 'b' | y 'a' 'c'; x: 'n'; y: 'n';`,
    "more lookahead than 'a'",
    `%%\ns: 'n' 'a' 'b' | 'n' 'a' 'c';`,
  ],
  [
    "ambiguity",
    `%%\ns: x | y; x: 'n'; y: 'n' | 'm';`,
    "the overlap of `x: 'n'` and `y: 'n'`",
    `%%\ns: x | y; x: 'n'; y: 'm';`,
  ],
  ["merging", MERGED, "LALR merging causes this: IELR has no conflict here", `%define lr.type ielr\n${MERGED}`],
])("%s: %j", (cause, text, advice, fixed) => {
  const { parser, explanations } = explained(text);
  expect(explanations[0]).toMatchObject({ cause, advice: expect.stringContaining(advice) });
  verify(parser, explanations[0]);
  expect(diagnose(fixed, { actions: "none" })).toBe("");
});

test("merging is not blamed where another context has a true conflict", () => {
  const { explanations } = explained(MERGED.replace("s:", "s: 'f' 'f' x 'c' 'c' | 'f' 'f' y 'c' 'd' |"));
  expect(explanations.map(({ cause }) => cause)).toEqual(["lookahead", "merging"]);
});

describe("diagnostics", () => {
  const diagnosticsOf = (text: string, ...warnings: string[]) =>
    generate(text, { actions: "none", warnings }).diagnostics;

  test("conflicts between operators are one group under the summary", () => {
    const [summary, ...others] = diagnosticsOf(`%%\ne: e '+' e\n | e '*' e\n | 'n';`);
    expect(others).toEqual([]);
    expect(summary.message).toBe("4 shift/reduce conflicts");
    expect(summary.notes).toMatchObject([
      { range: { line: 2 }, message: expect.stringContaining("4 conflicts on tokens '+' and '*'") },
      { details: ["Example: e '+' e • '+' e"], help: expect.stringContaining("precedence of '+' and '*'") },
    ]);
  });

  test("groups past the cap are counted", () => {
    const names = Array.from({ length: 13 }, (_, n) => `e${n}`);
    const rules = names.map((name) => `s: "${name}" ${name}; ${name}: ${name} '+' ${name} | 'n';`);
    const [{ notes }] = diagnosticsOf(`%%\n${rules.join("\n")}`);
    expect(notes).toHaveLength(21);
    expect(notes[20].message).toBe("3 more conflicts in 3 groups; -v, --html and -Wcounterexamples show all");
  });

  test("a wrong %expect is explained, and a right one only on request", () => {
    expect(diagnose(`%expect 2\n${SUM}`)).toContain("Example: e '+' e • '+' e");
    expect(diagnosticsOf(`%expect 1\n${SUM}`)).toEqual([]);
    expect(diagnosticsOf(`%expect 1\n${SUM}`, "cex")).toMatchObject([
      { category: "counterexamples", message: "shift/reduce conflict on token '+'" },
    ]);
  });
});
