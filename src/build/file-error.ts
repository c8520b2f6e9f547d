import { getSystemErrorMap } from "node:util";
import type { Diagnostic } from "../source/diagnostics.js";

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
  EBADF: "it is not open for that",
  EISDIR: "it is a folder",
  ELOOP: "its links form a cycle",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "there is no such file",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of its path is not a folder",
  EROFS: "the file system is read-only",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** An error as the system would give it. */
export function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

export function fileErrorOf(verb: "read" | "write", file: string, error: NodeJS.ErrnoException): FileError {
  const { code = "", errno = 0, message } = error;
  return new FileError(file, `cannot ${verb}: ${REASONS[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

export function attempt<Result>(verb: "read" | "write", file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw errorCode(error) === undefined ? error : fileErrorOf(verb, file, error as Error);
  }
}

/** Gives nothing if the system refuses. */
export function ifPossible<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}
