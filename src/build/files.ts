import fs from "node:fs";
import path from "node:path";
import { TOO_LARGE } from "../source/decode.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";
import { UsageError } from "../source/warnings.js";

export const STANDARD_STREAM = "-";

/** A file that cannot be read or written. */
export class FileError extends Error {
  readonly file: string;

  constructor(file: string, message: string) {
    super(message);
    this.file = file;
  }

  toDiagnostic(): Diagnostic {
    return { severity: "error", file: this.file, message: this.message, notes: [] };
  }
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a cycle",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of its path is not a folder",
  EROFS: "the file system is read-only",
};

function attempt<Result>(verb: "read" | "write", file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const missing = verb === "read" ? "there is no such file" : "its folder does not exist";
    throw new FileError(file, `cannot ${verb}: ${code === "ENOENT" ? missing : (REASONS[code] ?? message)}`);
  }
}

/** What diagnostics call an input. */
export function inputName(file: string): string {
  return file === STANDARD_STREAM ? "<stdin>" : file;
}

/** Reads in chunks, since a pipe or a device has no size to check beforehand. */
export function readInput(file: string, limit: number = LIMITS.fileBytes): Uint8Array {
  return attempt("read", inputName(file), () => {
    const descriptor = file === STANDARD_STREAM ? 0 : fs.openSync(file, "r");
    try {
      const chunks: Buffer[] = [];
      for (let size = 0; size <= limit;) {
        const chunk = Buffer.allocUnsafe(1 << 16);
        const count = fs.readSync(descriptor, chunk);
        if (count === 0) return Buffer.concat(chunks);
        chunks.push(chunk.subarray(0, count));
        size += count;
      }
      throw new FileError(inputName(file), TOO_LARGE);
    } finally {
      if (descriptor !== 0) fs.closeSync(descriptor);
    }
  });
}

function statIfAny(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** The same for all names of one regular file, links included. Nothing for a stream or a device. */
function identityOf(file: string): string | undefined {
  if (file === STANDARD_STREAM) return undefined;
  const stats = statIfAny(file);
  return !stats ? path.resolve(file) : stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

export function checkDistinct(inputs: readonly string[], outputs: readonly string[]): void {
  const sources = new Set(inputs.map(identityOf));
  const written = new Set<string>();
  for (const output of outputs) {
    const identity = identityOf(output);
    if (identity === undefined) continue;
    if (sources.has(identity)) throw new UsageError(`the output ${output} would overwrite an input`);
    if (written.has(identity)) throw new UsageError(`two outputs would both be written to ${output}`);
    written.add(identity);
  }
}

export type Output = readonly [file: string, content: string];

export function isUnchanged(file: string, content: string): boolean {
  return statIfAny(file)?.isFile() === true && attempt("read", file, () => fs.readFileSync(file, "utf8")) === content;
}

/** Writes every file beside its place first and then moves them all, so that a failure changes none. */
export function writeOutputs(outputs: readonly Output[]): void {
  const staged: { file: string; temporary: string; target: string }[] = [];
  try {
    for (const [file, content] of outputs) {
      if (file === STANDARD_STREAM) continue;
      attempt("write", file, () => {
        const stats = statIfAny(file);
        if (stats && !stats.isFile()) return fs.writeFileSync(file, content);
        const target = stats ? fs.realpathSync(file) : file;
        const temporary = path.join(path.dirname(target), `.tsyacc-${process.pid}-${staged.length}.tmp`);
        staged.push({ file, temporary, target });
        fs.writeFileSync(temporary, content, { mode: stats?.mode });
      });
    }
    for (const { file, temporary, target } of staged) attempt("write", file, () => fs.renameSync(temporary, target));
  } finally {
    for (const { temporary } of staged) if (statIfAny(temporary)) fs.rmSync(temporary);
  }
  for (const [file, content] of outputs) if (file === STANDARD_STREAM) process.stdout.write(content);
}
