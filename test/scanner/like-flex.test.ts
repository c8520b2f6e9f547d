import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { buildWith } from "../oracle/flex-engines.js";
import { diagnose } from "../support/parsers.js";

const r = String.raw;
const C = "%{\n#include <stdio.h>\n%}\n";

function matches(spec: string, text: string): string {
  const scanner = buildWith("tables", spec, false).createLexer(text);
  return [...scanner].map(({ type, text }) => `${type}:${text}`).join(" ");
}

const warningsOf = (spec: string): string[] =>
  generate(spec, { fileName: "s.l" })
    .diagnostics.filter(({ message }) => !message.includes("never match"))
    .map(({ range, help }) => `${range?.excerpt.marked} ${help}`);

describe("lex-compat", () => {
  test.each([
    ["D [0-9][0-9]\n%%\nx{D}? ;", "xx1x12", "2:x 1:x1 1:x12"],
    ["A a|b\nB {A}c /* comment */\n%%\ny{B} ;", "yabcyac", "1:ya 1:bc 1:ya 2:c"],
    ["A a/b\nC (p\n%%\n{A} ;\n{C}q)+ ;", "abpqpq", "1:a 3:b 2:pqpq"],
    ["A ^a\nB b$\n%%\n{A} ;\n{B} ;\n{B}c ;", "aab$cb\n", "1:a 4:a 3:b$c 2:b 4:\n"],
    ["%%\npq{2} ;", "pqpq", "1:pqpq"],
  ])("takes a definition as text %#", (spec, text, expected) => {
    expect(matches(`%option lex-compat\n${spec}\n`, text)).toBe(expected);
  });

  test("is more than posix-compat", () => {
    expect(matches("%option posix-compat\nD [0-9][0-9]\n%%\nx{D}? ;\n", "xx1")).toBe("1:x 1:x 2:1");
  });

  test.each([
    ["A a{A}\n%%\n{A} ;", "defined in terms of itself"],
    ["A a b\n%%\n{A} ;", "the definition goes on after white space"],
    [
      `A0 a\n${Array.from({ length: 40 }, (_, n) => `A${n + 1} {A${n}}{A${n}}\n`).join("")}%%\n{A40} ;`,
      "longer than the limit",
    ],
  ])("refuses a bad definition %#", (spec, message) => {
    expect(diagnose(`%option lex-compat\n${spec}\n`, { fileName: "s.l" })).toContain(message);
  });
});

test("options and directives may be in any case", () => {
  expect(matches("%OPTION Caseless NOyywrap\n%Array\n%%\na ;\n<<eof>> ;\n", "A")).toMatch(/^1:A/);
});

test("a lazy quantifier draws a warning", () => {
  const found = warningsOf('%%\n"<".*?">" ;\na+?b ;\ncd{1,2}? ;\ne[0-9]{2}? ;\nf(g*)? ;\n');
  expect(found.map((each) => each.split(" ")[0])).toEqual(["*?", "+?", "{1,2}?"]);
});

describe("bytes", () => {
  test.each([
    [r`[a-z\200-\377]+ ;`, "żab😀+", "1:żab😀 2:+"],
    [r`"\xE2\x88\x80" ;`, "∀∃", "1:∀ 2:∃"],
    [r`[^\200-\377]+ ;`, "aż", "1:a 2:ż"],
    [r`[^\0-\177]{3} ;`, "∀ż", "1:∀ 2:ż"],
    [`. ;\n${r`[\xC2-\xDF][\x80-\xBF] ;`}`, "ż∀😀", "2:ż 1:∀ 1:😀"],
    [`${r`\xC2\xA0 ;`}\n[éж]+ ;\n\\p{Lu} ;\n[^é] ;`, "\u00a0жéŻż", "1:\u00a0 2:жé 3:Ż 4:ż"],
    [`${r`[\x80-\xff]+/[^a] ;`}\n./[^a] ;`, "żż😀", "1:żż 3:😀"],
  ])("in a C scanner, %s reads UTF-8", (rules, text, expected) => {
    expect(matches(`${C}%%\n${rules}\n`, text)).toBe(expected);
  });

  test("C is known by its declarations too, and %option unicode keeps characters", () => {
    const spec = `%{\nstatic int count;\n%}\n%%\n${r`\xC5\xBC`} ;\n`;
    expect(generate(spec, { fileName: "s.l", actions: "none" }).diagnostics).toEqual([]);
    expect(matches(`%option unicode\n${C}%%\n${r`\xE9`} ;\n`, "é")).toBe("1:é");
  });

  test("in TypeScript they stay code points, with the Unicode spelling offered", () => {
    const rules = [
      r`[a-z\200-\377]+`,
      r`"\xE2\x88\x80"`,
      r`x{LEAD}[\x80-\xBF]`,
      r`\xD0[\x90-\xAF]`,
      r`y[\xC0-\xFF\x7f-\x9f]\xE9`,
    ];
    const spec = `${r`LEAD [\xC2-\xDF]`}\n%%\n${rules.join(" ;\n")} ;\n`;
    expect(warningsOf(spec)).toEqual([
      r`\200-\377 to take in every character past ASCII, write ${"`"}\u{80}-\u{10FFFF}${"`"}`,
      r`\xE2\x88\x80 write ${"`"}\u{2200}${"`"}`,
      r`{LEAD}[\x80-\xBF] write ${"`"}[\u{80}-\u{7FF}]${"`"}`,
      r`\xD0[\x90-\xAF] write ${"`"}[\u{410}-\u{42F}]${"`"}`,
    ]);
    expect(matches(spec, "éż")).toBe("1:é 6:ż");
  });
});
