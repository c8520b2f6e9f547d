// What a user waits for: whole runs of the command line on small grammars.
import console from "node:console";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { grammarText } from "./builders.mjs";
import { HERE, timeProcesses, TSYACC, writeBuilt } from "./measure.mjs";

const JISON = [process.execPath, path.join(HERE, "node_modules/jison/lib/cli.js")];
const ROUNDS = 10;

function small(report) {
  const [grammar, scanner, jison] = ["expr.y", "expr.l", "expr.jison"].map((name) =>
    writeBuilt(name, grammarText(name)),
  );
  const ours = [...TSYACC, grammar, scanner];
  const uncached = { env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: "1" } };
  const [typeScript, first, javaScript, peer] = timeProcesses(
    [[ours], [ours, uncached], [[...ours, "--format=esm"]], [[...JISON, jison]]],
    ROUNDS,
  );
  report.times(
    "A small grammar to TypeScript",
    { tsyacc: typeScript, "without the compile cache": first },
    "Jison",
    peer,
  );
  report.times("The same to JavaScript with declarations", { tsyacc: javaScript }, "to TypeScript", typeScript);
  const [cached, version, node] = timeProcesses(
    [[[...ours, "--cache"]], [[...TSYACC, "--version"]], [[process.execPath, "-e", "0"]]],
    3 * ROUNDS,
  );
  report.times("Doing nothing", { "unchanged, with --cache": cached, "--version": version }, "node -e 0", node);
}

function many(report, folder) {
  const files = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".jison"))
    .map((name) => path.join(folder, name));
  if (files.length === 0) return console.log("many grammars: skipped, since the folder has no .jison file");
  const commands = [
    [...TSYACC, ...files, "-Wnone", "--out-dir=many", "--format=cjs"],
    ...files.map((file) => [...JISON, file, "-o", "many.js"]),
  ];
  const [ours, ...theirs] = timeProcesses(
    commands.map((command) => [command]),
    2,
  );
  report.times(
    `${files.length} Jison grammars in one process`,
    { tsyacc: ours },
    "Jison, a process each",
    theirs.reduce((a, b) => a + b),
  );
}

export function builds(report, grammars) {
  small(report);
  if (grammars) many(report, grammars);
}
