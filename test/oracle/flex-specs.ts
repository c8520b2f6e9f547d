/** Seeded random `.l` files whose actions mean the same in C and in TypeScript. */
import type { Random } from "./random-grammar.js";

const LETTERS = [..."aabbcA", '"ab"', '"b"', "\\x61", "\\142", "[ab]", "[a-c]", "[[:alpha:]]", "[a-c]{-}[b]"];
const OTHERS = ["0", "\\n", '" "', "[01]", "[[:digit:]]", "[[:space:]]", "[0]{+}[\\n]", "\\-", "[-1]"];
const MIXED = [".", "[^a]", "[^b\\n]", "[[:alnum:]]{-}[a0]", "[a]{+}[0-1]", "[[:upper:]]", "[[:^digit:]]", "[]a-]"];
export const ATOMS = [...LETTERS, ...LETTERS, ...OTHERS, ...MIXED];

/** `spend()` is true a few times for each input, so that every scan ends. */
const EFFECTS = [
  "if (yyleng > 1) yyless(yyleng - 1);",
  "yyless(1);",
  "yymore();",
  "show(input());",
  "if (spend()) unput(97);",
  "if (spend()) unput(10);",
  "if (yyleng > 1 && spend()) { yyless(1); yymore(); }",
  "if (popped()) yy_pop_state();",
  "return 7;",
];

function pattern(random: Random, atoms: readonly string[], depth: number): string {
  if (depth === 0 || random.chance(20)) return random.pick(atoms);
  const part = () => pattern(random, atoms, depth - 1);
  return random.pick([
    () => part() + part(),
    () => part() + part(),
    () => `(${part()}|${part()})`,
    () => `(${part()})${random.pick(["*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"])}`,
    () => random.pick(atoms) + random.pick(["*", "+", "?", "{2}"]),
    () => `(?${random.pick(["i", "-i", "i-s"])}:${part()})`,
    // flex counts the lines that `(?s:.)` takes only in a rule that also spells out a line end.
    () => `(?${random.pick(["s", "is"])}:${part()}\\n?)`,
    () => `(?x: ${part()} ${part()} )`,
  ])();
}

/** The head is never empty, and never overlaps a tail of variable length, which flex splits wrongly. */
export function rulePattern(random: Random, atoms: readonly string[], mayHaveContext: boolean): string {
  const anchor = random.chance(15) ? "^" : "";
  if (!mayHaveContext || random.chance(70)) return anchor + pattern(random, atoms, 3);
  const solid = (from: readonly string[]) => random.pick(from) + pattern(random, from, 1);
  const head = random.pick([
    () => `${solid(ATOMS)}$`,
    () => `${solid(ATOMS)}/${random.pick(ATOMS)}`,
    () => `${random.pick(ATOMS)}/${solid(ATOMS)}`,
    () => `${solid(LETTERS)}/${solid(OTHERS)}`,
  ])();
  return anchor + head;
}

export function randomSpec(random: Random): string {
  const conditions = ["P", "Q", "R"].slice(0, random.below(4));
  const names = ["INITIAL", ...conditions];
  const lines = [
    `%option noyywrap stack yylineno${random.chance(20) ? " case-insensitive" : ""}`,
    ...conditions.map((name) => `${random.pick(["%s", "%x"])} ${name}`),
    `ONE ${pattern(random, ATOMS, 1)}|${pattern(random, ATOMS, 1)}`,
    `TWO ${pattern(random, [...ATOMS, "{ONE}"], 1)}`,
    "%%",
  ];
  const prefix = () => `<${random.chance(30) ? "*" : random.shuffled(names).slice(0, 2).join()}>`;
  const action = (number: number) => {
    const switches = [`BEGIN(${random.pick(names)});`, `pushed(); yy_push_state(${random.pick(names)});`];
    const effects = [random.chance(35) ? random.pick(switches) : "", random.chance(45) ? random.pick(EFFECTS) : ""];
    return `{ note(${number}, yytext, yylineno, YY_START); ${effects.join(" ")} }`;
  };
  const atoms = [...ATOMS, "{ONE}", "{TWO}", "{ONE}", "{TWO}"];
  for (let number = 3 + random.below(8); number > 0; number--) {
    const isScope = random.chance(15);
    const isShared = random.chance(15);
    const start = () => (random.chance(35) ? prefix() : "");
    if (isScope) lines.push(`${prefix()}{`);
    if (isShared) lines.push(`${start()}${rulePattern(random, atoms, false)} |`);
    lines.push(`${start()}${rulePattern(random, atoms, !isShared)} ${action(number)}`);
    if (isScope) lines.push("}");
  }
  // flex's C dies if it scans on from the end of the input after `yymore()`.
  const ending = lines.some((line) => line.includes("yymore")) ? "yyterminate();" : "BEGIN(INITIAL);";
  if (conditions.length > 0 && random.chance(50)) lines.push(`<P><<EOF>> { show(-1); ${ending} }`);
  if (random.chance(50)) lines.push("<<EOF>> { show(-2); yyterminate(); }");
  return `${lines.join("\n")}\n`;
}

export function randomText(random: Random): string {
  const piece = () => random.pick([..."aaabbbcAB001 \n\n-", "ab"]).repeat(random.chance(2) ? 80 : 1);
  return Array.from({ length: random.below(40) }, piece).join("");
}
