/** The flags of the main command, and what they ask of `generate`. */
import type { GenerateOptions } from "../generate.js";
import type { ReportPart } from "../report/reports.js";
import { didYouMean, listWords } from "../source/suggest.js";
import { UsageError } from "../source/warnings.js";
import type { Flags, FlagValues } from "./flags.js";
import { TERMINAL_FLAGS } from "./terminal.js";

const OUTPUT = "Output:";
const REPORTS = "Reports:";
const PARSER = "Parser:";
const DIAGNOSTICS = "Diagnostics:";

/** Those that every command that reads a grammar has. */
export const GRAMMAR_FLAGS = {
  define: {
    letter: "D",
    value: "required",
    isRepeatable: true,
    group: PARSER,
    description: "NAME[=VALUE], as %define",
  },
  "force-define": {
    letter: "F",
    value: "required",
    isRepeatable: true,
    group: PARSER,
    description: "NAME[=VALUE], overriding %define",
  },
  encoding: { value: "required", group: PARSER, description: "NAME of the files' encoding, such as gbk or shift_jis" },
  warnings: {
    letter: "W",
    value: "optional",
    isRepeatable: true,
    group: DIAGNOSTICS,
    description:
      "[=CATEGORY] conflicts-sr, conflicts-rr, counterexamples, dangling-alias, deprecated, empty-rule, midrule-values, " +
      "precedence, yacc, other, all, none, no-CATEGORY or error[=CATEGORY]",
  },
  ...TERMINAL_FLAGS,
} as const satisfies Flags;

export const GENERATE_FLAGS = {
  output: {
    letter: "o",
    value: "required",
    group: OUTPUT,
    description: "FILE for the module: .ts, or .js, .mjs or .cjs with declarations; - is standard output",
  },
  "out-dir": { value: "required", group: OUTPUT, description: "DIR for the outputs, in place of each input's own" },
  format: {
    value: "required",
    choices: ["ts", "esm", "cjs"],
    group: OUTPUT,
    description: "ts, or esm or cjs for .mjs or .cjs with declarations",
  },
  cache: { group: OUTPUT, description: "skip a module whose inputs, options and outputs are unchanged" },
  header: {
    letter: "H",
    value: "optional",
    synonyms: ["defines"],
    group: OUTPUT,
    description: "[=FILE] also write a module of the tokens, for a separate lexer; -d does so too",
  },
  "source-map": {
    value: "optional",
    choices: ["", "inline"],
    group: OUTPUT,
    description: "[=inline] also write a source map",
  },
  prettier: { group: OUTPUT, description: "format the module with Prettier and your configuration" },
  check: { group: OUTPUT, description: "type-check the grammar's code under the nearest tsconfig.json" },
  watch: {
    group: OUTPUT,
    description: "generate again whenever the grammar, the scanner or what --check read changes",
  },
  "default-header": { letter: "d", group: OUTPUT },
  "file-prefix": { letter: "b", value: "required", group: OUTPUT, description: "PREFIX of the outputs' names" },
  yacc: {
    letter: "y",
    synonyms: ["fixed-output-files"],
    group: OUTPUT,
    description: "name the outputs y.tab.ts and y.output, and turn on -Wyacc",
  },
  "no-lines": {
    letter: "l",
    group: OUTPUT,
    description: "leave the grammar's line numbers out of the module's comments",
  },

  lexer: {
    value: "required",
    group: PARSER,
    description: "FILE.l whose scanner goes into the module, so that parse takes a string",
  },
  actions: {
    value: "required",
    choices: ["keep", "tree", "none"],
    group: PARSER,
    description: "keep the grammar's code, or drop it and build a parse tree (tree) or only recognise (none)",
  },
  debug: { letter: "t", group: PARSER, description: "let parse take a trace function" },
  locations: { group: PARSER, description: "as %locations; with --actions=tree, give each node a location" },
  "name-prefix": {
    letter: "p",
    value: "required",
    group: PARSER,
    description: "PREFIX in place of yy in yyparse, yylex and their like",
  },
  "token-table": { letter: "k", group: PARSER, description: "export the symbols' names as yytname" },

  verbose: { letter: "v", group: REPORTS, description: "as --report=states" },
  report: {
    letter: "r",
    value: "required",
    isRepeatable: true,
    group: REPORTS,
    description: "a list of states, itemsets, lookaheads, solved, counterexamples, all or none",
  },
  "report-file": { value: "required", group: REPORTS, description: "FILE for that report" },
  graph: { letter: "g", value: "optional", group: REPORTS, description: "[=FILE] the automaton in DOT" },
  xml: { letter: "x", value: "optional", group: REPORTS, description: "[=FILE] the automaton in XML" },
  html: { value: "optional", group: REPORTS, description: "[=FILE] a page for exploring conflicts, rules and states" },

  ...GRAMMAR_FLAGS,
  feature: {
    letter: "f",
    value: "optional",
    isRepeatable: true,
    group: DIAGNOSTICS,
    description: "[=FEATURE] caret, fixit, syntax-only, all, none or no-FEATURE",
  },
  update: {
    letter: "u",
    group: DIAGNOSTICS,
    description: "apply the fix-its to the grammar file, and generate nothing",
  },

  language: { letter: "L", value: "required", group: PARSER },
  skeleton: { letter: "S", value: "required", group: PARSER },
  style: { value: "required", group: DIAGNOSTICS },
  "file-prefix-map": { letter: "M", value: "required", group: OUTPUT },
  "print-localedir": { group: OUTPUT },
  "print-datadir": { group: OUTPUT },
} as const satisfies Flags;

