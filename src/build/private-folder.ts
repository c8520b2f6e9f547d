import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ifPossible } from "./file-error.js";

/** Windows has neither user numbers nor modes, but a temporary folder for each user. */
export function isPrivate({ uid, mode }: fs.Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & 0o077) === 0);
}

/** The user's own folder for caches, if there can be one. */
export function privateFolder(): string | undefined {
  const folder = path.resolve(os.tmpdir(), `tsyacc-compile-cache-${process.geteuid?.() ?? "user"}`);
  const stats = ifPossible(() => {
    if (!fs.existsSync(folder)) ifPossible(() => fs.mkdirSync(folder, { mode: 0o700 }));
    return fs.lstatSync(folder);
  });
  return stats?.isDirectory() && isPrivate(stats) ? folder : undefined;
}
