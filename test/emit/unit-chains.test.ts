import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { build, codeOf, tokens } from "../support/parsers.js";

const OPERATORS = [..."|^&=<+*"];
const ladder = OPERATORS.map(
  (operator, level) =>
    `e${level}: e${level + 1} | e${level} '${operator}' e${level + 1} { $$ = \`(\${$1}${operator}\${$3})\`; };`,
);
const rules = `%token NUM\n%%\n${ladder.join("\n")}\ne7: NUM | '(' e0 ')' { $$ = $2; } | '-' e7 { $$ = "-" + $2; };`;

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("1", "2", "-3"),
    fc.tuple(tie("expression"), fc.constantFrom(...OPERATORS), tie("expression")).map((parts) => parts.join("")),
    tie("expression").map((inner) => `(${inner})`),
  ),
}));
const inputs = fc.sample(fc.tuple(expression, fc.constantFrom("", "", ")", "+", "(1")), { seed: 1, numRuns: 100 });

function outcome(parse: any, input: string, trace?: (line: string) => void) {
  const errors: string[] = [];
  try {
    return [parse(tokens(input), { trace, onError: ({ message }: Error) => errors.push(message) }), errors];
  } catch {
    return errors;
  }
}

test.each(["", "%define parse.lac full\n", "%define parse.recovery repair\n", "%define lr.type canonical-lr\n"])(
  "skipping chains of unit rules changes no value and no error: %j",
  (setting) => {
    expect(codeOf(setting + rules)).toContain("yyskipUnits");
    const [plain, traceable] = [setting, `${setting}%debug\n`].map((settings) => build(settings + rules).parse);
    for (const input of inputs.map((parts) => parts.join(""))) {
      const stepByStep = outcome(traceable, input, () => undefined);
      expect([outcome(plain, input), outcome(traceable, input)]).toEqual([stepByStep, stepByStep]);
    }
  },
);

test("a trace shows every rule of a chain", () => {
  const lines: string[] = [];
  outcome(build(`%debug\n${rules}`).parse, "1", (line) => lines.push(line));
  expect(lines.join("\n").match(/(?<=by rule )\d+/g)).toEqual(["15", "13", "11", "9", "7", "5", "3", "1"]);
});

test("an action that is only `$$ = $1` costs no reduction, and one that does more still runs", () => {
  const grammar = (action: string) => `%token NUM\n%%\ns: e '+' e { $$ = $1 + $3; };\ne: NUM ${action};`;
  const tables = (action: string) => codeOf(grammar(action)).match(/^const \w+ = yydecode.*/gm);
  expect(tables("{ $$ = $1; }")).toEqual(tables(""));
  expect(build(grammar("{ $$ = $1; }")).parse(tokens("1+2"))).toBe(3);
  expect(build(grammar("{ $$ = $1; $$++; }")).parse(tokens("1+2"))).toBe(5);
});
