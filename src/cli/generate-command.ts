import { generate, type GenerateResult } from "../generate.js";
import { COMMAND_LINE } from "../grammar/definitions.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { UsageError } from "../source/warnings.js";
import { EXIT, onlyOperand, type Command } from "./command.js";
import { checkDistinct, FileError, inputName, readInput, STANDARD_STREAM, writeOutputs } from "./files.js";
import { applyFixes, fixItLines } from "./fixes.js";
import {
  featuresOf,
  GENERATE_FLAGS,
  generateOptions,
  inapplicableFlags,
  type GenerateFlags,
} from "./generate-flags.js";
import { outputNames } from "./output-names.js";
import { Terminal } from "./terminal.js";

function inputsOf(input: string, { lexer }: GenerateFlags): string[] {
  return lexer ? [input, lexer] : [input];
}

function writeResult(input: string, flags: GenerateFlags, { code, tokens, reports, files }: GenerateResult): void {
  const names = outputNames(input, flags, files);
  const contents = Object.entries({ code, tokens, ...reports }).filter(([, content]) => content !== undefined);
  const outputs = contents.map(([kind, content]) => [names[kind as keyof typeof names], content!] as const);
  checkDistinct(
    inputsOf(input, flags),
    outputs.map(([name]) => name),
  );
  writeOutputs(outputs);
}

/** Returns the exit status. */
function build(input: string, flags: GenerateFlags): number {
  const features = featuresOf(flags);
  const terminal = new Terminal(flags, features.has("caret"));
  const diagnostics = inapplicableFlags(flags).map((message): Diagnostic => ({
    severity: "warning",
    file: COMMAND_LINE,
    message,
    notes: [],
  }));
  let fixIts = "";
  try {
    const bytes = readInput(input);
    const lexer = flags.lexer ? { text: readInput(flags.lexer), fileName: inputName(flags.lexer) } : undefined;
    const result = generate(bytes, {
      ...generateOptions(flags),
      lexer,
      fileName: inputName(input),
      onProgress: terminal.showProgress,
    });
    diagnostics.push(...result.diagnostics);
    if (features.has("fixit")) fixIts = fixItLines(diagnostics, bytes);
    if (flags.update) {
      const fixed = applyFixes(input, diagnostics, bytes);
      if (fixed !== undefined)
        writeOutputs([
          [`${input}~`, Buffer.from(bytes).toString()],
          [input, fixed],
        ]);
    } else if (!features.has("syntax-only")) {
      writeResult(input, flags, result);
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    diagnostics.push(error.toDiagnostic());
  }
  terminal.print(diagnostics);
  if (fixIts !== "") process.stderr.write(fixIts);
  return diagnostics.some(({ severity }) => severity === "error") ? EXIT.badInput : EXIT.done;
}

export const generateCommand: Command<typeof GENERATE_FLAGS> = {
  usage:
    "Usage: tsyacc [options] GRAMMAR.y | SCANNER.l\n\nGenerates a standalone TypeScript module from a Yacc grammar, a Lex scanner or both.",
  flags: GENERATE_FLAGS,
  examples: [
    ["tsyacc calc.y", "write calc.parser.ts"],
    ["tsyacc calc.y --lexer calc.l", "the same with a scanner, so that parse takes a string"],
    ["tsyacc calc.l", "write the scanner alone, calc.lexer.ts"],
    ["tsyacc -dv -Wall calc.y -o src/parser.ts", "also write the tokens and a report"],
    ["tsyacc --html -Wcounterexamples calc.y", "look into conflicts"],
    ["tsyacc -Dlr.type=ielr calc.y", "use IELR(1) tables"],
    ["tsyacc --actions=tree gram.y", "make a tree-building parser of a C grammar"],
  ],
  async run(operands, flags) {
    if (flags["print-localedir"] || flags["print-datadir"]) throw new UsageError(inapplicableFlags(flags).at(-1));
    const input = onlyOperand(operands, "grammar file");
    if (flags.update && input === STANDARD_STREAM) throw new UsageError("--update needs a file to change");
    if (flags.output) checkDistinct(inputsOf(input, flags), [flags.output]);
    return build(input, flags);
  },
};
