/**
 * Looks at the files by name, many times a second. The system's events belong to a folder and not to its name, so they
 * end when a checkout replaces it, and they miss links that change and folders shared with a container.
 */
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { CheckedFiles } from "./check/file-view.js";
import { ifPossible } from "./file-error.js";
import { statIfAny } from "./places.js";

const SHORTEST_PAUSE_MS = 30;
/** Looking at many files takes at most this share of the time. */
const BUSY_SHARE = 0.02;
/** An editor's save is often several steps in a row. */
const SETTLE_MS = 15;
/** Some file systems keep time so coarsely that a second change this soon leaves the same stamp. */
const COARSEST_STAMP_MS = 2000;

interface Sight {
  readonly stamp: string;
  /** Which file has the name, and what it holds. */
  readonly state: string;
}

const ABSENT: Sight = { stamp: "", state: "absent" };
const FOLDER: Sight = { stamp: "", state: "folder" };
const UNKNOWN: Sight = { stamp: "", state: "unknown" };

function look(file: string, last?: Sight): Sight {
  const stats = statIfAny(file);
  if (!stats?.isFile()) return stats ? FOLDER : ABSENT;
  const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  if (stamp === last?.stamp) return last;
  const state = `${stats.ino} ${stats.birthtimeMs} ${ifPossible(() => fs.readFileSync(file, "latin1"))}`;
  return { stamp: Math.abs(Date.now() - stats.ctimeMs) < COARSEST_STAMP_MS ? "" : stamp, state };
}

function lookAgain(sights: Map<string, Sight>): boolean {
  let hasChanged = false;
  for (const [file, last] of sights) {
    const sight = look(file, last);
    hasChanged ||= sight.state !== last.state;
    sights.set(file, sight);
  }
  return hasChanged;
}

async function nextChange(sights: Map<string, Sight>): Promise<void> {
  for (let start = performance.now(); !lookAgain(sights); start = performance.now())
    await pause(Math.max(SHORTEST_PAUSE_MS, Math.min(1000, (performance.now() - start) / BUSY_SHARE)));
  do await pause(SETTLE_MS);
  while (lookAgain(sights));
}

/**
 * Calls `rebuild` now and whenever one of the files has changed, until the process is stopped. `rebuild` gives the other
 * files that it depends on. They stay watched, since a build that fails early names none.
 */
export async function watchFiles(
  files: readonly string[],
  rebuild: () => Promise<Pick<CheckedFiles, "read" | "missing">>,
): Promise<never> {
  const home = process.cwd();
  const sights = new Map(files.map((file) => [path.resolve(file), look(file)]));
  for (;;) {
    const start = Date.now();
    const { read, missing } = await rebuild();
    for (const file of read.filter((each) => !sights.has(each))) {
      const hasChangedSince = (statIfAny(file)?.ctimeMs ?? Infinity) >= start;
      sights.set(file, hasChangedSince ? UNKNOWN : look(file));
    }
    for (const file of missing) if (!sights.has(file)) sights.set(file, ABSENT);
    await nextChange(sights);
    // The working folder may be the one that was replaced. Asking for it makes Node remember it, should it go again.
    ifPossible(() => (process.chdir(home), process.cwd()));
  }
}
