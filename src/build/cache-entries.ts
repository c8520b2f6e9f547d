/** Where compiled code is kept. V8 runs it unchecked, so an entry must be the user's own, and whole. */
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { ifPossible } from "./file-error.js";
import { isPrivate } from "./private-folder.js";

const LARGEST_ENTRY = 64 * 2 ** 20;
const SUM_BYTES = 4;
/** Other versions of tsyacc share the folder. */
const FORMAT = 2;

/** The owner keeps out forgeries, so the sums need only notice accidents, and CRC-32 is the fastest at that. */
const { crc32 } = zlib as unknown as { crc32: (data: Uint8Array | string, start?: number) => number };

/** V8 itself tells sources apart only by their length. */
export function entryFor(folder: string, file: string, source: Uint8Array): string {
  const parts = [path.basename(file), source.length, crc32(source).toString(16), process.version, process.arch, FORMAT];
  return path.join(folder, parts.join("-"));
}

/** It covers the name too, so that no entry passes for another. */
function sumOf(entry: string, data: Uint8Array): number {
  return crc32(data, crc32(path.basename(entry)));
}

/** Nothing if the entry is missing or fails a check. */
export function readEntry(entry: string, read: (descriptor: number) => Buffer): Buffer | undefined {
  return ifPossible(() => {
    const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
    const descriptor = fs.openSync(entry, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
    try {
      // The open file is checked as well as its folder, which may have been swapped since.
      const stats = fs.fstatSync(descriptor);
      if (!stats.isFile() || !isPrivate(stats) || stats.size > LARGEST_ENTRY) return undefined;
      const bytes = read(descriptor);
      const data = bytes.subarray(0, -SUM_BYTES);
      return data.length > 0 && bytes.readUInt32LE(data.length) === sumOf(entry, data) ? data : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** An entry that is cut short fails its check, and the next run compiles again. */
export function writeEntry(entry: string, data: Uint8Array): void {
  const sum = Buffer.alloc(SUM_BYTES);
  sum.writeUInt32LE(sumOf(entry, data));
  ifPossible(() => fs.unlinkSync(entry));
  ifPossible(() => fs.writeFileSync(entry, Buffer.concat([data, sum]), { flag: "wx", mode: 0o600 }));
}
