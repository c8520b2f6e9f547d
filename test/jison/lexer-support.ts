/** Builds a lexer with tsyacc and with Jison, and records all that can be seen of a run. */
import { createRequire } from "node:module";
import { offerLexer } from "../../src/emit/jison/lexer.js";
import { ModuleWriter } from "../../src/emit/writer.js";
import { jisonLexerOf } from "../../src/scanner/jison/lexer-object.js";
import { Diagnostics, type Diagnostic } from "../../src/source/diagnostics.js";
import type { Text } from "../../src/source/text.js";

export type Lexer = Record<string, any>;

const requireOfJison = createRequire(createRequire(import.meta.url).resolve("jison"));
const lexParser = requireOfJison("lex-parser") as { parser: { yy: object } };
const jisonLex = requireOfJison("jison-lex") as {
  generate(lex: unknown, terminals: Record<number, string>): string;
};

const TERMINALS = { 5: "A", 6: "B", 7: "EOF" };

export function diagnosticsOf(lex: unknown): Diagnostic[] {
  const diagnostics = new Diagnostics();
  jisonLexerOf(lex, "test", diagnostics);
  return diagnostics.list();
}

export function ourCode(lex: unknown): string {
  const diagnostics = new Diagnostics();
  const lexer = jisonLexerOf(lex, "test", diagnostics);
  if (!lexer) throw new Error(diagnostics.list().find(({ severity }) => severity === "error")!.message);
  const writer = new ModuleWriter([{ marks: {}, choices: {}, slots: {} }], new Map());
  const terminals = new Map(Object.entries(TERMINALS).map(([number, name]) => [name, Number(number)]));
  const code: Text = offerLexer(writer, lexer, terminals);
  writer.write({ code: [code], print: (_, printer) => printer.hold(code) });
  return writer.finish(diagnostics).code;
}

export function jisonCode(lex: unknown): string {
  // Jison keeps the options of a text that it refused, and changes the rules that it is given.
  lexParser.parser.yy = {};
  const { rules } = lex as { rules?: unknown[][] };
  return jisonLex.generate(rules ? { ...(lex as object), rules: rules.map((rule) => [...rule]) } : lex, TERMINALS);
}

export function load(code: string, printed: unknown[] = []): Lexer {
  const run = new Function("console", `${code}\nreturn lexer;`) as (console: object) => Lexer;
  return run({ log: (text: unknown) => printed.push(text) });
}

const FIELDS = "yytext yyleng yylineno yylloc match matched _input offset done conditionStack".split(" ");

function stateOf(lexer: Lexer): string {
  return JSON.stringify([...FIELDS.map((field) => lexer[field]), lexer.showPosition()]);
}

/** Each token with the lexer's state, up to the end or an exception. */
export function trace(prototype: Lexer, input: string, most: number = 60): string[] {
  const lexer = Object.create(prototype) as Lexer;
  const seen: string[] = [];
  const yy = {
    steps: 0,
    /** Actions call this, which ends a lexer that goes round in circles, or whose text keeps doubling. */
    see(...values: unknown[]): void {
      if (++yy.steps > most || lexer._input.length + lexer.yytext.length > 1000) throw new Error("enough");
      seen.push(JSON.stringify(values));
    },
  };
  try {
    lexer.setInput(input, yy);
    for (let token; token !== 1 && seen.length < most;) seen.push(`${(token = lexer.lex())} ${stateOf(lexer)}`);
  } catch (error) {
    const { name, message } = error as Error;
    seen.push(name === "Error" ? message : name);
  }
  return seen;
}
