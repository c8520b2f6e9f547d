// Each turns a grammar into a module in the build folder that exports `parse`, and gives the module's name.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import jison from "jison";
import peggy from "peggy";
import { generate } from "../../dist/index.js";
import { BUILD, HERE, writeBuilt } from "./measure.mjs";

/** `AT(expression)` in a grammar becomes a field `at`, or nothing. */
export function grammarText(name, hasLocations = false) {
  const text = fs.readFileSync(path.resolve(HERE, "grammars", name), "utf8");
  return text.replace(/ AT(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))/g, hasLocations ? ", at: $1" : "");
}

export function stripTypes(code, options = {}) {
  return transformSync(code, { loader: "ts", target: "es2022", format: "esm", ...options }).code;
}

export function tsyaccCode(grammar, options = {}) {
  const { code, diagnostics } = generate(grammar, { warnings: ["none"], ...options });
  if (!code) throw new Error(diagnostics[0].message);
  return code;
}

export function buildTsyacc(name, grammar, options) {
  return writeBuilt(`${name}.mjs`, stripTypes(tsyaccCode(grammar, options)));
}

export function importBuilt(module) {
  return import(pathToFileURL(path.join(BUILD, module)));
}

export function buildPeggy(name, grammar) {
  return writeBuilt(`${name}.peggy.mjs`, peggy.generate(grammar, { output: "source", format: "es" }));
}

export function buildJison(name, grammar) {
  const code = new jison.Generator(grammar).generate({ moduleType: "js", moduleName: "parser" });
  return writeBuilt(`${name}.jison.cjs`, `${code}\nexports.parse = (text) => parser.parse(text);`);
}

/** Wraps a parser module to parse token codes, of which each sentence ends in 0. */
export function buildTokenDriver(module) {
  return writeBuilt(
    `drive-${module}`,
    `import { parse as parseOne } from "./${module}";
    export const prepare = (text) => Int32Array.from(text.split(" "), Number);
    class Lexer {
      value = 1;
      at = 0;
      constructor(codes) { this.codes = codes; }
      lex() { return this.codes[this.at++]; }
    }
    export function parse(codes) {
      const lexer = new Lexer(codes);
      let result;
      while (lexer.at < codes.length) result = parseOne(lexer);
      return result;
    }`,
  );
}
