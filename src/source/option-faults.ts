/** Finds the options of a call that would have no effect. The call goes on, so these are warnings under any `-W`. */
import type { Diagnostic } from "./diagnostics.js";
import { didYouMean, listWords } from "./suggest.js";
import { UsageError } from "./warnings.js";

/** "switch" is `true` or `false`, "other" is checked where it is used, and a list has the words that the option may list. */
type Shape = "switch" | "other" | readonly string[] | { readonly [name: string]: Shape };

/** Names every option, so that the compiler asks for a new one's shape. */
export type OptionShapes<Options> = Readonly<Record<keyof Options, Shape>>;

type Fault = Pick<Diagnostic, "message" | "help">;

function unknown(message: string, word: string, known: readonly string[]): Fault {
  return { message, help: didYouMean(word, known) ?? `use ${listWords(known.map((name) => `\`${name}\``))}` };
}

function faultsIn(value: unknown, shape: Shape, path: readonly string[]): Fault[] {
  const name = path.join(".");
  if (!value || shape === "other") return [];
  if (shape === "switch")
    return value === true ? [] : [{ message: `the option \`${name}\` takes \`true\` or \`false\`` }];
  if (Array.isArray(shape)) {
    const words = (Array.isArray(value) ? value : [value]).map(String).filter((word) => !shape.includes(word));
    return words.map((word) => unknown(`the option \`${name}\` does not take \`${word}\``, word, shape));
  }
  if (typeof value !== "object")
    return [{ message: `${name ? `the option \`${name}\` takes` : "the options must be"} an object` }];
  const shapes = shape as Readonly<Record<string, Shape>>;
  return Object.entries(value).flatMap(([key, inner]) => {
    if (Object.hasOwn(shapes, key)) return faultsIn(inner, shapes[key], [...path, key]);
    if (inner === undefined) return [];
    return [unknown(`there is no option \`${[...path, key].join(".")}\``, key, Object.keys(shapes))];
  });
}

export function optionFaults(options: object, shapes: Readonly<Record<string, Shape>>, file: string): Diagnostic[] {
  return faultsIn(options, shapes, []).map((fault) => ({ severity: "warning", file, notes: [], ...fault }));
}

/** The command line's spelling of these would be taken apart into letters or numbers, and then refused for those. */
export function refuseFlagSpellings(options: Partial<Record<"warnings" | "define" | "forceDefine", unknown>>): void {
  if (options.warnings && !Array.isArray(options.warnings))
    throw new UsageError('the option `warnings` takes a list, such as ["all"]');
  for (const name of ["define", "forceDefine"] as const) {
    const value = options[name];
    if ((typeof value === "string" || Array.isArray(value)) && value.length > 0)
      throw new UsageError(`the option \`${name}\` takes an object, such as { "lr.type": "ielr" }`);
  }
}
