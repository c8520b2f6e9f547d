import { checkDistinct, checkOneStandardInput, inputName } from "../build/files.js";
import { isDeclarationFile } from "../build/module-files.js";
import { isStream } from "../build/places.js";
import { UsageError } from "../source/warnings.js";
import { EXIT, type Command } from "./command.js";
import { GENERATE_FLAGS, inapplicableFlags } from "./generate-flags.js";
import { generateOnce } from "./generate-once.js";
import { filesOf, jobsOf } from "./jobs.js";

export const generateCommand: Command<typeof GENERATE_FLAGS> = {
  usage:
    "Usage: tsyacc [options] GRAMMAR.y | SCANNER.l ...\n       tsyacc run GRAMMAR.y ...      try an input; see tsyacc run --help\n       tsyacc explain GRAMMAR.y ...  show sets, tables and traces; see tsyacc explain --help\n       tsyacc lsp --stdio            serve an editor\n\nGenerates a standalone TypeScript module from a Yacc grammar, a Lex scanner or both.",
  flags: GENERATE_FLAGS,
  examples: [
    ["tsyacc calc.y", "write calc.parser.ts"],
    ["tsyacc calc.y --lexer calc.l", "the same with a scanner, so that parse takes a string"],
    ["tsyacc calc.l", "write the scanner alone, calc.lexer.ts"],
    ["tsyacc calc.y -o calc.js --check --source-map", "check the types, and write JavaScript"],
    ["tsyacc *.y *.l --out-dir=gen --cache", "write all the modules that are out of date"],
    ["tsyacc -dv -Wall calc.y -o src/parser.ts", "also write the tokens and a report"],
    ["tsyacc --html -Wcounterexamples calc.y", "look into conflicts"],
    ["tsyacc -Dlr.type=ielr calc.y", "use IELR(1) tables"],
    ["tsyacc --actions=tree gram.y", "make a tree-building parser of a C grammar"],
  ],
  async run(operands, flags, args) {
    if (flags["print-localedir"] || flags["print-datadir"]) throw new UsageError(inapplicableFlags(flags).at(-1));
    const jobs = jobsOf(operands, flags);
    const inputs = filesOf(jobs);
    checkOneStandardInput(inputs);
    if (flags.update && jobs.some(({ input }) => isStream(input)))
      throw new UsageError("--update needs a file to change");
    if (flags.output) checkDistinct(inputs, [flags.output]);
    if (flags.check && flags.actions && flags.actions !== "keep" && !jobs.some(({ lexer }) => lexer))
      throw new UsageError(`--check has no code to check under --actions=${flags.actions}`);
    if (flags["source-map"] !== undefined && isDeclarationFile(flags.output ?? ""))
      throw new UsageError("--source-map does not apply to a declaration file");
    for (const name of (["cache", "watch"] as const).filter((each) => flags[each])) {
      if (flags.update) throw new UsageError(`--${name} does not go with --update`);
      const stream = inputs.find(isStream);
      if (stream) throw new UsageError(`--${name} needs files, and ${inputName(stream)} is none`);
    }
    if (flags.watch) return (await import("./generate-watching.js")).generateWatching(jobs, flags);
    const { hasErrors, isRefused, facts, said = "" } = await generateOnce(jobs, flags);
    if (facts) (await import("./repeat-run.js")).rememberRun(args, facts, said);
    return isRefused ? EXIT.badCall : hasErrors ? EXIT.badInput : EXIT.done;
  },
};
