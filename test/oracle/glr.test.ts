import { expect, test } from "@jest/globals";
import { loadGrammar } from "../../src/analyse.js";
import { canReduceForever } from "../../src/grammar/analysis.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { build, codeOf, load } from "../support/parsers.js";
import { describeWith, scratch, succeed } from "../support/system.js";
import { Random, seeds } from "./random-grammar.js";

const TOKENS = [..."abc"];
const QUIET = { warnings: ["none"] };

interface Rule {
  lhs: string;
  rhs: string[];
  choice: string;
}

/** Small and dense, so that most are ambiguous. Nonterminals are capitals, and S is the start. */
function ambiguousGrammar(random: Random): Rule[] {
  const names = [..."SABC"].slice(0, 2 + random.below(3));
  return names.flatMap((lhs) => {
    const style = random.below(4);
    const count = 2 + random.below(2);
    return Array.from({ length: count }, (_, index) => ({
      lhs,
      rhs: Array.from({ length: random.chance(12) ? 0 : 1 + random.below(3) }, () =>
        index === count - 1 || random.chance(35) ? random.pick(TOKENS) : random.pick(names),
      ),
      choice: ["%merge <join>", "%merge <join>", `%dprec ${index + 1} %merge <join>`, ""][style],
    }));
  });
}

/** A value is a hash of its derivation, and merging adds. The actions are both C and TypeScript. */
function print(rules: Rule[]): string {
  const action = ({ rhs }: Rule, index: number) =>
    `{ $$ = (${[index + 1, ...rhs.map((symbol, at) => (TOKENS.includes(symbol) ? 0 : `$${at + 1} * ${7 + index + 13 * at}`))].join(" + ")}) % 10007; }`;
  return `%glr-parser\n%%\n${rules.map((rule, index) => `${rule.lhs}: ${rule.rhs.map((symbol) => (TOKENS.includes(symbol) ? `'${symbol}'` : symbol)).join(" ")} ${rule.choice} ${action(rule, index)};`).join("\n")}\n`;
}

function inputsUpTo(length: number): string[] {
  return length === 0 ? [""] : ["", ...inputsUpTo(length - 1).flatMap((rest) => TOKENS.map((token) => token + rest))];
}

/** Every text up to a length that each nonterminal derives, by brute force. */
function languageOf(rules: Rule[], length: number): Map<string, Set<string>> {
  const texts = new Map([
    ...TOKENS.map((token) => [token, new Set([token])] as const),
    ...rules.map(({ lhs }) => [lhs, new Set<string>()] as const),
  ]);
  for (let size = -1, now = 0; size !== now; now = [...texts.values()].reduce((sum, set) => sum + set.size, 0)) {
    size = now;
    for (const { lhs, rhs } of rules) {
      const extend = (heads: string[], symbol: string) => [
        ...new Set(
          heads.flatMap((head) =>
            [...texts.get(symbol)!].filter((tail) => head.length + tail.length <= length).map((tail) => head + tail),
          ),
        ),
      ];
      for (const text of rhs.reduce(extend, [""])) texts.get(lhs)!.add(text);
    }
  }
  return texts;
}

/** The sum over all derivations of the highest %dprec; nothing if they cannot be merged. */
function valueByDefinition(
  rules: Rule[],
  languages: Map<string, Set<string>>,
  symbol: string,
  text: string,
): number | undefined {
  if (TOKENS.includes(symbol)) return 0;
  const splits = ([first, ...rest]: string[], left: string): string[][] =>
    first === undefined
      ? left === ""
        ? [[]]
        : []
      : [...languages.get(first)!]
          .filter((head) => left.startsWith(head))
          .flatMap((head) => splits(rest, left.slice(head.length)).map((tail) => [head, ...tail]));
  const all = rules.flatMap((rule, index) =>
    rule.lhs === symbol ? splits(rule.rhs, text).map((parts) => ({ rule, index, parts })) : [],
  );
  const best = all.filter(({ rule }) => rule.choice === all.at(-1)!.rule.choice);
  if (best.length > 1 && best[0].rule.choice === "") return undefined;
  const terms = best.flatMap(({ rule, index, parts }) => [
    index + 1,
    ...parts.map(
      (part, at) => (valueByDefinition(rules, languages, rule.rhs[at], part) ?? NaN) * (7 + index + 13 * at),
    ),
  ]);
  return terms.some(Number.isNaN) ? undefined : terms.reduce((sum, term) => sum + term) % 10007;
}

const tokensOf = (text: string) => [...text].map((type) => ({ type }));

