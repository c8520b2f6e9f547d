import { describe, expect, test } from "@jest/globals";
import { buildWith, ENGINES } from "../oracle/flex-engines.js";
import { Random, seeds } from "../oracle/random-grammar.js";

const PATTERNS = ['\\"[^"]*\\"', "[a-zé😀]+", '[0-9]+("."[0-9]+)?', '"<<="', "[ \\n]+", "."];
const SAME = /("[^"]*")|([a-zé😀]+)|(\d+(?:\.\d+)?)|(<<=)|([ \n]+)|(.)/gsu;
const SPEC = `%%\n${PATTERNS.map((pattern, index) => `${pattern} ${index === 4 ? ";" : `return ${index + 1};`}\n`).join("")}`;

const ASCII = ["a", "word", " ", "\n", "1", "2.5", ".", "<<", "<<=", '"a b"', "\0"];
const OTHERS = ["é", "😀", "\ud83d", "ÿ", '"→😀"'];

function expected(text: string): string[] {
  return [...text.matchAll(SAME)]
    .map((match) => `${match.lastIndexOf(match[0])} ${match[0]}`)
    .filter((token) => !token.startsWith("5"));
}

/** Stretches of ASCII and of other text, with a few tokens longer than any usual window. */
function textOf(random: Random): string {
  const stretch = (): string => {
    const pieces = random.chance(60) ? ASCII : [...ASCII, ...OTHERS];
    const long = random.pick(pieces).repeat(random.chance(20) ? 9000 : 1);
    return Array.from({ length: random.below(1500) }, () => random.pick(pieces)).join("") + long;
  };
  return Array.from({ length: 6 }, stretch).join("");
}

describe.each(ENGINES)("as %s", (engine) => {
  const modules = [undefined, TextEncoder].map((Encoder) =>
    buildWith(engine, SPEC, true, { globalThis: { TextEncoder: Encoder } }),
  );

  test.each(seeds(6))("two scanners that take turns find the tokens that RegExp does, seed %i", (seed) => {
    const random = new Random(seed);
    const texts = [textOf(random), textOf(random)];
    const lexers = texts.map((text) => modules[seed % 2].createLexer(text));
    const found: string[][] = [[], []];
    for (const open = new Set([0, 1]); open.size > 0;) {
      const turn = random.pick([...open]);
      for (let left = random.pick([1, 3, 4000]); left > 0 && open.has(turn); left--) {
        const rule = lexers[turn].lex();
        if (rule === 0) open.delete(turn);
        else found[turn].push(`${rule} ${lexers[turn].yytext}`);
      }
    }
    expect(found).toEqual(texts.map(expected));
  });

  test("text that yymore keeps lasts through a match that outgrows the window", () => {
    const { createLexer } = buildWith(engine, "%%\n# yymore();\n[a-z]+ return 1;\n", true);
    const text = `#${"a".repeat(500)}`;
    expect([...createLexer(text)].map((token) => token.text)).toEqual([text]);
  });

  test("reading one token of a long text copies little of it", () => {
    let copied = 0;
    class Counting extends TextEncoder {
      override encodeInto(text: string, bytes: Uint8Array) {
        copied += text.length;
        return super.encodeInto(text, bytes);
      }
    }
    const { createLexer } = buildWith(engine, SPEC, true, { globalThis: { TextEncoder: Counting } });
    createLexer(`${"a".repeat(200)} `.repeat(1000)).lex();
    expect(copied).toBeGreaterThan(0);
    expect(copied).toBeLessThan(1000);
  });
});
