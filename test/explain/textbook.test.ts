/** Worked values from compiler courses. */
import { describe, expect, test } from "@jest/globals";
import type { Explanation, Method } from "../../src/explain/methods/model.js";
import { sectionsOf } from "../../src/explain/text/sections.js";
import { explainText, EXPRESSIONS } from "./support.js";

const setsOf = ({ sets }: Explanation, which: "first" | "follow") =>
  Object.fromEntries(sets.map((each) => [each.symbol, each[which].join(" ")]));
const conflictsOf = (text: string, method: Method) =>
  explainText(text, method).lr!.conflicts.map(({ state, kind, token }) => `${state} ${kind} ${token}`);
const fitting = (text: string) =>
  explainText(text).verdicts.flatMap(({ method, fits }) => (fits === "yes" ? [method] : []));
const rewritten = (text: string) => explainText(text, "ll1").ll1!.rewrite!.text!.split("%%\n")[1].trim().split("\n");

describe("expressions", () => {
  test("FIRST and FOLLOW", () => {
    const result = explainText(EXPRESSIONS);
    expect(setsOf(result, "first")).toEqual({ E: "( id", T: "( id", F: "( id" });
    expect(setsOf(result, "follow")).toEqual({ E: "+ ) $", T: "+ * ) $", F: "+ * ) $" });
  });

  test("LR(0) conflicts", () => {
    expect(conflictsOf(EXPRESSIONS, "lr0")).toEqual(["2 shift/reduce *", "9 shift/reduce *"]);
    expect(fitting(EXPRESSIONS)).toEqual(["slr", "lalr", "lr1", "op"]);
  });

  test("the SLR(1) table", () => {
    const [table] = sectionsOf(explainText(EXPRESSIONS, "slr")).find(({ id }) => id === "table")!.blocks;
    if (table.kind !== "table") throw new Error(table.text);
    const columns = "id + * ( ) $ E T F".split(" ").map((name) => table.head.indexOf(name));
    expect(table.rows.map((row) => columns.map((at) => row[at] || ".").join(" "))).toEqual([
      "s5 . . s4 . . 1 2 3",
      ". s6 . . . acc . . .",
      ". r2 s7 . r2 r2 . . .",
      ". r4 r4 . r4 r4 . . .",
      "s5 . . s4 . . 8 2 3",
      ". r6 r6 . r6 r6 . . .",
      "s5 . . s4 . . . 9 3",
      "s5 . . s4 . . . . 10",
      ". s6 . . s11 . . . .",
      ". r1 s7 . r1 r1 . . .",
      ". r3 r3 . r3 r3 . . .",
      ". r5 r5 . r5 r5 . . .",
    ]);
  });
});

describe("S: B B", () => {
  const text = "S: B B;  B: 'a' B | 'b'";

  test("is LR(0) with 7 states, and has 10 in LR(1)", () => {
    expect(fitting(text)).toContain("lr0");
    expect(explainText(text, "lr0").lr!.states).toHaveLength(7);
    const { states } = explainText(text, "lr1").lr!;
    expect(states).toHaveLength(10);
    expect(states[0].items.map(({ lookaheads }) => lookaheads!.join(" "))).toEqual(["$", "$", "a b", "a b"]);
  });

  test("the steps on b a b", () => {
    const { steps, derivation } = explainText(text, "lr0", "b a b").trace!;
    expect(steps.map(({ action }) => action.replace(/^(.)\w+ (\d+).*/, "$1$2")).join(" ")).toBe(
      "s4 r3 s3 s4 r3 r2 r1 accept",
    );
    expect(steps.flatMap(({ handle }) => handle?.join(" ") ?? [])).toEqual(["b", "b", "a B", "B B"]);
    expect(derivation!.forms.map((form) => form.join(""))).toEqual(["S", "BB", "BaB", "Bab", "bab"]);
  });
});

