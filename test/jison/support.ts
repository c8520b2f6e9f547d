import { createRequire } from "node:module";
import { generate } from "../../src/index.js";
import { Jison } from "../../src/jison/index.js";

export const realJison = createRequire(import.meta.url)("jison");
realJison.print = () => {};

export const printed = [];
Jison.print = (text) => printed.push(text);

/** The parser in the script that a generator writes. */
export function loadScript(generator) {
  return new Function(`${generator.generate({ moduleType: "js" })}\nreturn parser;`)();
}

/** Jison keeps `%ebnf` on for every later grammar in the process, so each gets a reader of its own. */
export function realGenerator(grammar, options) {
  if (typeof grammar !== "string") return new realJison.Generator(JSON.parse(JSON.stringify(grammar)), options);
  return new realJison.Generator(freshReader()(grammar), options);
}

let readerSource;

function freshReader() {
  const require = createRequire(createRequire(import.meta.url).resolve("ebnf-parser"));
  readerSource ??= new Function(
    "exports",
    "require",
    require("node:fs").readFileSync(require.resolve("./parser"), "utf8"),
  );
  const exports = {};
  readerSource(exports, require);
  exports.parser.yy = require("./parser").parser.yy;
  return exports.parse;
}

export function bothParsers(grammar, options) {
  return { ours: loadScript(new Jison.Generator(grammar, options)), real: loadScript(realGenerator(grammar, options)) };
}

/** All that a parse shows: its result or error, and what the actions and the handler logged. */
export function observe(parser, input, { handles = false, parameters = [] } = {}) {
  const log = [];
  const note = (...values) => {
    if (log.push(JSON.stringify(values)) > 400) throw new Error("the parse does not end");
  };
  parser.yy = { note };
  if (handles) parser.yy.parseError = (message, hash) => note(message, hash);
  try {
    return { result: parser.parse(input, ...parameters), log };
  } catch (error) {
    return { name: error.name, message: error.name === "Error" ? error.message : undefined, hash: error.hash, log };
  }
}

export function messagesOf(grammar, options = {}) {
  return generate(grammar, { fileName: "g.jison", format: "cjs", ...options }).diagnostics.map(
    ({ severity, range, message }) => `${range ? `${range.line}.${range.column} ` : ""}${severity}: ${message}`,
  );
}
