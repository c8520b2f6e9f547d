/** What the files around an output say about it. */
import fs from "node:fs";
import path from "node:path";
import type { ModuleFormat } from "../finish/javascript.js";

/** The nearest file of that name in the folder of `file`, or above. */
export function findUp(file: string, name: string): string | undefined {
  for (let folder = path.resolve(file); folder !== (folder = path.dirname(folder));) {
    if (fs.existsSync(path.join(folder, name))) return path.join(folder, name);
  }
  return undefined;
}

/** A `.js` file is what Node takes it for. Outside any package it is an ES module. */
export function formatOf(file: string): ModuleFormat {
  const extension = path.extname(file);
  if (extension !== ".js") return extension === ".mjs" ? "esm" : extension === ".cjs" ? "cjs" : "ts";
  const manifest = findUp(file, "package.json");
  try {
    return !manifest || (JSON.parse(fs.readFileSync(manifest, "utf8").trim()) as { type?: string }).type === "module"
      ? "esm"
      : "cjs";
  } catch {
    return "esm";
  }
}
