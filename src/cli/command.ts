import type Yargs from "yargs";
import parseArguments from "yargs-parser";
import { print } from "../build/files.js";
import { UsageError } from "../source/warnings.js";
import { importModule } from "../support/loading.cjs";
import { splitArguments, yargsOptions, type Flag, type Flags, type FlagValues } from "./flags.js";
import { version } from "./version.js";

export const EXIT = { done: 0, badInput: 1, badCall: 2 } as const;

export const GENERAL_FLAGS = {
  help: { letter: "h", group: "General:", description: "show this help" },
  version: { letter: "V", group: "General:", description: "show the version" },
} as const satisfies Flags;

export interface Command<All extends Flags> {
  readonly usage: string;
  readonly flags: All;
  readonly examples: readonly (readonly [string, string])[];
  run(operands: readonly string[], flags: FlagValues<All>, args: readonly string[]): number | Promise<number>;
}

export function onlyOperand(operands: readonly string[], what: string): string {
  if (operands.length === 0) throw new UsageError(`name a ${what}; --help shows how`);
  if (operands.length > 1) throw new UsageError(`name just one ${what}, not ${operands.join(" and ")}`);
  return operands[0];
}

const WIDEST_HELP = 110;

async function helpFor({ usage, examples }: Pick<Command<Flags>, "usage" | "examples">, flags: Flags): Promise<string> {
  const { default: yargs } = (await importModule("yargs")) as { default: typeof Yargs };
  const described = yargs([]).locale("en").help(false).version(false).options(yargsOptions(flags));
  // The typings lack this method.
  (described as unknown as { usageConfiguration(options: object): void }).usageConfiguration({ "hide-types": true });
  return described
    .usage(usage)
    .example(examples as [string, string][])
    .epilogue("Exit status: 0 done, 1 the input is at fault, 2 the call is at fault.")
    .wrap(Math.min(WIDEST_HELP, process.stdout.columns || WIDEST_HELP))
    .getHelp();
}

/** Returns the exit status. Throws a UsageError for a call that is at fault. */
export async function executeCommand<All extends Flags>(
  command: Command<All>,
  args: readonly string[],
): Promise<number> {
  const flags: Flags = { ...command.flags, ...GENERAL_FLAGS };
  const { options, operands } = splitArguments(args, flags);
  const namesWhere = (test: (flag: Flag) => unknown): string[] =>
    Object.keys(flags).filter((name) => test(flags[name]));
  // The parser takes one pair of quotes off a value, and it must not be the user's.
  const quoted = options.map((option) => option.replace(/=(.*)/s, '="$1"'));
  // yargs's parser loads in a tenth of the time that the whole of yargs takes, and the rest is only needed for help.
  const values = parseArguments(quoted, {
    boolean: namesWhere(({ value }) => !value),
    string: namesWhere(({ value }) => value),
    array: namesWhere(({ isRepeatable }) => isRepeatable),
    configuration: { "boolean-negation": false, "camel-case-expansion": false, "dot-notation": false },
  });
  if (!values.help && !values.version) return command.run(operands, values as FlagValues<All>, args);
  print(`${values.help ? await helpFor(command, flags) : `tsyacc ${version()}`}\n`);
  return EXIT.done;
}