test("GLR accepts exactly the grammar's language, with empty rules, hidden left recursion and cycles", () => {
  const inputs = inputsUpTo(5);
  const leaves = (node: any): string =>
    node.alternatives
      ? [...new Set(node.alternatives.map(leaves))].join("|")
      : (node.children?.map(leaves).join("") ?? node.symbol);
  let accepted = 0;
  for (const seed of seeds(40)) {
    const rules = ambiguousGrammar(new Random(seed));
    const language = languageOf(rules, 5).get("S")!;
    const { parse, ParseError } = build(print(rules), { ...QUIET, actions: seed % 2 ? "tree" : "none" });
    for (const input of inputs) {
      try {
        const tree = parse(tokensOf(input));
        expect([seed, input, language.has(input), tree && input.length < 4 ? leaves(tree) : input]).toEqual([
          seed,
          input,
          true,
          input,
        ]);
        accepted++;
      } catch (error: any) {
        if (!(error instanceof ParseError)) throw error;
        expect([seed, input, language.has(input)]).toEqual([seed, input, false]);
        // A longer sentence may begin so too, so only what is known to follow can be checked.
        const next = TOKENS.filter(
          (token) => error.token === "end of file" && [...language].some((text) => text.startsWith(input + token)),
        );
        expect(error.expected).toEqual(expect.arrayContaining(next));
      }
    }
  }
  expect(accepted).toBeGreaterThan(200);
});

test("stopping at the first chance never costs a result", () => {
  let stops = 0;
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    const rules = ambiguousGrammar(random);
    const { lhs, choice } = random.pick(rules);
    rules.push({ lhs, rhs: random.chance(50) ? [lhs, "a", lhs] : [lhs, lhs], choice });
    const code = codeOf(`${print(rules)}%%\nconst join = (a: number, b: number) => a + b;`, QUIET);
    const parsers = [code, code.replace("patience: 100_000", "patience: 0")].map((each) => load(each));
    for (const input of inputsUpTo(5)) {
      const [patient, hasty] = parsers.map(({ parse }) => {
        try {
          return parse(tokensOf(input));
        } catch (error: any) {
          return error.message;
        }
      });
      if (hasty === patient) continue;
      expect([seed, input, patient, hasty]).toEqual([seed, input, expect.any(String), expect.stringMatching(/ambig/)]);
      stops++;
    }
  }
  expect(stops).toBeGreaterThan(10);
});

