// GLR against LALR, and repair against panic mode.
import fs from "node:fs";
import path from "node:path";
import { performance } from "node:perf_hooks";
import { loadGrammar } from "../../dist/analyse.js";
import { Diagnostics } from "../../dist/source/diagnostics.js";
import { buildTsyacc, grammarText, importBuilt } from "./builders.mjs";
import { expressionText, randomSource, sentences } from "./inputs.mjs";
import { median, race, writeBuilt } from "./measure.mjs";

export function glr(report) {
  const [grammar, lexer] = [grammarText("expr.y"), { text: grammarText("expr.l") }];
  // The conflict brings in the GLR runtime, but the input never meets it.
  const withConflict = `%glr-parser\n${grammar}\ne: '<' NUM %dprec 1 | '<' NUM %dprec 2;`;
  const parsers = { GLR: buildTsyacc("glr", withConflict, { lexer }), LALR: buildTsyacc("expr", grammar, { lexer }) };
  report.speeds("Deterministic input", race(parsers, writeBuilt("input.expr", expressionText(80_000))), 80_000, "MB/s");

  const sum =
    "%glr-parser\n%%\ne: e '+' e %merge <either> { $$ = $1 + $3; } | '1' { $$ = 1; };\n%%\nconst either = Math.max;";
  const module = buildTsyacc("sum", sum, { lexer: { text: "%%\n.  return yytext;" } });
  report.figure(
    "200 terms of an ambiguous sum, cold",
    race({ module }, writeBuilt("sum.txt", Array(200).fill(1).join("+"))).module.cold,
    " ms",
  );
}

export async function repair(report, grammars) {
  const text = fs.readFileSync(path.join(grammars, "c11.y"));
  const { grammar } = loadGrammar("c11", text, { actions: "none" }, new Diagnostics());
  const parserWith = (recovery) =>
    importBuilt(buildTsyacc(`c11-${recovery}`, text, { actions: "none", define: { "parse.recovery": recovery } }));
  const [plain, repairing, panicking] = await Promise.all(["error", "repair", "panic"].map(parserWith));
  const attempt = ({ parse }, codes) => {
    const errors = [];
    let at = 0;
    try {
      parse({ lex: () => codes[at++] ?? 0 }, { onError: (error) => errors.push(error) });
      return { errors, isFinished: true };
    } catch {
      return { errors, isFinished: false };
    }
  };

  const { below, pick } = randomSource(7);
  const alphabet = grammar.symbols.slice(3, grammar.tokenCount).map(({ code }) => code);
  const valid = sentences(grammar, 3_200_000, (codes) => attempt(plain, codes).isFinished)
    .join(" ")
    .split(/ 0 ?/, 10_000);
  const totals = { broken: 0, repaired: 0, locations: 0, panicLocations: 0 };
  const times = [];
  for (const sentence of valid) {
    const codes = sentence.split(" ").map(Number);
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const kind = below(3);
      codes.splice(below(codes.length), kind === 0 ? 0 : 1, ...(kind === 1 ? [] : [pick(alphabet)]));
    }
    const start = performance.now();
    const { errors, isFinished } = attempt(repairing, codes);
    if (errors.length === 0) continue;
    times.push(performance.now() - start);
    totals.broken++;
    totals.repaired += Number(isFinished && errors.every(({ repairs }) => repairs.length > 0));
    totals.locations += errors.length;
    totals.panicLocations += attempt(panicking, codes).errors.length;
  }
  report.figure(
    `Repairing ${valid.length} C11 sentences with one to three edits: of ${totals.broken} in error, repaired`,
    (100 * totals.repaired) / totals.broken,
    "%",
  );
  report.figure("  median time", median(times), " ms");
  report.figure("  mean time", times.reduce((a, b) => a + b) / times.length, " ms");
  report.figure(
    `  error locations over panic mode's (${totals.locations} and ${totals.panicLocations})`,
    totals.locations / totals.panicLocations,
    "x",
  );
}
