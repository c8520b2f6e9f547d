import { inputsOf } from "../build/build.js";
import { checkDistinct, checkOneStandardInput } from "../build/files.js";
import { isDeclarationFile } from "../build/module-files.js";
import { isStream } from "../build/places.js";
import { UsageError } from "../source/warnings.js";
import { EXIT, onlyOperand, type Command } from "./command.js";
import { GENERATE_FLAGS, inapplicableFlags } from "./generate-flags.js";
import { generateOnce } from "./generate-once.js";
import { generateWatching } from "./generate-watching.js";

export const generateCommand: Command<typeof GENERATE_FLAGS> = {
  usage:
    "Usage: tsyacc [options] GRAMMAR.y | SCANNER.l\n       tsyacc run GRAMMAR.y ...      try an input; see tsyacc run --help\n       tsyacc explain GRAMMAR.y ...  show sets, tables and traces; see tsyacc explain --help\n       tsyacc lsp --stdio            serve an editor\n\nGenerates a standalone TypeScript module from a Yacc grammar, a Lex scanner or both.",
  flags: GENERATE_FLAGS,
  examples: [
    ["tsyacc calc.y", "write calc.parser.ts"],
    ["tsyacc calc.y --lexer calc.l", "the same with a scanner, so that parse takes a string"],
    ["tsyacc calc.l", "write the scanner alone, calc.lexer.ts"],
    ["tsyacc calc.y -o calc.js --check --source-map", "check the types, and write JavaScript"],
    ["tsyacc -dv -Wall calc.y -o src/parser.ts", "also write the tokens and a report"],
    ["tsyacc --html -Wcounterexamples calc.y", "look into conflicts"],
    ["tsyacc -Dlr.type=ielr calc.y", "use IELR(1) tables"],
    ["tsyacc --actions=tree gram.y", "make a tree-building parser of a C grammar"],
  ],
  async run(operands, flags) {
    if (flags["print-localedir"] || flags["print-datadir"]) throw new UsageError(inapplicableFlags(flags).at(-1));
    const input = onlyOperand(operands, "grammar file");
    const inputs = inputsOf(input, flags.lexer);
    checkOneStandardInput(inputs);
    if (flags.update && isStream(input)) throw new UsageError("--update needs a file to change");
    if (flags.output) checkDistinct(inputs, [flags.output]);
    if (flags.check && flags.actions && flags.actions !== "keep" && !flags.lexer)
      throw new UsageError(`--check has no code to check under --actions=${flags.actions}`);
    if (flags["source-map"] !== undefined && isDeclarationFile(flags.output ?? ""))
      throw new UsageError("--source-map does not apply to a declaration file");
    if (!flags.watch) return (await generateOnce(input, flags)).hasErrors ? EXIT.badInput : EXIT.done;
    if (flags.update || inputs.some(isStream))
      throw new UsageError("--watch needs files, and does not go with --update");
    return generateWatching(input, flags);
  },
};
