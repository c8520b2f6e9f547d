// How long the generator takes, against Bison, and how large its tables are.
import path from "node:path";
import process from "node:process";
import { peakMegabytes, readBuilt, timeProcesses, TSYACC } from "./measure.mjs";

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

export function benchPostgres(grammars, report) {
  const grammar = path.join(grammars, "pg-gram.y");
  const ours = [...TSYACC, "--actions=none", "-Wnone", grammar, "-o", "pg.ts"];
  const bison = ["bison", "-Wnone", grammar, "-o", "pg.c"];
  const uncached = { env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: "1" } };
  const [warm, cold, theirs] = timeProcesses([[ours], [ours, uncached], [bison]], 7);
  report("generate PostgreSQL", `${warm.toFixed(0)} ms`, `Bison ${theirs.toFixed(0)} ms`, warm / theirs);
  report("  without the compile cache", `${cold.toFixed(0)} ms`, `Bison ${theirs.toFixed(0)} ms`, cold / theirs);
  report("  peak memory", `${peakMegabytes(ours).toFixed(0)} MB`);
  const [size, bisonSize] = [ourTableBytes(readBuilt("pg.ts")), bisonTableBytes(readBuilt("pg.c"))];
  report("  tables", `${(size / 1000).toFixed(0)} KB`, `Bison ${(bisonSize / 1000).toFixed(0)} KB`, size / bisonSize);
}
