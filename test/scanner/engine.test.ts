import { describe, expect, test } from "@jest/globals";
import { buildWith, ENGINES } from "../oracle/flex-engines.js";
import { Random, seeds } from "../oracle/random-grammar.js";
import { diagnose } from "../support/parsers.js";

type Match = [rule: number, text: string];

/** A pattern in flex's syntax, and the same for RegExp. */
const UNICODE = [
  ["\\p{L}", "\\p{L}"],
  ["\\P{L}", "\\P{L}"],
  ["[\\p{Lu}0]", "[\\p{Lu}0]"],
  ["[😀-😎]", "[😀-😎]"],
  ["[^😀a]", "[^😀a]"],
  ["\\u{1F600}", "\\u{1F600}"],
  ["[\\u{D800}-\\u{DBFF}]", "[\\u{D800}-\\u{DBFF}]"],
  ["[\\u{DC00}-\\u{10400}]", "[\\u{DC00}-\\u{10400}]"],
  [".", "[^\\n]"],
  ...["a", "k", "é", "σ", "ß", "𐐀", "[r-t]"].map((same) => [same, same]),
];
const CHARACTERS = [..."aAkKKsſéÉσςΣßẞ𐐀𐐨😀😎😏中0\n\uffff\u{10ffff}", "\ud83d", "\ude00"];

/** Longest match, then earliest rule, then longest head, by trying every split. */
function bruteForce(rules: string[][], flags: string, text: string): Match[] {
  const wholes = rules.map(([head, tail = ""]) => [head, tail].map((part) => new RegExp(`^(?:${part})$`, flags)));
  const first = (rest: string[]): Match => {
    for (let end = rest.length; end > 0; end--)
      for (const [index, [head, tail]] of wholes.entries())
        for (let split = end; split > 0; split--) {
          const kept = rest.slice(0, split).join("");
          if (tail.test(rest.slice(split, end).join("")) && head.test(kept)) return [index + 1, kept];
        }
    return [rules.length + 1, rest[0]];
  };
  const matches: Match[] = [];
  for (let at = 0; at < text.length; at += matches.at(-1)![1].length) matches.push(first([...text.slice(at)]));
  return matches;
}

describe.each(ENGINES)("as %s", (engine) => {
  function scannerOf(patterns: string[], options = ""): (text: string) => Iterable<Match> {
    const spec = `${options}\n%%\n${patterns.map((pattern) => `${pattern} ;\n`).join("")}`;
    const { createLexer } = buildWith(engine, spec, false);
    return function* (text) {
      const lexer = createLexer(text);
      for (let rule = lexer.lex(); rule !== 0; rule = lexer.lex()) yield [rule, lexer.yytext];
    };
  }

  /** How often each rule matches, the default rule last. */
  function tally(patterns: string[], text: string): number[] {
    const counts = [...patterns.map(() => 0), 0];
    for (const [rule] of scannerOf(patterns)(text)) counts[rule - 1]++;
    return counts;
  }

  test.each(seeds(12))("Unicode and overlapping trailing context agree with RegExp, seed %i", (seed) => {
    const random = new Random(seed);
    const isUnicode = seed % 2 === 0;
    const ignoresCase = seed % 4 === 0;
    const plain = ["a", "b", "[ab]", "(ab)", "(a|bb)", "[b😀]"].map((same) => [same, same]);
    // RegExp and flex differ on whether a complement is taken before or after folding.
    const atoms = isUnicode ? UNICODE.filter(([atom]) => !ignoresCase || atom !== "\\P{L}") : plain;
    const part = (firstRepeats: string[]) => {
      const pieces = [firstRepeats, ["", "*", "?", "+"]].slice(0, 1 + random.below(2)).map((repeats) => {
        const repeat = random.pick(repeats);
        return random.pick(atoms).map((atom) => atom + repeat);
      });
      return [0, 1].map((syntax) => pieces.map((piece) => piece[syntax]).join(""));
    };
    const rules = Array.from({ length: 4 }, () =>
      random.chance(isUnicode ? 30 : 80) ? [part(["", "+"]), part(["", "+", "*"])] : [part(["", "+"])],
    );
    const patterns = rules.map((parts) => parts.map(([own]) => own).join("/"));
    const sources = rules.map((parts) => parts.map(([, source]) => source));
    const scan = scannerOf(patterns, ignoresCase ? "%option case-insensitive" : "");
    for (let count = 0; count < 40; count++) {
      const text = Array.from({ length: 10 }, () => random.pick(isUnicode ? CHARACTERS : [..."aaabbb😀"])).join("");
      const expected = bruteForce(sources, ignoresCase ? "iu" : "u", text);
      expect({ patterns, text, matches: [...scan(text)] }).toEqual({ patterns, text, matches: expected });
    }
  });

  test.each([
    ["([a-z]+)+X", "a"],
    ["(ab)*c", "ab"],
    ["(a{7})+X", "a"],
    ["😀+X", "😀"],
  ])("goes on after each near-match of %s without reading it all again", (pattern, unit) => {
    expect(tally([pattern], unit.repeat(300_000))).toEqual([0, 300_000 * [...unit].length]);
  });

  test("still finds a match that begins inside a near-match", () => {
    expect(tally(["(aa)+b", "a"], `${"a".repeat(1001)}b`.repeat(3))).toEqual([3, 3, 0]);
  });

  test("skips a million comments in one call", () => {
    const { createLexer } = buildWith(engine, '%%\n"/*"([^*]|"*"+[^*/])*"*"+"/" ;\nx return 7;\n', true);
    expect(createLexer(`${"/* c */".repeat(1e6)}x`).lex()).toBe(7);
  });

  test("takes a token of 10 MB", () => {
    expect(tally(['\\"([^"\\\\]|\\\\.)*\\"'], `"${"abc\\n".repeat(2e6)}"`)).toEqual([1, 0]);
  });

  test("scans 50 MB", () => {
    expect(tally(["[a-z]+", "\\n"], `${"w".repeat(99)}\n`.repeat(5e5))).toEqual([5e5, 5e5, 0]);
  });
});

test.each([0, 1, 2])("an oversized automaton is blamed on its rule, after %i others", (place) => {
  const rules = ["[a-z]+", '"abba"'].toSpliced(place, 0, "(a|b)*a(a|b){30}");
  const message = diagnose(`%%\n${rules.map((rule) => `${rule} ;\n`).join("")}`, { fileName: "s.l" });
  expect(message).toContain("this rule takes the scanner past its limits");
  expect(message).toContain(`s.l:${place + 2}.1:`);
});
