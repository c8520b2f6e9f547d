import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { load } from "../support/parsers.js";
import { printGrammar, Random, randomGrammar, randomInputs, seeds, type RandomGrammar } from "./random-grammar.js";
import { ReferenceParser } from "./reference-parser.js";

const UNKNOWN_CODE = 126;

/** Compares the outcome, the place of each error and its `expected` with the reference. Returns the module's text. */
function checkAgainstAutomaton(
  random: Random,
  original: RandomGrammar,
  declarations: string,
  inputCount: number,
): string {
  const grammar = { ...original, tokens: original.tokens.map((token) => ({ ...token, alias: undefined })) };
  const text = printGrammar(grammar, { declarations });
  const { code, reports } = generate(text, { actions: "none", reports: { xml: true } });
  const { parse, Token, ParseError } = load(code!);
  const reference = new ReferenceParser(reports.xml!);
  const names = new Map([[0, "end of file"]]);
  for (const { name, code } of grammar.tokens)
    names.set(code ?? Token[name], name.startsWith("'") ? String.fromCharCode(code!) : name);

  for (const input of randomInputs(random, grammar, inputCount, Token, [UNKNOWN_CODE])) {
    const ours = { isAccepted: true, errors: [] as unknown[] };
    let read = 0;
    try {
      const onError = ({ expected }: any) => ours.errors.push({ read, expected: expected.toSorted() });
      parse({ lex: () => input[read++] ?? 0 }, { onError });
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      ours.isAccepted = false;
    }
    const wanted = reference.parse(input);
    const errors = wanted?.errors.map(({ read, expected }) => ({
      read,
      expected: expected.map((each) => names.get(each)).sort(),
    }));
    expect({ text, input, ...ours }).toEqual({
      text,
      input,
      isAccepted: wanted?.isAccepted ?? false,
      errors: errors ?? ours.errors,
    });
  }
  return code!;
}

/** Many states shift nearly the same keywords, as in SQL. Some of them have a default reduction. */
function keywordGrammar(random: Random): RandomGrammar {
  const keywords = Array.from({ length: 120 }, (_, index) => `K${index}`);
  const rules = [
    { lhs: "list", rhs: [] },
    { lhs: "list", rhs: ["list", "statement", "END"] },
    { lhs: "list", rhs: ["list", "error", "END"] },
    ...keywords.map((keyword, index) => ({ lhs: index < 112 ? "name" : `rare${index % 4}`, rhs: [keyword] })),
    ...keywords.flatMap((keyword) => {
      const tails = [["name"], [random.pick(keywords), "name"], [`rare${random.below(4)}`], []];
      return tails
        .filter((_, index) => index < 2 || random.chance(50))
        .map((tail) => ({ lhs: "statement", rhs: [keyword, ...tail] }));
    }),
  ];
  return { tokens: [...keywords, "END"].map((name) => ({ name })), precedences: [], start: "list", rules };
}

describe("a parser without actions does what its automaton says, and `expected` is exact", () => {
  test("on random grammars", () => {
    for (const seed of seeds(20)) {
      const random = new Random(seed);
      checkAgainstAutomaton(random, randomGrammar(random, { size: seed % 3 === 0 ? 10 : 5 }), `// seed ${seed}`, 40);
    }
  });

  test("on a grammar whose states share rows", () => {
    const random = new Random(seeds(1)[0]);
    expect(checkAgainstAutomaton(random, keywordGrammar(random), "", 400)).toContain("yysharedRow");
  });
});
