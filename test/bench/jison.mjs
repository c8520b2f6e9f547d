// A Jison grammar, with its own actions, as Jison builds it and as tsyacc does.
import fs from "node:fs";
import path from "node:path";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { grammarText } from "./builders.mjs";
import { jsonText } from "./inputs.mjs";
import { BUILD, HERE, race, readBuilt, run, TSYACC, writeBuilt } from "./measure.mjs";

const COMMANDS = {
  tsyacc: [...TSYACC, "jison"],
  Jison: [process.execPath, path.join(HERE, "node_modules/jison/lib/cli.js")],
};

/** npm runs a script in the package's folder, and says where it was called. */
const fromCaller = (file) => path.resolve(process.env.INIT_CWD ?? ".", file);

/** Gives the milliseconds that it took. */
function generateWith(tool, files, type) {
  const start = performance.now();
  run([...COMMANDS[tool], ...files, "-p", type, "-m", "js", "-o", `parser.${tool}.js`]);
  return performance.now() - start;
}

/** The input is a list of texts. `require` in an action looks beside the setup file, or else the grammar. */
function driverFor(tool, grammar, setup) {
  return writeBuilt(
    `driver.${tool}.cjs`,
    `const code = require("node:fs").readFileSync(${JSON.stringify(path.join(BUILD, `parser.${tool}.js`))}, "utf8");
    const beside = require("node:module").createRequire(${JSON.stringify(setup ?? grammar)});
    const parser = require("node:vm").compileFunction(code + "\\nreturn parser;", ["require"])(beside);
    const parseOne = ${setup ? `require(${JSON.stringify(setup)})(parser)` : "(text) => parser.parse(text)"};
    exports.prepare = JSON.parse;
    exports.parse = (texts) => texts.map((text) => parseOne(text));`,
  );
}

function textsIn(file) {
  if (!fs.statSync(file).isDirectory()) return [fs.readFileSync(file, "utf8")];
  return fs.readdirSync(file).flatMap((name) => textsIn(path.join(file, name)));
}

function ownJson() {
  return path.join(BUILD, writeBuilt("json.jison", grammarText("json.jison")));
}

export function jison(report, _, options) {
  const grammar = options.grammar ? fromCaller(options.grammar) : ownJson();
  const files = [grammar, ...(options.lexer ? [fromCaller(options.lexer)] : [])];
  const name = path.basename(grammar);
  const [ours, theirs] = Object.keys(COMMANDS).map((tool) => generateWith(tool, files, options.type ?? "lalr"));
  report.times(`Generating ${name}`, { tsyacc: ours }, "Jison", theirs);
  const [size, peerSize] = Object.keys(COMMANDS).map((tool) => gzipSync(readBuilt(`parser.${tool}.js`)).length);
  report.figure(`  gzipped: ${size} bytes, over Jison's ${peerSize}`, size / peerSize, "x");

  const texts = options.grammar ? (options.text ?? []).map(fromCaller).flatMap(textsIn) : [jsonText(800_000)];
  if (texts.length === 0) return;
  const setup = options.setup && fromCaller(options.setup);
  const drivers = Object.fromEntries(Object.keys(COMMANDS).map((tool) => [tool, driverFor(tool, grammar, setup)]));
  const amount = texts.reduce((sum, text) => sum + text.length, 0);
  report.speeds(
    `Parsing with ${name}`,
    race(drivers, writeBuilt("texts.json", JSON.stringify(texts))),
    amount,
    "MB/s",
    false,
  );
}

export function nesting(report) {
  const grammar = ownJson();
  generateWith("tsyacc", [grammar], "lalr");
  // The result is too deep to compare.
  const setup = path.join(
    BUILD,
    writeBuilt("deep.cjs", "module.exports = (parser) => (text) => parser.parse(text).length;"),
  );
  const driver = driverFor("tsyacc", grammar, setup);
  const nested = (depth) => writeBuilt(`deep${depth}.json`, JSON.stringify(["[".repeat(depth) + "]".repeat(depth)]));
  const { small, large } = race({ small: driver, large: driver }, { small: nested(100_000), large: nested(1_000_000) });
  report.figure("A Jison grammar on JSON nested 100,000 deep", small.warm, " ms");
  report.figure("  ten times as deep: time", large.warm / small.warm, "x");
}
