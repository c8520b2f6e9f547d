import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Jison } from "../../src/jison/index.js";
import { loadScript, observe, printed, realGenerator } from "./support.js";

const RUNS = Number(process.env.JISON_RUNS ?? 120);
const TOKENS = ["a", "b", "c", "'+'", "'*'"];
const NONTERMINALS = ["s", "p", "q", "r"];

const lexerWith = (options) => String.raw`%lex
${options}
%%
\s+       /* skip */
[abc]     return yytext;
"+"       return '+';
"*"       return "*";
"?"       return 'STRANGER';
<<EOF>>   return 'EOF';
/lex`;

const ACTIONS = [
  "",
  "",
  "{ yy.note(yystate, $$); }",
  "{ $$ = [yystate, $1]; yy.note($$, yytext, yyleng, yylineno); }",
  "{ yy.note(yystate, @$, @1, $0); }",
  "{ yy.note(yystate, typeof $p, typeof $p2, typeof $x, '$1 $$ @1'); }",
  "-> [yy.note(yystate), yystate]\n",
];

const symbol = fc.constantFrom(...TOKENS, ...TOKENS, ...NONTERMINALS, ...NONTERMINALS, "error", "p[x]");
const term = fc.oneof(
  { weight: 6, arbitrary: symbol },
  fc.tuple(fc.constantFrom(...TOKENS), fc.constantFrom("*", "+", "?")).map((parts) => parts.join("")),
  fc
    .tuple(fc.constantFrom(...TOKENS), fc.constantFrom(" ", " | "), symbol, fc.constantFrom("", "+", "?", "*"))
    .map(([first, gap, second, suffix]) => `(${first}${gap}${second})${suffix}`),
);

function rulesOf(part) {
  const alternative = fc.tuple(
    fc.array(part, { maxLength: 3 }),
    fc.constantFrom("", "", "", "%prec '*'", "%prec LOW"),
    fc.constantFrom(...ACTIONS),
  );
  return fc.array(fc.array(alternative, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 4 });
}

const level = fc.tuple(
  fc.constantFrom("%left", "%right", "%nonassoc"),
  fc.subarray([...TOKENS, "q", "LOW"], { minLength: 1, maxLength: 3 }),
);

const grammars = fc.boolean().chain((isEbnf) =>
  fc
    .tuple(
      rulesOf(isEbnf ? term : symbol),
      fc.array(level, { maxLength: 3 }),
      fc.constantFrom("", "%options ranges"),
      fc.constantFrom("{ return $1; }", ""),
    )
    .map(([rules, levels, options, last]) => {
      const written = rules.map((alternatives, index) => {
        // Every nonterminal is used and derives a sentence, and whatever could loop has an action that counts.
        const base = [[TOKENS[index], ...NONTERMINALS.slice(index + 1, index + 2)], "", ACTIONS[3]];
        const texts = [...alternatives, base].map(([parts, prec, action]) => {
          const mayLoop = !parts.some((part) => TOKENS.includes(part));
          return `${parts.join(" ")} ${prec} ${action || (mayLoop ? ACTIONS[2] : "")}`;
        });
        return `${NONTERMINALS[index]}: ${texts.join(" | ")};`;
      });
      const declarations = levels.map(([kind, names]) => `${kind} ${names.join(" ")}`);
      return [lexerWith(options), isEbnf ? "%ebnf" : "", ...declarations, "%%", `top: s EOF ${last};`, ...written].join(
        "\n",
      );
    }),
);

function sentenceOf(productions, choices) {
  const pending = ["s"];
  const words = [];
  for (let step = 0; pending.length > 0 && step < 60; step++) {
    const name = pending.shift();
    const own = productions.filter(({ symbol: lhs }) => lhs === name);
    if (own.length === 0) words.push(name === "error" ? "?" : name);
    else pending.unshift(...own[step < choices.length ? choices[step] % own.length : own.length - 1].handle);
  }
  return words;
}

const damage = fc.array(
  fc.tuple(fc.nat(12), fc.nat(1), fc.constantFrom("", "a", "c", "+", "*", "?", "#", "\n", "\r\n")),
  { maxLength: 2 },
);
const inputs = fc.array(fc.tuple(fc.array(fc.nat(11), { maxLength: 12 }), damage, fc.boolean()), {
  minLength: 12,
  maxLength: 12,
});

/** Jison's LALR is wrong where rules with the same right side end in the same state. */
function poolsLookaheads({ states }) {
  return states.some(
    ({ reductions }) => new Set(reductions.map(({ production }) => production.handle.join())).size < reductions.length,
  );
}

/** Jison's FOLLOW sets may hold a token twice, and the second time it undoes `%nonassoc`. */
function losesNonassoc({ nonterminals, operators }) {
  const isRepeated = (token, index, all) => operators[token]?.assoc === "nonassoc" && all.indexOf(token) < index;
  return Object.values(nonterminals).some(({ follows }) => follows.some(isRepeated));
}

test.each(["lalr", "slr"])("random grammars parse damaged input as with Jison: %s", (type) => {
  const seen = { grammars: 0, accepted: 0, refused: 0, recovered: 0, conflicts: 0 };
  fc.assert(
    fc.property(grammars, inputs, (grammar, cases) => {
      let reference;
      try {
        reference = realGenerator(grammar, { type });
      } catch (error) {
        // Jison fails on a state whose one entry `%nonassoc` has emptied.
        if (error.name !== "TypeError") throw error;
        return;
      }
      if (type === "lalr" ? poolsLookaheads(reference) : losesNonassoc(reference)) return;
      const generator = new Jison.Generator(grammar, { type });
      printed.length = 0;
      const [ours, real] = [loadScript(generator), loadScript(reference)];
      expect(ours.symbols_).toEqual(real.symbols_);
      expect(ours.terminals_).toEqual(real.terminals_);
      expect(ours.productions_).toEqual(real.productions_);
      seen.grammars++;
      seen.conflicts += Math.sign(generator.conflicts);
      for (const [choices, edits, handles] of cases) {
        const words = sentenceOf(generator.productions, choices);
        for (const [at, count, word] of edits) words.splice(at, count, word);
        const found = observe(ours, words.join(" "), { handles });
        // The helper rules of `%ebnf` have no action that counts, so Jison would reduce them until memory ran out.
        if (found.name === "RangeError" && grammar.includes("%ebnf")) continue;
        const expected = observe(real, words.join(" "), { handles });
        expect(found).toEqual(expected);
        seen["result" in expected ? "accepted" : "refused"]++;
        if ("result" in expected && expected.log.some((line) => line.includes("Parse error"))) seen.recovered++;
      }
    }),
    { seed: 14, numRuns: RUNS, endOnFailure: true },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
});