describeWith("bison", "gcc")("against Bison's compiled C", () => {
  const prologue = `%define api.value.type {int}\n%{\n#include <stdio.h>\n#include <string.h>
    static const char *at, *message;
    static int result;
    static int yylex(void) { return *at ? *at++ : 0; }
    static void yyerror(const char *text) { message = text; }
    static int join(int a, int b) { return (a + b) % 10007; }\n%}\n`;
  const epilogue = `%%\nint main(int count, char **inputs) {
    for (int i = 1; i < count; i++) { at = inputs[i]; if (yyparse()) puts(message); else printf("%d\\n", result); } }`;

  test("values, syntax errors and ambiguities agree", () => {
    let differences = 0;
    const seen = { values: 0, merged: 0, ambiguous: 0 };
    for (const seed of seeds(60)) {
      const rules = ambiguousGrammar(new Random(seed));
      const text = print(rules);
      const { grammar } = loadGrammar("g.y", text, { actions: "none" }, new Diagnostics())!;
      // Bison's parser does not end on the first kind, and does not compile with a %merge in a useless rule.
      if (canReduceForever(grammar) || grammar.uselessRules.length > 0) continue;
      const languages = languageOf(rules, 6);
      const inputs = [...new Set([...inputsUpTo(3), ...[...languages.get("S")!].slice(0, 120)])];
      const cwd = scratch({ "g.y": prologue + text.replace("%%", "%%\ntop: S { result = $1; };") + epilogue });
      const theirs = succeed(
        "sh",
        ["-c", 'bison -Wnone -o g.c g.y && gcc -O0 -w g.c && ./a.out "$@"', "sh", ...inputs],
        { cwd },
      ).split("\n");
      const join = (a: number, b: number) => (seen.merged++, (a + b) % 10007);
      const { parse } = build(
        `%define parse.error simple\n${text}%%\nfunction join(a: number, b: number) { return merge(a, b); }`,
        QUIET,
        { merge: join },
      );
      inputs.forEach((input, index) => {
        let ours: string;
        try {
          ours = String(parse(tokensOf(input)));
          seen.values++;
        } catch (error: any) {
          ours = error.message;
          if (/ambiguous/.test(ours)) seen.ambiguous++;
        }
        // Where all stacks die, Bison may first find the one that died last to be ambiguous.
        const isRefused =
          ours === "syntax error" && theirs[index] === "syntax is ambiguous" && !languages.get("S")!.has(input);
        if (theirs[index] === "memory exhausted" || isRefused || ours === theirs[index]) return;
        // Bison's merging of stacks can lose or repeat readings. Where it differs, the definition decides.
        expect([seed, input, ours]).toEqual([
          seed,
          input,
          String(valueByDefinition(rules, languages, "S", input) ?? "syntax is ambiguous"),
        ]);
        differences++;
      });
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
    expect(differences).toBeLessThan(seen.values / 10);
  });

  /** Each value is a number of its own. An action logs its lookahead, and action number `cut` ends the parse. */
  function printLogging(rules: Rule[]): string {
    const lines = rules.map(({ lhs, rhs, choice }, index) => {
      const symbols = rhs.map((symbol) => (TOKENS.includes(symbol) ? `'${symbol}'` : symbol)).join(" ");
      const lookahead = "yychar, yychar > 0 ? yylval : 0, yychar > 0 ? yylloc.first_column : 0";
      const ending = `if ($$ == cut()) ${["YYABORT", "YYACCEPT"][index % 2]};`;
      return `${lhs}: ${symbols} ${choice} { $$ = ran(${index}, ${lookahead}); ${ending} };`;
    });
    const destructor = `%destructor { freed($$); } 'a' 'b' 'c' ${[...new Set(rules.map(({ lhs }) => lhs))].join(" ")}`;
    return `%glr-parser\n%locations\n${destructor}\n%%\n${lines.join("\n")}\n%%\n`;
  }
  const loggingPrologue = `%define api.value.type {int}\n%code {\n#include <stdio.h>
    static const char *text;
    static int at, made, limit;
    static int yylex(void) { if (!text[at]) return 0; yylval = yylloc.first_column = at + 1; return text[at++]; }
    static void yyerror(const char *message) {}
    static int cut(void) { return limit; }
    static void freed(int value) { printf("~%d ", value); }
    static int join(int a, int b) { return a; }
    static int ran(int rule, int c, int v, int l) { printf("%d:%d,%d,%d ", rule, c, v, l); return ++made; } }\n`;
  const loggingMain = `int main(int count, char **inputs) {
    for (int i = 1; i < count; i++) for (limit = 100; limit < 105; limit++) {
      text = inputs[i]; at = 0; made = 100; printf("=%d\\n", yyparse()); } }`;
  const loggingEpilogue = `function yylex() { const code = next(); if (code) yylval = yylloc.first_column = place(); return code; }
    function yyerror(message: string) {}
    function join(a: number, b: number) { return a; }`;

  test("lookaheads and destructors agree, however a parse ends", () => {
    const seen = { runs: 0, compared: 0, cutShort: 0, withoutLookahead: 0 };
    for (const seed of seeds(30)) {
      const rules = ambiguousGrammar(new Random(seed));
      const { grammar } = loadGrammar("g.y", print(rules), { actions: "none" }, new Diagnostics())!;
      if (canReduceForever(grammar) || grammar.uselessRules.length > 0) continue;
      const language = languageOf(rules, 5).get("S")!;
      const inputs = [...new Set([...inputsUpTo(3), ...[...language].slice(0, 60)])];
      const cwd = scratch({ "g.y": loggingPrologue + printLogging(rules) + loggingMain });
      const theirs = succeed(
        "sh",
        ["-c", 'bison -Wnone -o g.c g.y && gcc -O0 -w g.c && ./a.out "$@"', "sh", ...inputs],
        { cwd },
      ).split("\n");
      let run = { input: "", at: 0, made: 0, limit: 0, log: [] as string[] };
      const { yyparse } = build(printLogging(rules) + loggingEpilogue, QUIET, {
        next: () => (run.at < run.input.length ? run.input.charCodeAt(run.at++) : 0),
        place: () => run.at,
        cut: () => run.limit,
        freed: (value: number) => run.log.push(`~${value}`),
        ran: (rule: number, ...lookahead: number[]) => (run.log.push(`${rule}:${lookahead.join()}`), ++run.made),
      });
      const actionsIn = (log: string[]) => log.filter((entry) => entry.includes(":"));
      const rulesIn = (log: string[]) => actionsIn(log).map((entry) => parseInt(entry));
      const freedIn = (log: string[]) => log.filter((entry) => entry.startsWith("~")).sort();
      for (const [input, limit] of inputs.flatMap((each) => [100, 101, 102, 103, 104].map((n) => [each, n] as const))) {
        run = { input, at: 0, made: 100, limit, log: [] };
        const status = yyparse();
        const [ours, bisons] = [run.log, theirs.shift()!.split(" ")];
        const label = [seed, input, limit];
        expect([label, freedIn(ours)]).toEqual([label, [...new Set(freedIn(ours))]]);
        seen.runs++;
        // Where another stack dies last, or readings are merged in another order, other actions run.
        if (String(rulesIn(ours)) !== String(rulesIn(bisons))) continue;
        expect([label, actionsIn(ours), freedIn(ours), `=${status}`]).toEqual([
          label,
          actionsIn(bisons),
          freedIn(bisons),
          bisons.at(-1),
        ]);
        seen.compared++;
        if (run.made === limit) seen.cutShort++;
        if (ours.some((entry) => entry.includes(":-2"))) seen.withoutLookahead++;
      }
    }
    expect(seen.compared).toBeGreaterThan(seen.runs * 0.9);
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
  });
});
