import { describe, expect, test } from "@jest/globals";
import { explanationDot } from "../../src/explain/text/dot.js";
import { METHODS } from "../../src/explain/methods/model.js";
import { explanationJson, explanationMarkdown, explanationText } from "../../src/explain/text/render.js";
import { displayWidth } from "../../src/source/width.js";
import { describeWith, read, scratch, succeed, tsyacc } from "../support/system.js";
import { explainText, EXPRESSIONS } from "./support.js";

const AMBIGUOUS = "%nonassoc '<'\n%left '+'\n%left '*'\n%%\nE: E '<' E | E '+' E | E '*' E | id";
const AWKWARD = String.raw`S: '|' '"' '\\' '$' '\n' "<b>&amp;\\N" "${"```"}" constructor | '|' __proto__`;

describe("precedence", () => {
  test("settles LR conflicts, and says how", () => {
    const { lr, verdicts } = explainText(AMBIGUOUS, "lalr");
    expect(verdicts[0].fits).toBe("precedence");
    expect(lr!.conflicts.map(({ chosen, reason }) => `${chosen}: ${reason}`)).toEqual(
      expect.arrayContaining(["error: %nonassoc <", "r2: %left +", "s5: * binds tighter than +"]),
    );
  });

  test.each(["slr", "op"] as const)("steers the %s trace", (method) => {
    const { steps } = explainText(AMBIGUOUS, method, "id + id * id + id").trace!;
    expect(steps.flatMap(({ handle }) => handle?.[1] ?? [])).toEqual(["*", "+", "+"]);
    expect(explainText(AMBIGUOUS, method, "id < id < id").trace!.outcome).toBe("refused");
  });
});

describe("errors", () => {
  test("LL(1) recovers in panic mode", () => {
    const text = explainText(EXPRESSIONS, "ll1").ll1!.rewrite!.text!;
    const { steps, message } = explainText(text, "ll1", ") id * + id").trace!;
    expect(steps.filter(({ kind }) => kind === "error").map(({ action }) => action)).toEqual([
      "error: skip )",
      "error: + is in FOLLOW(F); pop F",
      "end, after errors",
    ]);
    expect(message).toBe("Syntax error at ) (token 1); expected ( or id.");
  });

  test("operator precedence names both kinds", () => {
    expect(explainText(EXPRESSIONS, "op", "id id").trace!.message).toContain("no relation between id and id");
    expect(explainText(EXPRESSIONS, "op", "id +").trace!.message).toContain("no rule matches the phrase F +");
  });

  test("a cycle forbids precedence functions", () => {
    const { op } = explainText("S: a a | a b | b a | X b; X: c b", "op");
    expect(op!.functions).toBeUndefined();
    expect(op!.cycle).toBe("f(b) > g(b) = f(b)");
  });

  test("recursive descent names hidden, indirect left recursion", () => {
    const { trace } = explainText("S: N A x | y; A: S z; N: %empty", "rd", "y");
    expect(trace).toMatchObject({ outcome: "inapplicable", message: expect.stringContaining("S → A → S") });
  });
});

describe("bounds", () => {
  test("stop exponential backtracking", () => {
    const { outcome, steps } = explainText("S: a S | a S | b", "rd", "a ".repeat(40)).trace!;
    expect([outcome, steps.length]).toEqual(["stopped", 500]);
  });

  test("stop a cyclic grammar's reductions", () => {
    expect(explainText("S: A x; A: A | y", "lr0", "y y").trace!.outcome).toBe("stopped");
  });

  test("stop a rewrite that explodes", () => {
    const names = Array.from({ length: 30 }, (_, at) => `N${at}`);
    const text = `S: ${names.join(" ")} S x | y; ${names.map((name) => `${name}: t${name} | %empty;`).join(" ")}`;
    expect(explainText(text, "ll1").ll1!.rewrite!.text).toBeUndefined();
  });

  test.each([undefined, ...METHODS])("keep a large grammar's summary short: %s", (method) => {
    const levels = Array.from({ length: 300 }, (_, at) => `E${at}: E${at} op${at} E${at + 1} | E${at + 1};`);
    const text = explanationText(explainText(`${levels.join("\n")} E300: id`, method));
    expect(text).toContain("601 rules");
    expect(text.length).toBeLessThan(20_000);
  });
});

describe("formats", () => {
  test("tables line up with wide characters", () => {
    const result = explainText("S: '加' S '😀' | \"数字\"", "slr", "加 数字 😀");
    const tables = explanationMarkdown(result).match(/(?:^\|.*\n)+/gm)!;
    expect(tables).toHaveLength(5);
    for (const table of tables)
      expect(
        new Set(
          table
            .trim()
            .split("\n")
            .map((row) => displayWidth(row)),
        ).size,
      ).toBe(1);
    expect(explanationText(result)).toContain('state  加  😀  "数字"  $    S\n-----  --  --  ------  ---  -\n');
  });

  test("Markdown keeps names as text", () => {
    const markdown = explanationMarkdown(explainText(AWKWARD, "lr0"));
    expect(markdown).toContain(String.raw`S → \| \_\_proto\_\_`);
    expect(markdown).toContain(String.raw`"\<b\>\&amp;`);
    expect(markdown).toContain("\n````text\n");
  });

  test.each(METHODS)("JSON holds the whole result of %s", (method) => {
    const result = explainText(AWKWARD, method, "| __proto__");
    expect(JSON.stringify(JSON.parse(explanationJson(result)))).toBe(JSON.stringify(result));
    expect(explanationText(result)).not.toMatch(/undefined|native code/);
  });
});

