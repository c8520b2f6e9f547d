/**
 * Flags are spelt as getopt spells them: `-dv`, `-Wno-other`, `-oFILE`, `--verb`, and optional values only when
 * attached, so that `-x calc.y` leaves the grammar alone. yargs knows none of these, so it gets each as `--name=value`.
 */
import type { Options } from "yargs";
import { didYouMean, listWords } from "../source/suggest.js";
import { UsageError } from "../source/warnings.js";

export interface Flag {
  readonly letter?: string;
  /** Absent for a switch. */
  readonly value?: "required" | "optional";
  readonly isRepeatable?: boolean;
  readonly mayBeEmpty?: boolean;
  readonly choices?: readonly string[];
  readonly synonyms?: readonly string[];
  readonly group: string;
  /** Absent for a flag that `--help` leaves out. */
  readonly description?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

type ValueOf<Each extends Flag> = Each extends { isRepeatable: true }
  ? string[]
  : Each extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Each extends { value: string }
      ? string
      : boolean;

/** An optional value that was left out is "". */
export type FlagValues<All extends Flags> = { readonly [Name in keyof All]?: ValueOf<All[Name]> };

export interface SplitArguments {
  /** Each is `--name` or `--name=value`. Of a flag that is not repeatable, only the last is kept. */
  readonly options: readonly string[];
  readonly operands: readonly string[];
}

function findLong(written: string, flags: Flags): string {
  const spellings = Object.entries(flags).flatMap(([name, { synonyms = [] }]) =>
    [name, ...synonyms].map((spelling) => ({ spelling, name })),
  );
  const exact = spellings.find(({ spelling }) => spelling === written);
  const names = exact
    ? [exact.name]
    : [...new Set(spellings.filter(({ spelling }) => spelling.startsWith(written)).map(({ name }) => name))];
  if (names.length === 1) return names[0];
  if (names.length > 1) throw new UsageError(`--${written} could mean ${listWords(names.map((name) => `--${name}`))}`);
  const help = didYouMean(
    `--${written}`,
    spellings.map(({ spelling }) => `--${spelling}`),
  );
  throw new UsageError(`unknown option --${written}${help ? `; ${help}` : ""}`);
}

export function splitArguments(args: readonly string[], flags: Flags): SplitArguments {
  const options = new Map<string | number, string>();
  const operands: string[] = [];
  const pending = [...args];
  const add = (name: string, spelling: string, attached: string | undefined): void => {
    const { value: kind, isRepeatable, choices } = flags[name];
    if (!kind && attached !== undefined) throw new UsageError(`${spelling} takes no value`);
    const value = kind === "required" ? (attached ?? pending.shift()) : attached;
    if (kind === "required" && (value === undefined || (value === "" && !flags[name].mayBeEmpty)))
      throw new UsageError(`${spelling} needs a value`);
    if (choices && !choices.includes(value ?? ""))
      throw new UsageError(`${spelling} takes ${listWords(choices.filter(Boolean))}, not \`${value}\``);
    options.set(isRepeatable ? options.size : name, kind ? `--${name}=${value ?? ""}` : `--${name}`);
  };
  for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
    const long = /^--([^=]+)(?:=(.*))?$/s.exec(arg);
    if (arg === "--") operands.push(...pending.splice(0));
    else if (long) add(findLong(long[1], flags), `--${long[1]}`, long[2]);
    else if (arg === "-" || !arg.startsWith("-")) operands.push(arg);
    else {
      const name = Object.keys(flags).find((each) => flags[each].letter === arg[1]);
      if (!name) throw new UsageError(`unknown option ${arg.slice(0, 2)}`);
      const rest = arg.slice(2) || undefined;
      add(name, arg.slice(0, 2), flags[name].value && rest);
      if (rest && !flags[name].value) pending.unshift(`-${rest}`);
    }
  }
  return { options: [...options.values()], operands };
}

export function yargsOptions(flags: Flags): Record<string, Options> {
  return Object.fromEntries(
    Object.entries(flags).map(([name, { letter, group, description }]): [string, Options] => [
      name,
      {
        alias: letter,

        group,
        description,
        hidden: !description,
      },
    ]),
  );
}
