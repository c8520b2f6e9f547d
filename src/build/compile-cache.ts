/**
 * Compiling ts-morph's 13 MB of JavaScript is most of a run, so V8's compiled form is kept between runs. Node has a
 * cache of its own from version 22 on, but does not check who owns it. NODE_DISABLE_COMPILE_CACHE=1 turns this one off.
 */
import { isAscii, transcode } from "node:buffer";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { entryFor, privateFolder, readEntry, writeEntry } from "./cache-entries.js";

const CACHED_FILES = /[\\/]dist[\\/](?:typescript|ts-morph|ts-morph-common)\.js$/;

const LARGEST_FILE = 10 * 2 ** 20;

/** Fresh memory is slow to touch, so all files pass through one buffer. */
let buffer = Buffer.alloc(0);

/** The file between two texts. Valid until the next call. */
function readShared(descriptor: number, head: string = "", tail: string = ""): Buffer {
  const { size } = fs.fstatSync(descriptor);
  if (buffer.length < head.length + size + tail.length)
    buffer = Buffer.allocUnsafeSlow(Math.max(LARGEST_FILE, head.length + size + tail.length));
  let end = buffer.write(head);
  for (let count = 1; count > 0; end += count)
    count = fs.readSync(descriptor, buffer, end, head.length + size - end, null);
  return buffer.subarray(0, end + buffer.write(tail, end));
}

function readWrapped(file: string): Buffer {
  const descriptor = fs.openSync(file, "r");
  try {
    return readShared(descriptor, ...Module.wrap("\0").split("\0"));
  } finally {
    fs.closeSync(descriptor);
  }
}

function loadCached(module: NodeJS.Module, file: string, folder: string): void {
  const bytes = readWrapped(file);
  // Both ways are several times as fast as Node 20's UTF-8 decoder.
  const source = isAscii(bytes) ? bytes.toString("latin1") : transcode(bytes, "utf8", "utf16le").toString("utf16le");
  const entry = entryFor(folder, file, bytes);
  const cachedData = readEntry(entry, readShared);
  const script = new vm.Script(source, { filename: file, cachedData });
  // By the end of the run, the functions that it called are compiled too.
  if (!cachedData || script.cachedDataRejected)
    process.once("exit", () => writeEntry(entry, script.createCachedData()));
  const wrapper = script.runInThisContext() as (...moduleScope: unknown[]) => void;
  wrapper.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

export function enableCompileCache(): void {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const { extensions } = createRequire(import.meta.url);
  const load = extensions[".js"];
  extensions[".js"] = (module, file): void => {
    const folder = CACHED_FILES.test(file) && file.includes("ts-morph") ? privateFolder() : undefined;
    if (folder) loadCached(module, file, folder);
    else load(module, file);
  };
}