describeWith("dot")("Graphviz", () => {
  test.each([
    ["lalr"],
    ["op"],
    ["ll1"],
    ["rd", String.raw`| " '\\' $ '\n' "<b>&amp;\\N" ${"```"} constructor`],
  ] as const)("keeps names as text: %s", (...[method, input]) => {
    const graph = explanationDot(explainText(AWKWARD, method, typeof input === "string" ? input : undefined));
    expect(succeed("dot", ["-Tsvg"], { input: graph })).toContain(
      method === "ll1" ? ">|</text>" : String.raw`&lt;b&gt;&amp;amp;\\N`,
    );
  });
});

describe("the command", () => {
  const cwd = scratch({
    "e.y": EXPRESSIONS,
    "c.y": "%union { int n; }\n%start a b\n%%\na: 'x' { int *p = (int *) 0; } 'y' | error;\nb: 'z';",
    "bad.y": "%%\na: 'x",
  });
  const explain = (...args: string[]) => tsyacc(["explain", ...args], { cwd });

  test.each([
    [0, "Taken as tokens, since they have no rules: id.", ["e.y"]],
    [0, "The input is accepted.", ["e.y", "--method=lalr", "--tokens=id+id"]],
    [1, "Syntax error at the end of the input", ["e.y", "--method=lr1", "--tokens="]],
    [1, "cannot predict", ["e.y", "--method=ll1", "--tokens=id"]],
    [0, "mid-rule action", ["c.y", "--method=ll1", "--tokens=x y"]],
    [0, "b' → b", ["c.y", "--start=b", "--method=lr0", "--tokens=z"]],
    [1, "bad.y:2", ["bad.y"]],
    [1, "no such file", ["missing.y"]],
    [2, "needs a method", ["e.y", "--tokens=id"]],
    [2, "no token `idd`", ["e.y", "--method=slr", "--tokens=idd"]],
    [2, "`Q` has no rules", ["e.y", "--start=Q"]],
    [2, "would overwrite", ["e.y", "-o", "e.y"]],
  ])("exits with %i and says %s", (status, words, args) => {
    const result = explain(...args);
    expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(words)]);
  });

  test("writes a file, and does not warn of conflicts", () => {
    expect(explain("e.y", "--method=lr0", "--format=json", "-o", "e.json")).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect(JSON.parse(read(cwd, "e.json")).lr.conflicts).toHaveLength(2);
  });
});

test("reusable rules are explained as written, and get plain names in a rewrite", () => {
  const grammar = "s: separated_list(',', id)? ';' '*'+";
  expect(explainText(grammar, "lalr", "id , id ; * *").trace!.outcome).toBe("accepted");
  const explanation = explainText("s: delimited('(', id*, ')') '*'+", "ll1");
  expect(explanation.grammar.rules.map(({ lhs }) => lhs)).toEqual(expect.arrayContaining(["id*", "'*'+"]));
  expect(explanation.ll1!.rewrite).toMatchObject({
    isLl1: true,
    text: expect.stringContaining("s: '(' id_list ')' list ;"),
  });
});
