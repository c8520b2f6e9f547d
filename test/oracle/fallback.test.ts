import { expect, test } from "@jest/globals";
import { damage, MID_RULE, Random, randomSentence, seeds, type RandomGrammar } from "./random-grammar.js";
import { moduleOf, shownAs, usefulGrammar } from "./random-module.js";
import { ReferenceParser } from "./reference-parser.js";

/** Most tokens fall back to an earlier one, which makes chains. The inputs have tokens in place of their fallbacks. */
function randomCase(seed: number, declarations: string, { errorRules = false, isGlr = false } = {}) {
  const random = new Random(seed);
  const whole = usefulGrammar(random, errorRules);
  const rules = whole.rules.map(({ lhs, rhs }) => ({ lhs, rhs: rhs.filter((symbol) => symbol !== MID_RULE) }));
  const grammar = isGlr ? { ...whole, rules, precedences: [] } : whole;
  const names = random.shuffled(grammar.tokens.map(({ name }) => name));
  const pairs = names.flatMap((name, at) => (at > 0 && random.chance(75) ? [[name, names[random.below(at)]]] : []));
  const { text, module, codes, xml } = moduleOf(
    grammar,
    declarations + pairs.map(([a, b]) => `\n%fallback ${b} ${a}`).join(""),
  );
  const shown = new Map(grammar.tokens.map((token) => [codes.get(token.name)!, shownAs(token)])).set(0, "end of file");
  const disguise = (name: string): string => {
    const sources = pairs.filter(([, target]) => target === name);
    return sources.length > 0 && random.chance(50) ? disguise(random.pick(sources)[0]) : name;
  };
  const inputs = Array.from({ length: 30 }, (_, index) => {
    const sentence = randomSentence(random, grammar, index % 10 === 0 && !isGlr ? 300 : 10).map(disguise);
    return (index % 2 === 0 ? sentence : damage(random, sentence, names)).map((name) => codes.get(name)!);
  });
  const run = (input: number[]) => {
    const errors: { read: number; expected: string[]; repairs: { kind: string; token: string }[][] }[] = [];
    let read = 0;
    const lexer = { lex: () => input[read++] ?? 0, get location() { return { start: read }; } }; // prettier-ignore
    const onError = ({ location, expected, repairs, message }: any) =>
      /syntax error/.test(message) && errors.push({ read: location?.start, expected: expected.sort(), repairs });
    try {
      module.parse(lexer, { onError });
      return { isAccepted: true, errors };
    } catch (error) {
      if ((error as Error).name !== "ParseError") throw error;
      return { isAccepted: false, errors };
    }
  };
  const fallbacks = new Map(pairs.map(([a, b]) => [codes.get(a)!, codes.get(b)!]));
  const namesOf = (list: number[]) => list.map((each) => shown.get(each)!).sort();
  return { text, grammar, codes, shown, fallbacks, inputs, run, namesOf, xml };
}

test.each(["", "%define lr.type canonical-lr", "%define lr.type lr0"])(
  "tokens fall back as in a plain Yacc parser: %s",
  (declarations) => {
    let changed = 0;
    for (const seed of seeds(12)) {
      const { text, xml, fallbacks, inputs, run, namesOf } = randomCase(
        seed + 100 * declarations.length,
        declarations,
        { errorRules: true },
      );
      const [reference, without] = [new ReferenceParser(xml, fallbacks), new ReferenceParser(xml)];
      if (reference.hasDeadState) continue;
      for (const input of inputs) {
        const wanted = reference.parse(input);
        if (!wanted) continue;
        const { isAccepted, errors } = run(input);
        expect([text, input, isAccepted, errors.map(({ read, expected }) => [read, expected])]).toEqual([
          text,
          input,
          wanted.isAccepted,
          wanted.errors.map(({ read, expected }) => [read, namesOf(expected)]),
        ]);
        if (without.parse(input)?.errors.length !== errors.length) changed++;
      }
    }
    expect(changed).toBeGreaterThan(20);
  },
);

