/** `tsyacc run`: generates a tree-building parser in memory, and gives it one input. */
import { inputsOf } from "../build/build.js";
import { checkOneStandardInput, inputName, print, readInput, STANDARD_STREAM } from "../build/files.js";
import { moduleLoader } from "../build/run-module.js";
import { compile, isScannerFile, type CompileOptions, type Modules } from "../compile.js";
import { loadableAs } from "../finish/loadable.js";
import { typeName } from "../grammar/model.js";
import { codeOf } from "../grammar/tokens.js";
import { decodeInput } from "../source/decode.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { SourceFile } from "../source/source-file.js";
import { UsageError } from "../source/warnings.js";
import { isJisonFile } from "../syntax/jison/recognise.js";
import { EXIT, onlyOperand, type Command } from "./command.js";
import type { Flags, FlagValues } from "./flags.js";
import { GRAMMAR_FLAGS, grammarOptions } from "./generate-flags.js";
import { includedFile, keepingTexts, type TextKeeper } from "./run-includes.js";
import { jisonScanner } from "./run-jison.js";
import { LexerFault } from "./run-jison-tokens.js";
import { readingLines, runTreeLines, StepTable, type RunRepair, type RunTree } from "./run-output.js";
import { Terminal } from "./terminal.js";
import { locateTokenWords } from "./token-words.js";

const FLAGS = {
  tokens: {
    value: "required",
    mayBeEmpty: true,
    group: "Input:",
    description: "the tokens to parse, by name, alias or character",
  },
  lexer: {
    value: "required",
    group: "Input:",
    description: "FILE.l, or a Jison grammar's lexer, that scans the text of INPUT, or of standard input",
  },
  start: { value: "required", group: "Input:", description: "SYMBOL to parse, of those that %start names" },
  trace: { group: "Input:", description: "also print each step: the stack, the remaining input and the action" },
  ...GRAMMAR_FLAGS,
} as const satisfies Flags;

interface RunError extends Error {
  readonly location?: { readonly start: number; readonly end: number; readonly file?: string };
  readonly repairs?: readonly (readonly RunRepair[])[];
}

/** What the run needs of a generated module. */
interface RunnableModule extends TextKeeper {
  parse(
    source: unknown,
    options: { start?: string; onError(error: RunError): void; trace?(line: string): void },
  ): RunTree;
  createLexer(text: string): Iterable<{ type: string | number; text: string }>;
}

interface RunInput {
  readonly file: SourceFile;
  readonly source: unknown;
  /** For the table of steps. */
  readonly tokenNames: () => string[];
  /** What the source knows of a syntax error at its last token. */
  readonly help?: () => string | undefined;
}

function wordsInput(words: string, { plan }: Modules): RunInput {
  const { grammar, settings } = plan!;
  const located = locateTokenWords(grammar, words);
  const source = located.map(({ token, start, end }) => ({
    type: codeOf(grammar.symbols[token], settings),
    location: { first_line: 1, first_column: start + 1, last_line: 1, last_column: end + 1, start, end },
  }));
  return {
    file: new SourceFile("<tokens>", words),
    source,
    tokenNames: () => located.map(({ token }) => typeName(grammar.symbols[token])),
  };
}

/** The table needs the tokens before the parser has read them, so they come from a scanner of their own. */
function namesOf(scan: () => Iterable<{ readonly text: string }>): string[] {
  const names: string[] = [];
  try {
    for (const { text } of scan()) names.push(/^\S{1,20}$/.test(text) ? text : JSON.stringify(text.slice(0, 20)));
  } catch {
    // The parse meets the same fault, and reports it.
  }
  return names;
}

function readText(
  name: string,
  { encoding }: FlagValues<typeof FLAGS>,
  diagnostics: Diagnostics,
): { text: string; file: SourceFile } | undefined {
  const text = decodeInput(inputName(name), readInput(name), { encoding }, diagnostics);
  return text === undefined ? undefined : { text, file: new SourceFile(inputName(name), text.replaceAll("\r", " ")) };
}

function textInput(
  name: string,
  load: () => RunnableModule,
  flags: FlagValues<typeof FLAGS>,
  diagnostics: Diagnostics,
): RunInput | undefined {
  const read = readText(name, flags, diagnostics);
  return read && { file: read.file, source: read.text, tokenNames: () => namesOf(() => load().createLexer(read.text)) };
}

function jisonInput(
  name: string,
  modules: Modules,
  flags: FlagValues<typeof FLAGS>,
  diagnostics: Diagnostics,
): RunInput | undefined {
  const scan = jisonScanner(modules, { lexer: lexerOf(flags), encoding: flags.encoding }, diagnostics);
  const read = scan && readText(name, flags, diagnostics);
  if (!read) return undefined;
  const { text, file } = read;
  let stranger: string | undefined;
  const source = (function* tokens() {
    for (const token of scan(text, file)) {
      stranger = token.stranger;
      yield token;
    }
    stranger = undefined;
  })();
  return {
    file,
    source,
    tokenNames: () => namesOf(() => scan(text, file)),
    help: () => stranger && `the lexer returned \`${stranger}\`, which no rule of the grammar has`,
  };
}

function lexerOf({ lexer }: FlagValues<typeof FLAGS>): CompileOptions["lexer"] {
  return lexer === undefined ? undefined : { text: readInput(lexer), fileName: lexer };
}

