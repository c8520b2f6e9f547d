/** Gives regular files new contents: all of them, or after a failure none. */
import fs from "node:fs";
import path from "node:path";
import { attempt, errorCode, ifPossible, systemError } from "./file-error.js";
import { realPlace, statIfAny } from "./places.js";
import { uninterrupted } from "./signals.js";

export interface Replacement {
  /** As the user named it. */
  readonly file: string;
  readonly content: string | Uint8Array;
  readonly place: string;
  readonly mode?: number;
  readonly earlier?: fs.Stats;
}

/** What takes back the steps so far, last first. */
type Undo = (() => void)[];

/** Refuses a name that cannot be a file's. */
export function replacementOf(file: string, content: string | Uint8Array, mode?: number): Replacement {
  return attempt("write", file, () => {
    const place = realPlace(file);
    const earlier = fs.statSync(place, { throwIfNoEntry: false });
    if (earlier?.isDirectory() || file.endsWith("/") || file.endsWith(path.sep)) throw systemError("EISDIR");
    return { file, content, place, earlier, mode: mode ?? earlier?.mode };
  });
}

function makeFolder(folder: string, undo: Undo): void {
  if (statIfAny(folder) || folder === path.dirname(folder)) return;
  makeFolder(path.dirname(folder), undo);
  try {
    fs.mkdirSync(folder);
    undo.unshift(() => fs.rmdirSync(folder));
  } catch (error) {
    // A parallel build may have made it.
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

function isWritable(place: string): boolean {
  return ifPossible(() => (fs.accessSync(place, fs.constants.W_OK), true)) ?? false;
}

/** Writes the content beside its place. Gives no name if a new file could not be all that the earlier one is. */
function stage({ content, place, earlier, mode }: Replacement, undo: Undo): string | undefined {
  const folder = path.dirname(place);
  const canOverwrite = earlier !== undefined && isWritable(place);
  if (canOverwrite && (earlier.nlink > 1 || !isWritable(folder))) return undefined;
  makeFolder(folder, undo);
  const temporary = path.join(folder, `.tsyacc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", mode === undefined ? 0o666 : 0o600);
  undo.unshift(() => fs.unlinkSync(temporary));
  let keepsOwner = true;
  try {
    fs.writeFileSync(descriptor, content);
    if (earlier) {
      ifPossible(() => fs.fchownSync(descriptor, earlier.uid, earlier.gid));
      const { uid, gid } = fs.fstatSync(descriptor);
      keepsOwner = uid === earlier.uid && gid === earlier.gid;
    }
    if (mode !== undefined) ifPossible(() => fs.fchmodSync(descriptor, mode & 0o7777));
  } finally {
    fs.closeSync(descriptor);
  }
  if (keepsOwner || !canOverwrite) return temporary;
  fs.unlinkSync(temporary);
  return undefined;
}

function overwrite({ content, place, earlier }: Replacement, undo: Undo): void {
  const before = ifPossible(() => fs.readFileSync(place));
  if (before && earlier) {
    undo.unshift(() => {
      fs.writeFileSync(place, before);
      // Make must not take the old content for new.
      fs.utimesSync(place, earlier.atime, earlier.mtime);
    });
  }
  fs.writeFileSync(place, content);
}

function moveIn(temporary: string, replacement: Replacement, undo: Undo): void {
  try {
    fs.renameSync(temporary, replacement.place);
  } catch (error) {
    // A file that is mounted into a container, or open on Windows, can be written but not replaced.
    if (!replacement.earlier) throw error;
    overwrite(replacement, undo);
    fs.unlinkSync(temporary);
  }
}

export function replaceFiles(replacements: readonly Replacement[]): void {
  if (replacements.length === 0) return;
  uninterrupted(() => {
    const undo: Undo = [];
    try {
      const staged = replacements.map((each) => [each, attempt("write", each.file, () => stage(each, undo))] as const);
      // A move cannot be taken back, and is the least likely to fail.
      for (const [each, temporary] of staged) if (!temporary) attempt("write", each.file, () => overwrite(each, undo));
      for (const [each, temporary] of staged)
        if (temporary) attempt("write", each.file, () => moveIn(temporary, each, undo));
    } catch (error) {
      for (const step of undo) ifPossible(step);
      throw error;
    }
  });
}
