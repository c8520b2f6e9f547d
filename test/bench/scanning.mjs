// The scanner's two engines at several sizes, which is what MOST_DIRECT_STATES is chosen by.
import { loadScanner } from "../../dist/analyse.js";
import { writeScannerModule } from "../../dist/emit/scanner/write-scanner-module.js";
import { Diagnostics } from "../../dist/source/diagnostics.js";
import { stripTypes } from "./builders.mjs";
import { randomSource } from "./inputs.mjs";
import { race, writeBuilt } from "./measure.mjs";

const DRIVER =
  "export function parse(text) { let sum = 0; for (let lexer = yycreateLexer(text), rule; (rule = lexer.lex()); ) sum += rule; return sum; }";

export function engines(report) {
  for (const count of [5, 15, 40, 300]) {
    const { below, pick } = randomSource();
    const word = () => Array.from({ length: 3 + below(6) }, () => pick("abcdefghijklmnopqrstuvwxyz")).join("");
    const keywords = Array.from({ length: count }, word);
    const spec = `%%\n${[...keywords, "[a-z_][a-z_0-9]*", "[0-9]+", "[ \\n]+", "[-+*/(),;]"].map((pattern) => `${pattern} ;`).join("\n")}`;
    const text = Array.from({ length: 150_000 }, () =>
      pick([pick(keywords), word(), String(below(999)), pick("+(),;")]),
    ).join(" ");
    const diagnostics = new Diagnostics();
    const scanner = loadScanner("keywords.l", spec, false, diagnostics);
    const build = (engine) =>
      writeBuilt(`${engine}.mjs`, stripTypes(writeScannerModule(scanner, { engine }, diagnostics).code + DRIVER));
    report.speeds(
      `Scanning with ${scanner.dfa.accepts.length} states`,
      race({ code: build("code"), tables: build("tables") }, writeBuilt("keywords.txt", text)),
      text.length,
      "MB/s",
    );
  }
}
