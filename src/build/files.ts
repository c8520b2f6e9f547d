/** Reads a run's inputs and writes its outputs, be they files or streams. */
import fs from "node:fs";
import { TOO_LARGE } from "../source/decode.js";
import { LIMITS } from "../source/limits.js";
import { UsageError } from "../source/warnings.js";
import { attempt, FileError, ifPossible } from "./file-error.js";
import { descriptorOf, isStream, realPlace, STANDARD_STREAM, statIfAny } from "./places.js";
import { replaceFiles, replacementOf } from "./replace-files.js";
import { readToEnd, writeWhole } from "./streams.js";

export { FileError, STANDARD_STREAM };

export const STANDARD_OUTPUT_NAME = "<stdout>";

/** What diagnostics call an input. */
export function inputName(file: string): string {
  return file === STANDARD_STREAM ? "<stdin>" : file;
}

function withDescriptor<Result>(file: string, mode: "r" | "a", use: (descriptor: number) => Result): Result {
  const inherited = descriptorOf(file, mode === "r" ? 0 : 1);
  const descriptor = inherited ?? fs.openSync(file, mode);
  try {
    return use(descriptor);
  } finally {
    if (inherited === undefined) fs.closeSync(descriptor);
  }
}

export function readInput(file: string, limit: number = LIMITS.fileBytes): Uint8Array {
  const bytes = attempt("read", inputName(file), () => withDescriptor(file, "r", (from) => readToEnd(from, limit)));
  if (!bytes) throw new FileError(inputName(file), TOO_LARGE);
  return bytes;
}

export function checkOneStandardInput(inputs: readonly string[]): void {
  if (inputs.filter((file) => descriptorOf(file, 0) === 0).length > 1)
    throw new UsageError("only one input can come from standard input");
}

/** The same for all names of one regular file, links and redirections included. Nothing for a pipe or a device. */
function identityOf(file: string, standard: 0 | 1): string | undefined {
  const stats = file === STANDARD_STREAM ? ifPossible(() => fs.fstatSync(standard)) : statIfAny(file);
  return !stats ? ifPossible(() => realPlace(file)) : stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

const SOURCE_NAME = /\.(?:y|yy|ypp|l|ll|lex|flex|lpp|jison|jisonlex)$/i;

export function checkDistinct(inputs: readonly string[], outputs: readonly string[]): void {
  const sources = new Set(inputs.map((input) => identityOf(input, 0)));
  const written = new Map<string, string>();
  for (const output of outputs) {
    const identity = identityOf(output, 1);
    if (identity === undefined) continue;
    if (sources.has(identity)) throw new UsageError(`the output ${output} would overwrite an input`);
    // As after `tsyacc -o a.y a.l`, where the output's name was forgotten.
    if (SOURCE_NAME.test(output) && statIfAny(output)?.size)
      throw new UsageError(`the output ${output} would overwrite a grammar or a scanner`);
    const other = written.get(identity);
    if (other !== undefined && !(isStream(output) && isStream(other)))
      throw new UsageError(`two outputs would both be written to ${isStream(output) ? other : output}`);
    written.set(identity, output);
  }
}

/** Without a `mode`, a file keeps its own. */
export type Output = readonly [file: string, content: string | Uint8Array, mode?: number];

export function isUnchanged(file: string, content: Output[1]): boolean {
  return !isStream(file) && ifPossible(() => fs.readFileSync(file, "utf8")) === content;
}

function writeStream(file: string, content: Output[1]): void {
  const name = file === STANDARD_STREAM ? STANDARD_OUTPUT_NAME : file;
  attempt("write", name, () => withDescriptor(file, "a", (to) => writeWhole(to, content)));
}

export function print(text: string): void {
  writeStream(STANDARD_STREAM, text);
}

/** A failure changes no file. Streams go first, since they may fail, or wait for a reader until an interrupt. */
export function writeOutputs(outputs: readonly Output[]): void {
  const streams = outputs.filter(([file]) => isStream(file));
  const replacements = outputs.filter((each) => !streams.includes(each)).map((each) => replacementOf(...each));
  for (const [file, content] of streams) writeStream(file, content);
  replaceFiles(replacements);
}
