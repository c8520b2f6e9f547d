/** Seeded random grammars and inputs. `ORACLE_SCALE=20` runs twenty times as many, and `ORACLE_SEED` picks others. */

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x85ebca6b);
  }

  below(bound: number): number {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % bound;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(list: readonly T[]): T {
    return list[this.below(list.length)];
  }

  shuffled<T>(list: readonly T[]): T[] {
    const rest = [...list];
    return list.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}

export function seeds(count: number): number[] {
  const first = Number(process.env.ORACLE_SEED ?? 0);
  return Array.from({ length: count * Number(process.env.ORACLE_SCALE ?? 1) }, (_, index) => first + index);
}

/** Stands in a right-hand side for a mid-rule action. */
export const MID_RULE = "{}";

export interface RandomToken {
  /** An identifier or a character literal. */
  name: string;
  alias?: string;
  /** Always there for a character. */
  code?: number;
}

export interface RandomRule {
  lhs: string;
  rhs: string[];
  prec?: string;
}

export interface RandomGrammar {
  tokens: RandomToken[];
  precedences: { directive: string; tokens: string[] }[];
  start: string;
  rules: RandomRule[];
}

const CHARACTERS = Object.entries({
  "'+'": 43,
  "'<'": 60,
  "'\"'": 34,
  "'\\''": 39,
  "'\\\\'": 92,
  "'\\n'": 10,
  "'%'": 37,
  "'\\1'": 1,
});
const ALIASES =
  String.raw`"number"|"two words"|"<="|"a,b"|"it's"|"\"q\""|"back\\slash"|"%s"|"é→"|"&amp;"|"*/"|"tab\t"|"??!"`.split(
    "|",
  );

function randomTokens(random: Random, count: number): RandomToken[] {
  const [characters, aliases] = [random.shuffled(CHARACTERS), random.shuffled(ALIASES)];
  return Array.from({ length: count }, (_, index) => {
    const character = random.chance(30) ? characters.pop() : undefined;
    if (character) return { name: character[0], code: character[1] };
    const alias = random.chance(50) ? aliases.pop() : undefined;
    return { name: `T${index}`, alias, code: random.chance(10) ? 300 + 7 * index : undefined };
  });
}

/** The start symbol always derives a sentence; other nonterminals may be useless. `size` bounds the symbol counts. */
export function randomGrammar(random: Random, { size = 5, errorRules = true } = {}): RandomGrammar {
  const tokens = randomTokens(random, 2 + random.below(size));
  const terminals = tokens.map(({ name }) => name);
  const nonterminals = Array.from({ length: 1 + random.below(size) }, (_, index) => `n${index}`);
  const unranked = random.shuffled(terminals);
  const precedences: RandomGrammar["precedences"] = [];
  while (unranked.length > 0 && random.chance(65)) {
    const directive = random.pick(["%left", "%right", "%nonassoc", "%precedence"]);
    precedences.push({ directive, tokens: unranked.splice(0, 1 + random.below(2)) });
  }

  const errorPercent = errorRules ? random.pick([0, 8, 16]) : 0;
  const symbol = (): string => {
    if (random.chance(errorPercent)) return "error";
    return random.chance(5) ? MID_RULE : random.pick(random.chance(55) ? terminals : nonterminals);
  };
  const rightSide = (lhs: string): string[] => {
    if (random.chance(12)) return [lhs, random.pick(terminals), lhs];
    const rhs = Array.from({ length: random.pick([0, 1, 1, 2, 2, 2, 3, 3, 4]) }, symbol);
    while (rhs.at(-1) === MID_RULE) rhs.pop();
    return rhs;
  };
  const rules = nonterminals.flatMap((lhs, index) => {
    const sides = Array.from({ length: 1 + random.below(3) }, () => rightSide(lhs));
    if (index === 0 || random.chance(75)) sides.push(random.chance(25) ? [] : [random.pick(terminals)]);
    if (index + 1 < nonterminals.length && random.chance(70))
      sides.push(random.shuffled([random.pick([lhs, ...terminals]), nonterminals[index + 1]]));
    return sides.map((rhs) => ({ lhs, rhs, prec: random.chance(12) ? random.pick(terminals) : undefined }));
  });
  return { tokens, precedences, start: "n0", rules: random.chance(50) ? random.shuffled(rules) : rules };
}

export interface PrintOptions {
  declarations?: string;
  /** The code, in any language, of the action that follows `position` symbols of a rule. Empty for none. */
  action?: (place: { rule: number; position: number; isMidRule: boolean }) => string;
}

export function printGrammar(
  grammar: RandomGrammar,
  { declarations = "", action = () => "" }: PrintOptions = {},
): string {
  const aliases = new Map(grammar.tokens.map(({ name, alias }) => [name, alias]));
  const rules = grammar.rules.map(({ lhs, rhs, prec }, rule) => {
    const symbols = rhs.map((symbol, position) => {
      if (symbol === MID_RULE) return `{ ${action({ rule, position, isMidRule: true })} }`;
      return (rule % 2 === 0 && aliases.get(symbol)) || symbol;
    });
    const code = action({ rule, position: rhs.length, isMidRule: false });
    return `${lhs}: ${symbols.join(" ") || "%empty"}${prec ? ` %prec ${prec}` : ""}${code && ` { ${code} }`};`;
  });
  return [
    declarations,
    ...grammar.tokens.map(
      ({ name, alias, code }) => `%token ${name} ${name.startsWith("'") ? "" : (code ?? "")} ${alias ?? ""}`,
    ),
    ...grammar.precedences.map(({ directive, tokens }) => `${directive} ${tokens.join(" ")}`),
    `%start ${grammar.start}`,
    "%%",
    ...rules,
    "",
  ].join("\n");
}

/** For each productive nonterminal, a rule such that always choosing these ends a derivation. */
function endingRules({ tokens, rules }: RandomGrammar): Map<string, RandomRule | undefined> {
  const leaves = ["error", MID_RULE, ...tokens.map(({ name }) => name)];
  const endings = new Map<string, RandomRule | undefined>(leaves.map((name) => [name, undefined]));
  for (let known = 0; known < endings.size;) {
    known = endings.size;
    for (const rule of rules)
      if (!endings.has(rule.lhs) && rule.rhs.every((symbol) => endings.has(symbol))) endings.set(rule.lhs, rule);
  }
  return endings;
}

export function withoutUselessRules(grammar: RandomGrammar): RandomGrammar {
  const endings = endingRules(grammar);
  const productive = grammar.rules.filter(({ rhs }) => rhs.every((symbol) => endings.has(symbol)));
  const reached = new Set([grammar.start]);
  for (const symbol of reached)
    for (const { lhs, rhs } of productive) if (lhs === symbol) rhs.forEach((each) => reached.add(each));
  return { ...grammar, rules: productive.filter(({ lhs }) => reached.has(lhs)) };
}

/** The token names of a derivation of about `steps` free choices. A random token stands where it has `error`. */
export function randomSentence(random: Random, grammar: RandomGrammar, steps = 12): string[] {
  const endings = endingRules(grammar);
  const derive = (symbol: string): string[] => {
    if (symbol === MID_RULE) return [];
    if (symbol === "error") return [random.pick(grammar.tokens).name];
    const ending = endings.get(symbol);
    if (!ending) return [symbol];
    const choices = grammar.rules.filter(({ lhs, rhs }) => lhs === symbol && rhs.every((each) => endings.has(each)));
    return (steps-- > 0 ? random.pick(choices) : ending).rhs.flatMap(derive);
  };
  return derive(grammar.start);
}

/** Inserts, drops or replaces a few tokens. */
export function damage<T>(random: Random, sentence: readonly T[], alphabet: readonly T[]): T[] {
  const damaged = [...sentence];
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const inserted = random.chance(70) ? [random.pick(alphabet)] : [];
    damaged.splice(random.below(damaged.length + 1), random.below(2), ...inserted);
  }
  return damaged;
}

/** Token codes: a third of the inputs are sentences, the rest damaged ones that may also hold `strays`. */
export function randomInputs(
  random: Random,
  grammar: RandomGrammar,
  count: number,
  namedCodes: Record<string, number>,
  strays: number[] = [],
): number[][] {
  const codes = new Map(grammar.tokens.map(({ name, code }) => [name, code ?? namedCodes[name]]));
  const alphabet = [...codes.values(), ...codes.values(), ...strays];
  return Array.from({ length: count }, (_, index) => {
    const sentence = randomSentence(random, grammar).map((name) => codes.get(name)!);
    return index % 3 === 0 ? sentence : damage(random, sentence, alphabet);
  });
}
