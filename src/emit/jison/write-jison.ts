/** Writes a Jison parser as one JavaScript expression. src/finish/jison makes a module of it. */
import type { Parser } from "../../automaton/resolve.js";
import { JISON_DECLARATIONS } from "../../embedded/runtime.js";
import type { JisonLexer } from "../../scanner/jison/model.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { joinTexts, text, type MappedCode } from "../../source/text.js";
import type { JisonGrammar } from "../../syntax/jison/model.js";
import { symbolNames } from "../../syntax/jison/numbering.js";
import { verbatim } from "../statements.js";
import { ModuleWriter } from "../writer.js";
import { writeActions } from "./actions.js";
import { offerLexer } from "./lexer.js";
import { jsConstant } from "./statements.js";
import { planTables } from "./tables.js";

export interface JisonExpression extends MappedCode {
  /** The names of the files that it comes from. */
  readonly jisonSources: readonly string[];
  /** The types that its declarations are made of. */
  readonly types: string;
}

export interface JisonSources {
  readonly written: JisonGrammar;
  /** A string is code that declares `lexer`, from another tool. */
  readonly lexer?: JisonLexer | string;
  readonly fileNames: readonly string[];
  readonly hasTokenStack: boolean;
}

/** The same for every grammar. */
export const JISON_TYPES: string = JISON_DECLARATIONS;

export function isJisonExpression(module: MappedCode): module is JisonExpression {
  return "jisonSources" in module;
}

const CONSTRUCTOR = `function Parser() {
  this.yy = {};
}
Parser.prototype = parser;
parser.Parser = Parser;
return new Parser();`;

export function writeJison(
  { written, lexer, fileNames, hasTokenStack }: JisonSources,
  parser: Parser,
  diagnostics: Diagnostics,
): JisonExpression {
  const names = symbolNames(written);
  const alternatives = written.rules.flatMap((rule) => rule.alternatives);
  const tables = planTables(written, parser, { names, alternatives });
  const actions = writeActions(written, alternatives);
  const writer = new ModuleWriter([{ marks: { sharedRows: tables.hasSharedRows }, choices: {}, slots: {} }], new Map());
  writer.write(verbatim(["(function () {"]));
  writer.offerTemplates(["jison/decode"]);
  writer.offer({
    ...tables.offers,
    YY_LOCATES: () => jsConstant(actions.locates),
    YY_RECOVERS: () => jsConstant(alternatives.some(({ parts }) => parts.some(({ name }) => name === "error"))),
    YY_TOKEN_STACK: () => jsConstant(hasTokenStack),
  });
  writer.offerTemplates(["jison/lookup", "jison/errors", "jison/parse", "jison/parser"]);

  const nonterminals = new Set(["$accept", "$end", ...written.rules.map(({ lhs }) => lhs.name)]);
  const terminals = new Map(names.flatMap((name, number) => (nonterminals.has(name) ? [] : [[name, number] as const])));
  const declaresLexer = typeof lexer === "object" ? offerLexer(writer, lexer, terminals) : lexer && [lexer];
  // The user's code has a scope of its own, so that its names cannot disturb the runtime.
  const lines = [
    "return (function () {",
    text`var parser = yyparserWith(${actions.code});`,
    ...written.moduleCode.map((span) => [span]),
    ...(declaresLexer ? [declaresLexer, "parser.lexer = lexer;"] : []),
    CONSTRUCTOR,
    "})();\n})()",
  ];
  writer.write(verbatim(joinTexts(lines, "\n")));
  const { code, mappings } = writer.finish(diagnostics);
  return { code: code.trimEnd(), mappings, jisonSources: fileNames, types: JISON_DECLARATIONS };
}