/** Gives the lines to print. */
function parseInput(
  modules: Modules,
  flags: FlagValues<typeof FLAGS>,
  operands: readonly string[],
  diagnostics: Diagnostics,
): string[] {
  const { starts, symbols } = modules.plan!.grammar;
  const startNames = starts.map(({ symbol }) => typeName(symbols[symbol]));
  if (flags.start !== undefined && !startNames.includes(flags.start))
    throw new UsageError(
      startNames.length > 1
        ? `--start: %start names only ${startNames.join(", ")}`
        : `--start: the only start symbol is ${startNames[0]}; list any others in %start`,
    );
  const load = moduleLoader(keepingTexts(modules.main.code), flags.lexer ?? operands[0]) as () => RunnableModule;
  const name = operands[1] ?? STANDARD_STREAM;
  const input =
    flags.tokens !== undefined
      ? wordsInput(flags.tokens, modules)
      : modules.jison
        ? jisonInput(name, modules, flags, diagnostics)
        : textInput(name, load, flags, diagnostics);
  if (!input) return [];
  const { file, source, tokenNames, help } = input;
  const steps = flags.trace ? new StepTable(modules.plan!.grammar, modules.parser!.symbolOf, tokenNames()) : undefined;
  let module: RunnableModule | undefined;
  const onError = ({ location, message, repairs }: RunError): void => {
    steps?.noteError(repairs?.[0]);
    const home = location?.file ? includedFile(module, location.file) : file;
    if (!home) return diagnostics.error(file.name, `in ${message}`);
    diagnostics.error(
      location ? home.span(location.start, location.end) : home.span(home.text.length),
      message.replace(location?.file ? `${location.file}:` : "", "").replace(/^\d+:\d+: /, ""),
      { help },
    );
  };
  let tree: RunTree | undefined;
  try {
    module = load();
    tree = module.parse(source, { start: flags.start, onError, trace: steps?.trace });
  } catch (error) {
    if (error instanceof LexerFault) diagnostics.error(error.place, error.message, error.extras);
    else if ((error as Error)?.name !== "ParseError")
      diagnostics.error(flags.lexer ?? operands[0], `the scanner's code failed: ${String(error).split("\n")[0]}`);
    else if (!diagnostics.hasErrors) onError(error as RunError);
  }
  const parts = [
    modules.reading && readingLines(modules.plan!.grammar, modules.reading),
    steps?.lines(),
    tree && runTreeLines(tree),
  ].filter((part) => part !== undefined);
  return parts.map((part) => `${part.join("\n")}\n`);
}

/** As for the main command, the scanner may simply follow the grammar. Without `--lexer` it could be no input. */
function withScannerAsFlag(
  operands: readonly string[],
  flags: FlagValues<typeof FLAGS>,
): [readonly string[], FlagValues<typeof FLAGS>] {
  const [grammar = "", lexer = "", ...others] = operands;
  const isScanner = flags.lexer === undefined && isScannerFile(lexer) && !isJisonFile(grammar);
  return isScanner ? [[grammar, ...others], { ...flags, lexer }] : [operands, flags];
}

export const runCommand: Command<typeof FLAGS> = {
  usage:
    "Usage: tsyacc run GRAMMAR.y --tokens TOKENS\n       tsyacc run GRAMMAR.y --lexer SCANNER.l [INPUT]\n       tsyacc run GRAMMAR.jison [--lexer LEXER.jisonlex] [INPUT]\n\nPrints the parse tree of an input, or its syntax errors. The grammar's actions are not run.",
  flags: FLAGS,
  examples: [
    ['tsyacc run expr.y --tokens "id + id" --trace', "parse some tokens, step by step"],
    ["tsyacc run calc.y --lexer calc.l input.txt", "parse a file"],
  ],
  run(givenOperands, givenFlags) {
    const [operands, flags] = withScannerAsFlag(givenOperands, givenFlags);
    const grammar = onlyOperand(operands.slice(0, 1), "grammar file");
    const isJison = isJisonFile(grammar);
    const scans = flags.tokens === undefined;
    if (scans ? flags.lexer === undefined && !isJison : flags.lexer !== undefined)
      throw new UsageError("give either --tokens, or --lexer and a text");
    if (operands.length > (scans ? 2 : 1))
      throw new UsageError(`what is ${operands.at(-1)}? Several tokens need quotes around them all`);
    if (isScannerFile(grammar)) throw new UsageError("name the grammar first, and the scanner after --lexer");
    if (scans) checkOneStandardInput([...inputsOf(grammar, flags.lexer), operands[1] ?? STANDARD_STREAM]);
    const options = grammarOptions(flags);
    const { modules, diagnostics } = compile(readInput(grammar), {
      ...options,
      actions: "tree",
      leniency: "sketches",
      fileName: inputName(grammar),
      lexer: isJison ? undefined : lexerOf(flags),
      scansApart: isJison,
      trace: flags.trace,
    });
    const loads = modules && loadableAs(modules.main, "ts", diagnostics);
    const printed = loads ? parseInput(modules, flags, operands, diagnostics) : [];
    new Terminal(flags).print(diagnostics.list());
    print(printed.join("\n"));
    return diagnostics.hasErrors ? EXIT.badInput : EXIT.done;
  },
};
