import { describe, expect, test } from "@jest/globals";
import { explain } from "../../src/explain/methods/explain.js";
import { loadForExplaining } from "../../src/explain/methods/load.js";
import { METHODS, type Method } from "../../src/explain/methods/model.js";
import { explanationText } from "../../src/explain/text/render.js";
import { readTokenWords } from "../../src/cli/token-words.js";
import { generate, type GenerateOptions } from "../../src/index.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { loadScript, realGenerator } from "./support.js";

/** Yacc would reduce `a`, whose rule is the earlier. */
const BY_ITEM = "%%\ns: b Y | a Y;\na: X;\nb: X;\n";
const NOT_JISON = /%(?:expect|precedence|empty|token|glr-parser|define|inline)|earlier rule/;

function explained(text: string, method?: Method, words?: string, name = "g.jison") {
  const { grammar } = loadForExplaining(name, text, {}, new Diagnostics())!;
  return explain(grammar, { method, tokens: words === undefined ? undefined : readTokenWords(grammar, words) });
}

const generated = (text: string, options: GenerateOptions = {}) =>
  generate(text, { fileName: "g.jison", format: "cjs", ...options });

/** What Jison's parser returns for the tokens, or nothing. */
function jisonResult(text: string, words: string): unknown {
  const parser = loadScript(realGenerator(text));
  const tokens = words.split(" ");
  parser.lexer = { setInput() {}, lex: () => tokens.shift() };
  try {
    return parser.parse("");
  } catch {
    return undefined;
  }
}

describe("tsyacc explain on a Jison grammar", () => {
  test.each(["lr0", "slr", "lalr", "lr1"] as const)("%s reduces the earlier item", (method) => {
    const text = explanationText(explained(BY_ITEM, method, "X Y"));
    expect(text).toContain("reduce 4: b → X (conflict: not r3)");
    expect(text).toContain("the earlier item wins");
  });

  // Jison itself crashes on the sixth case.
  test.each([
    ["left", "a"],
    ["left", "b"],
    ["right", "a"],
    ["right", "b"],
    ["nonassoc", "a"],
  ])("chooses as Jison does among a shift and two reductions, with %%%s on %s", (kind, ranked) => {
    const rule = (name: string) => `${name}: X ${name === ranked ? "%prec Y" : ""};`;
    const text = `%${kind} Y\n%%\ns: a Y {return 1} | b Y {return 2} | X Y {return 3};\n${rule("a")}\n${rule("b")}\n`;
    const { steps } = explained(text, "lalr", "X Y").trace!;
    expect(steps.findLast(({ kind: step }) => step === "reduce")?.rule).toBe(jisonResult(text, "X Y"));
  });

  test("says nothing in Yacc's terms under any method", () => {
    for (const method of [undefined, ...METHODS])
      expect(explanationText(explained(`${BY_ITEM}s: s '+' | ;`, method))).not.toMatch(NOT_JISON);
  });

  test("rewrites a grammar into Jison's notation", () => {
    const json = JSON.stringify({ bnf: { e: ["e + N", 'e " N', "N"] } });
    const { text, isLl1 } = explained(json, "ll1", undefined, "g.json").ll1!.rewrite!;
    expect(isLl1).toBe(true);
    expect(jisonResult(text!, 'N + N " N')).toBe(true);
  });
});

describe("a Jison grammar's conflicts", () => {
  test("have Jison's winner in the warning and the reports", () => {
    const { reports, diagnostics } = generated(BY_ITEM, {
      reports: { text: ["counterexamples"], xml: true, dot: true, html: true },
    });
    expect(diagnostics[0].notes[0].message).toContain("the parser reduces `b: X •`");
    expect(reports.text).toMatch(/Y +reduce using rule 4 \(b\)\n +Y +\[reduce using rule 3 \(a\)\]/);
    expect(reports.xml).toContain('symbol="Y" rule="4" enabled="true"');
    expect(reports.dot).toContain('R3d"');
    expect(reports.dot).not.toContain('R4d"');
    expect(reports.html).toContain('"items":[[4,1],[3,1]]');
  });

  const MERGED = "%%\ns: A e C | A f D | B f C | B e D;\ne: X;\nf: X;";

  test.each([
    ["%%\ne: e '+' e | N;", "declare the precedence of '+' with %left", {}],
    ["%%\ns: IF THEN s | IF THEN s ELSE s | X;", "declare `%nonassoc THEN` before `%nonassoc ELSE`", {}],
    ["%%\ns: o X Y | X Z;\no: ;", "the empty rule `o: ε`", {}],
    [MERGED, "pass `-D lr.type=ielr`, or `-p lr` to `tsyacc jison`", {}],
    ["%%\ns: X | X Y;", "use the type `lalr`", { "lr.type": "lr0" }],
    ["%left A\n%left B\n%%\ns: X A s | X A s B s | X | ;", "", {}],
  ])("get advice that Jison's notation can follow: %j", (text, advice, define) => {
    const said = JSON.stringify(generated(text, { warnings: ["all", "counterexamples"], define }).diagnostics);
    expect(said).toContain(advice);
    expect(said).not.toMatch(NOT_JISON);
  });

  test("go away when the advice is followed", () => {
    expect(generated(MERGED, { define: { "lr.type": "ielr" } }).diagnostics).toEqual([]);
    expect(generated("%nonassoc THEN\n%nonassoc ELSE\n%%\ns: IF THEN s | IF THEN s ELSE s | X;").diagnostics).toEqual(
      [],
    );
  });
});
