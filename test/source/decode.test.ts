import { expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { codeOf, diagnose } from "../support/parsers.js";

const grammar = "%token A \"café\"\n%%\ns: A 'é' { $$ = `x\ny`; };\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${grammar}`)],
  ["CRLF", Buffer.from(grammar.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(grammar.replaceAll("\n", "\r"))],
  ["a DOS end mark", Buffer.from(`${grammar}\x1a`)],
  ["Latin-1", Buffer.from(grammar, "latin1")],
  ["UTF-16LE", utf16(`\ufeff${grammar}`)],
  ["UTF-16BE", utf16(`\ufeff${grammar}`).swap16()],
  ["UTF-16LE without a mark", utf16(grammar)],
  ["UTF-16BE without a mark", utf16(grammar).swap16()],
])("%s gives the same parser", (_, bytes) => {
  expect(generate(bytes)).toMatchObject({ code: codeOf(grammar), diagnostics: [] });
});

test.each([
  [" \n", "the file is empty"],
  [Uint8Array.from({ length: 600 }, (_, index) => (index * 37) % 256), "the file is binary, not text"],
  [new Uint8Array(17 * 2 ** 20), "the file is larger than the limit of 16 MiB"],
])("refused input %#", (input, message) => expect(diagnose(input)).toBe(`g.y: error: ${message}\n`));

test("control characters in a grammar do not reach the terminal", () => {
  expect(diagnose("%%\ns: \x1b[2J;")).not.toContain("\x1b");
});
