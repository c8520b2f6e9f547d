import { expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { describeWith, read, run, scratch } from "../support/system.js";
import { printGrammar, Random, randomGrammar, seeds, withoutUselessRules } from "./random-grammar.js";
import { findAll, outline, readXml } from "./xml.js";

const TABLE_TYPES = ["lalr", "ielr", "canonical-lr"];
const VARIANTS = [
  { setting: "", count: 20 },
  { setting: "%define lr.default-reduction consistent", count: 8 },
  { setting: "%define lr.default-reduction accepting", count: 8 },
  { setting: "%define lr.keep-unreachable-state", count: 12 },
];

function summary(xml: string, messages: string): string {
  const report = readXml(xml);
  const conflicts = messages.match(/\d+ (shift|reduce)\/reduce conflict/g) ?? [];
  const sections = ["grammar", "automaton"].map((name) => outline(findAll(report, name)[0]));
  return [...conflicts, ...sections].join("\n");
}

describeWith("bison")("the automaton of a random grammar is Bison's", () => {
  const cases = TABLE_TYPES.flatMap((type) => VARIANTS.map((variant, index) => ({ type, index, ...variant })));
  test.each(cases)("$type $setting", ({ type, index, setting, count }) => {
    for (const seed of seeds(count)) {
      const drawn = randomGrammar(new Random(seed * VARIANTS.length + index), { size: seed % 4 === 0 ? 10 : 5 });
      // When it splits states after removing useless rules, Bison 3.8.2 loses lookaheads or aborts.
      const grammar = type === "lalr" ? drawn : withoutUselessRules(drawn);
      const text = printGrammar(grammar, { declarations: `// seed ${seed}\n%define lr.type ${type}\n${setting}` });
      const cwd = scratch({ "g.y": text });
      const bison = run("bison", ["--xml=g.xml", "g.y"], { cwd, env: { ...process.env, LC_ALL: "C.UTF-8" } });
      expect(bison).toMatchObject({ status: 0 });
      const { reports, diagnostics } = generate(text, { actions: "none", reports: { xml: true } });
      const ours = summary(reports.xml!, diagnostics.map(({ message }) => message).join("\n"));
      expect(text + ours).toBe(text + summary(read(cwd, "g.xml"), bison.stderr));
    }
  });
});
