/** ts-jest checks a test before Jest transforms what it imports, so the declarations must be there beforehand. */
import fs from "node:fs";
import path from "node:path";
import { declarationFileOf, load } from "./load.js";
import type { PluginOptions } from "./options.js";

export interface JestProject {
  readonly rootDir: string;
  readonly roots: readonly string[];
  readonly transform: readonly (readonly [pattern: string, transformer: string, options?: object])[];
}

/** Nothing for a folder that cannot be read, which Jest passes over too. */
function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function filesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    if (entry.name === "node_modules" || entry.name.startsWith(".")) return [];
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(file) : entry.isFile() ? [file] : [];
  });
}

/** The last part of each quoted `.y`, `.l` or `.jison` path, which holds under an alias too. */
function namesIn(file: string): string[] {
  return Array.from(fs.readFileSync(file, "utf8").matchAll(/\/([^/"'\n]+\.(?:[yl]|jison))["']/g), ([, name]) => name);
}

/** A grammar's faults are left for the transformer to report, in the tests that import it. */
export function writeImportedDeclarations({ rootDir, roots, transform }: JestProject): void {
  const folders = [rootDir, ...roots.filter((root) => path.relative(rootDir, root).startsWith(".."))];
  const files = folders.flatMap(filesUnder);
  const imported = new Set(files.filter((file) => /\.[cm]?tsx?$/.test(file)).flatMap(namesIn));
  for (const file of files.filter((name) => imported.has(path.basename(name)))) {
    const entry = transform.find(([pattern]) => new RegExp(pattern).test(file));
    const options: PluginOptions = entry?.[2] ?? {};
    if (entry && declarationFileOf(file, options)) load(file, options, "esm");
  }
}
