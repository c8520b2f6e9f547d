/**
 * Compiling ts-morph's 13 MB of JavaScript, and our own, is most of a run, so V8's compiled form is kept between runs. Node has a
 * cache of its own from version 22 on, but does not check who owns it. NODE_DISABLE_COMPILE_CACHE=1 turns this one off.
 */
import { isAscii, transcode } from "node:buffer";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { entryFor, readEntry, writeEntry } from "./cache-entries.js";
import { privateFolder } from "./private-folder.js";

const CACHED_FILES =
  /(?:ts-morph.*[\\/]dist[\\/](?:typescript|ts-morph|ts-morph-common)\.js|[\\/]dist[\\/](?:acorn\.js|cli[\\/]bundle\.cjs))$/;

/** An entry ends in one byte for each of this many sorts of run, which is set if it has the functions that they call. */
const SORTS = 128;

/** Runs of one sort call much the same functions. */
export interface SortOfRun {
  /** Below `SORTS`. */
  readonly number: number;
  /** The compiler's emitter and checker would double the entry that other runs must read, so it has two. */
  readonly usesEmitter: boolean;
}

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

function loadCached(module: NodeJS.Module, file: string, folder: string, sort: SortOfRun): void {
  const bytes = readWrapped(file);
  // Both ways are several times as fast as Node 20's UTF-8 decoder.
  const source = isAscii(bytes) ? bytes.toString("latin1") : transcode(bytes, "utf8", "utf16le").toString("utf16le");
  const name = path.basename(file);
  const entry = entryFor(folder, file, bytes) + (name === "typescript.js" && sort.usesEmitter ? "-emit" : "");
  const kept = readEntry(entry, readShared);
  const script = new vm.Script(source, { filename: file, cachedData: kept?.subarray(0, -SORTS) });
  const isSound = kept !== undefined && !script.cachedDataRejected;
  const sorts = isSound ? Buffer.from(kept.subarray(-SORTS)) : Buffer.alloc(SORTS);
  const own = name.startsWith("ts-morph") ? 0 : sort.number;
  // By the end of the run, the functions that it called are compiled too. A run that fails calls few.
  if (sorts[own] === 0)
    process.once("exit", (status) => {
      sorts[own] = Number(status === 0);
      if (status === 0 || !isSound) writeEntry(entry, Buffer.concat([script.createCachedData(), sorts]));
    });
  const wrapper = script.runInThisContext() as (...moduleScope: unknown[]) => void;
  wrapper.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

export function enableCompileCache(sort: SortOfRun): void {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const { extensions } = createRequire(import.meta.url);
  const load = extensions[".js"];
  extensions[".js"] = (module, file): void => {
    const folder = CACHED_FILES.test(file) ? privateFolder() : undefined;
    if (folder) loadCached(module, file, folder, sort);
    else load(module, file);
  };
}
