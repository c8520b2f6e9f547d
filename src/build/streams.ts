/** Blocking reads and writes on descriptors, which another program may have made non-blocking. */
import fs from "node:fs";
import { errorCode } from "./file-error.js";

const LONGEST_PAUSE_MS = 20;

function whenReady(transfer: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN" && errorCode(error) !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Gives nothing past `limit` bytes. Reads in chunks, since a pipe or a device has no size to check beforehand. */
export function readToEnd(descriptor: number, limit: number): Buffer | undefined {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);
  for (let size = 0; size <= limit;) {
    let count = 0;
    try {
      count = whenReady(() => fs.readSync(descriptor, chunk));
    } catch (error) {
      // This is how a pipe ends on Windows.
      if (errorCode(error) !== "EOF") throw error;
    }
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    size += count;
  }
  return undefined;
}

/** Node's own streams take a short write to a file for a whole one, and report other failures only later. */
export function writeWhole(descriptor: number, text: string | Uint8Array): void {
  const stream = descriptor === 1 ? process.stdout : descriptor === 2 ? process.stderr : undefined;
  // Only the stream knows a console's encoding, and what it still holds must go first.
  if (stream && (stream.isTTY || stream.writableLength > 0)) return void stream.write(text);
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => fs.writeSync(descriptor, bytes, done));
  } catch (error) {
    // A reader such as `head` may close the pipe early.
    if (errorCode(error) !== "EPIPE") throw error;
  }
}
