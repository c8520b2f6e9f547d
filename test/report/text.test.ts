import { expect, test } from "@jest/globals";
import type { ReportPart } from "../../src/report/reports.js";
import { printGrammar, Random, randomGrammar, seeds } from "../oracle/random-grammar.js";
import { describeWith, read, scratch, succeed } from "../support/system.js";
import { DANGLING_ELSE, MARKUP_GRAMMAR, MARKUP_NAMES, reportsOf } from "./samples.js";

const PARTS: ReportPart[][] = [
  ["states"],
  ["itemsets", "lookaheads", "solved"],
  ["lookaheads"],
  ["itemsets"],
  ["solved"],
];
const SETTINGS = [
  "",
  "%define lr.default-reduction consistent",
  "%define lr.default-reduction accepting",
  "%define lr.keep-unreachable-state",
];

function expectBisonsReports(grammar: string, parts: ReportPart[]) {
  const cwd = scratch({ "g.y": grammar });
  succeed("bison", [`--report=${parts}`, "--graph=g.gv", "g.y"], { cwd, env: { ...process.env, LC_ALL: "C.UTF-8" } });
  const { text, dot } = reportsOf(grammar, { text: parts, dot: true });
  expect(grammar + text).toBe(grammar + read(cwd, "g.output"));
  // In its graph alone, Bison leaves entities to be decoded, writes %empty and gives a few default edges an empty list.
  const body = (graph: string) => grammar + graph.slice(graph.indexOf("digraph"));
  expect(body(dot!).replaceAll("&amp;amp;", "&amp;")).toBe(
    body(read(cwd, "g.gv")).replaceAll("• %empty", "ε •").replaceAll('label="[]", ', ""),
  );
}

describeWith("bison")("the text and the graph are Bison's", () => {
  test.each(SETTINGS.map((setting, index) => ({ setting, index })))(
    "for random grammars $setting",
    ({ setting, index }) => {
      for (const seed of seeds(5)) {
        const grammar = randomGrammar(new Random(seed * SETTINGS.length + index));
        expectBisonsReports(printGrammar(grammar, { declarations: setting }), PARTS[seed % PARTS.length]);
      }
    },
  );

  test.each([
    ["useless parts", DANGLING_ELSE],
    ["wide and odd names", MARKUP_GRAMMAR],
    ["types and a named end", `%token <number> N\n%token EOF 0 "end"\n%type <number> a\n%%\na: N | a <string>{} N;`],
    ["several start symbols", "%start a b\n%%\na: 'x' b; b: 'y' | %empty;"],
    ["a GLR parser", "%glr-parser\n%%\ns: a | b; a: 'x'; b: 'x';"],
  ])("for %s", (_, grammar) => expectBisonsReports(grammar, PARTS[1]));
});

test("counterexamples end the state of their conflict, on request", () => {
  const states = reportsOf(DANGLING_ELSE, { text: ["counterexamples"] }).text!.split(/^(?=State \d+$)/m);
  const explained = states.filter((state) => state.includes("shift/reduce conflict on token ELSE:"));
  expect(explained).toHaveLength(1);
  expect(explained[0]).toContain("[reduce using rule 1 (stmt)]");
  expect(explained[0]).toContain("IF expr IF expr stmt • ELSE stmt");
  expect(reportsOf(DANGLING_ELSE, { text: ["states"], html: true }).text).not.toContain("conflict on token");
});

describeWith("dot")("Graphviz", () => {
  const drawnText = (grammar: string): string[] => {
    const input = reportsOf(grammar, { dot: true }, { fileName: 'a"b\\.y' }).dot;
    const { edges } = JSON.parse(succeed("dot", ["-Tjson"], { input }));
    return edges.flatMap((edge: any) => (edge._ldraw_ ?? []).map((step: any) => step.text));
  };

  test("draws names as they are written", () => {
    expect(drawnText(MARKUP_GRAMMAR)).toEqual(expect.arrayContaining(MARKUP_NAMES));
  });

  test("reads a state with a very long label", () => {
    const rules = Array.from({ length: 400 }, (_, index) => `'x' "a long \\"name\\" for token number ${index}"`);
    const input = reportsOf(`%%\ns: ${rules.join(" | ")};`, { dot: true }).dot;
    expect(succeed("nop", [], { input })).toContain("token number 399");
  });
});
