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

/** An entry ends in one bit for each of this many sorts of run, which is set if it has the functions that they call. */
const SORTS = 256;

interface Sort {
  readonly bit: number;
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

function loadCached(module: NodeJS.Module, file: string, folder: string, sort: Sort): void {
  const bytes = readWrapped(file);
  // Both ways are several times as fast as Node 20's UTF-8 decoder.
  const source = isAscii(bytes) ? bytes.toString("latin1") : transcode(bytes, "utf8", "utf16le").toString("utf16le");
  const entry = `${entryFor(folder, file, bytes)}${file.endsWith("typescript.js") && sort.usesEmitter ? "-emit" : ""}`;
  const kept = readEntry(entry, readShared);
  const cachedData = kept?.subarray(0, -SORTS / 8);
  const script = new vm.Script(source, { filename: file, cachedData });
  const sorts = kept && !script.cachedDataRejected ? Buffer.from(kept.subarray(-SORTS / 8)) : Buffer.alloc(SORTS / 8);
  const isKnown = (sorts[sort.bit >> 3] & (1 << (sort.bit & 7))) !== 0;
  // By the end of the run, the functions that it called are compiled too. A run that fails calls few.
  if (!isKnown)
    process.once("exit", (status) => {
      if (status === 0) sorts[sort.bit >> 3] |= 1 << (sort.bit & 7);
      if (status === 0 || !kept || script.cachedDataRejected)
        writeEntry(entry, Buffer.concat([script.createCachedData(), sorts]));
    });
  const wrapper = script.runInThisContext() as (...moduleScope: unknown[]) => void;
  wrapper.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

/** `sort` is the same for runs that call much the same functions. */
export function enableCompileCache(sort: string): void {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const { extensions } = createRequire(import.meta.url);
  const bit = [...sort].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % (SORTS - 5), 0);
  const load = extensions[".js"];
  extensions[".js"] = (module, file): void => {
    const folder = CACHED_FILES.test(file) ? privateFolder() : undefined;
    if (folder) loadCached(module, file, folder, { bit, usesEmitter: /js\b|--format|--check|\brun\b|\blsp\b/.test(sort) });
    else load(module, file);
  };
}
