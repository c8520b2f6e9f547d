/** Jison's `Generator`: a grammar that has been built, from which modules and parsers can be had. */
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import type { Parser } from "../automaton/resolve.js";
import { compileJison, TABLE_TYPES } from "../compile-jison.js";
import type { JisonExpression } from "../emit/jison/write-jison.js";
import { framed, scriptFrame } from "../finish/jison/frames.js";
import { jisonScript } from "../finish/jison/loadable.js";
import { frameFor, MODULE_TYPES } from "../finish/jison/module-types.js";
import { writeReports } from "../report/reports.js";
import { decodeSource } from "../source/decode.js";
import { Diagnostics } from "../source/diagnostics.js";
import { renderDiagnostic } from "../source/render.js";
import { jisonGrammarOf } from "../syntax/jison/grammar-object.js";
import type { JisonGrammar } from "../syntax/jison/model.js";
import { readJisonFile } from "../syntax/jison/read-grammar.js";
import type { JisonGenerator, JisonOptions, JisonParser, ModuleWriters, Production } from "./types.js";

export type Print = (text: string) => void;

const NAME = "grammar";
const KNOWN_OPTIONS = ["type", "moduleType", "moduleName", "moduleMain", "token-stack", "debug"];

function read(grammar: unknown, diagnostics: Diagnostics): JisonGrammar | undefined {
  if (typeof grammar !== "string") return jisonGrammarOf(grammar, NAME, diagnostics);
  const source = decodeSource(NAME, grammar, { mayHoldC: false }, diagnostics);
  return source && readJisonFile(source, diagnostics);
}

function checkOptions(options: Readonly<Record<string, unknown>>, diagnostics: Diagnostics): void {
  const warn = (message: string): void => diagnostics.warn("other", NAME, message);
  const { type = "lalr", moduleType = "commonjs" } = options;
  for (const [name, value] of Object.entries(options))
    if (value && !KNOWN_OPTIONS.includes(name)) warn(`the option \`${name}\` does not apply`);
  if (type === "ll") diagnostics.error(NAME, "the type `ll` gives no parser in Jison either");
  else if (!TABLE_TYPES.has(type)) warn(`${JSON.stringify(type)} is no parser type, so the parser is lalr`);
  if (!MODULE_TYPES.includes(moduleType))
    warn(`${JSON.stringify(moduleType)} is no module type, so the module is commonjs`);
}

function countLosers({ states }: Parser): number {
  const conflicts = states.flatMap((state) => state.conflicts);
  return conflicts.reduce((sum, { rules, hasShift }) => sum + rules.length - (hasShift ? 0 : 1), 0);
}

function productionsOf({ rules, start = rules[0].lhs }: JisonGrammar): Production[] {
  const written = rules.flatMap(({ lhs, alternatives }) =>
    alternatives.map(({ parts }) => ({
      symbol: lhs.name,
      handle: parts.length > 0 ? parts.map(({ name }) => name) : [""],
    })),
  );
  return [{ symbol: "$accept", handle: [start.name, "$end"] }, ...written].map(({ symbol, handle }, id) =>
    Object.defineProperty({ symbol, handle, id }, "toString", { value: () => `${symbol} -> ${handle.join(" ")}` }),
  );
}

function writersOf(expression: () => JisonExpression, options: JisonOptions): ModuleWriters {
  const write = (more: JisonOptions | undefined, moduleType?: string): string =>
    framed(expression(), frameFor({ ...options, ...more, ...(moduleType && { moduleType }) }, moduleType !== undefined))
      .code;
  return {
    generate: (more) => write(more),
    generateModule: (more) => write(more, "js"),
    generateCommonJSModule: (more) => write(more, "commonjs"),
    generateAMDModule: (more) => write(more, "amd"),
  };
}

function evaluate({ code }: JisonExpression): JisonParser {
  const body = compileFunction(`return ${code}`, ["require"], { filename: "jison-parser.js" });
  return (body as (require: NodeJS.Require) => JisonParser)(createRequire(path.resolve("index.js")));
}

/** Prints the warnings, and throws an error that lists the errors. */
export function makeGenerator(grammar: unknown, given: JisonOptions | undefined, print: Print): JisonGenerator {
  const diagnostics = new Diagnostics();
  const own = read(grammar, diagnostics);
  const options = { ...own?.options, ...given };
  checkOptions(options, diagnostics);
  const written = own && { ...own, options };
  const compiled = written && compileJison(written, {}, diagnostics);
  const expression = compiled?.write();
  if (expression) jisonScript(expression, scriptFrame({}), diagnostics);
  const rendered = (severity: string): string[] =>
    diagnostics.list().flatMap((each) => (each.severity === severity ? [renderDiagnostic(each).trimEnd()] : []));
  for (const warning of rendered("warning")) print(warning);
  if (!written || !compiled || !expression || diagnostics.hasErrors)
    throw Object.assign(new Error(rendered("error").join("\n")), { diagnostics: diagnostics.list() });
  if (options.debug)
    print(
      writeReports(compiled.parser, compiled.settings, { text: ["states"] }, { fileName: NAME, unify: false }).text!,
    );

  const productions = productionsOf(written);
  return {
    options,
    conflicts: countLosers(compiled.parser),
    productions,
    ...writersOf(() => expression, options),
    generateModuleExpr: () => `${expression.code};`,
    createParser() {
      const parser = evaluate(expression);
      // A lexer from jison-lex that the caller has set goes into the module, as it does with Jison.
      const withItsLexer = (): JisonExpression => {
        const lexer = parser.lexer as { generateModule?(): string } | undefined;
        return lexer?.generateModule ? compiled.write(lexer.generateModule()) : expression;
      };
      return Object.assign(parser, { productions }, writersOf(withItsLexer, options));
    },
  };
}
