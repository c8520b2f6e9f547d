import path from "node:path";
import { explanationDot } from "../explain/text/dot.js";
import { explain } from "../explain/methods/explain.js";
import { loadForExplaining } from "../explain/methods/load.js";
import { METHODS, type Explanation } from "../explain/methods/model.js";
import { TRACE_LIMITS } from "../explain/methods/recorder.js";
import { explanationJson, explanationMarkdown, explanationText } from "../explain/text/render.js";
import { Diagnostics } from "../source/diagnostics.js";
import { formatCount } from "../source/limits.js";
import { UsageError, WarningPolicy } from "../source/warnings.js";
import { EXIT, onlyOperand, type Command } from "./command.js";
import { checkDistinct, FileError, inputName, readInput, STANDARD_STREAM, writeOutputs } from "../build/files.js";
import type { Flags, FlagValues } from "./flags.js";
import { GRAMMAR_FLAGS, grammarOptions } from "./generate-flags.js";
import { Terminal } from "./terminal.js";
import { readTokenWords } from "./token-words.js";

const GROUP = "Explanation:";

const EXPLAIN_FLAGS = {
  method: {
    letter: "m",
    value: "required",
    choices: METHODS,
    group: GROUP,
    description: "lr0, slr, lalr, lr1, ll1, rd (recursive descent) or op (operator precedence)",
  },
  tokens: {
    value: "required",
    mayBeEmpty: true,
    group: GROUP,
    description: 'TOKENS to trace the method on, such as "id + id"',
  },
  start: { value: "required", group: GROUP, description: "SYMBOL to start from" },
  format: {
    value: "required",
    choices: ["text", "markdown", "json", "dot", "html"],
    group: GROUP,
    description: "text, markdown, json, dot or html; by default, as the extension of -o says",
  },
  output: { letter: "o", value: "required", group: GROUP, description: "FILE in place of standard output" },
  ...GRAMMAR_FLAGS,
} as const satisfies Flags;

type ExplainFlags = FlagValues<typeof EXPLAIN_FLAGS>;

const RENDERERS = {
  text: explanationText,
  markdown: explanationMarkdown,
  json: explanationJson,
  dot: explanationDot,
  html: async (explanation: Explanation): Promise<string> =>
    (await import("../explain/page/html.js")).explanationPage(explanation),
};

const FORMAT_OF_EXTENSION: ReadonlyMap<string, keyof typeof RENDERERS> = new Map([
  [".md", "markdown"],
  [".json", "json"],
  [".dot", "dot"],
  [".gv", "dot"],
  [".html", "html"],
  [".htm", "html"],
]);

function explainFile(input: string, flags: ExplainFlags, diagnostics: Diagnostics): Explanation | undefined {
  const options = { ...grammarOptions(flags), start: flags.start };
  const loaded = loadForExplaining(inputName(input), readInput(input), options, diagnostics);
  if (!loaded || diagnostics.hasErrors) return undefined;
  const tokens = flags.tokens === undefined ? undefined : readTokenWords(loaded.grammar, flags.tokens);
  if (tokens && tokens.length > TRACE_LIMITS.tokens)
    throw new UsageError(`--tokens takes at most ${formatCount(TRACE_LIMITS.tokens)} here; tsyacc run takes more`);
  return explain(loaded.grammar, { method: flags.method, tokens, notes: loaded.notes });
}

export const explainCommand: Command<typeof EXPLAIN_FLAGS> = {
  usage:
    "Usage: tsyacc explain [options] GRAMMAR.y\n\nShows the sets, tables and traces of the classic parsing methods. It runs none of the grammar's code.",
  flags: EXPLAIN_FLAGS,
  examples: [
    ["tsyacc explain expr.y", "FIRST, FOLLOW and the methods that fit"],
    ['tsyacc explain expr.y -m slr --tokens "id + id"', "the SLR(1) table, and a trace"],
    ["tsyacc explain expr.y -m lalr --format html -o expr.html", "a page with the automaton"],
  ],
  async run(operands, flags) {
    const input = onlyOperand(operands, "grammar file");
    const { output = STANDARD_STREAM, format = FORMAT_OF_EXTENSION.get(path.extname(output)) ?? "text" } = flags;
    if (flags.tokens !== undefined && !flags.method)
      throw new UsageError("--tokens needs a method to trace, such as --method lalr");
    checkDistinct([input], [output]);
    const diagnostics = new Diagnostics(new WarningPolicy(grammarOptions(flags).warnings));
    const terminal = new Terminal(flags);
    try {
      const explanation = explainFile(input, flags, diagnostics);
      if (explanation) writeOutputs([[output, await RENDERERS[format](explanation)]]);
      terminal.print(diagnostics.list());
      return explanation && (explanation.trace?.outcome ?? "accepted") === "accepted" ? EXIT.done : EXIT.badInput;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      terminal.print([...diagnostics.list(), error.toDiagnostic()]);
      return EXIT.badInput;
    }
  },
};
