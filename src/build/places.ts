/** What a name leads to: a file, perhaps one still to be made, a device, or a descriptor that is already open. */
import fs from "node:fs";
import path from "node:path";
import { ifPossible, systemError } from "./file-error.js";

export const STANDARD_STREAM = "-";

const MOST_LINKS = 40;

/** Such a link stands for an open file. Following it would lose the position that its owner writes at. */
const DESCRIPTOR = /^(?:\/dev|(\/proc\/\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

export function statIfAny(file: string): fs.Stats | undefined {
  return ifPossible(() => fs.statSync(file));
}

/** The absolute path without links. Unlike `realpath`, it follows a link whose target does not exist yet. */
export function realPlace(file: string, links: number = 0): string {
  if (links > MOST_LINKS) throw systemError("ELOOP");
  const parent = path.dirname(file);
  if (parent === file) return path.resolve(file);
  const folder = ifPossible(() => fs.realpathSync.native(parent)) ?? realPlace(parent, links);
  const place = path.join(folder, path.basename(file));
  const target = DESCRIPTOR.test(place) ? undefined : ifPossible(() => fs.readlinkSync(place));
  if (target === undefined) return place;
  // `path.join` would cancel a `..` against a folder that may be a link.
  return realPlace(path.isAbsolute(target) ? target : folder + path.sep + target, links + 1);
}

function descriptorMatch(file: string): RegExpExecArray | null {
  return DESCRIPTOR.exec(ifPossible(() => realPlace(file)) ?? "");
}

/** The descriptor of this process that a name such as `/dev/stdout` means. `-` means `standard`. */
export function descriptorOf(file: string, standard: 0 | 1): number | undefined {
  if (file === STANDARD_STREAM) return standard;
  const match = descriptorMatch(file);
  return match && (!match[1] || match[1] === realPlace("/proc/self")) ? Number(match[2]) : undefined;
}

/** Whether what is written there is added to what came before. */
export function isStream(file: string): boolean {
  if (file === STANDARD_STREAM || descriptorMatch(file)) return true;
  const stats = statIfAny(file);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
