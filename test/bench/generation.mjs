// How long the generator takes, against Bison, and how large its tables are.
import path from "node:path";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { buildTokenDriver, grammarText, stripTypes, tsyaccCode } from "./builders.mjs";
import { peakMegabytes, race, readBuilt, run, ROOT, timeProcesses, TSYACC, writeBuilt } from "./measure.mjs";

const WIDTHS = { 8: 1, 16: 2, 32: 4 };

function ourTableBytes(code) {
  return [...code.matchAll(/yydecode\(new \D+(\d+)Array\((\d+)\)/g)].reduce(
    (sum, [, bits, length]) => sum + WIDTHS[bits] * length,
    0,
  );
}

function bisonTableBytes(code) {
  const tables = code
    .replace(/#if YYDEBUG.*?#endif/gs, "")
    .matchAll(/static const yytype_\D+(\d+) \w+\[\] =\s*\{(.*?)\}/gs);
  return [...tables].reduce((sum, [, bits, values]) => sum + WIDTHS[bits] * values.split(",").length, 0);
}

const UNCACHED = { env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: "1" } };
const CALCULATOR = path.join(ROOT, "examples/calc/calc.y");

export function postgres(report, grammars) {
  const grammar = path.join(grammars, "pg-gram.y");
  for (const type of ["ielr", "lalr"]) {
    const flags = ["-Wnone", `-Flr.type=${type}`, grammar];
    const ours = [...TSYACC, "--actions=none", ...flags, "-o", "pg.ts"];
    const [cached, uncached, bison] = timeProcesses([[ours], [ours, UNCACHED], [["bison", ...flags, "-o", "pg.c"]]], 4);
    report.times(
      `Generating PostgreSQL, ${type}`,
      { tsyacc: cached, "without the compile cache": uncached },
      "Bison",
      bison,
    );
    report.figure("  peak memory", peakMegabytes(ours), " MB");
  }
  const [size, bisonSize] = [ourTableBytes(readBuilt("pg.ts")), bisonTableBytes(readBuilt("pg.c"))];
  report.figure(`PostgreSQL's tables (Bison: ${(bisonSize / 1000).toFixed(0)} KB)`, size / 1000, " KB");
  const { module } = race(
    { module: buildTokenDriver(writeBuilt("pg.mjs", stripTypes(readBuilt("pg.ts")))) },
    writeBuilt("empty.tokens", "0"),
  );
  report.figure("PostgreSQL's module, imported and first used", module.load + module.cold, " ms");
}

export function calculator(report) {
  run([...TSYACC, CALCULATOR, "-o", "calc.ts"]);
  const kilobytes = (code) => gzipSync(stripTypes(code, { minify: true }), { level: 9 }).length / 1024;
  const lexer = { text: grammarText(CALCULATOR.replace(/y$/, "l")) };
  report.figure("The calculator's parser, minified and gzipped", kilobytes(readBuilt("calc.ts")), " KB");
  report.figure("  with its scanner", kilobytes(tsyaccCode(grammarText(CALCULATOR), { lexer })), " KB");
}
