import path from "node:path";
import { generate } from "../generate.js";
import { UsageError } from "../source/warnings.js";
import { EXIT, type Command } from "./command.js";
import { checkDistinct, inputName, readInput, STANDARD_STREAM, writeOutputs } from "./files.js";
import type { Flags } from "./flags.js";
import { printDiagnostics } from "./terminal.js";

const FLAGS = {
  output: {
    letter: "o",
    value: "required",
    group: "Output:",
    description: "write the module to this file; - is standard output",
  },
  xml: { letter: "x", value: "optional", group: "Output:", description: "[=FILE] also write the automaton as XML" },
  actions: {
    value: "required",
    choices: ["keep", "tree", "none"],
    group: "Parser:",
    description: "keep the grammar's code, or drop it and build a tree, or only recognise (none)",
  },
  define: {
    letter: "D",
    value: "required",
    isRepeatable: true,
    group: "Parser:",
    description: "NAME[=VALUE], as %define",
  },
  "force-define": {
    letter: "F",
    value: "required",
    isRepeatable: true,
    group: "Parser:",
    description: "NAME[=VALUE], overriding %define",
  },
  warnings: {
    letter: "W",
    value: "optional",
    isRepeatable: true,
    group: "Diagnostics:",
    description: "[=CATEGORY] turn warnings on or off",
  },
} as const satisfies Flags;

function definitions(list: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(list.map((each) => /^([^=]*)=?(.*)$/s.exec(each)!.slice(1) as [string, string]));
}

export const generateCommand: Command<typeof FLAGS> = {
  usage: "Usage: tsyacc [options] GRAMMAR.y\n\nGenerates a standalone TypeScript parser from a Yacc grammar.",
  flags: FLAGS,
  examples: [
    ["tsyacc calc.y", "write calc.parser.ts"],
    ["tsyacc --actions=tree gram.y", "make a tree-building parser of a C grammar"],
  ],
  async run(operands, flags) {
    if (operands.length !== 1) throw new UsageError("name one grammar file");
    const [input] = operands;
    const output =
      flags.output ??
      (input === STANDARD_STREAM ? input : `${input.slice(0, input.length - path.extname(input).length)}.parser.ts`);
    const xml = flags.xml === "" ? `${output.replace(/(\.parser)?\.\w+$/, "")}.xml` : flags.xml;
    checkDistinct([input], xml ? [output, xml] : [output]);
    const { code, reports, diagnostics } = generate(readInput(input), {
      fileName: inputName(input),
      actions: flags.actions,
      define: definitions(flags.define),
      forceDefine: definitions(flags["force-define"]),
      warnings: flags.warnings?.map((each) => each || "all"),
      reports: { xml: xml !== undefined },
    });
    printDiagnostics(diagnostics);
    const outputs = new Map<string, string>();
    if (code !== undefined) outputs.set(output, code);
    if (xml && reports.xml) outputs.set(xml, reports.xml);
    writeOutputs(outputs);
    return code === undefined ? EXIT.badInput : EXIT.done;
  },
};
