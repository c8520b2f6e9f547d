// Text to values, against the other parser tools of JavaScript.
import path from "node:path";
import { buildJison, buildPeggy, buildTsyacc, grammarText } from "./builders.mjs";
import { expressionText, jsonText, lockFileText } from "./inputs.mjs";
import { HERE, race, ROOT, writeBuilt } from "./measure.mjs";

const SIZE = 800_000;

function buildJson() {
  const example = (name) => grammarText(path.join(ROOT, "examples/json", name));
  return buildTsyacc("json", example("json.y"), { lexer: { text: example("json.l") } });
}

function expressionParsers(hasLocations) {
  const name = hasLocations ? "located" : "expr";
  const text = (extension) => grammarText(`expr.${extension}`, hasLocations);
  return {
    tsyacc: buildTsyacc(name, text("y"), { lexer: { text: text("l") } }),
    Chevrotain: writeBuilt(`${name}.chevrotain.mjs`, text("chevrotain.txt")),
    Peggy: buildPeggy(name, text("peggy")),
    Jison: buildJison(name, text("jison")),
  };
}

export function json(report) {
  const parsers = {
    tsyacc: buildJson(),
    "JSON.parse": writeBuilt("native.mjs", "export const { parse } = JSON;"),
    Chevrotain: path.join(HERE, "grammars/json.chevrotain.mjs"),
    Peggy: buildPeggy("json", grammarText("json.peggy")),
    Jison: buildJison("json", grammarText("json.jison")),
  };
  report.speeds("JSON, text to values", race(parsers, writeBuilt("input.json", jsonText(SIZE))), SIZE, "MB/s");
}

/** A grammar as one first writes it, with no thought of speed. */
export function lockfile(report) {
  const lexer = { text: grammarText("plain-json.l") };
  const parsers = {
    tsyacc: buildTsyacc("plain-json", grammarText("plain-json.y"), { lexer }),
    "JSON.parse": writeBuilt("native.mjs", "export const { parse } = JSON;"),
    "examples/json": buildJson(),
  };
  const text = lockFileText(SIZE / 2);
  report.speeds(
    "A lock file, by a plain JSON grammar",
    race(parsers, writeBuilt("lock.json", text)),
    text.length,
    "MB/s",
  );
}

export function expressions(report) {
  for (const size of [SIZE / 10, SIZE]) expressionsOfSize(report, size);
}

function expressionsOfSize(report, size) {
  const input = writeBuilt("input.expr", expressionText(size));
  const [plain, located] = [false, true].map((hasLocations) => race(expressionParsers(hasLocations), input));
  report.speeds(`${size / 1000} KB of expressions to an AST`, plain, size, "MB/s");
  report.speeds(`${size / 1000} KB of expressions to an AST with locations`, located, size, "MB/s");
  report.figure("  time with locations over time without", located.tsyacc.warm / plain.tsyacc.warm, "x");
  const grammar = grammarText("expr.y", true).replaceAll("at: (@$)", "start: @$.start, end: @$.end");
  const { offsets } = race(
    { offsets: buildTsyacc("offsets", grammar, { lexer: { text: grammarText("expr.l") } }) },
    input,
  );
  report.figure("  the same, where nodes keep only the offsets", offsets.warm / plain.tsyacc.warm, "x");
}

export function short(report) {
  const times = race(expressionParsers(false), writeBuilt("short.expr", "x = max(a, 12) * (b - 3) + cd;"), {
    repeats: 100_000,
  });
  report.speeds("100,000 parses of 30 characters", times, 100_000, "M parses/s");
}

export function scaling(report) {
  const module = buildJson();
  const inputs = {
    small: writeBuilt("input.json", jsonText(SIZE)),
    large: writeBuilt("large.json", jsonText(SIZE * 10)),
  };
  for (const [name, parser] of [
    ["tsyacc", module],
    ["JSON.parse", writeBuilt("native.mjs", "export const { parse } = JSON;")],
  ]) {
    const { small, large } = race({ small: parser, large: parser }, inputs, { sameResult: false });
    report.figure(`Ten times the JSON, ${name}: time`, large.warm / small.warm, "x");
  }
  const recogniser = buildTsyacc("recognise", grammarText("expr.y"), {
    actions: "none",
    lexer: { text: grammarText("expr.l") },
    define: { "parse.max-depth": "40" },
  });
  const lists = {
    small: writeBuilt("input.expr", expressionText(SIZE)),
    large: writeBuilt("large.expr", expressionText(SIZE * 10)),
  };
  const { small, large } = race({ small: recogniser, large: recogniser }, lists);
  report.figure("Ten times a list, on a stack limited to 40: time", large.warm / small.warm, "x");
}
