import { expect, test } from "@jest/globals";
import { describeWith } from "../support/system.js";
import { bisonLogs, ourParser } from "./logging-parsers.js";
import { printGrammar, Random, randomGrammar, randomInputs, seeds, type RandomGrammar } from "./random-grammar.js";
import { ReferenceParser } from "./reference-parser.js";

const ERROR_CODE = 256;
const UNKNOWN_CODE = 126;
const MACROS = ["yyerrok", "yyerrok", "yyclearin", "YYERROR", "YYERROR", "YYABORT", "YYACCEPT"];
const PROBES = ["count(yychar);", "count(yynerrs);", "count(YYRECOVERING());"];

interface Variant {
  title: string;
  declarations?: string;
  macros?: boolean;
  /** The share of rules without an action. */
  barePercent?: number;
}

const DESTRUCTOR = "%destructor { destroy($$, @$); } <>";
const VARIANTS: Variant[] = [
  { title: "reductions and recovery" },
  { title: "rules without actions", barePercent: 60 },
  { title: "the Yacc macros", macros: true },
  { title: "destructors", macros: true, declarations: DESTRUCTOR },
  { title: "lookahead correction", macros: true, declarations: "%define parse.lac full" },
  { title: "fewer default reductions", macros: true, declarations: "%define lr.default-reduction accepting" },
];

function printWithActions(random: Random, grammar: RandomGrammar, variant: Variant, seed: number): string {
  const style = ["verbose", "detailed", "simple"][seed % 3];
  // With lookahead correction, Bison counts an error that %nonassoc causes twice.
  const usable = PROBES.filter((probe) => !(probe.includes("yynerrs") && variant.declarations?.includes("parse.lac")));
  const probes = variant.macros ? usable.filter(() => random.chance(60)).join(" ") : "";
  return printGrammar(grammar, {
    declarations: `// seed ${seed}\n%locations\n%define parse.error ${style}\n${variant.declarations ?? ""}`,
    action({ rule, position, isMidRule }) {
      const { rhs } = grammar.rules[rule];
      // C leaves the value of an empty rule without an action undefined.
      if (!isMidRule && rhs.length > 0 && random.chance(variant.barePercent ?? 0)) return "";
      const seen = rhs.slice(0, position).map((_, index) => `see($${index + 1}, @${index + 1});`);
      const hasMacro = variant.macros && random.chance(rhs.includes("error") ? 60 : 15);
      const macro = hasMacro ? `if ($$ % ${1 + random.below(3)} == 0) { ${random.pick(MACROS)}; }` : "";
      return [...seen, `$$ = reduced(${rule * 10 + position}, @$);`, probes, macro].join(" ");
    },
  });
}

/** Random inputs seldom reach these. */
const RARE_CASES = [
  // The lookahead is destroyed after the stack, even without `error` rules.
  { rules: `${DESTRUCTOR}\n%%\ns: 'a' 'b';`, inputs: [[97, 97]] },
  // The lexer's error code becomes the undefined token, and dropping that is progress.
  {
    rules: "%%\ns: e 'a' { yyerrok; }; e: error { count(yychar); } | error 'b' { count(0); };",
    inputs: [
      [ERROR_CODE, 97],
      [ERROR_CODE, ERROR_CODE, 98, 97],
    ],
  },
  { rules: "%%\ns: error 'a' { yyerrok; };", inputs: [[UNKNOWN_CODE, ERROR_CODE, ERROR_CODE, 97]] },
  // An action can end a recovery that makes no progress.
  { rules: "%%\ns: %empty | s error { yyerrok; if (yynerrs > 20) YYACCEPT; };", inputs: [[97]] },
];

/** Returns how many runs were compared. */
function compareLogs(cases: { text: string; ours: ReturnType<typeof ourParser>; inputs: number[][] }[]): number {
  let compared = 0;
  bisonLogs(cases).forEach((logs, index) => {
    const { text, ours, inputs } = cases[index];
    logs.forEach((expected, input) => {
      // Ours must end even where Bison's does not.
      const log = ours.logOf(inputs[input]);
      if (expected === undefined) return;
      const context = `${text}\ninput ${inputs[input].join(" ")}\n`;
      expect(context + log).toBe(context + expected);
      compared++;
    });
  });
  return compared;
}

describeWith("bison", "gcc")("a parser logs what Bison's does", () => {
  test.each(VARIANTS)("random grammars: $title", (variant) => {
    const cases = seeds(4).flatMap((seed) => {
      const random = new Random(seed * VARIANTS.length + VARIANTS.indexOf(variant));
      const grammar = randomGrammar(random);
      const text = printWithActions(random, grammar, variant, seed);
      const ours = ourParser(text);
      if (new ReferenceParser(ours.xml).hasDeadState) return [];
      return { text, ours, inputs: randomInputs(random, grammar, 60, ours.codes, [ERROR_CODE, UNKNOWN_CODE]) };
    });
    expect(compareLogs(cases)).toBeGreaterThan(cases.length * 30);
  });

  test("rare turns of recovery", () => {
    const cases = RARE_CASES.map(({ rules, inputs }) => {
      const text = `%locations\n%define parse.error simple\n${rules}`;
      return { text, ours: ourParser(text), inputs };
    });
    expect(compareLogs(cases)).toBe(cases.flatMap(({ inputs }) => inputs).length);
  });
});
