/** The disk as the compiler is to see it: with the modules that are not written yet. It notes what is asked of it. */
import fs from "node:fs";
import path from "node:path";
import { ifPossible } from "../file-error.js";
import { statIfAny } from "../places.js";
import type { CompilerApi } from "./project-compiler.js";

/** By absolute path. No list has the checked modules or the compiler's own libraries. */
export interface CheckedFiles {
  /** Configurations, `package.json` files and sources, those of installed packages too. */
  readonly read: readonly string[];
  /** The sources and folders that imports were tried as in vain, outside installed packages. */
  readonly missing: readonly string[];
  /** All names of which it was asked whether they exist. */
  readonly probed: readonly string[];
  /** The folders that were listed. */
  readonly listed: readonly string[];
}

type Unwritten = readonly [file: string, content: string];

export class FileView {
  readonly #unwritten: ReadonlyMap<string, string>;
  readonly #own: ReadonlySet<string>;
  readonly #read = new Set<string>();
  readonly #missing = new Set<string>();
  readonly #probed = new Set<string>();
  readonly #listed = new Set<string>();

  /** The outcome depends on `others` as on any file, since another build makes them. */
  constructor(own: readonly Unwritten[], others: readonly Unwritten[] = []) {
    this.#own = new Set(own.map(([file]) => path.resolve(file)));
    this.#unwritten = new Map([...others, ...own].map(([file, content]) => [path.resolve(file), content]));
  }

  readFile({ sys }: CompilerApi, name: string): string | undefined {
    const file = path.resolve(name);
    if (this.#own.has(file)) return this.#unwritten.get(file);
    const content = this.#unwritten.get(file) ?? sys.readFile(name);
    (content === undefined ? this.#missing : this.#read).add(file);
    if (content === undefined) this.#probed.add(file);
    return content;
  }

  fileExists({ sys }: CompilerApi, name: string): boolean {
    if (this.#own.has(path.resolve(name))) return true;
    this.#probed.add(path.resolve(name));
    if (this.#unwritten.has(path.resolve(name)) || sys.fileExists(name)) return true;
    if (!/\/node_modules\/|\/package\.json$/.test(name)) this.#missing.add(path.resolve(name));
    return false;
  }

  directoryExists({ sys }: CompilerApi, name: string): boolean {
    this.#probed.add(path.resolve(name));
    if (sys.directoryExists(name) || Object.values(this.#unwrittenIn(name)).flat().length > 0) return true;
    if (!/\/node_modules(?:\/|$)/.test(name)) this.#missing.add(path.resolve(name));
    return false;
  }

  /** Notes that a folder's entries were asked for. */
  list(folder: string): void {
    this.#listed.add(path.resolve(folder));
  }

  /** The entries of a folder, with the unwritten modules. */
  entriesOf(folder: string): { files: string[]; directories: string[] } {
    this.list(folder);
    const unwritten = this.#unwrittenIn(folder);
    const [files, directories] = [new Set(unwritten.files), new Set(unwritten.directories)];
    for (const entry of ifPossible(() => fs.readdirSync(folder || ".", { withFileTypes: true })) ?? []) {
      const stats = entry.isSymbolicLink() ? statIfAny(path.join(folder, entry.name)) : entry;
      if (stats?.isFile()) files.add(entry.name);
      else if (stats?.isDirectory()) directories.add(entry.name);
    }
    return { files: [...files], directories: [...directories] };
  }

  /** What the unwritten modules add to a folder, which may itself be yet to come. */
  #unwrittenIn(folder: string): { files: string[]; directories: string[] } {
    const below = [...this.#unwritten.keys()]
      .map((file) => path.relative(folder, file).split(path.sep))
      .filter(([first]) => first !== "..");
    return {
      files: below.filter((parts) => parts.length === 1).map(([name]) => name),
      directories: below.filter((parts) => parts.length > 1).map(([name]) => name),
    };
  }

  get checkedFiles(): CheckedFiles {
    return { read: [...this.#read], missing: [...this.#missing], probed: [...this.#probed], listed: [...this.#listed] };
  }
}
