import path from "node:path";
import { expect, test } from "@jest/globals";
import { describeWith, scratch, succeed } from "../support/system.js";
import { buildWith, ENGINES } from "./flex-engines.js";
import { Random } from "./random-grammar.js";

const ATOMS =
  String.raw`a b . [^a] [\200-\377] [a\x80-\xff] [^\x80-\xff] [^\0-\177] "\xE2\x88\x80" \xC5\xBC [\x80-\xBF] {TWO} {THREE}
  [\xF0-\xF4][\x80-\xBF]{3} \xE2\x88[\x80-\x82] [\xC2-\xDF]`.split(/\s+/);
const DEFINITIONS = String.raw`U [\x80-\xBF]
TWO [\xC2-\xDF]{U}
THREE [\xE0-\xEF]{U}{U}`;
const CHARACTERS = [..."aabżé∀∃€😀"];
const CONDITIONS = 40;

describeWith("flex")("a C scanner that names bytes", () => {
  test("gives flex's tokens, wherever those are whole characters", () => {
    const random = new Random(1);
    const some = (most: number, make: () => string): string[] => Array.from({ length: 1 + random.below(most) }, make);
    const pattern = (): string => some(2, () => `(${random.pick(ATOMS)})${random.pick(["", "", "+"])}`).join("");
    // Flex's own splitting is unsure where both parts vary in length.
    const rule = (): string => pattern() + (random.below(5) === 0 ? `/${random.pick(ATOMS)}` : "");
    const conditions = Array.from({ length: CONDITIONS }, (_, index) => `C${index}`);
    const rules = conditions.flatMap((name) =>
      [...some(5, rule), random.pick([".", "[ab]|{TWO}|{THREE}"])].map((each) => `<${name}>${each}`),
    );
    const texts = Array.from({ length: 40 }, () => some(4, () => random.pick(CHARACTERS)).join(""));
    const spec = `%option noyywrap nowarn 8bit\n%{\n#include <stdio.h>\n#define ECHO return ${rules.length + 1}\n%}\n%x ${conditions.join(" ")}\n${DEFINITIONS}\n%%
${rules.map((each, index) => `${each} return ${index + 1};`).join("\n")}\n%%
int main(int count, char **texts) {
  for (int condition = 1; condition <= ${CONDITIONS}; condition++)
    for (int index = 1; index < count; index++, puts("")) {
      yy_scan_string(texts[index]);
      BEGIN(condition);
      for (int rule; (rule = yylex());) printf("%d:%s ", rule, yytext);
    }
}\n`;
    const cwd = scratch({ "s.l": spec });
    succeed("flex", ["s.l"], { cwd });
    succeed("cc", ["-w", "lex.yy.c", "-o", "s"], { cwd });
    const theirs = succeed(path.join(cwd, "s"), texts, { cwd }).split("\n").slice(0, -1);
    const isWhole = (_: string, index: number): boolean => !theirs[index].includes("\ufffd");
    expect(theirs.filter(isWhole).length).toBeGreaterThan(400);
    for (const engine of ENGINES) {
      const { createLexer } = buildWith(engine, spec, false);
      const ours = conditions.flatMap((condition) =>
        texts.map((text) => {
          const scanner = createLexer(text);
          scanner.begin(condition);
          return [...scanner].map((token) => `${token.type}:${token.text} `).join("");
        }),
      );
      expect(ours.filter(isWhole)).toEqual(theirs.filter(isWhole));
    }
  });
});
