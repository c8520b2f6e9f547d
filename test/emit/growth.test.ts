import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { codeOf, load } from "../support/parsers.js";

/** A parser that counts its look-ups of actions and of line ends. */
function counting(grammar: string, scanner: string) {
  const work = { count: 0 };
  const code = codeOf(grammar, { lexer: { text: scanner }, warnings: ["none"] })
    .replace(/^const yyactionOf.*/m, "$& work.count++;")
    .replace(/this\.line(?:\+\+|--);/g, "$& work.count++;");
  const { parse } = load(code, { work });
  return (text: string) => {
    work.count = 0;
    parse(text, { onError() {} });
    return work.count;
  };
}

const MARKS = "%%\n[1;{}]  return yytext;";
const LIST = "p: %empty | s p end; end: %empty;";

test.each([
  ["error rules", `%%\n${LIST} s: '1' ';' | error ';' { yyerrok; };`, (n: number) => "1;@;".repeat(n)],
  [
    "parse.lac",
    `%define parse.lac full\n%%\n${LIST} s: '1' ';' | '{' p '}' | error ';' { yyerrok; };`,
    (n: number) => "1;};".repeat(n),
  ],
  ["panic", `%define parse.recovery panic\n%%\n${LIST} s: '1' ';' | '{' p '}';`, (n: number) => "1;@1;}".repeat(n)],
  [
    "panic, with an error rule elsewhere",
    `%define parse.recovery panic\n%%\n${LIST} s: '1' ';' | '{' error '}';`,
    (n: number) => "1;@".repeat(n),
  ],
  [
    "repair",
    `%define parse.recovery repair\n%%\n${LIST} s: '1' ';' | '{' p '}';`,
    (n: number) => `{${"1;1;1;@".repeat(n)}}`,
  ],
])("errors on a deep stack take linear work: %s", (_, grammar, input) => {
  const workOn = counting(grammar, MARKS);
  expect(workOn(input(1600))).toBeLessThan(5 * workOn(input(400)));
});

test("yymore with locations takes linear work", () => {
  const workOn = counting(
    "%token T\n%%\ns: T { $$ = @1; };",
    "%%\n\\n  { if (yylloc.last_line > 0) yymore(); }\nx  return T;",
  );
  expect(workOn(`${"\n".repeat(4000)}x`)).toBeLessThan(5 * workOn(`${"\n".repeat(1000)}x`));
});

test.each(["", "%define parse.lac full\n", "%define parse.recovery panic\n"])(
  "what is remembered of a deep stack changes no error: %j",
  (setting) => {
    const grammar = `${setting}%%\np: %empty | s p end; end: %empty; s: '1' | '{' p '}' | '[' p ']' | ';' error ';' { yyerrok; };`;
    const code = codeOf(grammar, { lexer: { text: "%%\n.  return yytext;" }, warnings: ["none"] });
    const forgetful = code.replace(/const valid = .*/, "const valid = 0;");
    expect(forgetful).not.toBe(code);
    const parsers = [code, forgetful].map((each) => load(each).parse);
    const piece = fc.tuple(
      fc.constantFrom("1", "1", "{", "[", "}", "]", ";@;", "1;};"),
      fc.constantFrom(1, 1, 1, 40, 70),
    );
    fc.assert(
      fc.property(fc.array(piece, { minLength: 8, maxLength: 25 }), (pieces) => {
        const text = pieces.map(([unit, count]) => unit.repeat(unit === "1" ? count : 1)).join("");
        const [remembering, plain] = parsers.map((parse) => {
          const errors: string[] = [];
          try {
            parse(text, { onError: ({ message }: Error) => errors.push(message) });
          } catch {
            errors.push("failed");
          }
          return errors;
        });
        expect(remembering).toEqual(plain);
      }),
      { seed: 1, numRuns: 150 },
    );
  },
);
