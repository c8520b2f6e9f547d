/** `tsyacc jison`: Jison's command line. */
import path from "node:path";
import { checkDistinct, inputName, readInput, STANDARD_STREAM, writeOutputs } from "../build/files.js";
import { compileJison, TABLE_TYPES } from "../compile-jison.js";
import { jisonScript } from "../finish/jison/loadable.js";
import { frameFor, MODULE_TYPES } from "../finish/jison/module-types.js";
import { COMMAND_LINE } from "../grammar/definitions.js";
import { writeReports } from "../report/reports.js";
import { decodeSource } from "../source/decode.js";
import { Diagnostics } from "../source/diagnostics.js";
import { UsageError, WarningPolicy } from "../source/warnings.js";
import { readJisonSource } from "../syntax/jison/read-source.js";
import { EXIT, type Command } from "./command.js";
import type { Flags, FlagValues } from "./flags.js";
import { GRAMMAR_FLAGS } from "./generate-flags.js";
import { Terminal, TERMINAL_FLAGS } from "./terminal.js";

const group = "Jison's options:";

const FLAGS = {
  outfile: {
    letter: "o",
    value: "required",
    group,
    description: "FILE to write, which also names the module's variable",
  },
  "module-type": { letter: "m", value: "required", group, description: "commonjs (the default), js or amd" },
  "parser-type": { letter: "p", value: "required", group, description: "lalr (the default), slr, lr or lr0" },
  json: { letter: "j", group, description: "read the grammar as JSON, whatever its name" },
  debug: { letter: "t", group, description: "also print the states of the parser" },
  moduleName: { value: "required", group },
  encoding: GRAMMAR_FLAGS.encoding,
  warnings: GRAMMAR_FLAGS.warnings,
  ...TERMINAL_FLAGS,
} as const satisfies Flags;

type JisonFlags = FlagValues<typeof FLAGS>;

/** The name up to its first dot. */
function stemOf(file: string): string {
  return path.basename(file).replace(/\..*$/s, "");
}

function warnOfUnknownTypes(flags: JisonFlags, diagnostics: Diagnostics): void {
  const { "module-type": moduleType = "commonjs", "parser-type": parserType = "lalr" } = flags;
  if (parserType === "ll")
    throw new UsageError("-p ll gives no parser in Jison either; `tsyacc explain` shows LL(1) tables");
  if (!MODULE_TYPES.includes(moduleType))
    diagnostics.warn("other", COMMAND_LINE, `\`${moduleType}\` is no module type, so the module is commonjs`, {
      help: "for an ES module, run `tsyacc GRAMMAR.jison -o NAME.mjs`",
    });
  if (!TABLE_TYPES.has(parserType))
    diagnostics.warn("other", COMMAND_LINE, `\`${parserType}\` is no parser type, so the parser is lalr`);
}

function generateModule(
  [input = STANDARD_STREAM, lexerFile]: readonly string[],
  flags: JisonFlags,
  diagnostics: Diagnostics,
): void {
  const isPiped = input === STANDARD_STREAM;
  const output = flags.outfile ?? (isPiped ? STANDARD_STREAM : `${stemOf(input)}.js`);
  checkDistinct(lexerFile ? [input, lexerFile] : [input], [output]);
  warnOfUnknownTypes(flags, diagnostics);
  const { encoding } = flags;
  const source = decodeSource(inputName(input), readInput(input), { encoding, mayHoldC: false }, diagnostics);
  const written = source && readJisonSource(source, diagnostics, flags.json);
  const lexer = lexerFile ? { text: readInput(lexerFile), fileName: inputName(lexerFile) } : undefined;
  const define = { "lr.type": TABLE_TYPES.get(flags["parser-type"]) ?? "lalr" };
  const compiled = written && compileJison(written, { lexer, define, encoding }, diagnostics);
  if (!written || !compiled) return;
  if (flags.debug) {
    const { text } = writeReports(
      compiled.parser,
      compiled.settings,
      { text: ["states"] },
      { fileName: source.name, unify: false },
    );
    (output === STANDARD_STREAM ? process.stderr : process.stdout).write(text!);
  }
  const named = stemOf(output).replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const moduleName = flags.moduleName ?? (output === STANDARD_STREAM ? written.options.moduleName : named);
  const frame = frameFor({ moduleType: flags["module-type"], ...written.options, moduleName });
  const module = jisonScript(compiled.write(), frame, diagnostics);
  if (module && !diagnostics.hasErrors) writeOutputs([[output, module.code]]);
}

export const jisonCommand: Command<typeof FLAGS> = {
  usage:
    "Usage: tsyacc jison [GRAMMAR [LEXER]] [options]\n\nTakes the arguments of Jison 0.4.18, and writes the module that it would.",
  flags: FLAGS,
  examples: [
    ["tsyacc jison calc.jison", "write calc.js"],
    ["tsyacc jison sql.y sql.l -m js -o lib/sql.js", "write a plain script that declares `sql`"],
  ],
  run(operands, flags) {
    if (operands.length > 2) throw new UsageError(`name a grammar and at most one lexer; what is ${operands[2]}?`);
    const diagnostics = new Diagnostics(new WarningPolicy(flags.warnings?.flatMap((each) => each.split(",")) ?? []));
    generateModule(operands, flags, diagnostics);
    new Terminal(flags).print(diagnostics.list());
    return diagnostics.hasErrors ? EXIT.badInput : EXIT.done;
  },
};
