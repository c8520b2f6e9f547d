import { expect, test } from "@jest/globals";
import { damage, Random, randomSentence, seeds, type RandomGrammar } from "../oracle/random-grammar.js";
import { moduleOf, shownAs, usefulGrammar } from "../oracle/random-module.js";
import { ReferenceParser } from "../oracle/reference-parser.js";
import { nextTokens } from "./earley.js";

const TABLES = ["", "%define lr.type ielr", "%define lr.type canonical-lr", "%define lr.default-reduction consistent"];

function completerOf(grammar: RandomGrammar, declarations: string, seed: number) {
  const all = `%define api.complete\n${TABLES[seed % 4]}\n${declarations}`;
  const { text, module, codes, xml } = moduleOf(grammar, all, seed % 3 === 0 ? "tree" : "none");
  const shown = new Map(grammar.tokens.map((token) => [shownAs(token), token.name])).set("end of file", "end of file");
  const after = (prefix: string[]) =>
    new Map<string, string[]>(
      module
        .complete(prefix.map((name) => ({ type: codes.get(name) })))
        .candidates.map(({ token, rules }: any) => [shown.get(token), rules.sort()]),
    );
  return { text, after, codes: codes.set("end of file", 0), xml };
}

function prefixesOf(random: Random, grammar: RandomGrammar): string[][] {
  return Array.from({ length: 10 }, () => randomSentence(random, grammar, 8).slice(0, random.below(9)));
}

test("with all conflicts kept, the candidates and their rules are those of Earley's algorithm", () => {
  for (const seed of seeds(25)) {
    const random = new Random(seed);
    const grammar = { ...usefulGrammar(random, false), precedences: [] };
    const { text, after } = completerOf(grammar, "%glr-parser", seed);
    for (const prefix of prefixesOf(random, grammar))
      expect({ text, prefix, next: after(prefix) }).toEqual({ text, prefix, next: nextTokens(grammar, prefix) });
  }
});

test("with conflicts settled and fallbacks, the candidates are exactly the tokens that a plain parser would shift", () => {
  let compared = 0;
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    const grammar = usefulGrammar(random);
    const names = random.shuffled(grammar.tokens.map(({ name }) => name));
    const pairs = seed % 2 === 0 ? names.slice(1, 3).map((name, at) => [name, names[at]]) : [];
    const declarations = [
      ...pairs.map(([token, target]) => `%fallback ${target} ${token}`),
      `%define parse.recovery ${random.pick(["error", "repair"])}`,
    ];
    const { text, after, codes, xml } = completerOf(grammar, declarations.join("\n"), seed);
    const reference = new ReferenceParser(xml, new Map(pairs.map(([a, b]) => [codes.get(a)!, codes.get(b)!])));
    for (const prefix of prefixesOf(random, grammar).flatMap((each) => [each, damage(random, each, names)])) {
      // A prefix with errors must get some answer too.
      const next = [...after(prefix).keys()].map((name) => codes.get(name)).sort();
      const [error] = reference.parse([...prefix.map((name) => codes.get(name)!), 9999])?.errors ?? [];
      if (error?.read !== prefix.length + 1) continue;
      expect({ text, prefix, next }).toEqual({ text, prefix, next: error.expected.sort() });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(150);
});
