/**
 * Compiling ts-morph's 13 MB of JavaScript is most of a run, so V8's compiled form is kept between runs. Node does
 * that itself from version 22 on. NODE_DISABLE_COMPILE_CACHE=1 turns off both its cache and this one.
 */
import { isAscii, transcode } from "node:buffer";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import vm from "node:vm";

const CACHED_FILES = /[\\/]dist[\\/](?:typescript|ts-morph|ts-morph-common)\.js$/;

const LARGEST_FILE = 10 * 2 ** 20;

/** The cache holds code that will be run, so only a folder that nobody else can write to will do. */
function privateFolder(): string | undefined {
  const user = process.getuid?.();
  const folder = path.join(os.tmpdir(), `tsyacc-compile-cache-${user ?? "user"}`);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stats = fs.lstatSync(folder);
    return stats.isDirectory() && (user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0))
      ? folder
      : undefined;
  } catch {
    return undefined;
  }
}

function save(script: vm.Script, entry: string): void {
  try {
    fs.writeFileSync(`${entry}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${entry}.${process.pid}`, entry);
  } catch {
    // The next run compiles again.
  }
}

/** Fresh memory is slow to touch, so all files pass through one buffer. */
let buffer = Buffer.alloc(0);

/** The file between two texts. Valid until the next call. */
function readShared(file: string, head: string = "", tail: string = ""): Buffer {
  const descriptor = fs.openSync(file, "r");
  try {
    const { size } = fs.fstatSync(descriptor);
    if (buffer.length < head.length + size + tail.length)
      buffer = Buffer.allocUnsafeSlow(Math.max(LARGEST_FILE, head.length + size + tail.length));
    let end = buffer.write(head);
    for (let count = 1; count > 0; end += count)
      count = fs.readSync(descriptor, buffer, end, head.length + size - end, null);
    return buffer.subarray(0, end + buffer.write(tail, end));
  } finally {
    fs.closeSync(descriptor);
  }
}

function loadCached(module: NodeJS.Module, file: string, folder: string): void {
  const bytes = readShared(file, ...Module.wrap("\0").split("\0"));
  // Both ways are several times as fast as Node 20's UTF-8 decoder.
  const source = isAscii(bytes) ? bytes.toString("latin1") : transcode(bytes, "utf8", "utf16le").toString("utf16le");
  const { version } = createRequire(file)("../package.json") as { version: string };
  const entry = path.join(
    folder,
    [path.basename(file), version, bytes.length, process.version, process.arch].join("-"),
  );
  const cachedData = fs.existsSync(entry) ? readShared(entry) : undefined;
  const script = new vm.Script(source, { filename: file, cachedData });
  // By the end of the run, the functions that it called are compiled too.
  if (!cachedData || script.cachedDataRejected) process.once("exit", () => save(script, entry));
  const wrapper = script.runInThisContext() as (...moduleScope: unknown[]) => void;
  wrapper.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

export function enableCompileCache(): void {
  const { enableCompileCache: builtIn } = Module as { enableCompileCache?: () => void };
  if (builtIn) return builtIn();
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const { extensions } = createRequire(import.meta.url);
  const load = extensions[".js"];
  extensions[".js"] = (module, file): void => {
    const folder = CACHED_FILES.test(file) && file.includes("ts-morph") ? privateFolder() : undefined;
    if (folder) loadCached(module, file, folder);
    else load(module, file);
  };
}