describe("assignments", () => {
  const text = "S: L '=' R | R;  L: '*' R | id;  R: L";

  test("are not SLR(1)", () => expect(conflictsOf(text, "slr")).toEqual(["2 shift/reduce ="]));

  test("have 14 LR(1) states", () => {
    const { states, conflicts } = explainText(text, "lr1").lr!;
    expect([states.length, conflicts]).toEqual([14, []]);
  });

  test("have 10 LALR(1) states", () => {
    const { states, conflicts } = explainText(text, "lalr").lr!;
    expect([states.length, conflicts]).toEqual([10, []]);
    const merges = states.map(({ mergedFrom }) => mergedFrom!.join("+")).filter((each) => each.includes("+"));
    expect(merges).toEqual(["4+11", "5+12", "7+13", "8+10"]);
    expect(states[4].items[0].lookaheads).toEqual(["=", "$"]);
  });
});

test("merging makes reduce/reduce conflicts", () => {
  const text = "S: 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e';  A: 'c';  B: 'c'";
  expect(conflictsOf(text, "lr1")).toEqual([]);
  expect(conflictsOf(text, "lalr")).toEqual(["6 reduce/reduce d", "6 reduce/reduce e"]);
});

describe("operator precedence", () => {
  const text = "E: E '+' T | E '-' T | T;  T: T '*' F | T '/' F | F;  F: '(' E ')' | id";

  test("FIRSTOP and LASTOP", () => {
    const { sets } = explainText(text, "op").op!;
    expect(sets.map(({ firstop }) => firstop.join(" "))).toEqual(["+ - * / ( id", "* / ( id", "( id"]);
    expect(sets.map(({ lastop }) => lastop.join(" "))).toEqual(["+ - * / ) id", "* / ) id", ") id"]);
  });

  test("the functions", () => {
    expect(explainText(text, "op").op!.functions).toEqual({
      f: { "+": 2, "-": 2, "*": 4, "/": 4, "(": 0, ")": 4, id: 4, $: 0 },
      g: { "+": 1, "-": 1, "*": 3, "/": 3, "(": 5, ")": 0, id: 5, $: 0 },
    });
  });

  test("id + id takes three reductions", () => {
    const { steps, outcome } = explainText(text, "op", "id + id").trace!;
    expect(steps.flatMap(({ handle }) => handle?.join(" ") ?? [])).toEqual(["id", "id", "F + F"]);
    expect(outcome).toBe("accepted");
  });

  test("an ambiguous operator grammar", () => {
    const { op, verdicts } = explainText("E: E '+' E | E '*' E | id", "op");
    expect(verdicts[0]).toMatchObject({ fits: "no", reason: expect.stringMatching(/^an operator grammar/) });
    expect(op!.relations["+"]["*"]).toEqual(["<", ">"]);
  });
});

describe("LL(1)", () => {
  const text = "E: T '+' E | T;  T: int | int '*' T | '(' E ')'";

  test("left factoring", () => {
    expect(fitting(text)).not.toContain("ll1");
    expect(explainText(text, "ll1").ll1!.rewrite!.isLl1).toBe(true);
    expect(rewritten(text)).toEqual([
      "E: T E_rest ;",
      "E_rest: '+' E | %empty ;",
      "T: int T_rest | '(' E ')' ;",
      "T_rest: '*' T | %empty ;",
    ]);
  });

  test("the sets of the factored grammar", () => {
    const result = explainText("E: T X;  X: '+' E | %empty;  T: int Y | '(' E ')';  Y: '*' T | %empty", "ll1");
    expect(result.verdicts[0].fits).toBe("yes");
    expect(setsOf(result, "first")).toMatchObject({ E: "int (", T: "int (" });
    expect(setsOf(result, "follow")).toEqual({ E: ") $", X: ") $", T: "+ ) $", Y: "+ ) $" });
  });

  test("recursive descent backtracks into an alternative that had succeeded", () => {
    const { outcome, steps } = explainText(text, "rd", "int * int").trace!;
    expect(outcome).toBe("accepted");
    expect(steps.slice(2, 4).map(({ action }) => action)).toEqual(["match int", "+ does not match *: back to T"]);
  });

  test("left recursion", () => {
    expect(explainText("S: S 'a' | 'b'", "ll1").ll1!.table).toEqual({ S: { b: [1, 2] } });
    expect(rewritten("S: S 'a' | 'b'")).toEqual(["S: 'b' S_tail ;", "S_tail: 'a' S_tail | %empty ;"]);
  });
});