test("a repair mends the input that it is shown, where tokens fall back", () => {
  let repaired = 0;
  for (const seed of seeds(30)) {
    const { text, xml, fallbacks, inputs, run, shown } = randomCase(seed, "%define parse.recovery repair");
    // Conflicts can leave no way to go on, which a search takes long to find out.
    if (/enabled="false"|<resolution /.test(xml)) continue;
    const reference = new ReferenceParser(xml, fallbacks);
    const codeOf = new Map([...shown].map(([code, name]) => [name, code]));
    for (const input of inputs.filter(({ length }) => length < 30)) {
      const wanted = reference.parse(input);
      // At the end of the input, a conflict may refuse the completion that is offered.
      if (!wanted || reference.hasDeadState || wanted.errors[0]?.read > input.length) continue;
      const { errors } = run(input);
      expect([text, input, errors[0]?.read]).toEqual([text, input, wanted.errors[0]?.read]);
      if (errors.length !== 1 || errors[0].repairs.length === 0) continue;
      const [steps] = errors[0].repairs;
      const mended = input.toSpliced(
        errors[0].read - 1,
        steps.filter(({ kind }) => kind !== "insert").length,
        ...steps.filter(({ kind }) => kind !== "delete").map(({ token }) => codeOf.get(token)!),
      );
      expect(reference.parse(mended)?.errors.length ? `${text}\n${input.join()} mended to ${mended.join()}` : "").toBe(
        "",
      );
      repaired++;
    }
  }
  expect(repaired).toBeGreaterThan(20);
});

/** Earley's recogniser, a token at a time. In a grammar with no useless rule, its sets say exactly what can come. */
function earleyReader({ rules, start }: RandomGrammar) {
  const all = [{ lhs: "$accept", rhs: [start, "$end"] }, ...rules];
  type Item = readonly [rule: number, dot: number, origin: number];
  const sets: Map<string, Item>[] = [];
  const waitingFor = (at: number, symbol: string): Item[] =>
    [...sets[at].values()].flatMap(([rule, dot, origin]) =>
      all[rule].rhs[dot] === symbol ? [[rule, dot + 1, origin] as const] : [],
    );
  const open = (items: Item[]) => {
    const set = new Map(items.map((item) => [item.join(), item]));
    const at = sets.push(set) - 1;
    for (let size = 0; size < set.size;) {
      size = set.size;
      for (const [rule, dot, origin] of set.values()) {
        const { lhs, rhs } = all[rule];
        const predicted = all.flatMap((each, index) => (each.lhs === rhs[dot] ? [[index, 0, at] as const] : []));
        for (const item of dot < rhs.length ? predicted : waitingFor(origin, lhs)) set.set(item.join(), item);
      }
    }
  };
  open([[0, 0, 0]]);
  return {
    allows: (token: string) => waitingFor(sets.length - 1, token).length > 0,
    take: (token: string) => open(waitingFor(sets.length - 1, token)),
  };
}

test("in a GLR parser, a token falls back only if no sentence goes on with it", () => {
  let fallen = 0;
  for (const seed of seeds(25)) {
    const { text, grammar, codes, fallbacks, inputs, run, namesOf } = randomCase(seed, "%glr-parser", { isGlr: true });
    const names = new Map([...codes].map(([name, code]) => [code, name])).set(0, "$end");
    for (const input of inputs.filter(({ length }) => length < 14)) {
      const { allows, take } = earleyReader(grammar);
      const takenAs = (code: number | undefined): number | undefined =>
        code === undefined || allows(names.get(code)!) ? code : takenAs(fallbacks.get(code));
      const wanted: unknown[] = [];
      for (const [at, code] of [...input, 0].entries()) {
        const taken = takenAs(code);
        if (taken === undefined) {
          wanted.push([at + 1, namesOf([...names.keys()].filter((each) => takenAs(each) !== undefined))]);
          break;
        }
        if (taken !== code) fallen++;
        take(names.get(taken)!);
      }
      expect([text, input, run(input).errors.map(({ read, expected }) => [read, expected])]).toEqual([
        text,
        input,
        wanted,
      ]);
    }
  }
  expect(fallen).toBeGreaterThan(100);
});