export type GenerateFlags = FlagValues<typeof GENERATE_FLAGS>;

const INAPPLICABLE = {
  language: "the output's extension chooses the language",
  skeleton: "the runtime is built in",
  style: "the colours are fixed",
  "file-prefix-map": "outputs hold no folder names",
  "print-localedir": "messages are in English only",
  "print-datadir": "there are no skeletons",
} as const;

/** What to say of those of Bison's flags that mean nothing here. */
export function inapplicableFlags(flags: GenerateFlags): string[] {
  return Object.entries(INAPPLICABLE)
    .filter(([name]) => flags[name as keyof typeof INAPPLICABLE] !== undefined)
    .map(([name, reason]) => `--${name} does not apply: ${reason}`);
}

/** Applies comma-separated words in order. As in Bison, a word may be shortened, or negated with `no-`. */
function readWords<Word extends string>(
  flag: string,
  lists: readonly string[],
  meanings: Readonly<Record<string, readonly Word[]>>,
  initial: readonly Word[],
): Set<Word> {
  const chosen = new Set(initial);
  const known = [...Object.keys(meanings), "all", "none"];
  for (const written of lists.flatMap((list) => list.split(","))) {
    const word = written.replace(/^no-/, "") || "all";
    const matches = known.includes(word) ? [word] : known.filter((each) => each.startsWith(word));
    if (matches.length !== 1)
      throw new UsageError(
        `${flag} does not take \`${written}\`; ${didYouMean(word, known) ?? `use ${listWords(known)}`}`,
      );
    const isOn = written.startsWith("no-") === (matches[0] === "none");
    const affected = meanings[matches[0]] ?? Object.values(meanings).flat();
    for (const each of isOn || !(matches[0] in meanings) ? affected : affected.slice(0, 1))
      chosen[isOn ? "add" : "delete"](each);
  }
  return chosen;
}

export function featuresOf({ feature = [] }: GenerateFlags): Set<"caret" | "fixit" | "syntax-only"> {
  const meanings = {
    caret: ["caret"],
    "diagnostics-show-caret": ["caret"],
    fixit: ["fixit"],
    "diagnostics-parseable-fixits": ["fixit"],
    "syntax-only": ["syntax-only"],
  } as const;
  return readWords("--feature", feature, meanings, ["caret"]);
}

function reportParts({ report = [], verbose, "report-file": file }: GenerateFlags): ReportPart[] | undefined {
  const meanings = {
    states: ["states"],
    itemsets: ["itemsets", "states"],
    lookaheads: ["lookaheads", "states"],
    solved: ["solved", "states"],
    counterexamples: ["counterexamples", "states"],
    cex: ["counterexamples", "states"],
  } as const;
  const parts = readWords<ReportPart>("--report", report, meanings, verbose || file ? ["states"] : []);
  return parts.size > 0 ? [...parts] : undefined;
}

function definitions(list: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(list.map((each) => /^([^=]*)=?(.*)$/s.exec(each)!.slice(1) as [string, string]));
}

export function grammarOptions(flags: FlagValues<typeof GRAMMAR_FLAGS>): GenerateOptions {
  return {
    define: definitions(flags.define),
    forceDefine: definitions(flags["force-define"]),
    encoding: flags.encoding,
    warnings: flags.warnings?.map((each) => each || "all"),
  };
}

export function generateOptions(flags: GenerateFlags): GenerateOptions {
  const options = grammarOptions(flags);
  const prefix = flags["name-prefix"];
  return {
    ...options,
    forceDefine: { ...options.forceDefine, ...(prefix && { "api.prefix": prefix }) },
    actions: flags.actions,
    locations: flags.locations,
    trace: flags.debug,
    tokenTable: flags["token-table"],
    noLines: flags["no-lines"],
    yacc: flags.yacc,
    header: flags.header !== undefined || flags["default-header"],
    reports: {
      text: reportParts(flags),
      xml: flags.xml !== undefined,
      dot: flags.graph !== undefined,
      html: flags.html !== undefined,
    },
  };
}
