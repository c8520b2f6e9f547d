// Tokens that are already made: the parse loop alone.
import fs from "node:fs";
import path from "node:path";

import { loadGrammar } from "../../dist/analyse.js";
import { Diagnostics } from "../../dist/source/diagnostics.js";
import { buildTokenDriver, buildTsyacc, importBuilt } from "./builders.mjs";
import { randomSource, sentences } from "./inputs.mjs";
import { median, race, run, writeBuilt } from "./measure.mjs";

const TOKENS = 500_000;

const C_DRIVER = `
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
static int codes[${TOKENS * 2}], count, at;
int yylex(void) { return codes[at++]; }
void yyerror(const char *message) { fputs(message, stderr); exit(1); }
int main(int argc, char **argv) {
  FILE *file = fopen(argv[1], "r");
  while (fscanf(file, "%d", &codes[count]) == 1) count++;
  for (int round = 0; round < 31; round++) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (at = 0; at < count;) yyparse();
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%f ", (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6);
  }
}`;

/** The same grammar with no code, for Bison's C skeleton. */
function withoutCode({ symbols, rules, tokenCount }) {
  const name = (id) => (id === 1 ? "error" : `S${id}`);
  const tokens = symbols.slice(3, tokenCount);
  const levels = [];
  for (const { id, precedence } of tokens)
    if (precedence) (levels[precedence.level] ??= [`%${precedence.associativity}`]).push(name(id));
  const rule = ({ lhs, rhs, hasExplicitPrecedence, precedenceToken }) =>
    `${name(lhs)}: ${rhs.map(name).join(" ")} ${hasExplicitPrecedence ? `%prec ${name(precedenceToken)}` : ""};`;
  return [
    "%{\nint yylex(void);\nvoid yyerror(const char *);\n%}",
    ...tokens.map(({ id, code }) => `%token ${name(id)} ${code}`),
    ...levels.filter(Boolean).map((level) => level.join(" ")),
    `%start ${name(rules[0].rhs[0])}\n%%`,
    ...rules.slice(1).map(rule),
    `%%${C_DRIVER}`,
  ].join("\n");
}

export async function recognising(report, grammars) {
  for (const name of ["c11", "pg-gram"]) {
    const text = fs.readFileSync(path.join(grammars, `${name}.y`));
    const { grammar } = loadGrammar(name, text, { actions: "none" }, new Diagnostics());
    const module = buildTsyacc(name, text, { actions: "none" });
    const { parse } = await importBuilt(module);
    const codes = sentences(grammar, TOKENS, (sentence) => {
      try {
        return parse(sentence.map((type) => ({ type }))) === undefined;
      } catch {
        return false;
      }
    });
    const input = writeBuilt(`${name}.tokens`, codes.join(" "));
    run(["bison", "-Wnone", "-o", `${name}.c`, writeBuilt(`${name}.bare.y`, withoutCode(grammar))]);
    run(["gcc", "-O2", "-o", `${name}.exe`, `${name}.c`]);
    const timeC = () =>
      run([`./${name}.exe`, input])
        .stdout.trim()
        .split(" ")
        .map(Number);
    const before = timeC();
    const { tsyacc } = race({ tsyacc: buildTokenDriver(module) }, input);
    report.speeds(
      `Recognising ${name}`,
      { tsyacc, "Bison, C": { cold: before[0], warm: Math.min(median(before), median(timeC())) } },
      codes.length,
      "M tokens/s",
    );
  }
}

/** Both grammars have one shape, and the input picks among all their rules at random. */
export function actions(report) {
  const counts = { "2,000 actions": 2000, "20 actions": 20 };
  const [modules, inputs] = [{}, {}];
  for (const [name, count] of Object.entries(counts)) {
    const range = Array.from({ length: count }, (_, index) => index);
    const rules = range.map((index) => `l T${index} N { $$ = ($1 * ${index + 3} + $3 + ${index}) & 0xffff; }`);
    const grammar = `%token N 299 ${range.map((index) => `T${index} ${300 + index}`).join(" ")}\n%%\nl: %empty { $$ = 0; } | ${rules.join(" | ")};`;
    const { below } = randomSource();
    modules[name] = buildTokenDriver(buildTsyacc(`actions${count}`, grammar));
    inputs[name] = writeBuilt(
      `actions${count}.tokens`,
      `${Array.from({ length: TOKENS }, () => `${300 + below(count)} 299`).join(" ")} 0`,
    );
  }
  report.speeds("Many actions", race(modules, inputs, { sameResult: false }), TOKENS, "M reductions/s");
}
